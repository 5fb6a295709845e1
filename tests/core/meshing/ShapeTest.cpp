#include "core/mesh/Structured.h"
#include "core/mesh/Topology.h"
#include "tests/core/meshing/Bodies.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <numbers>

namespace fracvisco {
namespace {

using namespace test;
using std::numbers::pi;
using testing::HasSubstr;

const std::string unitSquare = "shape = 'rectangle', size = [1, 1]";
const std::string squarePolygon = "shape = 'polygon', points = [[0, 0], [4, 0], [4, 4], [0, 4]]";

TEST(Shapes, EachMeshesFromItsExampleValuesWithEveryFacetNamedOnce) {
    for (const ShapeKind& kind : shapeKinds()) {
        if (kind.dimension == 0)
            continue;
        SCOPED_TRACE(kind.name);
        std::string geometry = "shape = '" + kind.name + "'";
        for (const ParameterSpec& spec : kind.parameters)
            geometry += ", " + spec.key + " = " + spec.example;
        const Mesh mesh = meshOf(geometry);
        EXPECT_EQ(mesh.dimension, kind.dimension);
        EXPECT_THAT(mesh.cells.size(), testing::AllOf(testing::Ge(50), testing::Le(4000)));
        EXPECT_EQ(noticesOf(mesh), "");
        std::vector<Facet> named;
        for (const NamedBoundary& boundary : mesh.boundaries)
            named.insert(named.end(), boundary.facets.begin(), boundary.facets.end());
        std::ranges::sort(named);
        EXPECT_TRUE(named == mesh.exterior);
    }
}

TEST(Shapes, BlocksMeshedBySizeNameTheirSides) {
    for (const std::string block :
         {"'interval', size = [1]", "'rectangle', size = [1, 1]", "'box', size = [1, 1, 1]"}) {
        const Mesh mesh = meshOf("shape = " + block, "size = 0.3");
        EXPECT_NEAR(volumeOf(mesh), 1, 1e-12);
        for (int side = 0; side < 2 * mesh.dimension; ++side) {
            const std::string name(sideNames[side]);
            EXPECT_NEAR(areaOf(mesh, name), 1, 1e-12);
            EXPECT_NEAR(facetGeometry(mesh, boundaryNamed(mesh, name).facets.at(0)).centre[side / 2], side % 2, 1e-12);
        }
    }
}

TEST(Shapes, APolygonWithHolesInEitherDirectionAndAtAnyScale) {
    for (const double s : {1.0, 1e-8, 1e6})
        for (const bool clockwise : {false, true}) {
            const Mesh mesh =
                meshOf(fmt::format("shape = 'polygon', points = [[0, 0], [{0}, {1}], [{2}, {3}], [0, 0]], holes = "
                                   "[{{ centre = [{4}, {4}], radius = {5} }}, {{ centre = [{6}, {4}], radius = {7} }}]",
                                   clockwise ? 0 : 4 * s, clockwise ? 3 * s : 0, clockwise ? 4 * s : 0,
                                   clockwise ? 0 : 3 * s, 0.7 * s, 0.5 * s, 2 * s, 0.1 * s),
                       fmt::format("size = {}", 0.2 * s));
            EXPECT_NEAR(volumeOf(mesh) / (s * s), 6 - 0.26 * pi, 0.012);
            EXPECT_NEAR(areaOf(mesh, "edge1") / s, clockwise ? 3 : 4, 1e-10);
            EXPECT_NEAR(areaOf(mesh, "edge2") / s, 5, 1e-10);
            EXPECT_NEAR(areaOf(mesh, "hole1") / s, pi, 0.01);
            EXPECT_NEAR(areaOf(mesh, "hole2") / s, 0.2 * pi, 0.002);
        }
}

TEST(Shapes, NamedShapesHaveTheirMeasures) {
    EXPECT_NEAR(areaOf(meshOf("shape = 'disk', radius = 3", "size = 0.3"), "rim"), 6 * pi, 0.01);
    const Mesh ell = meshOf("shape = 'l-shape', size = [3, 2], notch = [1, 0.5]", "size = 0.3");
    EXPECT_NEAR(volumeOf(ell), 5.5, 1e-12);
    EXPECT_NEAR(areaOf(ell, "notch"), 1.5, 1e-12);
    EXPECT_NEAR(areaOf(ell, "top"), 2, 1e-12);
    EXPECT_NEAR(areaOf(ell, "right"), 1.5, 1e-12);
    const Mesh tube = meshOf("shape = 'cylinder', radius = 1, inner_radius = 0.5, height = 0.6", "size = 0.15");
    EXPECT_NEAR(areaOf(tube, "side"), 1.2 * pi, 0.02);
    EXPECT_NEAR(areaOf(tube, "bore"), 0.6 * pi, 0.02);
    EXPECT_NEAR(areaOf(tube, "bottom"), 0.75 * pi, 0.02);
    EXPECT_NEAR(facetGeometry(tube, boundaryNamed(tube, "top").facets.at(0)).centre[2], 0.6, 1e-12);
}

TEST(Shapes, BadOutlinesAreRefusedAtTheirKey) {
    const auto polygon = [](const std::string& points) {
        return meshingFault("shape = 'polygon', points = " + points);
    };
    EXPECT_THAT(polygon("[[0, 0], [1, 1], [1, 0], [0, 1]]"),
                HasSubstr("test.toml:2: geometry.points: edge1 and edge3 cross"));
    EXPECT_THAT(polygon("[[0, 0], [2, 0], [2, 1], [1, 0], [0, 1]]"), HasSubstr("touch"));
    EXPECT_THAT(polygon("[[0, 0], [1, 0], [2, 0]]"), HasSubstr("touch"));
    EXPECT_THAT(polygon("[[0, 0], [1, 0], [1, 0], [0, 1]]"), HasSubstr("corners 2 and 3 coincide"));
    EXPECT_THAT(polygon("[[0, 0], [1, 0]]"), HasSubstr("geometry.points"));
    const auto holes = [](const std::string& list) { return meshingFault(squarePolygon + ", holes = [" + list + "]"); };
    EXPECT_THAT(holes("{centre = [3, 2], radius = 1}"), HasSubstr("holes.0: hole1 reaches the boundary 'edge2'"));
    EXPECT_THAT(holes("{centre = [7, 2], radius = 1}"), HasSubstr("outside"));
    EXPECT_THAT(holes("{centre = [2, 2], radius = 1}, {centre = [2, 2], radius = 0.1}"),
                HasSubstr("hole2 reaches hole1"));
    EXPECT_THAT(meshingFault("shape = 'plate-with-hole', size = [2, 1], radius = 0.5"), HasSubstr("geometry.radius"));
    EXPECT_THAT(meshingFault("shape = 'l-shape', size = [2, 1], notch = [1, 1]"), HasSubstr("geometry.notch"));
    EXPECT_THAT(meshingFault("shape = 'cylinder', radius = 1, height = 1, inner_radius = 1"),
                HasSubstr("inner_radius"));
    EXPECT_THAT(meshingFault("shape = 'box', size = [1, 1]"), HasSubstr("geometry.size"));
    EXPECT_THAT(meshingFault(unitSquare, "divisions = [4]"), HasSubstr("mesh.divisions"));
    EXPECT_THAT(meshingFault("shape = 'disk', radius = 1", "divisions = [4, 4]"), HasSubstr("mesh.divisions"));
}

TEST(Regions, TheMeshConformsToLayersAndCirclesInEveryDimension) {
    const std::array<std::string, 3> blocks{"'interval', size = [1]", "'rectangle', size = [1, 1]",
                                            "'box', size = [1, 1, 1]"};
    const std::array<std::string, 3> corners{"[0]", "[0, 0]", "[0, 0, 0]"};
    const std::array quarters{0.6, 0.09 * pi, 0.036 * pi};
    for (int i = 0; i < 3; ++i) {
        const Mesh mesh = meshOf("shape = " + blocks[i] +
                                     ", region = [{name = 'slab', kind = 'layer', axis = 'x', from = 0.37, to = 1}, "
                                     "{name = 'ball', kind = 'circle', radius = 0.6, centre = " +
                                     corners[i] + "}]",
                                 "size = 0.12");
        EXPECT_NEAR(volumeOf(mesh), 1, 1e-10);
        EXPECT_NEAR(surfaceOf(mesh), 2 * (i + 1), 1e-10);
        EXPECT_NEAR(volumeOf(mesh, "slab"), 0.63, 1e-10);
        EXPECT_NEAR(volumeOf(mesh, "ball") / quarters[i], 1, 0.02);
        for (const NamedBoundary& side : mesh.boundaries)
            EXPECT_NEAR(areaOf(mesh, side.name), 1, 1e-10) << side.name;
        EXPECT_EQ(mesh.boundaries.size(), 2 * (i + 1));
        EXPECT_EQ(noticesOf(mesh), "");
    }
}

TEST(Regions, ALayerThroughAHoleKeepsEveryName) {
    const Mesh mesh = meshOf("shape = 'plate-with-hole', size = [2, 1], radius = 0.25, "
                             "region = [{name = 'lower', kind = 'layer', axis = 'y', from = -9, to = 0.5}]",
                             "size = 0.1");
    EXPECT_NEAR(volumeOf(mesh, "lower") / volumeOf(mesh), 0.5, 1e-3);
    EXPECT_NEAR(areaOf(mesh, "hole"), pi / 2, 0.006);
    EXPECT_NEAR(areaOf(mesh, "left"), 1, 1e-12);
}

TEST(Regions, AStructuredMeshSaysWhenItDoesNotConform) {
    const auto layer = [](const std::string& span) {
        return unitSquare + ", region = [{name = 'a', kind = 'layer', axis = 'y', " + span + "}]";
    };
    const Mesh aligned = meshOf(layer("from = 0.3, to = 0.7"), "divisions = [2, 10]");
    EXPECT_NEAR(volumeOf(aligned, "a"), 0.4, 1e-12);
    EXPECT_EQ(noticesOf(aligned), "");
    EXPECT_THAT(noticesOf(meshOf(layer("from = 0.3, to = 0.72"), "divisions = [2, 10]")), HasSubstr("not conform"));
    EXPECT_THAT(meshingFault(layer("from = 0.41, to = 0.42"), "divisions = [2, 10]"), HasSubstr("holds no cell"));
    EXPECT_THAT(meshingFault(layer("from = 2, to = 3"), "size = 0.5"),
                HasSubstr("geometry.region.0: region 'a' holds"));
    EXPECT_THAT(meshingFault(unitSquare + ", region = [{name = 'a', kind = 'circle', centre = [5, 5], radius = 1}]"),
                HasSubstr("holds no cell"));
}

TEST(Refinement, CellsAreSmallOnTheNamedBoundaryAndLargeFarFromIt) {
    for (const std::string block :
         {"'interval', size = [2]", "'rectangle', size = [2, 1]", "'box', size = [2, 0.5, 0.5]"}) {
        const Mesh mesh =
            meshOf("shape = " + block, "size = 0.25, refine = [{on = 'Left', size = 0.04, distance = 0.6}]");
        for (const Facet facet : boundaryNamed(mesh, "left").facets)
            ASSERT_LT(longestEdge(mesh, facet.cell), mesh.dimension == 3 ? 0.14 : 0.07) << block;
        for (const Facet facet : boundaryNamed(mesh, "right").facets)
            ASSERT_GT(longestEdge(mesh, facet.cell), 0.15) << block;
    }
    EXPECT_THAT(meshingFault(unitSquare, "refine = [{on = 'lfet', size = 0.01}]"),
                testing::ContainsRegex("mesh.refine.0.on.*Did you mean 'left'"));
}

TEST(Refinement, SubdividingHalvesEveryEdge) {
    EXPECT_TRUE(meshOf(unitSquare, "divisions = [2, 3], subdivide = 2").cells ==
                meshOf(unitSquare, "divisions = [8, 12]").cells);
    EXPECT_EQ(meshOf(squarePolygon, "size = 1, subdivide = 1").cells.size(),
              4 * meshOf(squarePolygon, "size = 1").cells.size());
}

TEST(Meshing, RepeatsExactly) {
    const std::string cylinder = "shape = 'cylinder', radius = 1, height = 1";
    const Mesh first = meshOf(cylinder);
    const Mesh second = meshOf(cylinder);
    EXPECT_TRUE(first.vertices == second.vertices && first.cells == second.cells);
}

TEST(Meshing, TooLargeAMeshIsRefusedWithItsEstimate) {
    EXPECT_THAT(meshingFault(unitSquare, "divisions = [100000, 100000]"),
                HasSubstr("mesh.divisions: the mesh would have about 2e+10 cells and 8e+10 unknowns"));
    EXPECT_THAT(meshingFault(squarePolygon, "size = 1e-7"), HasSubstr("mesh.size: the mesh would have"));
    EXPECT_THAT(meshingFault("shape = 'box', size = [1, 1, 1]", "size = 1e-3"), HasSubstr("TB of memory"));
    EXPECT_THAT(meshingFault(squarePolygon, "size = 0.01, subdivide = 8"), HasSubstr("mesh.subdivide: the mesh would"));
    EXPECT_THAT(meshingFault(squarePolygon, "refine = [{on = 'edge1', size = 1e-9}]"), HasSubstr("mesh.refine.0.size"));
}

} // namespace
} // namespace fracvisco
