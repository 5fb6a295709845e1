#include "core/display/FieldDisplay.h"
#include "tests/support/GivenField.h"

#include <gmock/gmock.h>
#include <numbers>

namespace fracvisco {
namespace {

double areaOf(const DisplayMesh& display) {
    double area = 0;
    for (const auto& [a, b, c] : display.triangles)
        area += length(cross(difference(display.positions[b], display.positions[a]),
                             difference(display.positions[c], display.positions[a])));
    return area / 2;
}

double outlineLength(const DisplayMesh& display) {
    double total = 0;
    for (const auto& [a, b] : display.outline)
        total += length(difference(display.positions[a], display.positions[b]));
    return total;
}

TEST(DisplayMesh, ACutCubeIsAClosedBoxWhereverThePlaneLies) {
    const auto mesh = test::solve(test::springCube)->body->space->sharedMesh();
    for (int axis = 0; axis < 3; ++axis)
        for (const double position : {0.13, 0.5, 0.81})
            for (const bool keepHigh : {false, true}) {
                const DisplayMesh box = makeDisplayMesh(mesh, {.degree = 2, .cut = CutPlane{axis, position, keepHigh}});
                const double kept = keepHigh ? 1 - position : position;
                EXPECT_NEAR(areaOf(box), 2 + 4 * kept, 1e-10) << axis << " " << position;
                EXPECT_NEAR(outlineLength(box), 8 + 4 * kept, 1e-10) << axis << " " << position;
            }
}

TEST(DisplayMesh, ACutCylinderIsOutlinedAlongItsEdgesAlone) {
    const auto mesh = Simulator().mesh(test::caseFrom(
        test::springCube, {"geometry.shape=cylinder", "geometry.radius=1", "geometry.height=2", "mesh.size=0.4"}));
    for (const int axis : {0, 1})
        for (const double position : {0.0, 1e-12, -1e-7, 1e-4, -0.003, 0.31})
            for (const bool keepHigh : {false, true}) {
                const DisplayMesh half =
                    makeDisplayMesh(mesh, {.degree = 2, .cut = CutPlane{axis, position, keepHigh}});
                const double angle = std::acos(keepHigh ? position : -position);
                EXPECT_NEAR(outlineLength(half), 4 + 4 * angle + 4 * std::sin(angle), 0.05) << axis << " " << position;
            }
}

TEST(DisplayMesh, ACubeCutAcrossItsDiagonalShowsAHexagon) {
    const auto mesh = test::solve(test::springCube)->body->space->sharedMesh();
    const double third = std::numbers::inv_sqrt3;
    for (const bool keepHigh : {false, true}) {
        const CutPlane cut{0, 1.5 * third, keepHigh, Point{third, third, third}};
        EXPECT_NEAR(areaOf(makeDisplayMesh(mesh, {.cut = cut})), 3 + 0.75 * std::numbers::sqrt3, 1e-10);
    }
}

TEST(DisplayMesh, KeepsToItsBudgetOfTriangles) {
    const auto mesh = test::solve(test::springCube, test::asPlate)->body->space->sharedMesh();
    EXPECT_EQ(makeDisplayMesh(mesh, {.triangles = 9000, .degree = 1}).triangles.size(), 32);
    EXPECT_EQ(makeDisplayMesh(mesh, {.triangles = 10, .degree = 3}).triangles.size(), 32);
    const DisplayMesh fine = makeDisplayMesh(mesh, {.triangles = 900, .degree = 3});
    EXPECT_EQ(fine.triangles.size(), 32 * 25);
    EXPECT_EQ(fine.positions.size(), 21 * 21);
}

TEST(DisplayMesh, ACoarseDiskIsRoundEvenWithoutAField) {
    const auto mesh = Simulator().mesh(test::caseFrom(
        test::springCube, {"geometry.shape=disk", "geometry.radius=1", "mesh.size=0.7", "mesh.degree=3"}));
    const DisplayMesh disk = makeDisplayMesh(mesh, {});
    EXPECT_NEAR(areaOf(disk), std::numbers::pi, 4e-3);
    for (const auto& ends : disk.outline)
        ASSERT_NEAR(length(disk.positions[ends[0]]), 1, 1e-3);
}

TEST(FieldDisplay, ARevolvedSquareIsThreeQuartersOfACylinderWhoseVectorsTurnWithIt) {
    std::vector<std::string> changes = test::asPlate;
    changes.emplace_back("geometry.plane=axisymmetric");
    const Results results = test::withField(test::springCube, changes, [](const Point& p, double) {
        return Point{p[0] * p[1], -p[1], 0};
    });
    FieldDisplay display(*results.body, {.degree = 2, .revolved = true});
    const DisplayMesh& mesh = *display.mesh();
    EXPECT_NEAR(areaOf(mesh), 2 + 3 * std::numbers::pi, 0.02);
    EXPECT_NEAR(outlineLength(mesh), 8 + 3 * std::numbers::pi, 0.01);
    const std::vector<Point> moved = display.vectors(results.stateAt(1)->displacement);
    const auto hoop = display.values({FieldKind::Strain, Component::ZZ}, results, *results.stateAt(1), 1);
    ASSERT_EQ(moved.size(), mesh.positions.size());
    for (std::size_t i = 0; i < moved.size(); ++i) {
        const auto [x, y, z] = mesh.positions[i];
        ASSERT_FALSE(x > 1e-9 && z > 1e-9);
        ASSERT_LT(length(difference(moved[i], {x * y, -y, z * y})), 1e-12);
        ASSERT_NEAR(hoop.at(i), y, 1e-9);
        ASSERT_NEAR(mesh.meshPosition(i)[0], std::hypot(x, z), 1e-12);
    }
}

TEST(FieldDisplay, ACubicFieldIsExactBetweenTheNodes) {
    std::vector<std::string> changes = test::asPlate;
    changes.emplace_back("mesh.degree=3");
    const Results results = test::withField(test::springCube, changes, [](const Point& p, double) {
        return Point{p[0] * p[0] * p[1], 0, 0};
    });
    FieldDisplay display(*results.body, {.degree = 3});
    const auto values = display.values({FieldKind::Divergence}, results, *results.stateAt(1), 1);
    ASSERT_GT(values.size(), 2 * results.body->space->nodeCount());
    for (std::size_t i = 0; i < values.size(); ++i)
        ASSERT_NEAR(values[i], 2 * display.mesh()->positions[i][0] * display.mesh()->positions[i][1], 1e-11);
}

TEST(FieldDisplay, StressJumpsBetweenMaterials) {
    const std::string text = std::string(test::springCube) + R"([[material]]
where = "x > 0.5"
density = 1
tensor = { kind = "isotropic", lambda = 20, mu = 30 }
relaxation = { law = "power-law", alpha = 0 })";
    const Results results = test::withField(text, test::asPlate, [](const Point& p, double) {
        return Point{0, p[1], 0};
    });
    FieldDisplay display(*results.body, {.degree = 2});
    const auto values = display.values({FieldKind::Stress, Component::YY}, results, *results.stateAt(1), 1);
    const DisplayMesh& mesh = *display.mesh();
    for (const auto& corners : mesh.triangles) {
        const double x =
            (mesh.positions[corners[0]][0] + mesh.positions[corners[1]][0] + mesh.positions[corners[2]][0]) / 3;
        for (const int corner : corners)
            ASSERT_NEAR(values[corner], x > 0.5 ? 80 : 8, 1e-10);
    }
    EXPECT_NEAR(outlineLength(mesh), 6, 1e-10);

    Body oneMaterial = *results.body;
    std::ranges::fill(oneMaterial.cellMaterials, 0);
    EXPECT_TRUE(display.suits(*results.body, {.degree = 2}));
    EXPECT_FALSE(display.suits(oneMaterial, {.degree = 2}));
}

TEST(LineSampler, GivesTheFieldInsideTheBodyAndNothingOutside) {
    const Results results = test::withField(test::springCube, test::asPlate, [](const Point& p, double) {
        return Point{p[0] * p[1], 0, 0};
    });
    const LineSampler line(results.body->space, {0, 0}, {2, 1}, 5);
    EXPECT_THAT(
        line.values({FieldKind::Displacement, Component::X}, results, *results.stateAt(1), 1),
        testing::Pointwise(testing::NanSensitiveDoubleNear(1e-12), std::vector<double>{0, 0.125, 0.5, NAN, NAN}));
    EXPECT_DOUBLE_EQ(line.distances().back(), std::sqrt(5));
}

} // namespace
} // namespace fracvisco
