#pragma once

#include "core/fem/Space.h"

namespace fracvisco {

/// The nodes of a body in 2D or 3D in an order for elimination: it is cut in two again and again, along the sides of
/// its cells where the cut is short, and the nodes on each cut follow those on both sides of it.
std::vector<int> dissectionOrder(const Space& space);

} // namespace fracvisco
