#include "core/mesh/RawMesh.h"
#include "tests/support/MeshChecks.h"

#include <gmock/gmock.h>
#include <numeric>
#include <random>

namespace fracvisco {
namespace {

using namespace test;

/// A cube of 3 x 3 x 3 boxes with its nodes numbered at random and its inner ones moved. Each column is of hexahedra
/// and boxes of six pyramids, or of prisms. The quadrilaterals of its floor are group 1.
RawMesh mixedCube(unsigned seed, double distortion) {
    std::mt19937 random(seed);
    std::vector<int> numbers(64);
    std::iota(numbers.begin(), numbers.end(), 0);
    std::ranges::shuffle(numbers, random);
    RawMesh raw{.nodes = std::vector<Point>(64), .groupLists = {{}, {1}}};
    for (int i = 0; i < 64; ++i) {
        const std::array index{i % 4, i / 4 % 4, i / 16};
        for (int axis = 0; axis < 3; ++axis)
            raw.nodes[numbers[i]][axis] =
                index[axis] +
                (index[axis] % 3 == 0 ? 0 : std::uniform_real_distribution(-distortion, distortion)(random));
    }
    for (int box = 0; box < 27; ++box) {
        std::array<int, 8> c{0, 1, 5, 4, 16, 17, 21, 20};
        Point centre{};
        for (int& corner : c) {
            corner = numbers[corner + box % 3 + 4 * (box / 3 % 3) + 16 * (box / 9)];
            for (int axis = 0; axis < 3; ++axis)
                centre[axis] += raw.nodes[corner][axis] / 8;
        }
        const auto add = [&](ElementShape shape, std::array<int, 8> corners) {
            raw.elements.push_back({shape, 0, 0, corners});
        };
        if (box % 9 % 4 == 1) {
            add(ElementShape::Prism, {c[0], c[1], c[2], c[4], c[5], c[6]});
            add(ElementShape::Prism, {c[0], c[2], c[3], c[4], c[6], c[7]});
        } else if (box % 2 == 0) {
            add(ElementShape::Hexahedron, c);
        } else {
            const auto apex = static_cast<int>(raw.nodes.size());
            raw.nodes.push_back(centre);
            for (const std::array<int, 4>& f :
                 {std::array{0, 1, 2, 3}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}})
                add(ElementShape::Pyramid, {c[f[0]], c[f[1]], c[f[2]], c[f[3]], apex});
        }
        if (box < 9)
            raw.elements.push_back({ElementShape::Quadrilateral, 1, 0, {c[0], c[1], c[2], c[3]}});
    }
    return raw;
}

TEST(Splitting, HexahedraPrismsAndPyramidsConformForAnyNumbering) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        const Mesh mesh = assembleMesh(mixedCube(seed, seed % 2 == 0 ? 0 : 0.18), {});
        expectSound(mesh);
        EXPECT_NEAR(volumeOf(mesh), 27, 1e-11);
        EXPECT_NEAR(surfaceOf(mesh), 54, 1e-11);
        EXPECT_NEAR(areaOf(mesh, "1"), 9, 1e-11);
        EXPECT_THAT(noticesOf(mesh), testing::ContainsRegex("hexahedra.*prisms.*pyramids"));
    }
}

TEST(Splitting, AHexahedronThatItsFirstCornerCannotFillGetsACentre) {
    RawMesh raw{{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}},
                {{ElementShape::Hexahedron, 0, 1, {0, 1, 2, 3, 4, 5, 6, 7}}},
                {{}}};
    // Twisting the top face puts the first corner in the plane of one of its triangles.
    raw.nodes[5] = {1, 0, 0.7};
    raw.nodes[7] = {0, 1, 0.7};
    raw.nodes[6] = {1, 1, 1.4};
    // With these two renumbered, that face is cut along the diagonal that makes this triangle.
    std::ranges::swap(raw.nodes[4], raw.nodes[5]);
    std::ranges::swap(raw.elements[0].corners[4], raw.elements[0].corners[5]);
    const Mesh mesh = assembleMesh(raw, {});
    expectSound(mesh);
    EXPECT_EQ(mesh.cells.size(), 12);
}

TEST(Splitting, ADartIsCutFromItsInwardCorner) {
    for (int first = 0; first < 4; ++first) {
        const RawElement dart{
            ElementShape::Quadrilateral, 0, 1, {first, (first + 1) % 4, (first + 2) % 4, (first + 3) % 4}};
        EXPECT_NEAR(volumeOf(assembleMesh({{{0, 0, 0}, {4, 0, 0}, {1, 1, 0}, {0, 4, 0}}, {dart}, {{}}}, {})), 4, 1e-14);
    }
}

TEST(Splitting, AWedgeWrittenAsACollapsedHexahedronIsAWedge) {
    const RawElement wedge{ElementShape::Hexahedron, 0, 1, {0, 1, 2, 2, 3, 4, 5, 5}};
    const Mesh mesh =
        assembleMesh({{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}}, {wedge}, {{}}}, {});
    EXPECT_EQ(mesh.cells.size(), 3);
    EXPECT_NEAR(volumeOf(mesh), 0.5, 1e-14);
}

} // namespace
} // namespace fracvisco
