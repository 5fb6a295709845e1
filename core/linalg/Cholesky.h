#pragma once

#include "core/base/Progress.h"
#include "core/linalg/Supernodes.h"

namespace fracvisco {

/// Turns the lower triangle of a matrix, laid out as `structure` says, into the L of L S L', and fills the
/// signs of the diagonal S. CHOLMOD's supernodal routine takes only positive ones, and cannot be cancelled. False if
/// the matrix is singular to working precision. A complex matrix is symmetric, not Hermitian, and L' is the plain
/// transpose.
template <class Number>
[[nodiscard]] bool factorInPlace(const Supernodes& structure, Vector& signs, Number* values, const Progress& progress);

} // namespace fracvisco
