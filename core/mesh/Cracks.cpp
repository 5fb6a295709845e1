#include "core/mesh/Cracks.h"

#include "core/mesh/PointMath.h"

#include <algorithm>

namespace fracvisco {
namespace {

/// Files may give coordinates to as few as six digits. This is a share of a cell's height.
constexpr double touchingGap = 1e-4;

struct FacetCentre {
    double height = 0;
    Point position{};
    Facet facet;
};

bool liesOn(const Mesh& mesh, Facet facet, const Point& point) {
    const Barycentric weights = weightsOf(mesh, facet.cell, point);
    return weights[facet.opposite] < touchingGap && std::ranges::min(weights) > -touchingGap;
}

} // namespace

std::optional<Point> findCoincidentVertices(const Mesh& mesh) {
    // Rounding to a grid finds nodes that two parts computed separately.
    const BoundingBox box = boundingBox(mesh);
    const double spacing = 1e-9 * length(difference(box.high, box.low));
    const auto rounded = [&](Point vertex) {
        for (int axis = 0; axis < 3; ++axis)
            vertex[axis] = std::round((vertex[axis] - box.low[axis]) / spacing);
        return vertex;
    };
    std::vector<Point> places(mesh.vertices.size());
    std::ranges::transform(mesh.vertices, places.begin(), rounded);
    std::ranges::sort(places);
    const auto twice = std::ranges::adjacent_find(places);
    if (twice == places.end())
        return std::nullopt;
    return *std::ranges::find(mesh.vertices, *twice, rounded);
}

std::optional<Point> findTouchingFacets(const Mesh& mesh) {
    std::vector<FacetCentre> centres;
    for (const Facet facet : mesh.exterior) {
        const Point centre = facetGeometry(mesh, facet).centre;
        centres.push_back({dot(centre, slant), centre, facet});
    }
    std::ranges::sort(centres, {}, &FacetCentre::height);
    for (const auto& [height, centre, facet] : centres) {
        double reach = 0;
        for (int corner = 0; corner <= mesh.dimension; ++corner)
            if (corner != facet.opposite)
                reach = std::max(reach, length(difference(mesh.vertices[mesh.cells[facet.cell][corner]], centre)));
        auto other = std::ranges::lower_bound(centres, height - reach, {}, &FacetCentre::height);
        for (; other != centres.end() && other->height <= height + reach; ++other) {
            const Point offset = difference(other->position, centre);
            if (dot(offset, offset) <= reach * reach && other->facet.cell != facet.cell &&
                liesOn(mesh, facet, other->position))
                return other->position;
        }
    }
    return std::nullopt;
}

} // namespace fracvisco
