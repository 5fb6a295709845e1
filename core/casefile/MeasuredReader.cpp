#include "core/casefile/MeasuredReader.h"

#include "core/base/Files.h"
#include "core/base/Text.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace fracvisco {
namespace {

const std::vector<std::string> plainHeadings{"t", "frequency", "x", "y", "z", "mode", "damping_ratio", "loss_factor"};

/// As the program spells it. Empty if it is none of its own.
std::string ownHeading(const std::string& written) {
    std::string word = lowerCase(written);
    std::ranges::replace(word, ' ', '_');
    if (std::ranges::count(plainHeadings, word) > 0)
        return word;
    const std::optional<ColumnName> name = ColumnName::parse(written);
    return name ? name->text() : "";
}

/// Without quotes, a key with a dot is a table within a table.
void addPairs(const TomlValue& table, const std::string& above,
              std::vector<std::pair<std::string, std::string>>& pairs) {
    for (const TomlValue& item : table.items)
        if (item.isTable())
            addPairs(item, above + item.key + '.', pairs);
        else
            pairs.emplace_back(above + item.key, item.type == TomlValue::Type::Text ? item.text : item.written());
}

std::vector<std::pair<std::string, std::string>> pairsAt(const TomlValue* entry, const std::string& key) {
    std::vector<std::pair<std::string, std::string>> pairs;
    if (const TomlValue* table = entry != nullptr ? entry->child(key) : nullptr) {
        if (!table->isTable())
            throw InputError({.key = key}, fmt::format("must be a table, as in {} = {}.", key,
                                                       parameterSpec("measured", key).example));
        addPairs(*table, {}, pairs);
    }
    for (auto& [heading, value] : pairs) {
        if (ownHeading(heading).empty())
            throw InputError({.key = key},
                             fmt::format("'{}' is not one of the program's headings, such as t, x, \"tip.uy\" or "
                                         "\"wall.fx.abs\". Those stand on the left.",
                                         heading));
        heading = ownHeading(heading);
    }
    return pairs;
}

class MeasuredTableReader {
public:
    MeasuredTableReader(const KeyReader& entry, const HeadedTable& file) : entry_(entry), file_(file) {
        try {
            std::tie(headings_, units_) = headingsAndUnitsOf(entry.whole(), file);
        } catch (const InputError& error) {
            entry.refuse(error.origin().key, error.message());
        }
    }

    MeasuredTable read() {
        for (const std::string& heading : headings_)
            if (!heading.empty() && std::ranges::count(headings_, heading) > 1)
                refuse(fmt::format("two columns are both '{}'. Say under 'columns' which to use.", heading));
        const auto hasOwner = [](const std::string& heading) {
            return !ColumnName::parse(heading).value_or(ColumnName()).owner.empty();
        };
        const auto isField = [&](const std::string& heading) {
            return ColumnName::parse(heading) && !hasOwner(heading);
        };
        if (std::ranges::any_of(headings_, hasOwner))
            readCurves(hasOwner);
        else if (std::ranges::any_of(headings_, isField) && (has("x") || has("y") || has("z")))
            readField(isField);
        else if (has("frequency") &&
                 (has("mode") || has("damping_ratio") || has("loss_factor") || file_.table.columns == 1))
            readModes();
        else
            refuse("no column names a probe or a support. Head them as the program does, such as \"tip.uy\", or say "
                   "which is which, as in columns = { t = 1, \"tip.uy\" = 2 }.");
        keepChosenRows();
        return std::move(table_);
    }

private:
    [[noreturn]] void refuse(const std::string& message) const { entry_.refuse("file", message); }
    bool has(const std::string& heading) const { return std::ranges::count(headings_, heading) > 0; }

    /// With a scale, a gauge may measure anything that is proportional. A response may be for a unit load. A bar is a
    /// square metre across and a plane body a metre thick, so newtons serve for their stress.
    bool suits(const UnitFactor& given, const std::string& heading, const std::string& unit) const {
        const std::optional<ColumnName> name = ColumnName::parse(heading);
        const auto is = [&](const std::string& wanted) { return valueIn({1, given.unit}, wanted).has_value(); };
        if (is(unit) || !name || name->part == ColumnName::Part::Phase)
            return is(unit);
        return entry_.has("scale") || name->part != ColumnName::Part::Whole ||
               ((name->field == 's' || name->field == 'f') && is("Pa or N or N/m"));
    }

    /// Where there is no such column, each row has `otherwise`.
    std::vector<double> column(const std::string& heading, const std::string& unit, double otherwise = 0) const {
        const auto k = static_cast<std::size_t>(std::ranges::find(headings_, heading) - headings_.begin());
        std::vector<double> values(file_.table.rows.size(), otherwise);
        if (k == headings_.size())
            return values;
        const bool decibels = lowerCase(units_[k]) == "db" && heading.ends_with(".abs");
        const std::optional<UnitFactor> given =
            units_[k].empty() || decibels ? UnitFactor{1, unit} : unitFactor(units_[k]);
        if (!given || !suits(*given, heading, unit))
            entry_.refuse("units", fmt::format("'{}' is in '{}', but it must be {}. Give its unit under 'units'.",
                                               heading, units_[k], describeUnit(unit)));
        std::ranges::transform(file_.table.rows, values.begin(), [&](const NumberRow& row) {
            const double value = decibels ? std::pow(10, row.values[k] / 20) : given->factor * row.values[k];
            return std::isfinite(value) ? value : std::nan("");
        });
        return values;
    }

    template <class Test>
    void readCurves(Test isCurve) {
        for (const std::string& heading : headings_)
            if (const std::optional<ColumnName> name = ColumnName::parse(heading); name && isCurve(heading))
                table_.curves.push_back({heading, name->unit(), column(heading, name->unit())});
        const auto isWhole = [](const MeasuredCurve& curve) {
            return ColumnName::parse(curve.name).value_or(ColumnName()).part == ColumnName::Part::Whole;
        };
        const bool inTime = std::ranges::all_of(table_.curves, isWhole);
        const char* along = inTime ? "t" : "frequency";
        if (!inTime && std::ranges::any_of(table_.curves, isWhole))
            refuse("it mixes histories with parts of a response, such as .abs. Give each an entry of its own.");
        if (!has(along) && !entry_.has(along))
            refuse(inTime && has("frequency")
                       ? "a response needs .re, .im, .abs or .phase after each heading, as in \"tip.uy.abs\"."
                       : fmt::format("no column holds '{0}'. Name it under 'columns', or for a field give the key {0}.",
                                     along));
        table_.analysis = inTime ? Analysis::Time : Analysis::Frequency;
        table_.at = column(along, inTime ? "s" : "Hz", entry_.has(along) ? entry_.real(along) : 0);
    }

    template <class Test>
    void readField(Test isComponent) {
        readCurves(isComponent);
        for (const MeasuredCurve& curve : table_.curves)
            if (curve.name.find_first_of("uv") != 0)
                refuse(fmt::format("a field may be of displacement or velocity, and '{}' is neither.", curve.name));
        table_.points.resize(table_.at.size());
        for (int axis = 0; axis < 3; ++axis)
            for (std::size_t row = 0; const double value : column(std::string(1, "xyz"[axis]), "m"))
                table_.points[row++][axis] = value;
    }

    void readModes() {
        table_.analysis = Analysis::Modes;
        for (const char* name : {"frequency", "damping_ratio", "loss_factor"})
            if (const char* unit = table_.curves.empty() ? "Hz" : ""; has(name))
                table_.curves.push_back({name, unit, column(name, unit)});
        table_.at = column("mode", "");
        const std::vector<double>& frequencies = table_.curves.front().values;
        for (std::size_t row = 0; row < table_.at.size(); ++row) {
            double& number = table_.at[row];
            if (!has("mode"))
                number =
                    1 + static_cast<double>(
                            std::ranges::count_if(frequencies, [&](double other) { return other < frequencies[row]; }) +
                            std::count(frequencies.begin(), frequencies.begin() + static_cast<std::ptrdiff_t>(row),
                                       frequencies[row]));
            if (number < 1 || number > 1000 || number - std::floor(number) > 0)
                throw InputError({file_.table.file, file_.table.rows[row].line},
                                 "modes are numbered 1, 2, 3 and so on.");
        }
    }

    /// A response has no row at 0 Hz, though analysers write one, and a logarithm needs a positive value.
    void keepChosenRows() {
        FormulaEvaluator where(entry_.has("where") ? entry_.field("where") : Formula(1));
        MeasuredTable kept{table_.analysis, {}, {}, {}, table_.curves};
        for (MeasuredCurve& curve : kept.curves)
            curve.values.clear();
        for (std::size_t row = 0; row < table_.at.size(); ++row) {
            const Point point = table_.isField() ? table_.points[row] : Point{};
            const double at = table_.at[row];
            if (std::isnan(at + point[0] + point[1] + point[2]) || (table_.analysis != Analysis::Time && at <= 0) ||
                where(point, at) == 0)
                continue;
            kept.at.push_back(at);
            kept.lines.push_back(file_.table.rows[row].line);
            if (table_.isField())
                kept.points.push_back(point);
            for (std::size_t k = 0; k < kept.curves.size(); ++k) {
                const double value = table_.curves[k].values[row];
                const bool needsLogarithm = table_.analysis == Analysis::Modes || kept.curves[k].name.ends_with(".abs");
                kept.curves[k].values.push_back(needsLogarithm && value <= 0 ? std::nan("") : value);
            }
        }
        if (kept.at.empty())
            entry_.refuse(entry_.has("where") ? "where" : "file",
                          "leaves no row of the table. Lengths and times are in m and s there.");
        table_ = std::move(kept);
    }

    const KeyReader& entry_;
    const HeadedTable& file_;
    std::vector<std::string> headings_; ///< Ours, for each column of the file.
    std::vector<std::string> units_;
    MeasuredTable table_;
};

} // namespace

std::vector<std::string> ownHeadingsOf(const HeadedTable& table) {
    std::vector<std::string> headings(table.names.size());
    std::ranges::transform(table.names, headings.begin(), ownHeading);
    for (const auto& [heading, column] : {std::pair{"t", table.timeColumn()}, {"frequency", table.frequencyColumn()}})
        if (column && headings[*column].empty() && std::ranges::count(headings, heading) == 0)
            headings[*column] = heading;
    return headings;
}

std::pair<std::vector<std::string>, std::vector<std::string>> headingsAndUnitsOf(const TomlValue* entry,
                                                                                 const HeadedTable& table) {
    std::vector<std::string> headings = ownHeadingsOf(table);
    std::vector<std::string> units = table.units;
    const auto pairs = pairsAt(entry, "columns");
    const auto isCurve = [](const auto& pair) { return ColumnName::parse(pair.first).has_value(); };
    // Whoever names the measured columns means only those.
    for (std::string& heading : headings)
        if (std::ranges::count(pairs, heading, &std::pair<std::string, std::string>::first) > 0 ||
            (std::ranges::any_of(pairs, isCurve) && ColumnName::parse(heading)))
            heading.clear();
    for (const auto& [heading, written] : pairs)
        headings[table.column(written, {.key = "columns"})] = heading;
    for (const auto& [heading, unit] : pairsAt(entry, "units")) {
        const std::optional<std::size_t> k = findName(heading, headings);
        if (!k)
            throw InputError({.key = "units"},
                             fmt::format("no column is '{}'. Name it under 'columns' first.", heading));
        units[*k] = unit;
    }
    return {headings, units};
}

Measured readMeasured(const KeyReader& entry, const std::filesystem::path& casePath) {
    Measured measured{.file = resolvePath(entry.checked().text("file"), casePath).string(),
                      .scale = entry.realInAnyUnit("scale"),
                      .delay = entry.real("delay")};
    if (entry.has("noise"))
        measured.noise = entry.realInAnyUnit("noise");
    try {
        const std::shared_ptr<const HeadedTable> file = HeadedTable::read(measured.file, entry.text("block"));
        measured.table = std::make_shared<const MeasuredTable>(MeasuredTableReader(entry, *file).read());
    } catch (const InputError& error) {
        const Origin& at = error.origin();
        measured.fault = at.key.starts_with("measured")
                             ? error
                             : InputError(entry.origin(at.key == "block" ? "block" : "file"),
                                          Origin{at.file, at.line}.describe(error.message()));
    }
    return measured;
}

} // namespace fracvisco
