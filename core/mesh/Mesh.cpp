#include "core/mesh/Mesh.h"

#include <algorithm>

namespace fracvisco {
namespace {

Point scaled(const Point& a, double factor) {
    return {a[0] * factor, a[1] * factor, a[2] * factor};
}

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

/// How far below zero a weight may be for a point that was meant to lie on the boundary.
constexpr double locatingSlack = 1e-6;

bool mayHold(const Mesh& mesh, const std::array<int, 4>& corners, const Point& point) {
    for (int axis = 0; axis < mesh.dimension; ++axis) {
        double low = mesh.vertices[corners[0]][axis];
        double high = low;
        for (int corner = 1; corner <= mesh.dimension; ++corner) {
            low = std::min(low, mesh.vertices[corners[corner]][axis]);
            high = std::max(high, mesh.vertices[corners[corner]][axis]);
        }
        const double slack = 4 * locatingSlack * (high - low);
        if (!(point[axis] >= low - slack && point[axis] <= high + slack))
            return false;
    }
    return true;
}

} // namespace

CellGeometry cellGeometry(const Mesh& mesh, int cell) {
    // Unit vectors along the unused axes let one formula serve every dimension.
    std::array<Point, 3> edges{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    const std::array<int, 4>& corners = mesh.cells[cell];
    for (int edge = 0; edge < mesh.dimension; ++edge)
        edges[edge] = difference(mesh.vertices[corners[edge + 1]], mesh.vertices[corners[0]]);
    const double determinant = dot(edges[0], cross(edges[1], edges[2]));
    constexpr std::array<double, 4> factorials{1, 1, 2, 6};
    CellGeometry geometry{.volume = determinant / factorials[mesh.dimension]};
    for (int edge = 0; edge < mesh.dimension; ++edge) {
        geometry.gradients[edge + 1] = scaled(cross(edges[(edge + 1) % 3], edges[(edge + 2) % 3]), 1 / determinant);
        geometry.gradients[0] = difference(geometry.gradients[0], geometry.gradients[edge + 1]);
    }
    return geometry;
}

FacetGeometry facetGeometry(const Mesh& mesh, Facet facet) {
    const CellGeometry cell = cellGeometry(mesh, facet.cell);
    const Point& inward = cell.gradients[facet.opposite];
    const double inverseHeight = length(inward);
    return {.area = mesh.dimension == 1 ? 1 : mesh.dimension * cell.volume * inverseHeight,
            .normal = scaled(inward, -1 / inverseHeight),
            .centre = meanOfCorners(mesh, facet.cell, facet.opposite)};
}

Point cellCentre(const Mesh& mesh, int cell) {
    return meanOfCorners(mesh, cell, -1);
}

Point positionOf(const Mesh& mesh, const CellPoint& point) {
    Point position{};
    for (int corner = 0; corner <= mesh.dimension; ++corner)
        for (int axis = 0; axis < 3; ++axis)
            position[axis] += point.weights[corner] * mesh.vertices[mesh.cells[point.cell][corner]][axis];
    return position;
}

Barycentric weightsOf(const Mesh& mesh, int cell, const Point& point) {
    const CellGeometry geometry = cellGeometry(mesh, cell);
    const Point offset = difference(point, mesh.vertices[mesh.cells[cell][0]]);
    Barycentric weights{1};
    for (int corner = 1; corner <= mesh.dimension; ++corner) {
        weights[corner] = dot(geometry.gradients[corner], offset);
        weights[0] -= weights[corner];
    }
    return weights;
}

double totalVolume(const Mesh& mesh) {
    double volume = 0;
    for (int cell = 0; cell < mesh.cells.size(); ++cell)
        volume += cellGeometry(mesh, cell).volume;
    return volume;
}

BoundingBox boundingBox(const Mesh& mesh) {
    if (mesh.vertices.empty())
        return {};
    BoundingBox box{mesh.vertices.front(), mesh.vertices.front()};
    for (const Point& vertex : mesh.vertices)
        for (int axis = 0; axis < 3; ++axis) {
            box.low[axis] = std::min(box.low[axis], vertex[axis]);
            box.high[axis] = std::max(box.high[axis], vertex[axis]);
        }
    return box;
}

std::optional<CellPoint> locate(const Mesh& mesh, const Point& point) {
    constexpr double rounding = 1e-13;
    std::optional<CellPoint> best;
    double bestDepth = -locatingSlack;
    for (int cell = 0; cell < mesh.cells.size() && bestDepth < -rounding; ++cell) {
        if (!mayHold(mesh, mesh.cells[cell], point))
            continue;
        const Barycentric weights = weightsOf(mesh, cell, point);
        const double depth = *std::min_element(weights.begin(), weights.begin() + mesh.dimension + 1);
        if (depth > bestDepth) {
            bestDepth = depth;
            best = CellPoint{cell, weights};
        }
    }
    return best;
}

} // namespace fracvisco
