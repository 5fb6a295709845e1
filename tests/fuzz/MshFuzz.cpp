#include "core/meshfile/MshReader.h"
#include "tests/fuzz/Fuzz.h"

#include <cmath>

namespace fracvisco::fuzz {

void tryMsh(std::string_view bytes) {
    const Mesh mesh = parseMsh(bytes, "body.msh");
    require(!mesh.cells.empty(), "a mesh has cells");
    for (int cell = 0; cell < static_cast<int>(mesh.cells.size()); ++cell) {
        const double volume = cellGeometry(mesh, cell).volume;
        require(volume > 0 && std::isfinite(volume), "a cell has a volume");
    }
    for (const NamedBoundary& boundary : mesh.boundaries)
        for (const Facet facet : boundary.facets)
            require(facetGeometry(mesh, facet).area > 0, "a facet has an area");
}

FRACVISCO_FUZZ(tryMsh)

} // namespace fracvisco::fuzz
