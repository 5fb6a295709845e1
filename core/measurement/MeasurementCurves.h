#pragma once

#include "core/measurement/MeasurementColumns.h"

namespace fracvisco {

/// Temperatures that differ by more are not the same.
constexpr double temperatureGap = 0.8;

/// An oven may drift by this much during one sweep.
constexpr double temperatureSpread = 6;

/// Rows of a table, by their positions, that belong together.
struct RowGroup {
    double temperature = 0; ///< The mean.
    std::vector<std::size_t> rows;
};

/// The temperatures that the table holds, coldest first, allowing for the wander of an oven. None if no column has it.
std::vector<RowGroup> temperatureGroups(const Table& table, const MeasurementLayout& layout);

/// Whether the rows of several temperatures are one master curve already: the heading says so, or each temperature
/// covers another range and they agree where they meet.
bool isShiftedAlready(const Table& table, const MeasurementLayout& layout);

/// The power of a column's shift factors that puts the rows on one curve: 1 as usual, -1 for factors that are defined
/// the other way round, and 0 if they have been applied. Empty if there are no factors that differ.
std::optional<int> powerOfShiftFactors(const Table& table, const MeasurementLayout& layout,
                                       const std::vector<std::size_t>& rows);

/// The rows at the layout's temperature. Throws InputError, with the key "temperature", if there is a choice to make.
std::vector<std::size_t> rowsAtTemperature(const Table& table, const MeasurementLayout& layout);

/// Where the rows run over the same times or frequencies more than once, those runs; otherwise a single group.
std::vector<RowGroup> repeatedSweeps(const Table& table, const MeasurementLayout& layout,
                                     const std::vector<std::size_t>& rows);

} // namespace fracvisco
