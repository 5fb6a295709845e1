#include "core/mesh/Bends.h"

#include "core/mesh/Folding.h"
#include "core/mesh/PointMath.h"

#include <algorithm>
#include <fmt/format.h>
#include <set>
#include <utility>

namespace fracvisco {
namespace {

constexpr std::string_view flattenedNotice = "Some cells would fold over if they followed the curve";

bool isFlattenedNotice(const std::string& notice) {
    return notice.starts_with(flattenedNotice);
}

VertexSet edgeKey(int a, int b) {
    return {std::min(a, b), std::max(a, b), noVertex};
}

} // namespace

Bends::Bends(const Mesh& mesh, int degree) : degree_(degree) {
    for (int cell = 0; cell < std::ssize(mesh.curves.first); ++cell)
        if (mesh.curves.first[cell] >= 0)
            copyFrom(mesh, cell, mesh.vertices, mesh.cells[cell],
                     {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}});
}

void Bends::copyFrom(const Mesh& mesh, int cell, std::span<const Point> vertices, const std::array<int, 4>& corners,
                     const std::array<Barycentric, 4>& places) {
    const auto offsetAt = [&](const Barycentric& weights) {
        CellPoint point{cell};
        Point straight{};
        for (int corner = 0; corner <= mesh.dimension; ++corner) {
            straight = shifted(straight, vertices[corners[corner]], weights[corner]);
            for (int i = 0; i < 4; ++i)
                point.weights[i] += weights[corner] * places[corner][i];
        }
        return difference(positionOf(mesh, point), straight);
    };
    const double tolerance = 1e-9 * longestEdge(mesh, cell);
    for (int a = 0; a < mesh.dimension; ++a)
        for (int b = a + 1; b <= mesh.dimension; ++b) {
            const auto along = [&](double share) {
                Barycentric weights{};
                weights[a] = 1 - share;
                weights[b] = share;
                return offsetAt(weights);
            };
            setEdge(corners[a], corners[b], along, tolerance);
        }
    // The centre of a flat cell does not change the body, so it is left to follow the edges.
    for (int opposite = 0; opposite < 4 && mesh.dimension == 3 && degree_ == 3; ++opposite) {
        Barycentric centre{1.0 / 3, 1.0 / 3, 1.0 / 3, 1.0 / 3};
        centre[opposite] = 0;
        std::array<int, 4> face = corners;
        face[opposite] = face[3];
        setFace(vertexSet(face), offsetAt(centre), tolerance);
    }
}

void Bends::setEdge(int a, int b, const std::function<Point(double)>& offsetAt, double tolerance) {
    std::array<Point, 2> thirds{};
    if (degree_ == 2)
        thirds.fill(shifted({}, offsetAt(0.5), 8.0 / 9));
    else
        thirds = {offsetAt(a < b ? 1.0 / 3 : 2.0 / 3), offsetAt(a < b ? 2.0 / 3 : 1.0 / 3)};
    if (length(thirds[0]) > tolerance || length(thirds[1]) > tolerance)
        edges_[edgeKey(a, b)] = thirds;
    else
        edges_.erase(edgeKey(a, b));
}

Point Bends::edgeOffset(int a, int b, double share) const {
    const auto edge = edges_.find(edgeKey(a, b));
    if (edge == edges_.end())
        return {};
    const double t = a < b ? share : 1 - share;
    const double bubble = 4.5 * t * (1 - t);
    return shifted(shifted({}, edge->second[0], bubble * (2 - 3 * t)), edge->second[1], bubble * (3 * t - 1));
}

Point Bends::blendedOffset(const VertexSet& corners) const {
    Point offset{};
    for (int i = 0; i < 3; ++i)
        offset = shifted(offset, edgeOffset(corners[i], corners[(i + 1) % 3], 0.5), 4.0 / 9);
    return offset;
}

void Bends::setFace(const VertexSet& corners, const Point& offset, double tolerance) {
    if (const Point beyond = difference(offset, blendedOffset(corners)); degree_ == 3 && length(beyond) > tolerance)
        faces_[corners] = beyond;
    else
        faces_.erase(corners);
}

Point Bends::faceOffset(const VertexSet& corners) const {
    const auto face = faces_.find(corners);
    return shifted(blendedOffset(corners), face == faces_.end() ? Point{} : face->second);
}

bool Bends::findOffsets(const Mesh& mesh, int cell, const LagrangeElement& element, std::vector<Point>& offsets) const {
    offsets.clear();
    for (const LagrangeElement::Node& node : element.nodes()) {
        VertexSet touched{noVertex, noVertex, noVertex};
        int count = 0;
        int highest = -1;
        double share = 0;
        for (int corner = 0; corner <= mesh.dimension; ++corner)
            if (const int vertex = mesh.cells[cell][corner]; node[corner] > 0) {
                touched.at(count++) = vertex;
                share = vertex > highest ? static_cast<double>(node[corner]) / degree_ : share;
                highest = std::max(highest, vertex);
            }
        touched = vertexSet(touched);
        offsets.push_back(count == 1   ? Point{}
                          : count == 2 ? edgeOffset(touched[0], touched[1], share)
                                       : faceOffset(touched));
    }
    return std::ranges::any_of(offsets, [](const Point& offset) { return offset != Point{}; });
}

void Bends::flatten(const Mesh& mesh, std::span<const int> cells, double factor) {
    std::set<VertexSet> parts;
    for (const int cell : cells)
        for (int a = 0; a <= mesh.dimension; ++a) {
            parts.insert(facetVertices(mesh, {cell, a}));
            for (int b = 0; b < a; ++b)
                parts.insert(edgeKey(mesh.cells[cell][a], mesh.cells[cell][b]));
        }
    const auto scale = [&](Point& offset) { offset = factor == 0 ? Point{} : shifted({}, offset, factor); };
    for (const VertexSet& part : parts) {
        if (const auto edge = edges_.find(part); edge != edges_.end())
            std::ranges::for_each(edge->second, scale);
        if (const auto face = faces_.find(part); face != faces_.end())
            scale(face->second);
    }
}

void Bends::applyTo(Mesh& mesh, std::vector<int> tooCurved) {
    const LagrangeElement element(mesh.dimension, degree_);
    std::vector<Point> offsets;
    // Only a cell with two marked vertices can hold a bend, or one that has changed.
    std::vector<bool> marked(mesh.vertices.size());
    const auto forEachCurved = [&](const auto& visit) {
        for (int cell = 0; cell < std::ssize(mesh.cells); ++cell) {
            const auto corners = std::span(mesh.cells[cell]).first(mesh.dimension + 1);
            if (std::ranges::count_if(corners, [&](int vertex) { return marked[vertex]; }) > 1 &&
                findOffsets(mesh, cell, element, offsets))
                visit(cell);
        }
    };
    for (const auto& [ends, thirds] : edges_)
        marked[ends[0]] = marked[ends[1]] = true;
    for (const auto& [corners, offset] : faces_)
        marked[corners[0]] = marked[corners[1]] = true;
    const std::vector<bool> bent = marked;

    constexpr int gentleRounds = 12;
    for (int round = 0; round == 0 || !tooCurved.empty(); ++round) {
        if (!tooCurved.empty() && std::ranges::none_of(mesh.notices, isFlattenedNotice))
            mesh.notices.push_back(fmt::format("{}, as near {}, and were made flatter. Smaller cells there help.",
                                               flattenedNotice,
                                               describePoint(cellCentre(mesh, tooCurved.front()), mesh.dimension)));
        flatten(mesh, tooCurved, round < gentleRounds ? 0.8 : 0);
        if (round > 0)
            marked.assign(marked.size(), false);
        for (const int cell : std::exchange(tooCurved, {}))
            for (int corner = 0; corner <= mesh.dimension; ++corner)
                marked[mesh.cells[cell][corner]] = true;
        forEachCurved([&](int cell) {
            if (mayFold(mesh, cell, element, offsets))
                tooCurved.push_back(cell);
        });
    }

    marked = bent;
    Curves curves{degree_, std::vector(mesh.cells.size(), -1)};
    forEachCurved([&](int cell) {
        curves.first[cell] = static_cast<int>(curves.offsets.size());
        curves.offsets.insert(curves.offsets.end(), offsets.begin(), offsets.end());
    });
    mesh.curves = curves.offsets.empty() ? Curves() : std::move(curves);
}

void limitCurves(Mesh& mesh, int degree) {
    if (degree == 1) {
        mesh.curves = {};
        std::erase_if(mesh.notices, isFlattenedNotice);
    } else if (degree < mesh.curves.degree) {
        Bends(mesh, degree).applyTo(mesh);
    }
}

} // namespace fracvisco
