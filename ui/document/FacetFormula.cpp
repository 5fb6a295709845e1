#include "ui/document/FacetFormula.h"

#include "core/mesh/Topology.h"
#include "ui/document/Inspection.h"
#include "ui/document/Selection.h"

#include <algorithm>
#include <fmt/ranges.h>
#include <functional>
#include <set>

namespace fracvisco::ui {
namespace {

/// A function of position that a formula can put bounds on.
struct Gauge {
    std::string text;
    std::function<double(const Point&)> at;
    bool radial = false;
};

struct Patch {
    std::vector<Point> centres;
    std::vector<Point> normals;
    std::vector<Point> corners;
    double cellSize = 0;
    double tolerance = 0;
};

/// sign * gauge > limit.
struct Bound {
    const Gauge* gauge = nullptr;
    double sign = 1;
    double limit = 0;

    bool excludes(const Point& point) const { return sign * gauge->at(point) <= limit; }
};

Gauge planeGauge(Point normal) {
    std::string text;
    for (int axis = 0; axis < 3; ++axis) {
        normal[axis] = snapped(normal[axis], 1.5e-5);
        if (normal[axis] == 0)
            continue;
        const char* sign = normal[axis] < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
        text += fmt::format("{}{:.5g}*{}", sign, std::abs(normal[axis]), "xyz"[axis]);
    }
    return {text, [normal](const Point& point) { return dot(normal, point); }};
}

Gauge radiusGauge(const Point& centre, int first, int second) {
    const auto square = [&](int axis) {
        if (centre[axis] == 0)
            return fmt::format("{}^2", "xyz"[axis]);
        return fmt::format("({} {} {:.12g})^2", "xyz"[axis], centre[axis] < 0 ? '+' : '-', std::abs(centre[axis]));
    };
    return {
        fmt::format("sqrt({} + {})", square(first), square(second)),
        [=](const Point& point) { return std::hypot(point[first] - centre[first], point[second] - centre[second]); },
        true};
}

/// The plainest come first, and win ties.
std::vector<Gauge> gaugesFor(const Patch& patch, const Point& normal, int dimension) {
    std::vector<Gauge> gauges;
    Point centre{};
    for (int axis = 0; axis < dimension; ++axis) {
        gauges.push_back({std::string(1, "xyz"[axis]), [axis](const Point& point) { return point[axis]; }});
        const auto [low, high] = std::ranges::minmax(patch.corners, {}, [axis](const Point& at) { return at[axis]; });
        centre[axis] = snapped((low[axis] + high[axis]) / 2, patch.tolerance);
    }
    if (const double size = length(normal); size > 1e-3 && dimension > 1)
        gauges.push_back(planeGauge({normal[0] / size, normal[1] / size, normal[2] / size}));
    for (int first = 0; first < dimension; ++first)
        for (int second = first + 1; second < dimension; ++second)
            gauges.push_back(radiusGauge(centre, first, second));
    return gauges;
}

bool isFlat(const Patch& patch) {
    return std::ranges::all_of(patch.normals,
                               [&](const Point& normal) { return dot(normal, patch.normals[0]) > 0.99999; });
}

double roundestBetween(double low, double high) {
    const double middle = (low + high) / 2;
    double grain = 100 * (high - low);
    for (int attempt = 0; attempt < 10; ++attempt, grain /= 2)
        if (const double value = snapped(middle, grain); value > low && value < high)
            return value;
    return middle;
}

Bound tightestBound(const Gauge& gauge, double sign, const Patch& patch, const std::vector<Point>& others) {
    const auto value = [&](const Point& point) { return sign * gauge.at(point); };
    const auto outermost = std::ranges::min_element(patch.centres, {}, value);
    const double centre = value(*outermost);
    const double corner = value(std::ranges::min(patch.corners, {}, value));
    const double tolerance = patch.tolerance;
    if (gauge.radial) {
        // Chords stray from their curve, and further on a coarser mesh.
        const double slack = std::max(3 * std::abs(corner - centre), 0.02 * std::abs(centre));
        const double edge = std::min(corner, centre);
        return {&gauge, sign, roundestBetween(edge - 1.5 * slack, edge - slack)};
    }
    if (std::abs(gauge.at(patch.normals[outermost - patch.centres.begin()])) > 0.9) {
        // The patch lies along this bound. If it is curved, a finer mesh may bulge beyond it.
        const double slack = isFlat(patch) ? tolerance : 0.1 * patch.cellSize;
        return {&gauge, sign, roundestBetween(corner - 2 * slack, corner - slack)};
    }
    const bool meetsWall = std::ranges::any_of(
        others, [&](const Point& other) { return std::abs(value(other) - corner) < tolerance / 4; });
    if (meetsWall)
        return {&gauge, sign, roundestBetween(corner + tolerance / 4, corner + tolerance)};
    const double slack = (centre - corner) / 4;
    return {&gauge, sign, roundestBetween(corner - slack, corner + slack)};
}

Patch patchOf(const Mesh& mesh, const std::vector<Facet>& facets) {
    Patch patch{.tolerance = 1e-3 * diagonalOf(boundingBox(mesh))};
    for (const Facet facet : facets) {
        patch.centres.push_back(facetGeometry(mesh, facet).centre);
        patch.normals.push_back(facetGeometry(mesh, facet).normal);
        patch.cellSize = std::max(patch.cellSize, longestEdge(mesh, facet.cell));
        patch.tolerance = std::min(patch.tolerance, 0.02 * longestEdge(mesh, facet.cell));
        for (const int vertex : facetVertices(mesh, facet))
            if (vertex != noVertex)
                patch.corners.push_back(mesh.vertices[vertex]);
    }
    return patch;
}

/// The centres of the other facets, and beside the chosen ones, points where a finer mesh would have centres.
std::vector<Point> pointsToExclude(const Mesh& mesh, const std::vector<Facet>& chosen,
                                   const std::vector<Facet>& ground) {
    std::set<int> touched;
    for (const Facet facet : chosen)
        std::ranges::copy(facetVertices(mesh, facet), std::inserter(touched, touched.end()));
    touched.erase(noVertex);
    std::vector<Point> points;
    for (const Facet facet : ground) {
        if (std::ranges::binary_search(chosen, facet))
            continue;
        const Point centre = facetGeometry(mesh, facet).centre;
        points.push_back(centre);
        for (const int vertex : facetVertices(mesh, facet))
            if (touched.contains(vertex))
                points.push_back(between(mesh.vertices[vertex], centre, 0.3));
    }
    return points;
}

} // namespace

std::string formulaForFacets(const Mesh& mesh, const std::vector<Facet>& chosen, const std::vector<Facet>& ground) {
    std::vector<Point> others = pointsToExclude(mesh, chosen, ground);
    const Patch patch = patchOf(mesh, chosen);
    const Point normal = meanNormal(mesh, chosen);
    const bool closed = length(normal) < 0.05;
    const std::vector<Gauge> gauges = gaugesFor(patch, normal, mesh.dimension);
    std::vector<Bound> bounds;
    for (const Gauge& gauge : gauges)
        for (const double sign : {1.0, -1.0})
            bounds.push_back(tightestBound(gauge, sign, patch, others));

    Words terms;
    while (!others.empty()) {
        const auto gain = [&](const Bound& bound) {
            const auto excluded = std::ranges::count_if(others, [&](const Point& at) { return bound.excludes(at); });
            // A radius suits a ring, and is otherwise a last resort.
            return bound.gauge->radial && !closed ? excluded / (others.size() + 1.0) : static_cast<double>(excluded);
        };
        const Bound best = *std::ranges::max_element(bounds, {}, gain);
        if (std::erase_if(others, [&](const Point& at) { return best.excludes(at); }) == 0)
            break;
        terms.push_back(
            fmt::format("{} {} {:.12g}", best.gauge->text, best.sign > 0 ? '>' : '<', best.sign * best.limit + 0.0));
    }
    return fmt::format("{}", fmt::join(terms, " && "));
}

} // namespace fracvisco::ui
