#pragma once

#include "core/mesh/ClosedSurface.h"

#include <optional>

namespace fracvisco {

/// A point where an edge passes through a triangle. Needs only the vertices, triangles and reach.
std::optional<Point> findCrossing(const ClosedSurface& surface);

} // namespace fracvisco
