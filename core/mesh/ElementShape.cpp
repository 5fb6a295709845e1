#include "core/mesh/ElementShape.h"

#include <array>
#include <map>

namespace fracvisco {
namespace {

std::map<int, ElementType> listGmshTypes() {
    // For each shape from the line on, and each order from 1 to 5.
    using Table = std::array<std::array<int, 5>, 7>;
    // clang-format off
    constexpr Table complete{{{1, 8, 26, 27, 28}, {2, 9, 21, 23, 25}, {3, 10, 36, 37, 38}, {4, 11, 29, 30, 31},
                              {5, 12, 92, 93, 94}, {6, 13, 90, 91, 106}, {7, 14, 118, 119, 120}}};
    constexpr Table nodes{{{2, 3, 4, 5, 6}, {3, 6, 10, 15, 21}, {4, 9, 16, 25, 36}, {4, 10, 20, 35, 56},
                           {8, 27, 64, 125, 216}, {6, 18, 40, 75, 126}, {5, 14, 30, 55, 91}}};
    constexpr Table edgesOnly{{{1, 8, 26, 27, 28}, {2, 9, 20, 22, 24}, {3, 16, 39, 40, 41}, {4, 11, 137, 32, 33},
                               {5, 17, 99, 100, 101}, {6, 18, 111, 112, 113}, {7, 19, 125, 126, 127}}};
    // clang-format on
    std::map<int, ElementType> types{{15, {}}};
    for (int row = 0; row < std::ssize(complete); ++row)
        for (int column = 0; column < 5; ++column) {
            const auto shape = static_cast<ElementShape>(row + 1);
            const auto edges = static_cast<int>(factsOf(shape).edges.size());
            types[edgesOnly[row][column]] = {shape, cornerCount(shape) + column * edges, column + 1};
            types[complete[row][column]] = {shape, nodes[row][column], column + 1};
        }
    return types;
}

} // namespace

const ShapeFacts& factsOf(ElementShape shape) {
    // clang-format off
    static const std::array<ShapeFacts, 8> facts{{
        {0, 1, "points"},
        {1, 2, "lines", {{0, 1}}},
        {2, 3, "triangles", {{0, 1}, {1, 2}, {2, 0}}, {{0, 1, 2}}},
        {2, 4, "quadrilaterals", {{0, 1}, {1, 2}, {2, 3}, {3, 0}}, {{0, 1, 2, 3}}},
        {3, 4, "tetrahedra", {{0, 1}, {1, 2}, {2, 0}, {3, 0}, {3, 2}, {3, 1}},
         {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {3, 1, 2}}},
        {3, 8, "hexahedra",
         {{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 5}, {2, 3}, {2, 6}, {3, 7}, {4, 5}, {4, 7}, {5, 6}, {6, 7}},
         {{0, 3, 2, 1}, {0, 1, 5, 4}, {0, 4, 7, 3}, {1, 2, 6, 5}, {2, 3, 7, 6}, {4, 5, 6, 7}}},
        {3, 6, "prisms", {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 4}, {2, 5}, {3, 4}, {3, 5}, {4, 5}},
         {{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {0, 3, 5, 2}, {1, 2, 5, 4}}},
        {3, 5, "pyramids", {{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 4}, {2, 3}, {2, 4}, {3, 4}},
         {{0, 1, 4}, {3, 0, 4}, {1, 2, 4}, {2, 3, 4}, {0, 3, 2, 1}}}}};
    // clang-format on
    return facts[static_cast<int>(shape)];
}

std::optional<ElementType> gmshElementType(int number) {
    static const std::map<int, ElementType> types = listGmshTypes();
    const auto found = types.find(number);
    return found == types.end() ? std::nullopt : std::optional(found->second);
}

} // namespace fracvisco
