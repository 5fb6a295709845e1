#pragma once

#include "core/measurement/MeasurementColumns.h"

#include <span>

namespace fracvisco {

// Instruments write a ramp, a hold and an unloading as records of their own, and may count the time and the strain of
// each from zero. `starts` has the first row of each record in a table that holds them one below another.

/// Whether each record goes on from the state in which the one before left the specimen.
bool areStepsOfOneTest(const Table& table, const MeasurementLayout& layout, std::span<const std::size_t> starts);

/// Whether the second of two such records starts under load, but with a strain of zero. Alone, it would mislead.
bool restartsUnderLoad(const Table& table, const MeasurementLayout& layout, std::span<const std::size_t> starts);

/// Counts the time and the strain of such records from the start of the first, and notes that.
void joinSteps(Table& table, const MeasurementLayout& layout, std::span<const std::size_t> starts);

} // namespace fracvisco
