#include "core/measurement/SpareColumns.h"

#include "core/measurement/Vocabulary.h"

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

std::ptrdiff_t filledCells(const Table& table, std::size_t column) {
    return std::ranges::count_if(table.rows, [=](const NumberRow& row) { return std::isfinite(row.values[column]); });
}

bool countsFromStep(const MeasuredColumn& column) {
    return hasWordOf(WordList::Restarting, column.heading);
}

bool isOnClock(const Table& table, std::size_t column) {
    return column < table.cellUnits.size() && table.cellUnits[column] == CellUnit::Seconds;
}

/// Which of two columns of one quantity is not needed, if that is clear.
std::optional<std::size_t> spareOf(const Table& table, const MeasurementLayout& layout, std::size_t a, std::size_t b) {
    const MeasuredColumn& first = layout.columns[a];
    const MeasuredColumn& second = layout.columns[b];
    if (first.quantity == Measurand::Temperature)
        return b;
    // With their temperatures, the measured frequencies tell more than the shifted ones.
    if (const bool reduced = isReducedHeading(first.heading); reduced != isReducedHeading(second.heading))
        return reduced == layout.find(Measurand::Temperature).has_value() ? a : b;
    // The specimen feels the whole stress, and not only what a step has added.
    if (countsFromStep(first) != countsFromStep(second))
        return countsFromStep(first) != (first.quantity == Measurand::Stress) ? b : a;
    if (isOnClock(table, a) != isOnClock(table, b))
        return isOnClock(table, a) ? a : b;

    const std::optional<MeasuredUnit> firstUnit = findUnit(first.quantity, first.unit);
    const std::optional<MeasuredUnit> secondUnit = findUnit(second.quantity, second.unit);
    std::vector<std::pair<double, double>> pairs;
    for (const NumberRow& row : table.rows)
        if (std::isfinite(row.values[a]) && std::isfinite(row.values[b]))
            pairs.emplace_back(row.values[a] * (firstUnit ? firstUnit->factor : 1),
                               row.values[b] * (secondUnit ? secondUnit->factor : 1));
    if (pairs.empty())
        return std::nullopt;
    const auto agree = [&](double ratio, double offset) {
        return std::ranges::all_of(pairs, [=](const auto& pair) {
            const double difference = std::abs(pair.first - ratio * pair.second - offset);
            return difference <=
                   0.006 * std::min(std::abs(pair.first), std::abs(ratio * pair.second)) + 1e-4 * std::abs(offset);
        });
    };
    if (firstUnit.has_value() != secondUnit.has_value() && agree(pairs.back().first / pairs.back().second, 0))
        return firstUnit ? b : a;
    if (agree(1, 0))
        return filledCells(table, a) < filledCells(table, b) ? a : b;
    if (const double offset = pairs.front().first - pairs.front().second;
        first.quantity == Measurand::Time && agree(1, offset))
        return offset > 0 ? a : b;
    return std::nullopt;
}

} // namespace

void ignoreSpareColumns(const Table& table, MeasurementLayout& layout) {
    std::vector<MeasuredColumn>& columns = layout.columns;
    for (std::size_t k = 0; k < columns.size(); ++k) {
        // Instruments fill the signals of other tests with zeros.
        const Measurand quantity = columns[k].quantity;
        const bool mayBeZero =
            quantity == Measurand::Temperature || quantity == Measurand::Stress || quantity == Measurand::Strain;
        const bool isEmpty = std::ranges::none_of(table.rows, [&](const NumberRow& row) {
            return std::isfinite(row.values[k]) && (mayBeZero || row.values[k] != 0);
        });
        if (isEmpty)
            columns[k].quantity = Measurand::Ignored;
    }
    const bool hasRatio = std::ranges::any_of(columns, isStiffness, &MeasuredColumn::quantity);
    const bool hasStress = layout.find(Measurand::Stress).has_value();
    const bool hasStrain = layout.find(Measurand::Strain).has_value();
    for (MeasuredColumn& column : columns)
        if ((column.quantity == Measurand::Force && (hasRatio || hasStress)) ||
            (column.quantity == Measurand::Displacement && (hasRatio || hasStrain)))
            column.quantity = Measurand::Ignored;
    for (std::size_t b = 0; b < columns.size(); ++b) {
        const std::size_t a = layout.find(columns[b].quantity).value_or(b);
        if (a < b && columns[b].quantity != Measurand::Ignored)
            if (const std::optional<std::size_t> spare = spareOf(table, layout, a, b))
                columns[*spare].quantity = Measurand::Ignored;
    }
}

} // namespace fracvisco
