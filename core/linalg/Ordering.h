#pragma once

#include "core/fem/NodeMatrix.h"

#include <vector>

namespace fracvisco {

/// An order of elimination for the nodes that keeps a Cholesky factor sparse.
std::vector<int> eliminationOrder(const Space& space, const NodePattern& pattern);

} // namespace fracvisco
