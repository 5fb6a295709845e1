#include "app/mesher/Guides.h"

#include "core/mesh/PointMath.h"
#include "core/mesh/Subdivide.h"

#include <algorithm>
#include <fmt/format.h>
#include <gmsh.h>
#include <set>
#include <utility>

namespace fracvisco {
namespace {

/// As a share of an edge. An arc of a third of a circle needs 0.29; a point further off is on another part of the
/// curve.
constexpr double furthestMove = 0.35;

std::string typeOf(std::pair<int, int> entity) {
    std::string type;
    gmsh::model::getType(entity.first, entity.second, type);
    return type;
}

/// A mesh that a script merged has no geometry behind it.
bool mayBeCurved(std::pair<int, int> entity) {
    const std::string type = typeOf(entity);
    return type != "Line" && type != "Plane" && !type.starts_with("Discrete") && !type.starts_with("Partition") &&
           !type.starts_with("Boundary layer");
}

/// What Gmsh's search misses lies along the surface, and would curve the cells of a flat one. On a sphere it is exact,
/// but gives parameters that mean nothing.
Point acrossSurface(int tag, const std::vector<double>& parameters, const std::vector<double>& found,
                    const Point& move) {
    std::vector<double> values;
    gmsh::model::getValue(2, tag, parameters, values);
    if (values.size() != 3 || std::hypot(values[0] - found[0], values[1] - found[1], values[2] - found[2]) >
                                  1e-9 * std::hypot(found[0], found[1], found[2]))
        return move;
    gmsh::model::getNormal(tag, parameters, values);
    const Point normal{values.at(0), values.at(1), values.at(2)};
    return shifted({}, normal, dot(move, normal));
}

std::set<std::pair<int, int>> edgesOf(const std::vector<VertexSet>& pieces) {
    std::set<std::pair<int, int>> edges;
    for (const auto [a, b, c] : pieces) {
        if (a != b)
            edges.emplace(a, b);
        if (c != noVertex)
            edges.insert({{a, c}, {b, c}});
    }
    return edges;
}

} // namespace

Guides::Guides(GmshBody& body)
    : unit_(body.unit), straightness_(body.source == GmshBody::Source::Facets ? 1e-4 : 1e-6),
      dimension_(body.dimension) {
    if (dimension_ == 2) {
        const auto [low, high] = body.box();
        const Point extent = difference(high, low);
        flatAxis_ = static_cast<int>(std::ranges::min_element(extent) - extent.begin());
        flatLevel_ = (low[flatAxis_] + high[flatAxis_]) / 2;
    }
    if (body.source == GmshBody::Source::Facets) {
        for (const Entities& entities : body.smoothParts)
            add(body, entities);
        return;
    }
    Entities entities = body.parts;
    for (int dimension = dimension_ - 1; dimension > 0; --dimension)
        for (const auto& entity : entities = boundaryOf(entities))
            if (mayBeCurved(entity))
                add(body, {entity});
}

void Guides::add(GmshBody& body, const Entities& entities) {
    std::vector<int> types;
    gmsh::model::mesh::getElementTypes(types, entities.front().first, entities.front().second);
    if (types.empty())
        return;
    // No name from a file holds a line break.
    const std::string name = fmt::format("\n{}", guides_.size());
    body.groups.push_back({name, entities});
    guides_[name] = {entities, typeOf(entities.front()) == "Surface"};
}

std::vector<Guides::Cover> Guides::coversOf(const Mesh& mesh) const {
    std::vector<Cover> covers;
    for (const NamedBoundary& boundary : mesh.boundaries)
        if (const auto guide = guides_.find(boundary.name); guide != guides_.end()) {
            Cover& cover = covers.emplace_back(Cover{&guide->second});
            for (const Facet facet : boundary.facets)
                cover.pieces.push_back(facetVertices(mesh, facet));
        }
    for (const NamedEdges& mark : mesh.marks)
        if (const auto guide = guides_.find(mark.name); guide != guides_.end()) {
            Cover& cover = covers.emplace_back(Cover{&guide->second});
            for (const std::array<int, 2>& edge : mark.edges)
                cover.pieces.push_back(vertexSet(edge));
        }
    return covers;
}

Point Guides::nearest(const Guide& guide, const Point& point, double reach) const {
    std::vector<double> from(dimension_);
    for (int axis = 0; axis < dimension_; ++axis)
        from[axis] = point[axis] / unit_;
    if (dimension_ == 2)
        from.insert(from.begin() + flatAxis_, flatLevel_);
    Point best{};
    for (const auto& [dimension, tag] : guide.entities) {
        std::vector<double> found;
        std::vector<double> parameters;
        gmsh::model::getClosestPoint(dimension, tag, from, found, parameters);
        if (found.size() != 3)
            continue;
        if (dimension_ == 2)
            found.erase(found.begin() + flatAxis_);
        Point move{};
        for (int axis = 0; axis < dimension_; ++axis)
            move[axis] = found[axis] * unit_ - point[axis];
        if (guide.rough)
            move = acrossSurface(tag, parameters, found, move);
        if (length(move) < reach) {
            reach = length(move);
            best = move;
        }
    }
    return shifted(point, best);
}

void Guides::moveVertices(Mesh& mesh, int firstNew) const {
    const std::vector<Point> before = mesh.vertices;
    std::vector<double> volumes;
    volumes.reserve(mesh.cells.size());
    for (int cell = 0; cell < std::ssize(mesh.cells); ++cell)
        volumes.push_back(cellGeometry(mesh, cell).volume);
    for (const auto& [guide, pieces] : coversOf(mesh)) {
        std::map<int, double> spacings;
        for (const auto& [a, b] : edgesOf(pieces))
            for (const int vertex : {a, b})
                spacings[vertex] = std::max(spacings[vertex], length(difference(before[a], before[b])));
        for (const auto& [vertex, spacing] : spacings)
            if (vertex >= firstNew)
                mesh.vertices[vertex] = nearest(*guide, before[vertex], furthestMove * spacing);
    }
    // Where a cell had to be made flatter, the way to the curve may lead through it.
    for (bool crushed = true; std::exchange(crushed, false);)
        for (int cell = 0; cell < std::ssize(mesh.cells); ++cell)
            if (cellGeometry(mesh, cell).volume < 0.2 * volumes[cell])
                for (const int vertex : std::span(mesh.cells[cell]).first(dimension_ + 1))
                    crushed |= std::exchange(mesh.vertices[vertex], before[vertex]) != before[vertex];
}

void Guides::bend(Mesh& mesh, Bends bends) const {
    const std::vector<Cover> covers = coversOf(mesh);
    const auto offsetTo = [&](const Guide& guide, const Point& straight, const Point& guess, double size) {
        return difference(nearest(guide, shifted(straight, guess), furthestMove * size), straight);
    };
    for (const Cover& cover : covers)
        for (const std::pair<int, int>& edge : edgesOf(cover.pieces)) {
            const Point& from = mesh.vertices[edge.first];
            const Point& to = mesh.vertices[edge.second];
            const double size = length(difference(to, from));
            const auto offsetAt = [&](double share) {
                return offsetTo(*cover.guide, between(from, to, share),
                                bends.edgeOffset(edge.first, edge.second, share), size);
            };
            bends.setEdge(edge.first, edge.second, offsetAt, straightness_ * size);
        }
    for (const auto& [guide, pieces] : covers)
        for (const VertexSet& face : pieces)
            if (face[2] != noVertex && bends.degree() == 3) {
                const Point centre = centreOf(mesh.vertices[face[0]], mesh.vertices[face[1]], mesh.vertices[face[2]]);
                const double size = length(difference(mesh.vertices[face[0]], mesh.vertices[face[1]]));
                bends.setFace(face, offsetTo(*guide, centre, bends.faceOffset(face), size), straightness_ * size);
            }
    bends.applyTo(mesh);
}

Mesh Guides::follow(Mesh mesh, const MeshJob& job) const {
    requireRoomFor(mesh, job.degree, job.settings.subdivisions);
    const int degree = std::max(job.degree, 2);
    if (!guides_.empty())
        bend(mesh, Bends(mesh, degree));
    for (int round = 0; round < job.settings.subdivisions; ++round) {
        const auto firstNew = static_cast<int>(mesh.vertices.size());
        mesh = subdivide(mesh);
        if (guides_.empty())
            continue;
        Bends inherited(mesh, degree);
        moveVertices(mesh, firstNew);
        bend(mesh, std::move(inherited));
    }
    const auto isGuide = [&](const auto& group) { return guides_.contains(group.name); };
    std::erase_if(mesh.boundaries, isGuide);
    std::erase_if(mesh.marks, isGuide);
    return mesh;
}

} // namespace fracvisco
