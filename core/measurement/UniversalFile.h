#pragma once

#include "core/measurement/MeasuredBlocks.h"

namespace fracvisco {

bool isUniversalFile(std::string_view bytes);

/// The functions of dataset 58, as text or binary. Those that share their abscissa make one block. Each is headed by
/// its node, quantity and direction, as in "12.az.re", in the units of dataset 164 or of its own labels. Throws
/// InputError.
std::vector<MeasuredBlock> parseUniversalFile(std::string_view bytes, const std::string& file);

} // namespace fracvisco
