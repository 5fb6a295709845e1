#include "core/meshing/BuildMesh.h"
#include "tests/support/Paths.h"
#include "ui/document/LoadEdits.h"
#include "ui/document/MaterialEdits.h"
#include "ui/document/ShapeEdits.h"

#include <gmock/gmock.h>

namespace fracvisco::ui {
namespace {

CaseFile tappedBlock() {
    return CaseFile::load(test::sourcePath("tests/support/soft-block.toml"));
}

ElasticTensor firstTensor(const CaseFile& file) {
    const Case model = file.read();
    return makeTensor(model.materials[0].tensorKind, model.materials[0].tensorValues, 2, model.plane);
}

TEST(MaterialEdits, RestatingATensorKeepsTheMaterial) {
    for (const char* plane : {"strain", "stress", "axisymmetric"})
        for (const TensorKind& kind : tensorKinds())
            for (int group = 0; group < std::max<int>(1, kind.alternatives.size()) && kind.name != "identity";
                 ++group) {
                CaseFile file = tappedBlock();
                file.set("geometry.plane", plane);
                const ElasticTensor before = firstTensor(file);
                restateTensor(file, 0, kind, group, 2);
                const ElasticTensor after = firstTensor(file);
                for (int entry = 0; entry < 16; ++entry)
                    EXPECT_NEAR(after.matrix[entry / 4][entry % 4], before.matrix[entry / 4][entry % 4], 1e-4)
                        << file.text();
            }
}

TEST(MaterialEdits, ANewMaterialTakesNoShiftWithTemperature) {
    CaseFile file = tappedBlock();
    restateShift(file, 0, shiftKind("wlf"));
    EXPECT_FALSE(file.has(keyOf("material", addMaterial(file, {})) + ".shift"));
}

TEST(MaterialEdits, AGelSurvivesEveryTensorKindAndKeepsItsBulkLawWhereItMay) {
    for (const TensorKind& kind : tensorKinds())
        for (int group = 0; group < std::max<int>(1, kind.alternatives.size()); ++group) {
            CaseFile file = tappedBlock();
            file.set("material.0.tensor", R"({ kind = "isotropic", bulk = 2.2e9, shear = 1234.5 })");
            restateLaw(file, 0, lawKind("elastic"), 0, "bulk_relaxation");
            EXPECT_TRUE(file.has(keyOf("material", addMaterial(file, {})) + ".bulk_relaxation"));
            restateTensor(file, 0, kind, group, 2);
            EXPECT_EQ(file.read().materials[0].bulkLaw != nullptr, kind.name == "isotropic");
            const auto matrix = firstTensor(file).matrix;
            EXPECT_NEAR((matrix[0][0] - matrix[0][1]) / 2, 1234.5, 0.1) << file.text();
            EXPECT_NEAR(matrix[0][1] / 2.2e9, kind.name == "identity" ? 0 : 1, 1e-4) << file.text();
        }
}

TEST(ShapeEdits, AHeldCornerStaysWhereItIsWhenEdgesAreSplit) {
    CaseFile file;
    setPolygon(file, {{0, 0}, {1, 0}, {1, 1}, {0, 1}});
    file.append("boundary", "{ on = ['edge2&edge3', 'edge1&edge4'] }");
    insertCorner(file, 1, {1, 0.5});
    EXPECT_THAT(namesAt(file, "boundary.0.on"), testing::ElementsAre("edge3&edge4", "edge1&edge5"));
    removeCorner(file, 3);
    EXPECT_THAT(namesAt(file, "boundary.0.on"), testing::ElementsAre("edge1&edge4"));
}

TEST(MaterialEdits, EveryLawTurnsIntoEveryOtherValidly) {
    for (const char* alpha : {"0", "0.05", "1"})
        for (const LawKind& first : lawKinds())
            for (const LawKind& second : lawKinds()) {
                CaseFile file = tappedBlock();
                file.set("material.0.relaxation.alpha", alpha);
                restateLaw(file, 0, first, 0);
                restateLaw(file, 0, second, 0);
                EXPECT_EQ(file.read().materials[0].lawName, second.name);
            }
}

TEST(MaterialEdits, TauAndPhi1GiveTheSamePowerLaw) {
    CaseFile file = tappedBlock();
    const double before = file.read().materials[0].law->relaxation(0.3);
    for (const int group : {1, 0}) {
        restateLaw(file, 0, lawKinds().front(), group);
        EXPECT_EQ(file.has("material.0.relaxation.phi1"), group == 1);
        EXPECT_NEAR(file.read().materials[0].law->relaxation(0.3), before, 1e-5);
    }
}

TEST(LoadEdits, EveryBoundaryTypeTurnsIntoEveryOtherValidly) {
    const Words types{"free", "fixed", "displacement", "velocity", "traction", "pressure"};
    const Mesh mesh = buildMesh(tappedBlock().read());
    for (const std::string& first : types)
        for (const std::string& second : types) {
            CaseFile file = tappedBlock();
            file.set("boundary.0.components", "\"x\"");
            setBoundaryType(file, "boundary.0", first, {0, -1, 0}, 2);
            setBoundaryType(file, "boundary.0", second, {0, -1, 0}, 2);
            EXPECT_NO_THROW(bindToMesh(file.read(), mesh)) << file.text();
        }
}

TEST(LoadEdits, ANewDisplacementSuitsTheSizeOfTheBody) {
    CaseFile file = tappedBlock();
    setBoundaryType(file, "boundary.0", "fixed", {}, 2);
    setBoundaryType(file, "boundary.0", "displacement", {0, -1, 0}, 2, 0.04);
    EXPECT_EQ(file.number("boundary.0.value.1"), -1e-4);
    setBoundaryType(file, "boundary.0", "displacement", {0, -1, 0}, 2, 40);
    EXPECT_EQ(file.number("boundary.0.value.1"), -1e-4) << "a value that is there stays";
}

TEST(LoadEdits, EachPresetKnowsOnlyItsOwnFormula) {
    for (const AmplitudePreset& written : amplitudePresets())
        for (const AmplitudePreset& preset : amplitudePresets())
            for (const double end : {1e-6, 3.0})
                EXPECT_EQ(preset.match(written.formulaFor(end)).has_value(), &preset == &written)
                    << written.formulaFor(end);
    EXPECT_EQ(amplitudePresets().back().match("ricker(t-1/f, f)"), "f");
    EXPECT_FALSE(amplitudePresets().back().match("ricker(t - 1/2, 3)"));
}

TEST(ShapeEdits, BoundariesKeepTheirEdgesWhenCornersComeAndGo) {
    CaseFile file = tappedBlock();
    setPolygon(file, {{0, 0}, {2, 0}, {2, 1}, {0, 1}});
    file.set("boundary.0.on", "edge1");
    file.set("boundary.1.on", "edge3");
    insertCorner(file, 0, {1, -0.2});
    EXPECT_THAT(namesAt(file, "boundary.0.on"), testing::ElementsAre("edge1", "edge2"));
    EXPECT_THAT(namesAt(file, "boundary.1.on"), testing::ElementsAre("edge4"));
    removeCorner(file, 1);
    EXPECT_THAT(namesAt(file, "boundary.0.on"), testing::ElementsAre("edge1"));
    EXPECT_THAT(namesAt(file, "boundary.1.on"), testing::ElementsAre("edge3"));
    removeCorner(file, 0);
    EXPECT_THAT(namesAt(file, "boundary.0.on"), testing::ElementsAre("edge3"));
    EXPECT_THAT(namesAt(file, "boundary.1.on"), testing::ElementsAre("edge2"));
    EXPECT_THROW(removeCorner(file, 0), InputError);
}

TEST(ShapeEdits, NamesInAnotherLetterCaseAreFollowedToo) {
    CaseFile file = tappedBlock();
    setPolygon(file, {{0, 0}, {2, 0}, {2, 1}, {0, 1}});
    file.set("boundary.1.on", "Edge3");
    insertCorner(file, 0, {1, -0.2});
    EXPECT_THAT(namesAt(file, "boundary.1.on"), testing::ElementsAre("edge4"));
    file.append("geometry.region", "{ name = 'core', kind = 'circle', centre = [1, 0.5], radius = 0.2 }");
    file.set("material.0.region", "CORE");
    renameRegion(file, 0, "heart");
    EXPECT_EQ(file.plainValue("material.0.region"), "heart");
}

TEST(ShapeEdits, BoundariesFollowTheirHoles) {
    CaseFile file = tappedBlock();
    setPolygon(file, {{0, 0}, {2, 0}, {2, 1}, {0, 1}});
    addHole(file, {0.5, 0.5}, 0.1);
    addHole(file, {1.5, 0.5}, 0.1);
    file.set("boundary.0.on", "hole1");
    file.set("boundary.1.on", "hole2");
    removeHole(file, 0);
    EXPECT_EQ(file.read().geometry.holes.at(0).centre[0], 1.5);
    ASSERT_EQ(file.count("boundary"), 1);
    EXPECT_THAT(namesAt(file, "boundary.0.on"), testing::ElementsAre("hole1"));
}

} // namespace
} // namespace fracvisco::ui
