#include "core/mesh/Structured.h"
#include "core/mesh/Subdivide.h"
#include "core/mesh/Topology.h"
#include "tests/support/MeshChecks.h"

#include <gmock/gmock.h>
#include <random>

namespace fracvisco {
namespace {

using namespace test;

constexpr std::array<double, 3> blockSize{2, 0.3, 0.7};
constexpr std::array<int, 3> blockDivisions{4, 3, 2};

class Block : public testing::TestWithParam<int> {
protected:
    Mesh mesh = structuredMesh(std::span(blockSize).first(GetParam()), std::span(blockDivisions).first(GetParam()));
    double volume = std::array{2.0, 0.6, 0.42}[GetParam() - 1];

    void expectSidesInPlace(const Mesh& block) const {
        ASSERT_EQ(block.boundaries.size(), 2 * GetParam());
        for (int side = 0; side < 2 * GetParam(); ++side) {
            const std::string name(sideNames[side]);
            EXPECT_NEAR(areaOf(block, name), volume / blockSize[side / 2], 1e-12) << name;
            for (const Facet facet : boundaryNamed(block, name).facets)
                EXPECT_NEAR(facetGeometry(block, facet).normal[side / 2], side % 2 == 1 ? 1 : -1, 1e-12) << name;
        }
    }
};

TEST_P(Block, FillsItsSizeAndNamesItsSides) {
    expectSound(mesh);
    EXPECT_EQ(mesh.cells.size(), (std::array{4, 24, 144}[GetParam() - 1]));
    EXPECT_NEAR(volumeOf(mesh), volume, 1e-12);
    expectSidesInPlace(mesh);
}

TEST_P(Block, EveryCellHasTheDiagonalFromLowestToHighestCorner) {
    for (const std::array<int, 4>& cell : mesh.cells) {
        const auto [low, high] = std::minmax_element(cell.begin(), cell.begin() + mesh.dimension + 1);
        const Point diagonal = difference(mesh.vertices[*high], mesh.vertices[*low]);
        for (int axis = 0; axis < mesh.dimension; ++axis)
            EXPECT_NEAR(diagonal[axis], blockSize[axis] / blockDivisions[axis], 1e-12);
    }
}

TEST_P(Block, LocatesPointsInsideAndOnTheBoundaryOnly) {
    std::mt19937 random(1);
    for (int trial = 0; trial < 50; ++trial) {
        Point point{};
        for (int axis = 0; axis < mesh.dimension; ++axis)
            point[axis] = blockSize[axis] * std::clamp(std::uniform_real_distribution(-0.3, 1.3)(random), 0.0, 1.0);
        const CellPoint found = locate(mesh, point).value_or(CellPoint{});
        EXPECT_LT(length(difference(positionOf(mesh, found), point)), 1e-12);
        EXPECT_THAT(found.weights, testing::Each(testing::Ge(-1e-12)));
    }
    EXPECT_TRUE(locate(mesh, {2 + 1e-12, 0, 0}));
    EXPECT_FALSE(locate(mesh, {2.001, 0, 0}));
    EXPECT_FALSE(locate(mesh, {std::nan(""), 0, 0}));
}

TEST_P(Block, SubdividingKeepsNamesAndDoesNotFlattenCells) {
    mesh.regions.push_back({"first", {0, 1}});
    const Mesh fine = subdivide(subdivide(mesh));
    expectSound(fine);
    EXPECT_EQ(fine.cells.size(), mesh.cells.size() << (2 * mesh.dimension));
    EXPECT_NEAR(surfaceOf(fine), surfaceOf(mesh), 1e-11);
    EXPECT_NEAR(volumeOf(fine, "first"), volumeOf(mesh, "first"), 1e-12);
    expectSidesInPlace(fine);
    for (int cell = 0; cell < std::ssize(fine.cells); ++cell)
        ASSERT_GT(cellQuality(fine, cell), 0.6 * cellQuality(mesh, cell >> (2 * mesh.dimension)));
}

INSTANTIATE_TEST_SUITE_P(Dimensions, Block, testing::Values(1, 2, 3));

TEST(CellQuality, IsOneForRegularCellsAndZeroForFlatOnes) {
    EXPECT_NEAR(cellQuality({2, {{0, 0, 0}, {2, 0, 0}, {1, std::sqrt(3.0), 0}}, {{0, 1, 2}}}, 0), 1, 1e-14);
    EXPECT_NEAR(cellQuality({3, {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}}, {{0, 2, 1, 3}}}, 0), 1, 1e-14);
    EXPECT_EQ(cellQuality({2, {{0, 0, 0}, {2, 0, 0}, {1, 0, 0}}, {{0, 1, 2}}}, 0), 0);
}

} // namespace
} // namespace fracvisco
