#pragma once

#include "core/mesh/Mesh.h"

namespace fracvisco::ui {

/// A short condition in x, y and z that is true at the centres of `chosen`, and as far as bounds on coordinates, one
/// slanted plane and radii can make it so, false on the rest of `ground`. Its bounds follow the edges of the chosen
/// part, not its centres, so it selects the same part of a finer mesh. Both lists are sorted. Empty if all is chosen.
std::string formulaForFacets(const Mesh& mesh, const std::vector<Facet>& chosen, const std::vector<Facet>& ground);

} // namespace fracvisco::ui
