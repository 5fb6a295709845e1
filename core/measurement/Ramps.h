#pragma once

#include "core/measurement/MeasurementColumns.h"

namespace fracvisco {

/// In a temperature ramp at several frequencies, no two rows need share a temperature. This follows each frequency
/// through its rows' own temperatures, and gives sweeps at round ones, or at the layout's. Empty for any other table.
/// Throws InputError, with the key "temperature", if the layout's lies outside the ramp.
std::optional<Table> isothermsOfRamp(const Table& table, const MeasurementLayout& layout);

} // namespace fracvisco
