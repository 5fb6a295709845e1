#pragma once

#include "core/mesh/Bends.h"
#include "core/mesh/RawMesh.h"

namespace fracvisco {

/// Bends the simplices that fill an element of order 2 or more, however it is split. Its corners are vertices of the
/// mesh, `nodes` are the places of all its nodes, and `rounding` is that of RawMesh.
void bendThroughNodes(const RawElement& element, std::span<const Point> nodes, double rounding, Bends& bends);

} // namespace fracvisco
