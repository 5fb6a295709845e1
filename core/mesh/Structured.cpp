#include "core/mesh/Structured.h"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace fracvisco {
namespace {

using GridIndex = std::array<int, 3>;

template <class Visit>
void forEachIndex(const GridIndex& counts, const Visit& visit) {
    for (int k = 0; k < counts[2]; ++k)
        for (int j = 0; j < counts[1]; ++j)
            for (int i = 0; i < counts[0]; ++i)
                visit(GridIndex{i, j, k});
}

/// The cells of one square or cube, as offsets from its lowest vertex: one walk to the highest for each order of axes.
std::vector<std::array<int, 4>> cellPatterns(int dimension, const GridIndex& strides) {
    std::vector<std::array<int, 4>> patterns;
    GridIndex order{0, 1, 2};
    do {
        std::array<int, 4> pattern{};
        for (int leg = 0; leg < dimension; ++leg)
            pattern[leg + 1] = pattern[leg] + strides[order[leg]];
        const int inversions = (order[0] > order[1]) + (order[0] > order[2]) + (order[1] > order[2]);
        if (inversions % 2 == 1)
            std::swap(pattern[dimension - 1], pattern[dimension]);
        patterns.push_back(pattern);
    } while (std::next_permutation(order.begin(), order.begin() + dimension));
    return patterns;
}

/// `sides` has, for each vertex, one bit for each side of the body that it lies on.
void nameSides(Mesh& mesh, const std::vector<std::uint8_t>& sides) {
    for (int side = 0; side < 2 * mesh.dimension; ++side)
        mesh.boundaries.push_back({std::string(sideNames[side]), {}});
    for (int cell = 0; cell < std::ssize(mesh.cells); ++cell)
        for (int opposite = 0; opposite <= mesh.dimension; ++opposite) {
            unsigned shared = ~0U;
            for (int corner = 0; corner <= mesh.dimension; ++corner)
                if (corner != opposite)
                    shared &= sides[mesh.cells[cell][corner]];
            if (shared != 0) {
                mesh.exterior.push_back({cell, opposite});
                mesh.boundaries[std::countr_zero(shared)].facets.push_back({cell, opposite});
            }
        }
}

} // namespace

Mesh structuredMesh(std::span<const double> size, std::span<const int> divisions) {
    Mesh mesh{.dimension = static_cast<int>(size.size())};
    GridIndex boxes{1, 1, 1};
    GridIndex points{1, 1, 1};
    for (int axis = 0; axis < mesh.dimension; ++axis) {
        boxes[axis] = divisions[axis];
        points[axis] = divisions[axis] + 1;
    }
    const GridIndex strides{1, points[0], points[0] * points[1]};

    std::vector<std::uint8_t> sides;
    mesh.vertices.reserve(strides[2] * points[2]);
    forEachIndex(points, [&](const GridIndex& index) {
        Point& vertex = mesh.vertices.emplace_back();
        std::uint8_t& bits = sides.emplace_back();
        for (int axis = 0; axis < mesh.dimension; ++axis) {
            const bool last = index[axis] == boxes[axis];
            vertex[axis] = last ? size[axis] : size[axis] * index[axis] / boxes[axis];
            bits |= (index[axis] == 0 ? 1 : last ? 2 : 0) << (2 * axis);
        }
    });

    const std::vector<std::array<int, 4>> patterns = cellPatterns(mesh.dimension, strides);
    mesh.cells.reserve(patterns.size() * boxes[0] * boxes[1] * boxes[2]);
    forEachIndex(boxes, [&](const GridIndex& index) {
        const int lowest = index[0] + index[1] * strides[1] + index[2] * strides[2];
        for (std::array<int, 4> cell : patterns) {
            for (int corner = 0; corner <= mesh.dimension; ++corner)
                cell[corner] += lowest;
            mesh.cells.push_back(cell);
        }
    });
    nameSides(mesh, sides);
    return mesh;
}

} // namespace fracvisco
