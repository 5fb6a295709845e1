#include "app/cli/FitOptions.h"

#include "core/base/Text.h"
#include "core/base/Units.h"
#include "core/measurement/MeasurementFile.h"
#include "core/measurement/PlainTable.h"
#include "core/measurement/Specimens.h"

#include <fmt/ranges.h>

#include <cmath>

namespace fracvisco::cli {
namespace {

Measurand quantityCalled(std::string_view word) {
    const std::string name = lowerCase(trimmed(word));
    if (name.empty() || name == "-")
        return Measurand::Ignored;
    const auto found = std::ranges::find(measurandSpecs(), name, &MeasurandSpec::name);
    if (found == measurandSpecs().end())
        throw InputError({.key = "columns"}, fmt::format("'{}' is not a kind of column. {}", name,
                                                         suggestName(name, namesOf(measurandSpecs()))));
    return found->quantity;
}

/// "alpha=0.5" for `parts` = 1, or "tau=1:100" for 2, where either end may be left out.
std::pair<std::string, Interval> parseBound(const std::string& text, const std::string& flag, std::size_t parts) {
    const std::vector<std::string_view> sides = splitAt(text, '=');
    const std::vector<std::string_view> ends = splitAt(sides.back(), ':');
    const auto end = [&](std::string_view written, double absent) {
        const std::optional<double> number = written.empty() && parts == 2 ? absent : parseNumber(trimmed(written));
        if (sides.size() != 2 || ends.size() != parts || !number || std::isnan(*number))
            throw InputError({.key = flag},
                             fmt::format("'{}' is not like {}.", text, parts == 1 ? "alpha=0.5" : "tau=0.1:100"));
        return *number;
    };
    constexpr double infinity = std::numeric_limits<double>::infinity();
    return {std::string(trimmed(sides.front())), {end(ends.front(), -infinity), end(ends.back(), infinity)}};
}

/// A bare number is in SI units.
std::optional<double> parseSize(const std::string& text, const std::string& flag, std::string_view unit) {
    if (text.empty())
        return std::nullopt;
    const std::optional<Measure> measure = parseMeasure(text);
    const std::optional<double> size = measure ? valueIn(*measure, unit) : parseNumber(text);
    if (!size || !(*size > 0))
        throw InputError({.key = flag},
                         fmt::format("'{}' is not a positive number in {}, or with another such unit.", text, unit));
    return size;
}

} // namespace

std::vector<Option> FitOptions::options() {
    std::vector<Option> list{
        {"DATA", "FILE", "A table or workbook of relaxation, creep or oscillation, or of time, stress and strain",
         &path},
        {"--law", "LAW",
         fmt::format("One of {}; all (the default) ranks them", fmt::join(namesOf(fittableLaws()), ", ")), &law},
        {"--formula", "G(S)", "In place of a law, one of your own, such as '1 + (s*tau)^a'", &formula},
        {"--guess", "KEY=VALUE", "Where a parameter of that formula starts", &guesses},
        {"--fix", "KEY=VALUE", "Hold the modulus or a parameter, such as phi0=0", &fixed},
        {"--bound", "KEY=LOW:HIGH", "Keep it within bounds; either may be left out", &bounded},
        {"--terms",
         "N",
         "The length of a Prony series (default: the one that ranks best)",
         &terms,
         {},
         1,
         mostPronyTerms},
        {"--block", "N|NAME", "Which block or sheet to fit, from 1; 2,3 joins two", &block},
        {"--specimen", "N|NAME", "Which of several specimens that stand side by side", &specimen},
        {"--columns", "LIST",
         fmt::format("A word for each column, with commas between, from: {}",
                     fmt::join(namesOf(measurandSpecs()), ", ")),
         &columns},
        {"--test", "KIND", "The kind of test, if the columns mislead", &test, testKindNames()},
        {"--deformation",
         "KIND",
         "Whether the modulus is a shear modulus or Young's",
         &deformation,
         {"shear", "tensile"}},
        {"--temperature", "T", "Which of several temperatures to fit, in the file's unit", &chosen.temperature},
        {"--sweep", "N|all", "Which of several runs over the same range to fit", &sweep},
        {"--held", "VALUE", "The strain of a relaxation test, or the stress of a creep test in Pa", &chosen.held},
        {"--length", "VALUE", "The specimen's length, for a displacement, as in 20mm", &length},
        {"--area", "VALUE", "The area of its section, for a force, as in 10mm^2", &area},
        {"--start", "TIME", "When the load was applied, on the file's clock", &chosen.start},
        {"--from", "VALUE", "Fit from this time or frequency, in the file's unit", &chosen.from},
        {"--to", "VALUE", "Fit up to this one", &chosen.to},
        {"--decimal", "MARK", "The decimal mark, where the file cannot tell", &decimal, {"point", "comma"}}};
    for (const MeasurandSpec& spec : measurandSpecs())
        if (!spec.dimension.empty() && !units.contains(spec.dimension))
            list.push_back({fmt::format("--{}-unit", spec.dimension), "UNIT",
                            fmt::format("{}", fmt::join(namesOf(spec.units.usual), ", ")), &units[spec.dimension]});
    return list;
}

Table FitOptions::table() const {
    const MeasurementFile file = MeasurementFile::read(
        path, decimal.empty() ? DecimalMark::Detect : (decimal == "comma" ? DecimalMark::Comma : DecimalMark::Dot));
    return file.table(block.empty() && !sweep.empty() ? file.evidentChoice(true) : block);
}

MeasurementLayout FitOptions::layout(const Table& table) const {
    const MeasurementLayout guess =
        guessLayout(table, specimen.empty() ? std::vector<std::size_t>() : specimenNamed(table, specimen).columns);
    MeasurementLayout result = chosen;
    result.length = parseSize(length, "length", "m");
    result.area = parseSize(area, "area", "m²");
    result.columns = guess.columns;
    result.deformation =
        deformation.empty() ? guess.deformation : (deformation == "shear" ? Deformation::Shear : Deformation::Tensile);
    if (!columns.empty()) {
        const std::vector<std::string_view> words = splitAt(columns, ',');
        result.columns.resize(std::max(words.size(), table.columns));
        for (std::size_t k = 0; k < result.columns.size(); ++k)
            if (k < words.size() || result.columns[k].heading != statedTemperatureHeading)
                result.columns[k].quantity = k < words.size() ? quantityCalled(words[k]) : Measurand::Ignored;
    }
    for (MeasuredColumn& column : result.columns)
        if (const auto given = units.find(measurandSpec(column.quantity).dimension);
            given != units.end() && !given->second.empty())
            column.unit = given->second;
    if (!test.empty())
        result.test = static_cast<TestKind>(std::ranges::find(testKindNames(), test) - testKindNames().begin());
    if (!sweep.empty()) {
        const double number = lowerCase(sweep) == "all" ? 0 : parseNumber(sweep).value_or(-1);
        if (!(number >= 0 && number < 1e6) || number != std::floor(number))
            throw InputError({.key = "sweep"}, fmt::format("'{}' is neither a number from 1 nor 'all'.", sweep));
        result.sweep = static_cast<int>(number);
    }
    return result;
}

std::string FitOptions::lawName() const {
    if (!formula.empty() && law != "all" && law != "formula")
        throw InputError({}, "give --law or --formula, not both.");
    return formula.empty() ? lowerCase(law) : "formula";
}

// Only the parameters of a formula keep their capitals.
std::string FitOptions::ownName(const std::string& given) const {
    const std::vector<std::string> names = parametersInFormula(formula);
    const std::optional<std::size_t> found = findName(given, names);
    return found ? names[*found] : lowerCase(given);
}

FitSettings FitOptions::settings() const {
    FitSettings result{.pronyTerms = terms, .typed = {.formula = formula}};
    if (lawName() != "all")
        lawKind(lawName());
    for (const std::string& text : guesses)
        result.typed.entries[ownName(parseBound(text, "guess", 1).first)] = {parseBound(text, "guess", 1).second.low};
    for (const auto& [texts, flag, parts] : {std::tuple(&fixed, "fix", 1), {&bounded, "bound", 2}})
        for (const std::string& text : *texts) {
            const auto [name, interval] = parseBound(text, flag, parts);
            result.bounds.emplace(ownName(name), interval);
        }
    if (result.bounds.size() != fixed.size() + bounded.size())
        throw InputError({}, "a parameter is given twice to --fix and --bound. Give each once.");
    return result;
}

InputError FitOptions::withFlag(const InputError& error) {
    if (error.origin().key == "density" && !error.origin().file.empty())
        return {{error.origin().file, error.origin().line}, error.message() + " Use --density VALUE."};
    FitOptions blank;
    for (const Option& option : blank.options())
        if (option.name == "--" + error.origin().key) {
            const std::string value =
                option.choices.empty() ? option.valueName : fmt::format("{}", fmt::join(option.choices, "|"));
            const std::string kinds = option.name == "--columns" ? fmt::format(" {}.", option.help) : "";
            const char* also = option.name == "--length" ? " and --area VALUE, such as 20mm and 10mm^2" : "";
            return {{error.origin().file, error.origin().line},
                    fmt::format("{} Use {} {}{}.{}", error.message(), option.name, value, also, kinds)};
        }
    return error;
}

} // namespace fracvisco::cli
