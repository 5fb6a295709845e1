#include "ui/document/Selection.h"
#include "core/meshing/BuildMesh.h"
#include "core/model/Binding.h"
#include "tests/support/SampleCases.h"

#include <gmock/gmock.h>

#include <random>

namespace fracvisco::ui {
namespace {

Mesh meshOfShape(const std::string& geometry, double size, bool named) {
    CaseFile file(test::creepingBar);
    for (const char* table : {"geometry", "mesh"})
        file.erase(table);
    file.set("geometry", geometry);
    file.set("mesh.size", tomlNumber(size));
    Mesh mesh = buildMesh(file.read());
    if (!named)
        mesh.boundaries.clear();
    return mesh;
}

std::vector<Facet> selectedBy(const Selection& selection, const Mesh& mesh) {
    Case model;
    model.boundaries.push_back({.on = selection.on});
    if (!selection.where.empty())
        model.boundaries[0].where = Formula(selection.where, {});
    return selectFacets(model, 0, mesh);
}

double areaOf(const std::vector<Facet>& facets, const Mesh& mesh) {
    double area = 0;
    for (const Facet facet : facets)
        area += facetGeometry(mesh, facet).area;
    return area;
}

constexpr const char* slantedPlate =
    R"({ shape = "polygon", points = [[0, 0], [2, 0.3], [2.2, 1.4], [1, 1], [0, 1.3]], )"
    R"(holes = [{ centre = [0.6, 0.6], radius = 0.25 }] })";

TEST(Selection, FindsEveryFaceAgainOnAFinerMeshWithNoNames) {
    const std::vector<std::pair<const char*, double>> shapes{
        {slantedPlate, 0.1},
        {R"({ shape = "box", size = [1, 0.5, 0.4] })", 0.25},
        {R"({ shape = "cylinder", radius = 0.5, height = 0.4, inner_radius = 0.3 })", 0.15}};
    for (const auto& [geometry, size] : shapes) {
        const Mesh named = meshOfShape(geometry, size, true);
        const Mesh fine = meshOfShape(geometry, size / 2, true);
        Mesh bare = named;
        bare.boundaries.clear();
        for (const NamedBoundary& face : named.boundaries) {
            const Selection selection = describeFacets(bare, faceAt(bare, face.facets.front()));
            SCOPED_TRACE(face.name + ": " + selection.where);
            EXPECT_EQ(selectedBy(selection, bare), selectedBy({.on = {face.name}}, named));
            EXPECT_EQ(selectedBy(selection, fine), selectedBy({.on = {face.name}}, fine));
        }
    }
}

TEST(Selection, KeepsTheLengthOfADraggedRunOnAFinerMesh) {
    std::mt19937 random(7);
    const Mesh coarse = meshOfShape(slantedPlate, 0.1, true);
    const Mesh fine = meshOfShape(slantedPlate, 0.025, true);
    for (int trial = 0; trial < 60; ++trial) {
        const std::vector<Facet>& edge = coarse.boundaries[random() % coarse.boundaries.size()].facets;
        const Facet from = edge[random() % edge.size()];
        const std::vector<Facet> run = runBetween(coarse, from, edge[random() % edge.size()]);
        const Selection selection = describeFacets(coarse, run);
        SCOPED_TRACE(selection.where);
        EXPECT_EQ(selection.on.size(), 1);
        EXPECT_EQ(selectedBy(selection, coarse), run);
        EXPECT_NEAR(areaOf(selectedBy(selection, fine), fine), areaOf(run, coarse), 0.075);
    }
}

TEST(Selection, JoinsNamesAsAListAndPartsAsAFormula) {
    const Mesh mesh = meshOfShape(slantedPlate, 0.1, true);
    const Selection first{.on = {"edge1"}};
    const std::vector<Facet> firstFacets = selectedBy(first, mesh);
    std::vector<Facet> second = selectedBy({.on = {"edge3"}}, mesh);
    EXPECT_THAT(describeBoth(mesh, first, firstFacets, second).on, testing::ElementsAre("edge1", "edge3"));

    second = selectedBy({{"edge3"}, "x > 1.5"}, mesh);
    const std::vector<Facet> both = selectedBy(describeBoth(mesh, first, firstFacets, second), mesh);
    second.insert(second.end(), firstFacets.begin(), firstFacets.end());
    EXPECT_THAT(both, testing::UnorderedElementsAreArray(second));
}

} // namespace
} // namespace fracvisco::ui
