#pragma once

#include "core/measurement/MeasuredRows.h"

namespace fracvisco {

/// The two moduli of each row, from whichever moduli, compliances, viscosities and angles the file gives. Throws
/// InputError if those are too few.
std::pair<std::vector<double>, std::vector<double>> storageAndLoss(MeasuredRows& rows);

} // namespace fracvisco
