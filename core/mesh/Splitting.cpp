#include "core/mesh/Splitting.h"

#include <algorithm>
#include <limits>

namespace fracvisco {
namespace {

bool repeatsCorner(const Simplex& triangle) {
    return triangle[0] == triangle[1] || triangle[1] == triangle[2] || triangle[0] == triangle[2];
}

/// The area of a triangle, twice over, as a vector along its normal.
Point areaVector(const Simplex& triangle, const std::vector<Point>& vertices) {
    return cross(difference(vertices[triangle[1]], vertices[triangle[0]]),
                 difference(vertices[triangle[2]], vertices[triangle[0]]));
}

/// In a plane either diagonal conforms, so this takes the one with the more even halves, which also suits a dart.
std::vector<Simplex> splitQuadrilateral(const Simplex& corners, const std::vector<Point>& vertices) {
    const auto evenness = [&](int from) {
        const auto [first, second] = cutQuadrilateral(corners, from);
        return dot(areaVector(first, vertices), areaVector(second, vertices));
    };
    constexpr double preferenceForFirst = 1.000001;
    std::vector<Simplex> triangles;
    for (const Simplex& triangle : cutQuadrilateral(corners, evenness(1) > preferenceForFirst * evenness(0) ? 1 : 0))
        if (!repeatsCorner(triangle))
            triangles.push_back(triangle);
    return triangles;
}

/// One tetrahedron from `apex` to each triangle of the solid's faces that does not touch it.
std::vector<Simplex> coneFrom(int apex, const RawElement& solid) {
    std::vector<Simplex> tetrahedra;
    for (const std::vector<int>& at : factsOf(solid.shape).faces) {
        // A triangle repeats its last corner.
        const Simplex face{solid.corners[at[0]], solid.corners[at[1]], solid.corners[at[2]], solid.corners[at.back()]};
        for (Simplex piece : cutQuadrilateral(face, static_cast<int>(std::ranges::min_element(face) - face.begin()))) {
            piece[3] = apex;
            if (!repeatsCorner(piece) && std::ranges::count(piece, apex) == 1)
                tetrahedra.push_back(piece);
        }
    }
    return tetrahedra;
}

/// Whether all the tetrahedra turn the same way, with none far flatter than the rest.
bool fillsEvenly(const std::vector<Simplex>& tetrahedra, const std::vector<Point>& vertices) {
    double low = std::numeric_limits<double>::infinity();
    double high = -low;
    for (const Simplex& cell : tetrahedra) {
        const double volume = dot(areaVector(cell, vertices), difference(vertices[cell[3]], vertices[cell[0]]));
        low = std::min(low, volume);
        high = std::max(high, volume);
    }
    constexpr double smallestShare = 0.02;
    return low > smallestShare * high || high < smallestShare * low;
}

std::vector<Simplex> splitSolid(const RawElement& solid, std::vector<Point>& vertices) {
    const auto corners = std::span(solid.corners).first(cornerCount(solid.shape));
    std::vector<Simplex> tetrahedra = coneFrom(std::ranges::min(corners), solid);
    if (fillsEvenly(tetrahedra, vertices))
        return tetrahedra;
    Point centre{};
    for (const int corner : corners)
        for (int axis = 0; axis < 3; ++axis)
            centre[axis] += vertices[corner][axis] / static_cast<double>(corners.size());
    vertices.push_back(centre);
    return coneFrom(static_cast<int>(vertices.size()) - 1, solid);
}

} // namespace

std::array<Simplex, 2> cutQuadrilateral(const Simplex& corners, int from) {
    const auto at = [&](int step) { return corners[(from + step) % 4]; };
    return {{{at(0), at(1), at(2)}, {at(0), at(2), at(3)}}};
}

std::vector<Simplex> splitElement(const RawElement& element, std::vector<Point>& vertices) {
    const Simplex first{element.corners[0], element.corners[1], element.corners[2], element.corners[3]};
    if (element.shape == ElementShape::Quadrilateral)
        return splitQuadrilateral(first, vertices);
    if (cornerCount(element.shape) > 4)
        return splitSolid(element, vertices);
    return {first};
}

} // namespace fracvisco
