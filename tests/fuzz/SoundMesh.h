#pragma once

#include "core/mesh/Mapping.h"
#include "tests/fuzz/Fuzz.h"

#include <cmath>

namespace fracvisco::fuzz {

inline void requireSound(const Mesh& mesh) {
    require(!mesh.cells.empty(), "a mesh has cells");
    for (int cell = 0; cell < std::ssize(mesh.cells); ++cell) {
        const double volume = cellGeometry(mesh, cell).volume;
        require(volume > 0 && std::isfinite(volume), "a cell has a volume");
        require(CellMapping(mesh, cell).at({0.9, 0.1}).volume > 0, "a curved cell does not fold");
    }
    for (const NamedBoundary& boundary : mesh.boundaries)
        for (const Facet facet : boundary.facets)
            require(facetGeometry(mesh, facet).area > 0, "a facet has an area");
    for (const NamedEdges& mark : mesh.marks)
        for (const auto [a, b] : mark.edges)
            require(a >= 0 && a <= b && b < std::ssize(mesh.vertices), "a mark lies on vertices");
}

} // namespace fracvisco::fuzz
