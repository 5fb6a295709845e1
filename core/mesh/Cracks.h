#pragma once

#include "core/mesh/Mesh.h"

namespace fracvisco {

// Places where a body looks whole, but its cells are not joined.

/// Two vertices at one place, as where parts were meshed separately.
std::optional<Point> findCoincidentVertices(const Mesh& mesh);

/// A point on two exterior facets, as at a hanging node or where two solids cut their common face differently.
std::optional<Point> findTouchingFacets(const Mesh& mesh);

} // namespace fracvisco
