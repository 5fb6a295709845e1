#pragma once

#include "core/measurement/MeasurementColumns.h"

namespace fracvisco {

struct Sweep {
    std::optional<double> temperature; ///< In °C, whatever the file's unit. Empty if the file states none.
    Measurement measurement;
};

/// Every curve that a table holds: one for each temperature, coldest first, or only the one that the layout chooses.
/// MeasurementFile::table gives a file's blocks, sheets or columns at several temperatures as one table. Never empty. A
/// temperature with too few usable rows is left out, and the first sweep notes it. Throws as readMeasurement does.
std::vector<Sweep> readSweeps(const Table& written, const MeasurementLayout& layout);

} // namespace fracvisco
