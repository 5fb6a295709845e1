#pragma once

#include "core/measurement/MeasurementColumns.h"

namespace fracvisco {

/// The one curve that a table holds. Where that is in doubt it throws InputError, whose key names the choice to make:
/// "columns", "test", "temperature", "sweep", "specimen", "held", "length", "area", "from", or a unit such as
/// "frequency-unit".
Measurement readMeasurement(const Table& table, const MeasurementLayout& layout);

/// Throws InputError for causes that would otherwise show as something else, such as a ramp at one frequency.
void checkKindOfTable(const Table& table, const MeasurementLayout& layout);

/// "Relaxation in shear, 243 points from 0.01 to 60 s".
std::string describeMeasurement(const Measurement& measurement);

/// "21 rows left out, from line 8: the modulus is not positive.", for each reason.
std::vector<std::string> describeLeftOut(const Measurement& measurement);

} // namespace fracvisco
