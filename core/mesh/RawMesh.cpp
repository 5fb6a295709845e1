#include "core/mesh/RawMesh.h"

#include "core/mesh/Cracks.h"
#include "core/mesh/Splitting.h"
#include "core/mesh/Topology.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

struct ShapeFacts {
    int dimension;
    int corners;
    std::string_view plural;
};

constexpr std::array<ShapeFacts, 8> shapeFacts{{{0, 1, "points"},
                                                {1, 2, "lines"},
                                                {2, 3, "triangles"},
                                                {2, 4, "quadrilaterals"},
                                                {3, 4, "tetrahedra"},
                                                {3, 8, "hexahedra"},
                                                {3, 6, "prisms"},
                                                {3, 5, "pyramids"}}};

/// For each element of one dimension, the first that has the same corners. Format 2.2 writes an element once for each
/// of its groups.
std::vector<int> findOriginals(const RawMesh& raw, int dimension) {
    std::vector<std::pair<std::array<int, 8>, int>> keyed;
    for (int i = 0; i < raw.elements.size(); ++i) {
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
        collectCells();
        dropUnusedVertices();
        flatten();
        orientCells();
        const FacetTable facets(mesh_);
        refuseOverlap(facets);
        mesh_.exterior = facets.exterior();
        collectBoundaries(facets);
        noteOddities();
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
        std::array<int, shapeFacts.size()> splitCounts{};
        for (int i = 0; i < raw_.elements.size(); ++i) {
            const RawElement& element = raw_.elements[i];
            if (originals[i] == i) {
                const std::vector<Simplex> pieces = splitElement(element, mesh_.vertices);
                if (pieces.empty())
                    refuseFlat(element.number, raw_.nodes[element.corners[0]]);
                mesh_.cells.insert(mesh_.cells.end(), pieces.begin(), pieces.end());
                elementNumbers_.resize(mesh_.cells.size(), element.number);
                splitCounts[static_cast<int>(element.shape)] += cornerCount(element.shape) > mesh_.dimension + 1;
            }
            firstCells[i + 1] = static_cast<int>(mesh_.cells.size());
            if (originals[i] >= 0)
                for (const int group : raw_.groupLists[element.groupList])
                    for (int cell = firstCells[originals[i]]; cell < firstCells[originals[i] + 1]; ++cell)
                        regions[group].push_back(cell);
        }
        store(regions, mesh_.dimension, mesh_.regions, &Region::cells);
        for (std::size_t shape = 0; shape < shapeFacts.size(); ++shape)
            if (splitCounts[shape] > 0)
                mesh_.notices.push_back(fmt::format("The {} ({}) were split into {}.", shapeFacts[shape].plural,
                                                    splitCounts[shape],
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
        for (Point& vertex : mesh_.vertices)
            vertex = {vertex[axes[0]], mesh_.dimension == 2 ? vertex[axes[1]] : 0, 0};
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
        for (int cell = 0; cell < mesh_.cells.size(); ++cell) {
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

    void noteOddities() {
        if (raw_.higherOrder)
            mesh_.notices.emplace_back("The cells of second or higher order were made straight-sided; mesh.degree sets "
                                       "the degree of the solution.");
        std::vector<std::string> unusable;
        for (const auto& [group, name] : raw_.groupNames)
            if (!name.empty() && std::ranges::count(mesh_.regions, name, &Region::name) == 0 &&
                std::ranges::count(mesh_.boundaries, name, &NamedBoundary::name) == 0)
                unusable.push_back(name);
        if (!unusable.empty())
            mesh_.notices.push_back(fmt::format("Groups with neither cells nor sides of cells cannot be used: '{}'.",
                                                fmt::join(unusable, "', '")));
        if (const int parts = countParts(mesh_); parts > 1)
            mesh_.notices.push_back(fmt::format("The mesh has {} parts that are not joined to each other.", parts));
        if (const std::optional<Point> place = findCoincidentVertices(mesh_))
            mesh_.notices.push_back(fmt::format("Some nodes lie on top of each other, as at {}, so the body is cut "
                                                "there. To join it, use Coherence or BooleanFragments in Gmsh.",
                                                describePoint(*place, mesh_.dimension)));
        else if (const std::optional<Point> seam = findTouchingFacets(mesh_))
            mesh_.notices.push_back(
                fmt::format("Some cells touch without sharing a side, as at {}, so the body is cut there. Mesh it "
                            "without hanging nodes; in Gmsh, join its parts with BooleanFragments.",
                            describePoint(*seam, mesh_.dimension)));
    }

    const RawMesh& raw_;
    const Origin& origin_;
    Mesh mesh_;
    std::vector<std::uint64_t> elementNumbers_; ///< For each cell.
    std::vector<int> vertexOfNode_;             ///< -1 for a node that no cell uses.
};

} // namespace

int dimensionOf(ElementShape shape) {
    return shapeFacts[static_cast<int>(shape)].dimension;
}

int cornerCount(ElementShape shape) {
    return shapeFacts[static_cast<int>(shape)].corners;
}

std::optional<ElementType> gmshElementType(int number) {
    using enum ElementShape;
    static const std::map<int, ElementType> types{{15, {Vertex, 1}},
                                                  {1, {Line, 2}},
                                                  {8, {Line, 3}},
                                                  {26, {Line, 4}},
                                                  {27, {Line, 5}},
                                                  {28, {Line, 6}},
                                                  {2, {Triangle, 3}},
                                                  {9, {Triangle, 6}},
                                                  {20, {Triangle, 9}},
                                                  {21, {Triangle, 10}},
                                                  {22, {Triangle, 12}},
                                                  {23, {Triangle, 15}},
                                                  {24, {Triangle, 15}},
                                                  {25, {Triangle, 21}},
                                                  {3, {Quadrilateral, 4}},
                                                  {16, {Quadrilateral, 8}},
                                                  {10, {Quadrilateral, 9}},
                                                  {39, {Quadrilateral, 12}},
                                                  {36, {Quadrilateral, 16}},
                                                  {37, {Quadrilateral, 25}},
                                                  {38, {Quadrilateral, 36}},
                                                  {4, {Tetrahedron, 4}},
                                                  {11, {Tetrahedron, 10}},
                                                  {29, {Tetrahedron, 20}},
                                                  {30, {Tetrahedron, 35}},
                                                  {31, {Tetrahedron, 56}},
                                                  {5, {Hexahedron, 8}},
                                                  {17, {Hexahedron, 20}},
                                                  {12, {Hexahedron, 27}},
                                                  {92, {Hexahedron, 64}},
                                                  {93, {Hexahedron, 125}},
                                                  {94, {Hexahedron, 216}},
                                                  {6, {Prism, 6}},
                                                  {18, {Prism, 15}},
                                                  {13, {Prism, 18}},
                                                  {90, {Prism, 40}},
                                                  {91, {Prism, 75}},
                                                  {106, {Prism, 126}},
                                                  {7, {Pyramid, 5}},
                                                  {19, {Pyramid, 13}},
                                                  {14, {Pyramid, 14}},
                                                  {118, {Pyramid, 30}},
                                                  {119, {Pyramid, 55}},
                                                  {120, {Pyramid, 91}}};
    const auto found = types.find(number);
    return found == types.end() ? std::nullopt : std::optional(found->second);
}

Mesh assembleMesh(const RawMesh& raw, const Origin& origin) {
    return MeshAssembler(raw, origin).assemble();
}

} // namespace fracvisco
