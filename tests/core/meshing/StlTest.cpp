#include "core/mesh/PointMath.h"
#include "core/mesh/Topology.h"
#include "core/meshing/MesherProcess.h"
#include "tests/core/meshing/Bodies.h"
#include "tests/support/Paths.h"

#include <bit>
#include <fmt/ranges.h>
#include <gmock/gmock.h>
#include <numbers>

namespace fracvisco {
namespace {

using namespace test;
using testing::HasSubstr;

using Soup = std::vector<std::array<Point, 3>>;

Soup operator+(Soup soup, const Soup& more) {
    soup.insert(soup.end(), more.begin(), more.end());
    return soup;
}

/// The surface of a prism over a convex outline, as CAD programs cut it into long triangles.
Soup prismOver(const std::vector<Point>& outline, double height) {
    Soup soup;
    const auto raised = [&](const Point& point) { return shifted(point, {0, 0, height}); };
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Point& a = outline[i];
        const Point& b = outline[(i + 1) % outline.size()];
        soup.insert(soup.end(), {{a, b, raised(b)}, {a, raised(b), raised(a)}});
        if (i > 0 && i + 1 < outline.size())
            soup.insert(soup.end(), {{outline[0], b, a}, {raised(outline[0]), raised(a), raised(b)}});
    }
    return soup;
}

Soup cubeAt(const Point& low, double side) {
    return prismOver({low, shifted(low, {side, 0, 0}), shifted(low, {side, side, 0}), shifted(low, {0, side, 0})},
                     side);
}

std::string asText(const Soup& soup) {
    std::string text = "solid part\n";
    for (const auto& triangle : soup) {
        text += " facet normal 0 0 0\n  outer loop\n";
        for (const Point& corner : triangle)
            text += fmt::format("   vertex {:e}\n", fmt::join(corner, " "));
        text += "  endloop\n endfacet\n";
    }
    return text + "endsolid part\n";
}

std::string asBinary(const Soup& soup) {
    std::string bytes = fmt::format("{:80}", "solid, as many binary files begin");
    const auto put = [&](auto number) { bytes.append(std::bit_cast<std::array<char, 4>>(number).data(), 4); };
    put(static_cast<std::uint32_t>(soup.size()));
    for (const auto& triangle : soup) {
        bytes.append(12, '\0');
        for (const Point& corner : triangle)
            for (const double coordinate : corner)
                put(static_cast<float>(coordinate));
        bytes.append(2, '\0');
    }
    return bytes;
}

class Stl : public testing::Test {
protected:
    std::string shape(const std::string& bytes) const { return fileShape(folder.write("body.STL", bytes)); }
    std::string fault(const Soup& soup) const { return meshingFault(shape(asText(soup))); }

    ScratchFolder folder;
    Soup cube = cubeAt({}, 2);
};

TEST_F(Stl, ACubeIsTheSameHoweverItIsWritten) {
    Soup flipped = cube + Soup{cube[0], {cube[0][0], cube[0][0], cube[0][1]}};
    std::swap(flipped[3][0], flipped[3][1]);
    std::ranges::reverse(flipped);
    Soup loose = cube;
    loose[0][0][0] += 1e-7;
    // A T-junction, closed by a triangle without area.
    const auto [a, b, c] = cube[0];
    Soup capped = cube + Soup{{between(a, b, 0.5), b, c}, {a, b, between(a, b, 0.5)}};
    capped[0][1] = between(a, b, 0.5);
    std::string windows = "\xEF\xBB\xBF" + asText(cube);
    std::ranges::replace(windows, '.', ',');
    for (const std::string& bytes : {asText(cube), asBinary(cube), asBinary(cube) + "pad", asText(flipped),
                                     asText(loose), asText(capped), windows}) {
        const Mesh mesh = meshOf(shape(bytes) + ", scale = 0.5", "size = 0.5");
        EXPECT_NEAR(volumeOf(mesh, "solid1"), 1, 1e-6);
        ASSERT_EQ(mesh.boundaries.size(), 6);
        EXPECT_NEAR(areaOf(mesh, "face6"), 1, 1e-6);
        EXPECT_NEAR(facetGeometry(mesh, boundaryNamed(mesh, "face1").facets.at(0)).normal[0], -1, 1e-6);
        EXPECT_THAT(mesh.curves.first, testing::IsEmpty());
        EXPECT_EQ(noticesOf(mesh), "");
    }
}

TEST_F(Stl, ARoundSideIsOneFaceAndTheSizeIsHonoured) {
    constexpr int sides = 60;
    constexpr double step = 2 * std::numbers::pi / sides;
    std::vector<Point> outline(sides);
    for (int i = 0; i < sides; ++i)
        outline[i] = {std::cos(i * step), std::sin(i * step), 0};
    for (const double size : {0.3, 0.2}) {
        const Mesh mesh = meshOf(shape(asBinary(prismOver(outline, 2))), fmt::format("size = {}", size));
        EXPECT_EQ(mesh.boundaries.size(), 3);
        EXPECT_NEAR(volumeOf(mesh) / (sides * std::sin(step)), 1, 2e-3);
        EXPECT_NEAR(areaOf(mesh, "face1") / (4 * std::numbers::pi), 1, 2e-3);
        const double facetArea = surfaceOf(mesh) / static_cast<double>(mesh.exterior.size());
        EXPECT_NEAR(std::sqrt(4 * facetArea / std::sqrt(3.0)) / size, 0.9, 0.2);
    }
}

TEST_F(Stl, ShellsAreSolidsAndCavitiesByHowTheyNest) {
    const Mesh mesh =
        meshOf(shape(asText(cubeAt({1, 1, 1}, 3) + cubeAt({}, 5) + cubeAt({2, 2, 2}, 1) + cubeAt({6, 0, 0}, 2))),
               "size = 1.5");
    EXPECT_NEAR(volumeOf(mesh, "solid1"), 125 - 27, 1e-9);
    EXPECT_NEAR(volumeOf(mesh, "solid2"), 8, 1e-9);
    EXPECT_NEAR(volumeOf(mesh, "solid3"), 1, 1e-9);
    EXPECT_THAT(noticesOf(mesh), testing::ContainsRegex("3 parts.*cavities"));
}

TEST_F(Stl, RegionsGoByTheCentresOfCells) {
    const Mesh mesh =
        meshOf(shape(asText(cube)) + ", region = [{name = 'low', kind = 'layer', from = 0, to = 0.9}]", "size = 0.4");
    EXPECT_NEAR(volumeOf(mesh, "low"), 3.6, 0.4);
    EXPECT_THAT(noticesOf(mesh), HasSubstr("not conform"));
}

TEST_F(Stl, TheFilesOwnTrianglesCanBeFilled) {
    const Case model = bodyCase(shape(asText(cubeAt({}, 5) + cubeAt({1, 1, 1}, 3))));
    const Mesh mesh = runMesher({model.geometry, model.mesh, 2, true}, {});
    expectSound(mesh);
    EXPECT_EQ(mesh.exterior.size(), 24);
    EXPECT_NEAR(volumeOf(mesh), 125 - 27, 1e-9);
    EXPECT_NEAR(areaOf(mesh, "face12"), 9, 1e-9);
}

TEST_F(Stl, SurfacesThatEncloseNoBodyAreRefused) {
    EXPECT_THAT(fault({cube.begin() + 1, cube.end()}), HasSubstr("geometry.path: 'body.STL' is not closed"));
    EXPECT_THAT(fault(cube + cubeAt({2, 2, 0}, 2)), HasSubstr("more than two triangles, near (2, 2, 1)"));
    EXPECT_THAT(fault(cube + cubeAt({0.5, 0.7, 1}, 2)), HasSubstr("passes through itself"));
    EXPECT_THAT(fault(cube + cubeAt({1, 0, 0}, 2)), HasSubstr("passes through itself"));
    EXPECT_THAT(fault(cube + cubeAt({2, 0.5, 0.5}, 1)), HasSubstr("geometry.path"));
    EXPECT_THAT(fault({cube[0], {cube[0][0], cube[0][2], cube[0][1]}}), HasSubstr("encloses nothing"));
    EXPECT_THAT(fault({}), HasSubstr("is not an STL file"));
    EXPECT_THAT(meshingFault(shape(asBinary(cube).substr(0, 400))), HasSubstr("truncated"));
    EXPECT_THAT(meshingFault(shape(asText(cube).substr(0, 440))), HasSubstr("truncated"));
}

} // namespace
} // namespace fracvisco
