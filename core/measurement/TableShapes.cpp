#include "core/measurement/TableShapes.h"

#include "core/base/Units.h"
#include "core/measurement/Vocabulary.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace fracvisco {
namespace {

constexpr std::size_t mostNamedSteps = 200;
constexpr std::size_t mostRowsAcross = 200;

struct AcrossLine {
    std::string name;
    std::string unit;
    std::vector<double> values;
};

/// The last row of the header, if its cells are frequencies or times.
std::optional<AcrossLine> abscissaAbove(const Table& table) {
    if (table.header.empty())
        return std::nullopt;
    const std::vector<std::string>& cells = table.header.back().cells;
    for (const auto& [name, unit] : {std::pair{"Frequency", "Hz"}, {"Time", "s"}}) {
        AcrossLine line{name, unit, std::vector<double>(table.columns, std::nan(""))};
        int count = 0;
        for (std::size_t k = 1; k < std::min(cells.size(), table.columns); ++k) {
            std::string cell = cells[k];
            std::ranges::replace(cell, ',', '.');
            const std::optional<Measure> measure = parseMeasure(cell);
            line.values[k] = (measure ? valueIn(*measure, unit) : std::nullopt).value_or(std::nan(""));
            count += std::isnan(line.values[k]) ? 0 : 1;
        }
        if (count > 2)
            return line;
    }
    return std::nullopt;
}

bool hasLetter(const std::string& word) {
    return std::ranges::any_of(word,
                               [](unsigned char c) { return c >= 0x80 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z'); });
}

} // namespace

std::optional<Headings> turnUpright(Table& table) {
    if (table.rows.size() > mostRowsAcross)
        return std::nullopt;
    std::vector<AcrossLine> lines;
    if (const std::optional<AcrossLine> above = abscissaAbove(table))
        lines.push_back(*above);
    std::set<Measurand> quantities;
    for (const NumberRow& row : table.rows)
        lines.push_back({row.wordAt(0), isAnyUnit(row.wordAt(1)) ? row.wordAt(1) : "", row.values});
    for (const AcrossLine& line : lines)
        quantities.insert(quantityOfHeading(line.name));
    if ((!quantities.contains(Measurand::Frequency) && !quantities.contains(Measurand::Time)) ||
        std::ranges::none_of(quantities, isResponse))
        return std::nullopt;

    Headings headings{.row = table.header.size()};
    for (const AcrossLine& line : lines) {
        headings.names.push_back(line.name);
        headings.units.push_back(line.unit);
    }
    std::vector<NumberRow> rows;
    for (std::size_t k = 1; k < table.columns; ++k) {
        NumberRow row{table.rows.front().line};
        for (const AcrossLine& line : lines)
            row.values.push_back(line.values[k]);
        if (!std::ranges::all_of(row.values, [](double value) { return std::isnan(value); }))
            rows.push_back(std::move(row));
    }
    table.rows = std::move(rows);
    table.columns = lines.size();
    table.cellUnits.clear();
    table.notes.emplace_back("The table runs across, so its rows are read as columns.");
    return headings;
}

std::vector<NamedStep> stepsNamedInColumn(const Table& table, const Headings& headings) {
    for (std::size_t k = 0; k < table.columns; ++k) {
        const std::string& heading = headings.names[k];
        if (!hasLetter(table.rows.front().wordAt(k)) || quantityOfHeading(heading) != Measurand::Ignored ||
            !hasWordOf(WordList::Steps, heading))
            continue;
        std::vector<NamedStep> steps;
        for (const NumberRow& row : table.rows) {
            // Some name a step only in its first row.
            if (const std::string name = row.wordAt(k); steps.empty() || (!name.empty() && name != steps.back().name))
                steps.push_back({name});
            steps.back().rows.push_back(row);
        }
        if (steps.size() > 1 && steps.size() <= std::min(mostNamedSteps, table.rows.size() / 3))
            return steps;
    }
    return {};
}

std::vector<std::string> labelsAbove(const Table& table, std::size_t namesRow) {
    std::vector<std::string> labels(table.columns);
    for (std::size_t i = namesRow; i > 0 && i < table.header.size() && i + 3 > namesRow; --i) {
        const TextRow& row = table.header[i - 1];
        if (row.spaced || row.line + 1 != table.header[i].line ||
            std::ranges::count(row.cells, false, &std::string::empty) < 2)
            break;
        std::string held;
        for (std::size_t k = 0; k < table.columns; ++k) {
            if (k < row.cells.size() && !row.cells[k].empty())
                held = row.cells[k];
            labels[k].insert(0, held + (held.empty() || labels[k].empty() ? "" : ", "));
        }
    }
    return labels;
}

} // namespace fracvisco
