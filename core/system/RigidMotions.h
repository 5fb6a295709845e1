#pragma once

#include "core/base/Vectors.h"
#include "core/fem/Space.h"

namespace fracvisco {

/// The ways in which the parts of a body can move without strain, though these unknowns are held.
std::vector<Vector> rigidMotions(const Space& space, const std::vector<int>& held);

} // namespace fracvisco
