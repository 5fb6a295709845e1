#pragma once

#include "core/base/Progress.h"
#include "core/linalg/Supernodes.h"

namespace fracvisco {

/// Turns the lower triangle of a matrix, laid out as `structure` says, into its Cholesky factor. Unlike CHOLMOD's
/// routine it gives subtrees to different cores, and can be cancelled. False if the matrix is singular to working
/// precision.
[[nodiscard]] bool factorInPlace(const Supernodes& structure, double* values, const Progress& progress);

} // namespace fracvisco
