#include "core/mesh/Mesh.h"
#include "core/mesh/Mapping.h"
#include "core/mesh/PointMath.h"

#include <algorithm>

namespace fracvisco {
namespace {

/// The centre of a cell's corners, leaving out the one numbered `skipped`.
Point meanOfCorners(const Mesh& mesh, int cell, int skipped) {
    Point sum{};
    int count = 0;
    for (int corner = 0; corner <= mesh.dimension; ++corner) {
        if (corner == skipped)
            continue;
        const Point& vertex = mesh.vertices[mesh.cells[cell][corner]];
        for (int axis = 0; axis < 3; ++axis)
            sum[axis] += vertex[axis];
        ++count;
    }
    return {sum[0] / count, sum[1] / count, sum[2] / count};
}

} // namespace

CellGeometry cellGeometry(const Mesh& mesh, int cell) {
    return CellMapping(mesh, cell).straight();
}

FacetGeometry facetGeometry(const Mesh& mesh, Facet facet) {
    const MappedPoint centre{cellGeometry(mesh, facet.cell), meanOfCorners(mesh, facet.cell, facet.opposite)};
    return facetAt(centre, mesh.dimension, facet.opposite);
}

Point cellCentre(const Mesh& mesh, int cell) {
    return meanOfCorners(mesh, cell, -1);
}

BoundingBox boundingBox(const Mesh& mesh) {
    if (mesh.vertices.empty())
        return {};
    BoundingBox box{mesh.vertices.front(), mesh.vertices.front()};
    for (const Point& vertex : mesh.vertices)
        enclose(box, vertex);
    return box;
}

} // namespace fracvisco
