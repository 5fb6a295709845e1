#include "core/model/Checks.h"
#include "core/base/Files.h"
#include "core/fem/Space.h"
#include "core/meshing/BuildMesh.h"
#include "core/model/Capacity.h"
#include "core/model/LoadHistory.h"
#include "tests/support/Paths.h"
#include "tests/support/Runs.h"

#include <gmock/gmock.h>

namespace fracvisco {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

/// Shear waves of speed 1, at 2 cycles per unit of time: 20 nodes per wavelength and 50 steps per period.
const std::string shakenStrip = R"toml(format = 1
geometry = { shape = "rectangle", size = [1, 0.1] }
mesh = { divisions = [20, 2] }
time = { end = 4, steps = 400 }
boundary = [{ on = "left", type = "traction", value = [0, 1], amplitude = "sin(4*pi*t)" }]
[[material]]
density = 1
tensor = { kind = "isotropic", lambda = 2, mu = 1 }
relaxation = { law = "power-law", alpha = 0 }
)toml";

std::vector<std::string> keysWarnedOf(const Case& model) {
    const Mesh mesh = buildMesh(model);
    std::vector<std::string> keys;
    for (const Warning& warning : checkBeforeRun(model, mesh, bindToMesh(model, mesh)))
        keys.push_back(warning.origin.key);
    return keys;
}

std::vector<std::string> warnedKeys(const std::vector<std::string>& assignments) {
    return keysWarnedOf(test::caseFrom(shakenStrip, assignments));
}

std::string amplitudeOf(const std::string& formula) {
    return "boundary.0.amplitude='" + formula + "'";
}

TEST(Checks, CountNodesPerWavelengthFromTheLawsModulus) {
    EXPECT_THAT(warnedKeys({}), IsEmpty());
    EXPECT_THAT(warnedKeys({"material.0.density=9"}), IsEmpty());
    EXPECT_THAT(warnedKeys({"material.0.density=16"}), ElementsAre("mesh.divisions"));
    EXPECT_THAT(warnedKeys({"material.0.density=16", "material.0.relaxation.alpha=0.5"}), IsEmpty());
    EXPECT_THAT(warnedKeys({"material.0.relaxation.alpha=0.5", "material.0.relaxation.tau=1e-4"}),
                ElementsAre("mesh.divisions"));
}

TEST(Checks, CountStepsPerPeriod) {
    EXPECT_THAT(warnedKeys({"time.steps=110"}), IsEmpty());
    EXPECT_THAT(warnedKeys({"time.steps=80"}), ElementsAre("time.steps"));
    EXPECT_THAT(warnedKeys({"time.steps=8"}), ElementsAre("time.steps"));
    EXPECT_THAT(warnedKeys({"time.steps=80", amplitudeOf("1 + 0.05*sin(4*pi*t)")}), ElementsAre("time.steps"));
    EXPECT_THAT(warnedKeys({"time.steps=80", amplitudeOf("1"), "boundary.0.value=[0, 'y*sin(4*pi*t)']"}),
                ElementsAre("time.steps"));
}

TEST(Checks, LoadsThatOnlySwitchNeedNoResolution) {
    for (const std::string formula :
         {"1", "0", "ramp(t/0.02)", "step(2 - t)", "step(t - 3.9)", "exp(-50*t)", "t^3.5", "1/t"})
        EXPECT_THAT(warnedKeys({amplitudeOf(formula)}), IsEmpty()) << formula;
}

TEST(Checks, FindLockingOnlyWhereItHappens) {
    const std::string rubber = "material.0.tensor={kind = 'isotropic', young = 30, poisson = 0.48}";
    EXPECT_THAT(warnedKeys({rubber, "mesh.degree=1"}), ElementsAre("mesh.degree"));
    EXPECT_THAT(warnedKeys({rubber}), IsEmpty());
    EXPECT_THAT(warnedKeys({rubber, "mesh.degree=1", "geometry.plane=stress"}), IsEmpty());
    EXPECT_THAT(warnedKeys({rubber, "mesh.degree=1", "material.0.tensor.poisson=0.47"}), IsEmpty());
}

TEST(Checks, FindSuddenLoadsUnderCrankNicolson) {
    const std::string scheme = "time.scheme=crank-nicolson";
    for (const std::string formula : {"1", "step(t - 1.234)", "ramp(t/1e-4)", "ramp(t)*step(3 - t)"})
        EXPECT_THAT(warnedKeys({scheme, amplitudeOf(formula)}), ElementsAre("time.scheme")) << formula;
    for (const std::string formula : {"sin(4*pi*t)", "ramp(t/0.03)", "sqrt(t)", "ricker(t - 1, 1)"})
        EXPECT_THAT(warnedKeys({scheme, amplitudeOf(formula)}), IsEmpty()) << formula;
    EXPECT_THAT(warnedKeys({scheme, amplitudeOf("step(t - 1.234)"), "time.steps=1000000"}), ElementsAre("time.scheme"));
    EXPECT_THAT(warnedKeys({scheme, "load=[{force = [0, 1]}]"}), IsEmpty());
    EXPECT_THAT(warnedKeys({scheme, "load=[{force = [0, 1]}]", "material.0.density=1e-9"}), ElementsAre("time.scheme"));
}

TEST(Checks, FindDisplacementsThatJump) {
    const std::string type = "boundary.0.type=displacement";
    EXPECT_THAT(warnedKeys({type, amplitudeOf("1")}), ElementsAre("boundary.0.amplitude"));
    EXPECT_THAT(warnedKeys({type, amplitudeOf("1"), "initial.displacement=[0, '1 - x']"}), IsEmpty());
    EXPECT_THAT(warnedKeys({type, amplitudeOf("1"), "boundary.0.components=['x']"}), IsEmpty());
    EXPECT_THAT(warnedKeys({type, amplitudeOf("ramp(t/0.05)")}), IsEmpty());
}

TEST(Checks, FindAMaterialThatFillsNothing) {
    Case model = test::caseFrom(shakenStrip);
    model.materials.push_back(model.materials.front());
    EXPECT_THAT(keysWarnedOf(model), ElementsAre("material.0"));
}

TEST(Checks, PointAtWordsInAnotherCodePage) {
    const Case model = test::caseFrom(shakenStrip + "# \xE5\xEB\xE1\xF3\xF4\xE9\xEA\xFC\xF4\xE7\xF4\xE1\n");
    const Mesh mesh = buildMesh(model);
    const std::vector<Warning> warnings = checkBeforeRun(model, mesh, bindToMesh(model, mesh));
    ASSERT_EQ(warnings.size(), 1);
    EXPECT_THAT(warnings[0].origin.describe(warnings[0].message), testing::ContainsRegex("test.toml:10: .*UTF-8"));
}

TEST(Checks, AreQuietOnTheReferenceCases) {
    if (!std::filesystem::exists(test::sharedPath("cases")))
        GTEST_SKIP() << "needs the reference cases";
    for (const auto& entry : std::filesystem::directory_iterator(test::sharedPath("cases")))
        if (entry.path().extension() == ".toml") {
            EXPECT_THAT(keysWarnedOf(CaseFile::load(entry.path()).read()), IsEmpty()) << entry.path();
        }
}

TEST(ExcitedBand, HoldsNineTenthsOfAPulsesEnergy) {
    // A Ricker pulse's energy is distributed as chi-squared, with 5 degrees of freedom, in (2 f / peak)^2.
    const FrequencyBand pulse = excitedBand(test::caseFrom(shakenStrip, {amplitudeOf("ricker(t - 2, 10)")}));
    EXPECT_NEAR(pulse.low, 5 * std::sqrt(1.145), 0.25);
    EXPECT_NEAR(pulse.high, 5 * std::sqrt(11.07), 0.25);
    const FrequencyBand tone = excitedBand(test::caseFrom(shakenStrip));
    EXPECT_NEAR(tone.low, 2, 0.4);
    EXPECT_NEAR(tone.high, 2, 0.4);
    const FrequencyBand sudden = excitedBand(test::caseFrom(shakenStrip, {amplitudeOf("1")}));
    EXPECT_EQ(sudden.low, 0.25);
    EXPECT_EQ(sudden.high, 10);
}

TEST(MeshStatistics, CountTheUnknownsOfTheSpace) {
    for (const std::string shape : {"{shape = 'interval', size = [2]}", "{shape = 'rectangle', size = [2, 1]}",
                                    "{shape = 'box', size = [2, 1, 1]}"}) {
        const auto mesh = std::make_shared<const Mesh>(
            buildMesh(test::caseFrom(shakenStrip, {"geometry=" + shape, "mesh={}", "boundary=[]"})));
        for (int degree = 1; degree <= 3; ++degree)
            EXPECT_EQ(meshStatistics(*mesh, degree).unknowns, Space(mesh, degree).unknownCount());
        EXPECT_NEAR(meshStatistics(*mesh, 1).volume, 2, 1e-10);
    }
}

TEST(Capacity, TheEstimateFollowsTheFactorOfThickThinAndHollowBodies) {
    for (const auto& [geometry, mesh] : std::vector<std::pair<std::string, std::string>>{
             {"{shape='box', size=[1,1,1]}", "divisions=[14,14,14]"},
             {"{shape='box', size=[1,1,1]}", "divisions=[100,6,6]"},
             {"{shape='box', size=[1,1,1]}", "divisions=[40,40,2]"},
             {"{shape='box', size=[1,1,1]}", "size=0.065"},
             {"{shape='ellipsoid', radii=[1,1,1]}", "size=0.11"},
             {"{shape='cylinder', inner_radius=0.9, radius=1, height=2}", "size=0.06"}}) {
        const Case model = test::caseFrom(readBytes(test::sourcePath("tests/benchmarks/cases/rubber-cube.toml")),
                                          {"geometry=" + geometry, "mesh={" + mesh + "}", "boundary=[]", "probe=[]"});
        Simulator simulator;
        const double estimate = meshStatistics(*simulator.mesh(model), model.degree).memoryBytes;
        EXPECT_NEAR(estimate / simulator.forecast(model, {}).bytes, 1, 1.0 / 3) << geometry << mesh;
    }
}

TEST(Capacity, TwoMillionUnknownsInAPlaneFitInSixGigabytes) {
    const ProblemSize size{2, 2, 2.0 * 512 * 512};
    EXPECT_NEAR(estimateUnknowns(size) / (2 * 1025 * 1025), 1, 0.01);
    EXPECT_THAT(estimateMemory(size, estimateUnknowns(size)), testing::AllOf(testing::Gt(2e9), testing::Lt(6e9)));
    EXPECT_EQ(describeBytes(3.21e9), "3.2 GB");
    EXPECT_EQ(describeBytes(999.7e3), "1 MB");
    EXPECT_EQ(describeBytes(450e6), "450 MB");
}

} // namespace
} // namespace fracvisco
