#include "core/model/Binding.h"
#include "core/meshing/BuildMesh.h"
#include "tests/support/Refusal.h"
#include "tests/support/Runs.h"

#include <gmock/gmock.h>

namespace fracvisco {
namespace {

using testing::HasSubstr;

const std::string layeredSquare = R"(format = 1
geometry = { shape = "rectangle", size = [1, 1], region = [{ name = "upper", kind = "layer", axis = "y", from = 0.5, to = 1 }] }
mesh = { divisions = [4, 4] }
time = { end = 1, steps = 10 }
probe = [{ name = "p", at = [0.3, 1] }]
boundary = [{ on = ["top", "all"], type = "fixed" }, { on = "top", where = "x < 0.5", type = "pressure", value = 1 }]
[[material]]
density = 1
tensor = { kind = "identity" }
relaxation = { law = "power-law", alpha = 0.5 }
[[material]]
region = "upper"
density = 1
tensor = { kind = "identity", scale = 3 }
relaxation = { law = "power-law", alpha = 0.5 }
)";

std::string bindingFault(const std::string& assignment) {
    return test::refusalOf([&] {
        const Case model = test::caseFrom(layeredSquare, {assignment});
        bindToMesh(model, buildMesh(model));
    });
}

TEST(Binding, LaterMaterialsOverrideAndSelectionsCombine) {
    const Case model = test::caseFrom(layeredSquare);
    const Mesh mesh = buildMesh(model);
    const Binding binding = bindToMesh(model, mesh);
    for (int cell = 0; cell < std::ssize(mesh.cells); ++cell)
        EXPECT_EQ(binding.cellMaterials[cell], cellCentre(mesh, cell)[1] > 0.5);
    EXPECT_EQ(binding.tensors[1].matrix[0][0], 3);
    EXPECT_TRUE(binding.boundaryFacets[0] == mesh.exterior);
    EXPECT_EQ(binding.boundaryFacets[1].size(), 2);
    EXPECT_LT(length(difference(positionOf(mesh, binding.probes[0]), {0.3, 1, 0})), 1e-14);
}

TEST(Binding, InnerFacetsAreSelectedOnlyByNameAndTakeNoPressure) {
    Case model = test::caseFrom(layeredSquare);
    Mesh mesh = buildMesh(model);
    mesh.boundaries.push_back({"diagonal", {{0, 1}}});
    model.boundaries[0].on.clear();
    model.boundaries[0].where = Formula("x < 0.2 && y < 0.2", {});
    EXPECT_EQ(selectFacets(model, 0, mesh).size(), 2);
    model.boundaries[1].on = {"diagonal"};
    EXPECT_THAT(test::refusalOf([&] { bindToMesh(model, mesh); }), HasSubstr("boundary.1.on: lies partly inside"));
    model.boundaries[1].type = BoundaryType::Fixed;
    EXPECT_EQ(bindToMesh(model, mesh).boundaryFacets[1].size(), 1);
}

TEST(Binding, NamesTakeAnyLetterCaseUnlessThatLeavesADoubt) {
    Case model = test::caseFrom(layeredSquare, {"boundary.0.on=ALL", "boundary.1.on=Top", "material.1.region=UPPER"});
    Mesh mesh = buildMesh(model);
    const Binding binding = bindToMesh(model, mesh);
    const Binding clean = bindToMesh(test::caseFrom(layeredSquare), mesh);
    EXPECT_EQ(binding.cellMaterials, clean.cellMaterials);
    EXPECT_TRUE(binding.boundaryFacets == clean.boundaryFacets);
    mesh.boundaries.push_back({"TOP", mesh.exterior});
    EXPECT_THAT(test::refusalOf([&] { bindToMesh(model, mesh); }), HasSubstr("no boundary 'Top'"));
    model.boundaries[1].on = {"top"};
    EXPECT_EQ(selectFacets(model, 1, mesh).size(), 2);
}

TEST(Binding, FaultsNameTheirKeyAndRemedy) {
    EXPECT_THAT(bindingFault("boundary.1.on=tpo"),
                HasSubstr("test.toml:6: boundary.1.on: the body has no boundary 'tpo'. Did you mean 'top'?"));
    EXPECT_THAT(bindingFault("boundary.1.on=upper"), HasSubstr("That is the name of a region"));
    EXPECT_THAT(bindingFault("boundary.1.where='x > 2'"), HasSubstr("boundary.1.where"));
    EXPECT_THAT(bindingFault("boundary.0.components=['z']"), HasSubstr("boundary.0.components"));
    EXPECT_THAT(bindingFault("material.1.region=uper"), HasSubstr("Did you mean 'upper'?"));
    EXPECT_THAT(bindingFault("material.0.where='x < 0.5'"), HasSubstr("no material is given for 8 of the 32 cells"));
    EXPECT_THAT(bindingFault("probe.0.at=[0.3, 1.01]"), HasSubstr("probe.0.at: probe 'p' at (0.3, 1.01) is outside"));
}

TEST(Binding, ChecksWhatOnlyAFilesDimensionCanTell) {
    Case model = test::caseFrom(layeredSquare);
    const Mesh mesh = buildMesh(model);
    const auto fault = [&] { return test::refusalOf([&] { bindToMesh(model, mesh); }); };
    model.materials[1].tensorKind = "voigt";
    model.materials[1].tensorValues = {{{"matrix", {1, 2, 0, 2, 1, 0, 0, 0, 1}}}};
    EXPECT_THAT(fault(), HasSubstr("test.toml:14: material.1.tensor"));
    model.initialVelocity = {Formula(1), Formula(2), Formula(3)};
    EXPECT_THAT(fault(), HasSubstr("initial.velocity: has 3 entries, but the body is 2D"));
}

} // namespace
} // namespace fracvisco
