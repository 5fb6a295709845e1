#pragma once

#include "core/system/Discretiser.h"

namespace fracvisco {

/// The ways in which the parts of a body can move without strain, though these unknowns are held.
std::vector<Vector> rigidMotions(const Discretisation& body, const std::vector<int>& held);

MassProperties massOf(const Discretisation& body);

} // namespace fracvisco
