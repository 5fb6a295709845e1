#pragma once

#include "core/measurement/MeasurementColumns.h"

namespace fracvisco {

/// Ignores the columns that are empty, and those that only repeat another: a frequency in Hz and in rad/s, or the
/// clock beside the time of the step. Two columns that disagree both stay, for the user to choose.
void ignoreSpareColumns(const Table& table, MeasurementLayout& layout);

} // namespace fracvisco
