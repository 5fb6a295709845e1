#include "core/meshfile/InpElements.h"

#include <algorithm>
#include <charconv>
#include <map>
#include <numeric>

namespace fracvisco {
namespace {

struct Family {
    std::string_view prefix; ///< What stands before the number of nodes.
    int dimension = 0;
    std::optional<Plane> plane;
    bool structural = false;
};

// clang-format off
constexpr std::array<Family, 25> inpFamilies{{
    {"c3d", 3}, {"dc3d", 3}, {"ac3d", 3}, {"f3d", 3},
    {"cps", 2, Plane::Stress}, {"cpe", 2, Plane::Strain}, {"cpeg", 2, Plane::Strain}, {"dc2d", 2}, {"ac2d", 2},
    {"cax", 2, Plane::Axisymmetric}, {"cgax", 2, Plane::Axisymmetric}, {"dcax", 2, Plane::Axisymmetric},
    {"acax", 2, Plane::Axisymmetric},
    {"s", 2, {}, true}, {"ds", 2, {}, true}, {"stri", 2, {}, true}, {"m3d", 2, {}, true}, {"sfm3d", 2, {}, true},
    {"r3d", 2, {}, true},
    {"t2d", 1}, {"t3d", 1}, {"dc1d", 1}, {"r2d", 1, {}, true}, {"b2", 1, {}, true}, {"b3", 1, {}, true}}};
// clang-format on

std::optional<ElementType> typeWith(int dimension, int nodes) {
    // By Gmsh's numbers.
    static const std::map<std::pair<int, int>, int> types{{{1, 2}, 1},   {{1, 3}, 8},   {{2, 3}, 2},   {{2, 4}, 3},
                                                          {{2, 6}, 9},   {{2, 8}, 16},  {{2, 9}, 10},  {{3, 4}, 4},
                                                          {{3, 5}, 7},   {{3, 6}, 6},   {{3, 8}, 5},   {{3, 10}, 11},
                                                          {{3, 13}, 19}, {{3, 15}, 18}, {{3, 20}, 17}, {{3, 27}, 17}};
    const auto found = types.find({dimension, nodes});
    return found == types.end() ? std::nullopt : gmshElementType(found->second);
}

/// The edges of a solid, in the order in which the file lists their middles.
CornerLists inpEdges(ElementShape shape) {
    if (shape == ElementShape::Tetrahedron)
        return {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};
    if (shape == ElementShape::Prism)
        return {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}};
    if (shape == ElementShape::Pyramid)
        return {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {1, 4}, {2, 4}, {3, 4}};
    return {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6}, {6, 7}, {7, 4}, {0, 4}, {1, 5}, {2, 6}, {3, 7}};
}

std::vector<int> placesOf(const ElementType& type) {
    const ShapeFacts& facts = factsOf(type.shape);
    if (facts.dimension == 1 && type.order == 2)
        return {0, 2, 1};
    std::vector<int> places(type.nodes);
    std::iota(places.begin(), places.end(), 0);
    if (facts.dimension < 3 || type.order == 1)
        return places;
    const CornerLists listed = inpEdges(type.shape);
    for (int edge = 0; edge < std::ssize(listed); ++edge)
        for (int other = 0; other < std::ssize(listed); ++other)
            if (std::ranges::is_permutation(facts.edges[edge], listed[other]))
                places[facts.corners + edge] = facts.corners + other;
    return places;
}

} // namespace

std::optional<InpElementKind> inpElementKind(std::string_view name) {
    if (name.starts_with("stri65"))
        name = "stri6";
    for (const Family& family : inpFamilies) {
        int nodes = 0;
        if (!name.starts_with(family.prefix) ||
            std::from_chars(name.data() + family.prefix.size(), name.data() + name.size(), nodes).ec != std::errc())
            continue;
        // In Abaqus these line a cavity of fluid. CalculiX's larger ones fill a volume.
        if (family.prefix == "f3d" && nodes <= 4)
            break;
        // A beam's last digit is its order, and a cubic one has two nodes.
        if (family.prefix.starts_with('b'))
            nodes = nodes == 2 ? 3 : 2;
        if (const std::optional<ElementType> type = typeWith(family.dimension, nodes))
            return InpElementKind{*type, nodes, placesOf(*type), family.plane, family.structural};
    }
    return std::nullopt;
}

const CornerLists& inpSides(ElementShape shape) {
    static const std::map<ElementShape, CornerLists> sides{
        {ElementShape::Line, {{0}, {1}}},
        {ElementShape::Tetrahedron, {{0, 1, 2}, {0, 3, 1}, {1, 3, 2}, {2, 3, 0}}},
        {ElementShape::Hexahedron,
         {{0, 1, 2, 3}, {4, 7, 6, 5}, {0, 4, 5, 1}, {1, 5, 6, 2}, {2, 6, 7, 3}, {3, 7, 4, 0}}},
        {ElementShape::Prism, {{0, 1, 2}, {3, 5, 4}, {0, 3, 4, 1}, {1, 4, 5, 2}, {2, 5, 3, 0}}},
        {ElementShape::Pyramid, {{0, 1, 2, 3}, {0, 4, 1}, {1, 4, 2}, {2, 4, 3}, {3, 4, 0}}}};
    return sides.contains(shape) ? sides.at(shape) : factsOf(shape).edges;
}

} // namespace fracvisco
