#include "core/mesh/Spread.h"

#include "core/mesh/Mapping.h"
#include "core/mesh/PointMath.h"

#include <numbers>

namespace fracvisco {
namespace {

struct WeighedPoint {
    Point at;
    double weight;
};

int spreadRuleDegree(const Mesh& mesh) {
    return mesh.curves.first.empty() ? 3 : 7;
}

Spread spreadOfPoints(std::span<WeighedPoint> points, bool ring) {
    Spread spread;
    for (auto& [at, weight] : points) {
        weight *= ring ? 2 * std::numbers::pi * at[0] : 1;
        spread.measure += weight;
    }
    for (const auto& [at, weight] : points)
        spread.centre = shifted(spread.centre, at, spread.measure > 0 ? weight / spread.measure : 0);
    for (const auto& [at, weight] : points) {
        const Point arm = difference(at, spread.centre);
        for (int i = 0; i < 3; ++i) {
            spread.inertia[i] = shifted(spread.inertia[i], arm, -weight * arm[i]);
            spread.inertia[i][i] += weight * dot(arm, arm);
        }
    }
    return spread;
}

} // namespace

Spread spreadOf(const Mesh& mesh, std::span<const Facet> facets, bool ring) {
    std::vector<Quadrature> rules;
    for (int opposite = 0; opposite <= mesh.dimension; ++opposite)
        rules.push_back(facetRule(mesh.dimension, opposite, spreadRuleDegree(mesh)));
    std::vector<WeighedPoint> points;
    for (const auto& [cell, opposite] : facets) {
        const CellMapping mapping(mesh, cell);
        for (int q = 0; q < rules[opposite].size(); ++q) {
            const FacetGeometry side = facetAt(mapping.at(rules[opposite].points[q]), mesh.dimension, opposite);
            points.push_back({side.centre, rules[opposite].weights[q] * side.area});
        }
    }
    return spreadOfPoints(points, ring);
}

Spread spreadOf(const Mesh& mesh, std::span<const int> cells, bool ring) {
    const Quadrature straight = simplexRule(mesh.dimension, 3);
    const Quadrature curved = simplexRule(mesh.dimension, spreadRuleDegree(mesh));
    std::vector<WeighedPoint> points;
    for (const int cell : cells) {
        const CellMapping mapping(mesh, cell);
        const Quadrature& rule = mapping.isAffine() ? straight : curved;
        for (int q = 0; q < rule.size(); ++q) {
            const MappedPoint point = mapping.at(rule.points[q]);
            points.push_back({point.position, rule.weights[q] * point.volume});
        }
    }
    return spreadOfPoints(points, ring);
}

} // namespace fracvisco
