#include "core/measurement/StretchTests.h"

#include "core/base/Text.h"
#include "core/measurement/HeadedTable.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

bool mentions(std::string_view text, std::initializer_list<std::string_view> words) {
    const std::string lower = lowerCase(text);
    return std::ranges::any_of(words, [&](std::string_view word) { return lower.find(word) != std::string::npos; });
}

// The unit may also end the name, as in P1_MPa.
std::optional<double> pascalsOf(const HeadedTable& table, std::size_t column) {
    const std::string& name = table.names[column];
    for (const std::string& written : {table.units[column], name.substr(name.find_last_of("_ /") + 1)})
        if (const auto unit = written.size() > 1 ? unitFactor(written) : std::nullopt; unit && unit->unit == "Pa")
            return unit->factor;
    return std::nullopt;
}

bool holdsStress(const HeadedTable& table, std::size_t column) {
    return pascalsOf(table, column) ? !mentions(table.names[column], {"modul"})
                                    : mentions(table.names[column], {"stress", "sigma", "σ", "spannung", "contrainte"});
}

bool holdsStretch(const HeadedTable& table, std::size_t column) {
    return mentions(table.names[column], {"stretch", "lambda", "λ", "ratio", "streckung"});
}

bool holdsStrain(const HeadedTable& table, std::size_t column) {
    return table.units[column] == "%" || mentions(table.names[column], {"strain", "eps", "ε", "dehnung", "formation"});
}

// Each stress goes with the nearest stretch or strain before it, or else after it.
std::vector<std::array<std::size_t, 2>> pairsOfColumns(const HeadedTable& table) {
    const std::size_t count = table.table.columns;
    std::vector<std::size_t> deformations;
    std::vector<std::array<std::size_t, 2>> pairs;
    for (std::size_t k = 0; k < count; ++k)
        if (!holdsStress(table, k) && (holdsStretch(table, k) || holdsStrain(table, k)))
            deformations.push_back(k);
    for (std::size_t k = 0; k < count && !deformations.empty(); ++k)
        if (const auto after = std::ranges::upper_bound(deformations, k); holdsStress(table, k))
            pairs.push_back({holdsStress(table, 0) && after != deformations.end() ? *after
                             : after == deformations.begin()                      ? *after
                                                                                  : *(after - 1),
                             k});
    const bool bare = std::ranges::all_of(table.names, &std::string::empty) && count % 2 == 0;
    for (std::size_t k = 0; k < count && bare; k += 2)
        pairs.push_back({k, k + 1});
    if (pairs.empty())
        throw InputError({table.table.file}, "has no column of stretch or strain with one of stress. Head them so, as "
                                             "in \"stretch, stress (MPa)\".");
    return pairs;
}

struct UnsortedTest {
    StretchTest test;
    std::optional<Stretching> kind;
};

std::optional<Stretching> kindInWords(const NumberRow& row) {
    for (const std::string& word : row.words)
        if (const auto kind = stretchingNamed(word))
            return kind;
    return std::nullopt;
}

void readPair(const HeadedTable& table, std::size_t x, std::size_t y, const std::filesystem::path& path,
              const std::string& unit, std::vector<UnsortedTest>& tests) {
    const std::optional<UnitFactor> given = unitFactor(unit);
    const std::optional<double> pascals = given && given->unit == "Pa" ? given->factor : pascalsOf(table, y);
    if (!pascals)
        throw InputError({table.table.file, 0, "unit"},
                         fmt::format("column {} does not say the unit of its stress. Add it to the heading, as in "
                                     "\"stress (MPa)\", or give it.",
                                     y + 1));
    const auto isSlight = [x](const NumberRow& row) { return row.values[x] < 0.1; };
    const bool strain =
        !holdsStretch(table, x) && (holdsStrain(table, x) || std::ranges::any_of(table.table.rows, isSlight));
    const double scale = table.units[x] == "%" || mentions(table.headings[x], {"%", "percent", "pct"}) ? 0.01 : 1;
    const std::vector<std::string>& labels = table.table.labels;
    const std::string label = y < labels.size() ? labels[x] + ' ' + labels[y] : "";
    std::optional<Stretching> named =
        stretchingNamed(fmt::format("{} {} {}", table.headings[x], table.headings[y], label));
    named = named ? named : stretchingNamed(path.stem().string());
    const std::size_t first = tests.size();
    for (const NumberRow& row : table.table.rows) {
        if (std::isnan(row.values[x]) || std::isnan(row.values[y]))
            continue;
        const double value = scale * row.values[x];
        const double stretch = !strain                                               ? value
                               : mentions(table.names[x], {"true", "log", "hencky"}) ? std::exp(value)
                                                                                     : 1 + value;
        if (!(stretch > 0.01 && stretch < 50) || !std::isfinite(row.values[y] * *pascals))
            throw InputError({table.table.file, row.line},
                             fmt::format("gives a stretch of {:g}, which no test reaches. If column {} is in per cent, "
                                         "head it \"strain (%)\".",
                                         stretch, x + 1));
        const std::optional<Stretching> kind = kindInWords(row) ? kindInWords(row) : named;
        if (tests.size() == first || tests.back().kind != kind)
            tests.push_back({{table.headings[y].empty() ? path.filename().string() : table.headings[y]}, kind});
        tests.back().test.stretches.push_back(stretch);
        tests.back().test.stresses.push_back(*pascals * row.values[y] /
                                             (mentions(table.names[y], {"true", "cauchy"}) ? stretch : 1));
    }
}

// At a stretch that all tests reach.
double stressNear(const StretchTest& test, double stretch) {
    const auto nearest =
        std::ranges::min_element(test.stretches, {}, [=](double own) { return std::abs(own - stretch); });
    return test.stresses[nearest - test.stretches.begin()] / (*nearest - 1 / (*nearest * *nearest) + 1e-9);
}

// At equal stretch any rubber is softest in tension, and stiffest when stretched both ways.
void guessKinds(std::vector<UnsortedTest>& tests, std::vector<std::string>& notes) {
    std::vector<UnsortedTest*> open;
    for (UnsortedTest& test : tests)
        if (!test.kind)
            open.push_back(&test);
    const bool three = open.size() == 3 && tests.size() == 3;
    if (three)
        std::ranges::sort(open, {}, [](const UnsortedTest* own) { return stressNear(own->test, 1.3); });
    for (std::size_t i = 0; i < open.size(); ++i) {
        const Stretching kind = three ? allStretchings.at(i) : Stretching::Uniaxial;
        open[i]->kind = kind;
        notes.push_back(fmt::format("'{}' does not say what test it is. It is taken as {}{}.", open[i]->test.name,
                                    nameOf(kind), three ? ", by its stiffness" : ""));
    }
}

} // namespace

std::optional<Stretching> stretchingNamed(std::string_view words) {
    if (mentions(words, {"biax", "equi", "äqui"}))
        return Stretching::Equibiaxial;
    if (mentions(words, {"pure", "planar", "plane"}))
        return Stretching::PureShear;
    if (mentions(words, {"uniax", "einachs", "tension", "tensile", "compress"}))
        return Stretching::Uniaxial;
    return std::nullopt;
}

StretchTests readStretchTests(const std::vector<std::filesystem::path>& paths, const std::vector<Stretching>& kinds,
                              const std::string& unit) {
    if (const auto given = unitFactor(unit); !unit.empty() && (!given || given->unit != "Pa"))
        throw InputError({.key = "unit"}, fmt::format("'{}' is no unit of stress. Try MPa.", unit));
    std::vector<UnsortedTest> found;
    for (const std::filesystem::path& path : paths) {
        const std::shared_ptr<const HeadedTable> table = HeadedTable::read(path);
        for (const auto& [x, y] : pairsOfColumns(*table))
            readPair(*table, x, y, path, unit, found);
    }
    if (!kinds.empty() && kinds.size() != found.size())
        throw InputError({.key = "tests"},
                         fmt::format("names {} tests, but the data have {}.", kinds.size(), found.size()));
    for (std::size_t i = 0; i < kinds.size(); ++i)
        found[i].kind = kinds[i];
    StretchTests read;
    guessKinds(found, read.notes);
    for (auto& [test, kind] : found) {
        double work = 0;
        for (std::size_t i = 0; i < test.stretches.size(); ++i)
            work += (test.stretches[i] - 1) * test.stresses[i];
        if (!(work > 0))
            throw InputError({paths.front().string()},
                             fmt::format("the stress '{}' does not have the sign of its strain. Give both as negative "
                                         "in compression.",
                                         test.name));
        test.kind = kind.value_or(Stretching::Uniaxial);
        read.tests.push_back(std::move(test));
    }
    return read;
}

} // namespace fracvisco
