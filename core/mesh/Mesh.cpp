#include "core/mesh/Mesh.h"
#include "core/mesh/LagrangeElement.h"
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

/// Samples the curved sides on the outside. A flat side stays where it is, whatever the rounding.
void encloseBulges(const Mesh& mesh, BoundingBox& box) {
    const LagrangeElement samples(mesh.dimension, mesh.dimension == 3 ? 4 : 16);
    const double slack = 1e-9 * length(difference(box.high, box.low));
    const auto exceeds = [&](const Point& point, int axis) {
        return point[axis] < box.low[axis] - slack || point[axis] > box.high[axis] + slack;
    };
    for (const Facet facet : mesh.exterior) {
        if (mesh.curves.first[facet.cell] < 0)
            continue;
        const BoundingBox reach = CellMapping(mesh, facet.cell).box();
        if (std::ranges::none_of(std::array{0, 1, 2},
                                 [&](int axis) { return exceeds(reach.low, axis) || exceeds(reach.high, axis); }))
            continue;
        for (int sample = 0; sample < samples.size(); ++sample) {
            if (samples.nodes()[sample][facet.opposite] != 0)
                continue;
            const Point point = positionOf(mesh, {facet.cell, samples.nodeWeights(sample)});
            for (int axis = 0; axis < 3; ++axis)
                if (exceeds(point, axis))
                    (point[axis] < box.low[axis] ? box.low : box.high)[axis] = point[axis];
        }
    }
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
    if (!mesh.curves.first.empty())
        encloseBulges(mesh, box);
    return box;
}

} // namespace fracvisco
