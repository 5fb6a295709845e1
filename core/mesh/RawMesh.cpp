#include "core/mesh/RawMesh.h"
#include "core/mesh/MidNodes.h"

#include "core/mesh/Cracks.h"
#include "core/mesh/Splitting.h"
#include "core/mesh/Topology.h"

#include <algorithm>
#include <fmt/ranges.h>

namespace fracvisco {
namespace {

/// For each element of one dimension, the first that has the same corners. Format 2.2 writes an element once for each
/// of its groups.
std::vector<int> findOriginals(const RawMesh& raw, int dimension) {
    std::vector<std::pair<std::array<int, 8>, int>> keyed;
    for (int i = 0; i < std::ssize(raw.elements); ++i) {
        if (dimensionOf(raw.elements[i].shape) != dimension)
            continue;
        std::array<int, 8> key = raw.elements[i].corners;
        std::fill(key.begin() + cornerCount(raw.elements[i].shape), key.end(), noVertex);
        std::sort(key.begin(), key.end());
        keyed.emplace_back(key, i);
    }
    std::sort(keyed.begin(), keyed.end());
    std::vector<int> originals(raw.elements.size(), -1);
    for (std::size_t i = 0; i < keyed.size(); ++i)
        originals[keyed[i].second] =
            i > 0 && keyed[i].first == keyed[i - 1].first ? originals[keyed[i - 1].second] : keyed[i].second;
    return originals;
}

class MeshAssembler {
public:
    MeshAssembler(const RawMesh& raw, const Origin& origin) : raw_(raw), origin_(origin) {}

    Mesh assemble() && {
        for (const RawElement& element : raw_.elements)
            mesh_.dimension = std::max(mesh_.dimension, dimensionOf(element.shape));
        if (mesh_.dimension == 0)
            throw InputError(origin_, "has no cells. Mesh the model before saving it.");
        mesh_.notices = raw_.notices;
        collectCells();
        dropUnusedVertices();
        flatten();
        orientCells();
        const FacetTable facets(mesh_);
        refuseOverlap(facets);
        mesh_.exterior = facets.exterior();
        collectBoundaries(facets);
        collectMarks();
        noteOddities();
        followMidNodes();
        return std::move(mesh_);
    }

private:
    std::string groupName(int dimension, int number) const {
        const auto named = raw_.groupNames.find({dimension, number});
        return named == raw_.groupNames.end() || named->second.empty() ? std::to_string(number) : named->second;
    }

    /// Groups with one name are merged.
    template <class Group, class Item>
    void store(const std::map<int, std::vector<Item>>& numbered, int dimension, std::vector<Group>& groups,
               std::vector<Item> Group::*items) const {
        std::map<std::string, std::size_t> places;
        for (const Group& group : groups)
            places.emplace(group.name, places.size());
        for (const auto& [number, members] : numbered) {
            const auto [place, fresh] = places.emplace(groupName(dimension, number), groups.size());
            if (fresh)
                groups.push_back({place->first, {}});
            std::vector<Item>& list = groups[place->second].*items;
            list.insert(list.end(), members.begin(), members.end());
            std::sort(list.begin(), list.end());
            list.erase(std::unique(list.begin(), list.end()), list.end());
        }
    }

    void collectCells() {
        mesh_.vertices = raw_.nodes;
        const std::vector<int> originals = findOriginals(raw_, mesh_.dimension);
        std::vector<int> firstCells(raw_.elements.size() + 1);
        std::map<int, std::vector<int>> regions;
        std::map<ElementShape, int> splitCounts;
        for (int i = 0; i < std::ssize(raw_.elements); ++i) {
            const RawElement& element = raw_.elements[i];
            if (originals[i] == i) {
                const std::vector<Simplex> pieces = splitElement(element, mesh_.vertices);
                if (pieces.empty())
                    refuseFlat(element.number, raw_.nodes[element.corners[0]]);
                mesh_.cells.insert(mesh_.cells.end(), pieces.begin(), pieces.end());
                elementNumbers_.resize(mesh_.cells.size(), element.number);
                splitCounts[element.shape] += cornerCount(element.shape) > mesh_.dimension + 1;
            }
            firstCells[i + 1] = static_cast<int>(mesh_.cells.size());
            if (originals[i] >= 0)
                for (const int group : raw_.groupLists[element.groupList])
                    for (int cell = firstCells[originals[i]]; cell < firstCells[originals[i] + 1]; ++cell)
                        regions[group].push_back(cell);
        }
        store(regions, mesh_.dimension, mesh_.regions, &Region::cells);
        for (const auto& [shape, count] : splitCounts)
            if (count > 0)
                mesh_.notices.push_back(fmt::format("The {} ({}) were split into {}.", factsOf(shape).plural, count,
                                                    mesh_.dimension == 2 ? "triangles" : "tetrahedra"));
    }

    void dropUnusedVertices() {
        vertexOfNode_.assign(mesh_.vertices.size(), -1);
        for (const Simplex& cell : mesh_.cells)
            for (int corner = 0; corner <= mesh_.dimension; ++corner)
                vertexOfNode_[cell[corner]] = 0;
        int kept = 0;
        for (std::size_t node = 0; node < vertexOfNode_.size(); ++node)
            if (vertexOfNode_[node] == 0) {
                mesh_.vertices[kept] = mesh_.vertices[node];
                vertexOfNode_[node] = kept++;
            }
        mesh_.vertices.resize(kept);
        for (Simplex& cell : mesh_.cells)
            for (int corner = 0; corner < 4; ++corner)
                cell[corner] = corner <= mesh_.dimension ? vertexOfNode_[cell[corner]] : 0;
    }

    Point flattened(const Point& node) const {
        Point point{};
        for (int axis = 0; axis < mesh_.dimension; ++axis)
            point[axis] = node[axes_[axis]];
        return point;
    }

    /// Keeps the axes along which the body extends, as x and then y.
    void flatten() {
        if (mesh_.dimension == 3)
            return;
        const BoundingBox box = boundingBox(mesh_);
        const Point extent = difference(box.high, box.low);
        const double slack = 1e-7 * length(extent);
        std::array<int, 3> axes{0, 1, 2};
        std::ranges::stable_sort(axes, std::greater(), [&](int axis) { return extent[axis]; });
        if (extent[axes[mesh_.dimension]] > slack)
            throw InputError(origin_,
                             mesh_.dimension == 1
                                 ? "has only lines, which do not lie along one axis. To keep the cells of a 2D "
                                   "body, Gmsh needs a Physical Surface."
                                 : "has only surfaces, which do not lie in one plane of the axes, and shells are "
                                   "not supported. To keep the cells of a solid, Gmsh needs a 3D mesh and a "
                                   "Physical Volume.");
        if (mesh_.dimension == 2 && axes[0] > axes[1])
            std::swap(axes[0], axes[1]);
        axes_ = axes;
        for (Point& vertex : mesh_.vertices)
            vertex = flattened(vertex);
        if (axes[mesh_.dimension - 1] != mesh_.dimension - 1)
            mesh_.notices.push_back(mesh_.dimension == 1 ? fmt::format("The file's {} is used as x.", "xyz"[axes[0]])
                                                         : fmt::format("The file's {} and {} are used as x and y.",
                                                                       "xyz"[axes[0]], "xyz"[axes[1]]));
        else
            for (int axis = mesh_.dimension; axis < 3; ++axis)
                if (std::abs(box.low[axis]) > slack)
                    mesh_.notices.push_back(fmt::format("The mesh lies at {0} = {1:g} and was moved to {0} = 0.",
                                                        "xyz"[axis], box.low[axis]));
    }

    [[noreturn]] void refuseFlat(std::uint64_t number, const Point& near) const {
        constexpr std::array measures{"length", "area", "volume"};
        throw InputError(origin_,
                         fmt::format("element {}, near {}, is degenerate: it has no {}. Mesh the model again.", number,
                                     describePoint(near, mesh_.dimension), measures[mesh_.dimension - 1]));
    }

    void orientCells() {
        constexpr double flatQuality = 1e-10;
        for (int cell = 0; cell < std::ssize(mesh_.cells); ++cell) {
            if (cellQuality(mesh_, cell) < flatQuality)
                refuseFlat(elementNumbers_[cell], cellCentre(mesh_, cell));
            if (cellGeometry(mesh_, cell).volume < 0)
                std::swap(mesh_.cells[cell][mesh_.dimension - 1], mesh_.cells[cell][mesh_.dimension]);
        }
    }

    void refuseOverlap(const FacetTable& facets) const {
        if (const std::optional<Facet> facet = facets.overlap())
            throw InputError(origin_,
                             fmt::format("element {}, near {}, overlaps its neighbour. Look for a tangled mesh, "
                                         "or for a surface or volume that is defined twice.",
                                         elementNumbers_[facet->cell],
                                         describePoint(cellCentre(mesh_, facet->cell), mesh_.dimension)));
    }

    /// The sides of cells that make up a boundary element; none if it does not lie along cells.
    std::vector<Facet> facetsUnder(const RawElement& element, const FacetTable& facets) const {
        Simplex corners{};
        for (int corner = 0; corner < cornerCount(element.shape); ++corner)
            corners[corner] = vertexOfNode_[element.corners[corner]];
        const auto find = [&](const Simplex& piece) {
            return facets.find(vertexSet(std::span(piece).first(mesh_.dimension)));
        };
        if (element.shape != ElementShape::Quadrilateral) {
            const std::span<const Facet> found = find(corners);
            return found.empty() ? std::vector<Facet>() : std::vector{found.front()};
        }
        std::vector<Facet> found;
        const int lowest = static_cast<int>(std::ranges::min_element(corners) - corners.begin());
        for (int from = lowest; from < lowest + 2 && found.empty(); ++from)
            for (const Simplex& piece : cutQuadrilateral(corners, from))
                if (const std::span<const Facet> sides = find(piece); !sides.empty())
                    found.push_back(sides.front());
        return found;
    }

    void collectBoundaries(const FacetTable& facets) {
        std::map<int, std::vector<Facet>> boundaries;
        std::map<int, int> strays;
        for (const RawElement& element : raw_.elements) {
            if (dimensionOf(element.shape) != mesh_.dimension - 1)
                continue;
            const std::vector<Facet> found = facetsUnder(element, facets);
            for (const int group : raw_.groupLists[element.groupList]) {
                if (found.empty())
                    ++strays[group];
                for (const Facet facet : found)
                    boundaries[group].push_back(facet);
            }
        }
        store(boundaries, mesh_.dimension - 1, mesh_.boundaries, &NamedBoundary::facets);
        for (const auto& [group, count] : strays)
            mesh_.notices.push_back(fmt::format("Elements of '{}' that are not sides of cells ({}) were left out.",
                                                groupName(mesh_.dimension - 1, group), count));
    }

    void collectMarks() {
        std::optional<EdgeTable> edges;
        std::array<std::map<int, std::vector<std::array<int, 2>>>, 2> marks;
        std::map<std::pair<int, int>, int> strays;
        for (const RawElement& element : raw_.elements) {
            const int dimension = dimensionOf(element.shape);
            if (dimension >= mesh_.dimension - 1 || raw_.groupLists[element.groupList].empty())
                continue;
            if (!edges)
                edges.emplace(mesh_);
            const auto [a, b] =
                std::minmax(vertexOfNode_[element.corners[0]], vertexOfNode_[element.corners[dimension]]);
            for (const int group : raw_.groupLists[element.groupList])
                if (a >= 0 && (a == b || edges->has(a, b)))
                    marks[dimension][group].push_back({a, b});
                else
                    ++strays[{dimension, group}];
        }
        for (const int dimension : {0, 1})
            store(marks[dimension], dimension, mesh_.marks, &NamedEdges::edges);
        for (const auto& [group, count] : strays)
            if (marks[group.first].contains(group.second))
                mesh_.notices.push_back(
                    fmt::format("Points or lines of '{}' that cells do not have ({}) were left out.",
                                groupName(group.first, group.second), count));
    }

    /// A bar is straight wherever its nodes are.
    void followMidNodes() {
        int order = 1;
        for (const RawElement& element : raw_.elements)
            if (dimensionOf(element.shape) == mesh_.dimension && mesh_.dimension > 1)
                order = std::max(order, element.order);
        if (order == 1)
            return;
        Bends bends(std::min(order, 3));
        std::vector<Point> nodes;
        for (RawElement element : raw_.elements) {
            if (dimensionOf(element.shape) != mesh_.dimension || element.order == 1)
                continue;
            nodes.clear();
            for (int& corner : std::span(element.corners).first(cornerCount(element.shape))) {
                nodes.push_back(flattened(raw_.nodes[corner]));
                corner = vertexOfNode_[corner];
            }
            for (const int node : raw_.midNodesOf(element))
                nodes.push_back(flattened(raw_.nodes[node]));
            bendThroughNodes(element, nodes, raw_.rounding, bends);
        }
        bends.applyTo(mesh_);
    }

    void noteOddities() {
        std::vector<std::string> unusable;
        for (const auto& [group, name] : raw_.groupNames)
            if (!name.empty() && std::ranges::count(unusable, name) == 0 &&
                std::ranges::count(mesh_.regions, name, &Region::name) == 0 &&
                std::ranges::count(mesh_.boundaries, name, &NamedBoundary::name) == 0 &&
                std::ranges::count(mesh_.marks, name, &NamedEdges::name) == 0)
                unusable.push_back(name);
        if (!unusable.empty())
            mesh_.notices.push_back(
                fmt::format("Groups with no cells, nor sides, edges or corners of cells, cannot be used: '{}'.",
                            fmt::join(unusable, "', '")));
        if (const int parts = countParts(mesh_); parts > 1)
            mesh_.notices.push_back(fmt::format("The mesh has {} parts that are not joined to each other.", parts));
        if (const std::optional<Point> place = findCoincidentVertices(mesh_))
            mesh_.notices.push_back(fmt::format("Some nodes lie on top of each other, as at {}, so the body is cut "
                                                "there. {}",
                                                describePoint(*place, mesh_.dimension), raw_.howToJoin));
        else if (const std::optional<Point> seam = findTouchingFacets(mesh_))
            mesh_.notices.push_back(
                fmt::format("Some cells touch without sharing a side, as at {}, so the body is cut there. Mesh it "
                            "without hanging nodes. {}",
                            describePoint(*seam, mesh_.dimension), raw_.howToJoin));
    }

    const RawMesh& raw_;
    const Origin& origin_;
    Mesh mesh_;
    std::vector<std::uint64_t> elementNumbers_; ///< For each cell.
    std::vector<int> vertexOfNode_;             ///< -1 for a node that no cell uses.
    std::array<int, 3> axes_{0, 1, 2};          ///< The file's axis for each of the mesh's.
};

} // namespace

void RawMesh::add(const ElementType& type, int groupList, std::uint64_t number, std::span<const int> elementNodes) {
    const int corners = cornerCount(type.shape);
    RawElement& element = elements.emplace_back(RawElement{
        type.shape, groupList, number, {}, type.order, static_cast<int>(midNodes.size()), type.nodes - corners});
    std::ranges::copy(elementNodes.first(corners), element.corners.begin());
    std::ranges::copy(elementNodes.subspan(corners), std::back_inserter(midNodes));
}

Mesh assembleMesh(const RawMesh& raw, const Origin& origin) {
    return MeshAssembler(raw, origin).assemble();
}

} // namespace fracvisco
