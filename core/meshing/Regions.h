#pragma once

#include "core/mesh/Mesh.h"
#include "core/model/Geometry.h"

#include <span>

namespace fracvisco {

/// Throws InputError, with a bare key, for a region that a body of this dimension cannot have.
void checkRegions(std::span<const RegionShape> regions, int dimension);

/// Throws InputError, with a bare key, for a region that lies outside the body or between the centres of its cells.
[[noreturn]] void refuseEmptyRegion(std::span<const RegionShape> regions, std::size_t index);

/// Adds regions to a mesh that was made without them, by the centres of its cells. A region whose edge runs through
/// cells gets a notice.
void markRegions(std::span<const RegionShape> regions, Mesh& mesh);

} // namespace fracvisco
