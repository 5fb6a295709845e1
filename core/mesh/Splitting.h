#pragma once

#include "core/mesh/RawMesh.h"

namespace fracvisco {

using Simplex = std::array<int, 4>;

/// The simplices that fill an element. Neighbouring solids agree on their common face, which is always cut from its
/// lowest-numbered corner. A solid too distorted to be filled from its own corners adds its centre to `vertices`.
std::vector<Simplex> splitElement(const RawElement& element, std::vector<Point>& vertices);

/// The two triangles of a quadrilateral, cut from the corner at position `from`.
std::array<Simplex, 2> cutQuadrilateral(const Simplex& corners, int from);

} // namespace fracvisco
