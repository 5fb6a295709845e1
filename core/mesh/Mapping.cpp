#include "core/mesh/Mapping.h"
#include "core/mesh/LagrangeElement.h"
#include "core/mesh/PointMath.h"

#include <algorithm>

namespace fracvisco {
namespace {

constexpr int mostCurveNodes = 20;

const LagrangeElement& curveElement(const Mesh& mesh) {
    static const std::array<LagrangeElement, 6> elements{{{1, 2}, {1, 3}, {2, 2}, {2, 3}, {3, 2}, {3, 3}}};
    return elements.at(2 * mesh.dimension + mesh.curves.degree - 4);
}

std::span<const Point> offsetsOf(const Mesh& mesh, int cell) {
    if (mesh.curves.first.empty() || mesh.curves.first[cell] < 0)
        return {};
    return std::span(mesh.curves.offsets).subspan(mesh.curves.first[cell], curveElement(mesh).size());
}

Point straightPosition(const Mesh& mesh, int cell, const Barycentric& weights) {
    Point position{};
    for (int corner = 0; corner <= mesh.dimension; ++corner)
        position = shifted(position, mesh.vertices[mesh.cells[cell][corner]], weights[corner]);
    return position;
}

CellGeometry geometryOf(const std::array<Point, 3>& edges, int dimension) {
    const double determinant = dot(edges[0], cross(edges[1], edges[2]));
    constexpr std::array<double, 4> factorials{1, 1, 2, 6};
    CellGeometry geometry{.volume = determinant / factorials[dimension]};
    for (int edge = 0; edge < dimension; ++edge) {
        geometry.gradients[edge + 1] =
            shifted({}, cross(edges[(edge + 1) % 3], edges[(edge + 2) % 3]), 1 / determinant);
        geometry.gradients[0] = difference(geometry.gradients[0], geometry.gradients[edge + 1]);
    }
    return geometry;
}

} // namespace

FacetGeometry facetAt(const MappedPoint& point, int dimension, int opposite) {
    const Point& inward = point.gradients[opposite];
    const double inverseHeight = length(inward);
    return {.area = dimension == 1 ? 1 : dimension * point.volume * inverseHeight,
            .normal = shifted({}, inward, -1 / inverseHeight),
            .centre = point.position};
}

Point positionOf(const Mesh& mesh, const CellPoint& point) {
    Point position = straightPosition(mesh, point.cell, point.weights);
    if (const std::span<const Point> offsets = offsetsOf(mesh, point.cell); !offsets.empty()) {
        std::array<double, mostCurveNodes> values{};
        curveElement(mesh).values(point.weights, values);
        for (std::size_t node = 0; node < offsets.size(); ++node)
            position = shifted(position, offsets[node], values[node]);
    }
    return position;
}

CellMapping::CellMapping(const Mesh& mesh, int cell) : mesh_(mesh), cell_(cell), offsets_(offsetsOf(mesh, cell)) {
    for (int edge = 0; edge < mesh.dimension; ++edge)
        edges_[edge] = difference(mesh.vertices[mesh.cells[cell][edge + 1]], mesh.vertices[mesh.cells[cell][0]]);
    straight_ = geometryOf(edges_, mesh.dimension);
}

MappedPoint CellMapping::curvedAt(const Barycentric& weights, const double* values, const Point* derivatives) const {
    Point position = straightPosition(mesh_, cell_, weights);
    std::array<Point, 3> tangents = edges_;
    // Along an unused axis the derivatives are zero.
    for (std::size_t node = 0; node < offsets_.size(); ++node) {
        position = shifted(position, offsets_[node], values[node]);
        for (int edge = 0; edge < 3; ++edge)
            tangents[edge] = shifted(tangents[edge], offsets_[node], derivatives[node][edge]);
    }
    return {geometryOf(tangents, mesh_.dimension), position};
}

MappedPoint CellMapping::at(const Barycentric& weights) const {
    if (isAffine())
        return {straight_, straightPosition(mesh_, cell_, weights)};
    std::array<double, mostCurveNodes> values{};
    std::array<Point, mostCurveNodes> derivatives{};
    curveElement(mesh_).values(weights, values);
    curveElement(mesh_).derivatives(weights, derivatives);
    return curvedAt(weights, values.data(), derivatives.data());
}

void CellMapping::at(const Quadrature& rule, std::optional<Tabulation>& curves, std::span<MappedPoint> points) const {
    if (isAffine()) {
        for (std::size_t q = 0; q < points.size(); ++q)
            points[q] = {straight_, straightPosition(mesh_, cell_, rule.points[q])};
        return;
    }
    const Tabulation& table = curves ? *curves : curves.emplace(curveElement(mesh_), rule);
    for (std::size_t q = 0, first = 0; q < points.size(); ++q, first += offsets_.size())
        points[q] = curvedAt(rule.points[q], &table.values[first], &table.derivatives[first]);
}

// Newton's method, whose first step is exact in a straight cell. Far outside a curved one it means nothing.
Barycentric CellMapping::weightsOf(const Point& point) const {
    Barycentric weights{1};
    MappedPoint from{straight_, mesh_.vertices[mesh_.cells[cell_][0]]};
    for (int step = 0; step < 20; ++step, from = at(weights)) {
        double change = 0;
        for (int corner = 1; corner <= mesh_.dimension; ++corner) {
            const double move = dot(from.gradients[corner], difference(point, from.position));
            weights[corner] += move;
            weights[0] -= move;
            change += std::abs(move);
        }
        if (isAffine() || std::ranges::min(weights) < -2 || (step > 0 && change < 1e-9))
            return weights;
    }
    return {3, -2};
}

BoundingBox CellMapping::box() const {
    const Point& first = mesh_.vertices[mesh_.cells[cell_][0]];
    BoundingBox box{first, first};
    for (int corner = 1; corner <= mesh_.dimension; ++corner)
        enclose(box, mesh_.vertices[mesh_.cells[cell_][corner]]);
    // Between its nodes a cubic strays at most about three times as far as they do.
    BoundingBox bulge;
    for (const Point& offset : offsets_)
        enclose(bulge, shifted({}, offset, 3));
    const Point margin = difference(bulge.high, bulge.low);
    return {shifted(box.low, margin, -1), shifted(box.high, margin)};
}

Barycentric weightsOf(const Mesh& mesh, int cell, const Point& point) {
    return CellMapping(mesh, cell).weightsOf(point);
}

double totalVolume(const Mesh& mesh) {
    const Quadrature rule = simplexRule(mesh.dimension, mesh.dimension * (mesh.curves.degree - 1));
    double volume = 0;
    for (int cell = 0; cell < std::ssize(mesh.cells); ++cell) {
        const CellMapping mapping(mesh, cell);
        for (int q = 0; q < rule.size(); ++q)
            volume += rule.weights[q] * mapping.at(rule.points[q]).volume;
    }
    return volume;
}

std::optional<CellPoint> locate(const Mesh& mesh, const Point& point) {
    constexpr double rounding = 1e-13;
    std::optional<CellPoint> best;
    double bestDepth = -1;
    for (int cell = 0; cell < std::ssize(mesh.cells) && bestDepth < -rounding; ++cell) {
        const CellMapping mapping(mesh, cell);
        const Barycentric weights = mapping.weightsOf(point);
        const double depth = *std::min_element(weights.begin(), weights.begin() + mesh.dimension + 1);
        // A point meant to lie on the boundary misses it by rounding, or by what a curved side misses the curve.
        if (depth > bestDepth && depth > (mapping.isAffine() ? -1e-6 : -1e-2)) {
            bestDepth = depth;
            best = CellPoint{cell, weights};
        }
    }
    return best;
}

} // namespace fracvisco
