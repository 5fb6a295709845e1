#include "core/measurement/PlainTable.h"

#include "core/base/Text.h"
#include "core/formats/TableNumber.h"
#include "core/measurement/HeadingMarks.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace fracvisco {
namespace {

using Levels = std::vector<std::optional<double>>;

/// "G' x 10^-5 (Pa)" holds G' times that factor. Yet people also write "G' x 10^5 (Pa)" for the same numbers, which is
/// clear where the other reading is beyond any material.
int powerOfName(int written, const MeasuredColumn& column) {
    const std::optional<MeasuredUnit> unit = findUnit(column.quantity, column.unit);
    const double literal = std::pow(10.0, -written) * (unit ? unit->factor : 1);
    const std::string& dimension = measurandSpec(column.quantity).dimension;
    const bool absurd = dimension == "compliance"
                            ? written < 0 && literal > 1
                            : (dimension == "modulus" || dimension == "stress" || dimension == "viscosity") &&
                                  written > 0 && literal < 1;
    return absurd ? written : -written;
}

/// A label holds for its column and those after it.
Levels labelledLevels(const std::vector<TextRow>& labels, std::size_t columns) {
    for (const TextRow& row : labels) {
        if (row.spaced || row.cells.empty() || row.cells.size() > 2 * columns)
            continue;
        // Bare numbers will do after a cell such as "T (°C)".
        const bool announced = statedTemperature(row.cells.front() + " 300").has_value();
        Levels levels(columns);
        std::size_t count = 0;
        for (std::size_t k = 0; k < columns; ++k) {
            const std::string cell = k < row.cells.size() ? row.cells[k] : "";
            levels[k] =
                statedTemperature(announced && TableNumber(cell).isNumber() ? row.cells.front() + ' ' + cell : cell);
            count += levels[k] ? 1 : 0;
            if (cell.empty() && k > 0)
                levels[k] = levels[k - 1];
        }
        if (count > 1)
            return levels;
    }
    return Levels(columns);
}

/// The columns of one level, and for each quantity that it lacks the nearest column that belongs to no level.
std::vector<std::size_t> columnsAtLevel(const Levels& levels, double level, const MeasurementLayout& layout,
                                        const std::vector<Measurand>& quantities) {
    std::vector<std::size_t> own;
    for (std::size_t k = 0; k < levels.size(); ++k)
        if (levels[k] == level)
            own.push_back(k);
    std::map<Measurand, std::size_t> shared;
    for (std::size_t k = 0; k < levels.size(); ++k) {
        const bool isAbscissa = quantities[k] == Measurand::Time || quantities[k] == Measurand::Frequency;
        const bool usable = !levels[k] || (isAbscissa && layout.abscissa() == k);
        if (usable && (quantities[k] != Measurand::Ignored || k == 0) &&
            (k < own.front() || !shared.contains(quantities[k])))
            shared[quantities[k]] = k;
    }
    std::vector<std::size_t> columns;
    for (const auto& [quantity, k] : shared)
        if (quantity == Measurand::Ignored ||
            std::ranges::none_of(own, [&, wanted = quantity](std::size_t j) { return quantities[j] == wanted; }))
            columns.push_back(k);
    std::ranges::sort(columns);
    columns.insert(columns.end(), own.begin(), own.end());
    return columns;
}

Table pickedColumns(const Table& table, const std::vector<std::size_t>& columns, const Levels& levels, double level) {
    Table part{.file = table.file, .columns = columns.size()};
    std::vector<std::string> names;
    std::vector<std::string> units;
    for (const std::size_t k : columns) {
        names.push_back(table.header[0].cells[k]);
        units.push_back(table.header[1].cells[k]);
    }
    setHeadings(part, names, units);
    for (const NumberRow& row : table.rows) {
        if (std::ranges::none_of(columns,
                                 [&](std::size_t k) { return levels[k] == level && !std::isnan(row.values[k]); }))
            continue;
        NumberRow& picked = part.rows.emplace_back(NumberRow{row.line});
        for (const std::size_t k : columns)
            picked.values.push_back(row.values[k]);
    }
    return part;
}

bool haveSameHeadings(const Table& first, const Table& second) {
    return first.header[0].cells == second.header[0].cells && first.header[1].cells == second.header[1].cells;
}

/// What makes a table's curve. The rest may come and go between its blocks.
std::vector<Measurand> curveQuantities(const MeasurementLayout& layout) {
    std::vector<Measurand> quantities;
    for (const MeasuredColumn& column : layout.columns)
        if (column.quantity != Measurand::Ignored && column.quantity != Measurand::Temperature)
            quantities.push_back(column.quantity);
    std::ranges::sort(quantities);
    const std::vector usual{Measurand::Frequency, Measurand::Storage, Measurand::Loss};
    return std::ranges::includes(quantities, usual) ? usual : quantities;
}

/// NaN if a unit is unknown.
double conversion(const MeasuredColumn& from, const MeasuredColumn& to) {
    const std::optional<MeasuredUnit> source = findUnit(from.quantity, from.unit);
    const std::optional<MeasuredUnit> target = findUnit(to.quantity, to.unit);
    if (from.unit == to.unit)
        return 1;
    return source && target ? source->factor / target->factor : std::nan("");
}

std::optional<std::size_t> namesake(const MeasurementLayout& layout, const MeasuredColumn& column) {
    const auto found = std::ranges::find(layout.columns, column.heading, &MeasuredColumn::heading);
    return found == layout.columns.end() || column.heading.empty()
               ? std::nullopt
               : std::optional<std::size_t>(found - layout.columns.begin());
}

} // namespace

void setHeadings(Table& table, std::vector<std::string> names, std::vector<std::string> units) {
    names.resize(table.columns);
    units.resize(table.columns);
    table.header = {{0, std::move(names)}, {0, std::move(units)}};
}

void addConstantColumn(Table& table, std::string_view name, const std::string& unit, double value) {
    table.header.resize(2);
    table.header[0].cells.emplace_back(name);
    table.header[1].cells.push_back(unit);
    ++table.columns;
    for (NumberRow& row : table.rows)
        row.values.push_back(value);
}

void applyHeadingMarks(Table& table) {
    for (std::size_t k = 0; k < table.columns; ++k) {
        const HeadingMarks name = headingMarks(table.header[0].cells[k]);
        const HeadingMarks unit = unitMarks(table.header[1].cells[k]);
        const double base = std::max(name.logBase, unit.logBase);
        if (base == 0 && name.namePower == 0 && name.unitPower == 0 && unit.unitPower == 0)
            continue;
        const MeasuredColumn column = describeColumn(name.bare, unit.bare);
        const int power = name.unitPower + unit.unitPower + powerOfName(name.namePower, column);
        for (NumberRow& row : table.rows)
            row.values[k] = (base > 0 ? std::pow(base, row.values[k]) : row.values[k]) * std::pow(10.0, power);
        const std::string heading(trimmed(table.header[0].cells[k] + ' ' + table.header[1].cells[k]));
        if (base > 0)
            table.notes.push_back(
                fmt::format("'{}' is read as a logarithm to base {}.", heading, base == 10 ? "10" : "e"));
        if (power != 0)
            table.notes.push_back(fmt::format("The numbers under '{}' are multiplied by 1e{}.", heading, power));
        // A temperature or frequency in the heading is still needed.
        table.header[0].cells[k] = name.bare + (name.celsius ? fmt::format(" {} °C", *name.celsius) : "") +
                                   (name.hertz ? fmt::format(" {} Hz", *name.hertz) : "");
        table.header[1].cells[k] = unit.bare;
    }
}

void readWordCells(Table& table) {
    std::vector<MeasuredColumn> columns = describeColumns(table);
    for (NumberRow& row : table.rows)
        for (std::size_t k = 0; k < row.words.size(); ++k) {
            const std::string& word = row.words[k];
            MeasuredColumn& column = columns[k];
            const bool isHeat = column.quantity == Measurand::Temperature;
            // A spreadsheet may show a negative number in brackets.
            if (isHeat && word.size() > 2 && word.starts_with('(') && word.ends_with(')'))
                row.values[k] = -TableNumber(word.substr(1, word.size() - 2)).withPoint.value_or(std::nan(""));
            const std::size_t cut = std::min(word.find_first_not_of("0123456789+-.eE"), word.size());
            const std::optional<double> number = parseNumber(word.substr(0, cut));
            const std::optional<MeasuredUnit> unit =
                number ? findUnit(column.quantity, word.substr(cut)) : std::nullopt;
            if (!number || !unit)
                continue;
            const auto isPlain = [=](const NumberRow& other) {
                return other.wordAt(k).empty() && !std::isnan(other.values[k]);
            };
            if (column.unit.empty() && &row == table.rows.data() && std::ranges::none_of(table.rows, isPlain))
                table.header[1].cells[k] = column.unit = unit->name;
            if (!isHeat || unit->name == column.unit)
                row.values[k] = *number * conversion({.quantity = column.quantity, .unit = unit->name}, column);
        }
}

void stackColumns(Table& table, const std::vector<TextRow>& labels) {
    Levels temperatures;
    Levels frequencies;
    std::vector<std::string> names;
    for (const std::string& name : table.header[0].cells) {
        const HeadingMarks marks = headingMarks(name);
        temperatures.push_back(marks.celsius);
        frequencies.push_back(marks.hertz);
        names.push_back(marks.celsius || marks.hertz ? marks.bare : name);
    }
    const auto hasAny = [](const Levels& levels) {
        return std::ranges::count(levels, std::optional<double>()) < std::ssize(levels);
    };
    const bool byFrequency =
        hasAny(frequencies) && std::ranges::count(names, Measurand::Frequency, quantityOfHeading) == 0;
    const Levels levels =
        byFrequency ? frequencies : (hasAny(temperatures) ? temperatures : labelledLevels(labels, table.columns));
    if (!hasAny(levels))
        return;
    Table wide = table;
    wide.header[0].cells = names;
    const MeasurementLayout layout = guessLayout(wide);
    std::vector<Measurand> quantities;
    for (std::size_t k = 0; k < wide.columns; ++k)
        quantities.push_back(describeColumn(names[k], wide.header[1].cells[k]).quantity);

    std::optional<Table> stacked;
    MeasurementLayout stackedLayout;
    for (auto level = levels.begin(); level != levels.end(); ++level) {
        if (!*level || std::find(levels.begin(), level, *level) != level)
            continue;
        Table part = pickedColumns(wide, columnsAtLevel(levels, **level, layout, quantities), levels, **level);
        if (part.rows.empty())
            continue;
        addConstantColumn(part, byFrequency ? "Stated frequency" : statedTemperatureHeading, byFrequency ? "Hz" : "°C",
                          **level);
        const MeasurementLayout partLayout = guessLayout(part);
        if (!stacked) {
            stacked = std::move(part);
            stackedLayout = partLayout;
        } else if (areAlike(*stacked, stackedLayout, part, partLayout)) {
            appendRows(*stacked, stackedLayout, part, partLayout);
        } else {
            return; // The user will be asked which columns to use.
        }
    }
    if (!stacked)
        return;
    stacked->notes = table.notes;
    stacked->skipped = table.skipped;
    table = std::move(*stacked);
}

bool areAlike(const Table& first, const MeasurementLayout& firstLayout, const Table& second,
              const MeasurementLayout& secondLayout) {
    if (haveSameHeadings(first, second))
        return true;
    const std::vector<Measurand> quantities = curveQuantities(firstLayout);
    const auto converts = [&](Measurand quantity) {
        const auto a = firstLayout.find(quantity);
        const auto b = secondLayout.find(quantity);
        return a && b && !std::isnan(conversion(secondLayout.columns[*b], firstLayout.columns[*a]));
    };
    return quantities.size() > 1 && quantities == curveQuantities(secondLayout) &&
           std::ranges::adjacent_find(quantities) == quantities.end() &&
           firstLayout.deformation == secondLayout.deformation && std::ranges::all_of(quantities, converts) &&
           (firstLayout.find(Measurand::Temperature) || !secondLayout.find(Measurand::Temperature));
}

void appendRows(Table& table, const MeasurementLayout& layout, const Table& more, const MeasurementLayout& moreLayout) {
    table.skipped.insert(table.skipped.end(), more.skipped.begin(), more.skipped.end());
    table.notes.insert(table.notes.end(), more.notes.begin(), more.notes.end());
    if (haveSameHeadings(table, more)) {
        table.rows.insert(table.rows.end(), more.rows.begin(), more.rows.end());
        return;
    }
    const std::size_t first = table.rows.size();
    for (const NumberRow& row : more.rows)
        table.rows.push_back({row.line, std::vector<double>(table.columns, std::nan(""))});
    for (std::size_t k = 0; k < table.columns; ++k) {
        const MeasuredColumn& to = layout.columns[k];
        const std::optional<std::size_t> source =
            to.quantity == Measurand::Ignored ? namesake(moreLayout, to) : moreLayout.find(to.quantity);
        if (!source)
            continue;
        const MeasuredColumn& from = moreLayout.columns[*source];
        double factor = conversion(from, to);
        double offset = 0;
        if (to.quantity == Measurand::Temperature) {
            const double degree = inCelsius(1, to.unit) - inCelsius(0, to.unit);
            factor = (inCelsius(1, from.unit) - inCelsius(0, from.unit)) / degree;
            offset = (inCelsius(0, from.unit) - inCelsius(0, to.unit)) / degree;
        }
        for (std::size_t i = 0; i < more.rows.size(); ++i)
            table.rows[first + i].values[k] = factor * more.rows[i].values[*source] + offset;
    }
}

} // namespace fracvisco
