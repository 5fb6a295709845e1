#include "tests/support/Refusal.h"
#include "tests/support/Runs.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

// A tube from r = 1 to 2, held at its ends, under a pressure of 3 inside. By Lamé, u = r / (2 (lambda + mu)) + 2 / (mu
// r).
constexpr const char* tubeSection = R"toml(
parameters = { lambda = 2 }
geometry = { shape = "polygon", points = [[1, 0], [2, 0], [2, 0.5], [1, 0.5]], plane = "axisymmetric" }
mesh = { size = 0.25 }
time = { end = 1, steps = 4 }
probe = [{ at = [1.5, 0.2] }]
boundary = [{ name = "base", on = "edge1", type = "fixed", components = ["y"] }, { on = "edge3", type = "fixed", components = ["y"] },
            { on = "edge4", type = "pressure", value = 3 }]
exact = { displacement = ["x/(2*(lambda + 1)) + 2/x", 0] }
material = [{ density = 1e-12, tensor = { kind = "isotropic", lambda = "lambda", mu = 1 }, relaxation = { law = "elastic" } }]
)toml";

ErrorNorms errorsOf(const char* text, std::vector<std::string> settings, int subdivisions) {
    settings.push_back(fmt::format("mesh.subdivide={}", subdivisions));
    return solve(text, settings)->errors.displacement.value_or(ErrorNorms{});
}

void expectFullOrder(const char* text, std::vector<std::string> settings, int degree, int subdivisions) {
    settings.push_back(fmt::format("mesh.degree={}", degree));
    const ErrorNorms coarse = errorsOf(text, settings, subdivisions);
    const ErrorNorms fine = errorsOf(text, settings, subdivisions + 1);
    EXPECT_GT(std::log2(coarse.l2 / fine.l2), degree + 1 - 0.2) << "degree " << degree;
    EXPECT_GT(std::log2(coarse.h1 / fine.h1), degree - 0.2) << "degree " << degree;
}

TEST(Rings, ATubeConvergesAtTheFullOrder) {
    for (const int degree : {1, 2, 3})
        expectFullOrder(tubeSection, {}, degree, 1);
    for (const int degree : {2, 3})
        expectFullOrder(tubeSection, {"parameters.lambda=1e6"}, degree, 1);
}

TEST(Rings, ATubeHasItsHoopStressAndItsEndForce) {
    for (const double lambda : {2.0, 1e6}) {
        const auto results =
            solve(tubeSection, {fmt::format("parameters.lambda={}", lambda), "mesh={size=0.1, degree=3}"});
        const ProbeSample& last = results->probes[0].samples.back();
        const double axial = lambda / (lambda + 1);
        EXPECT_THAT(last.stress,
                    testing::Pointwise(testing::DoubleNear(5e-4), Voigt{1 - 4 / 2.25, axial, 0, 1 + 4 / 2.25}));
        EXPECT_NEAR(last.strain[3], last.displacement[0] / 1.5, 1e-12);
        EXPECT_NEAR(results->forces.at(0).force.back()[1], -axial * 3 * std::numbers::pi, 1e-4);
    }
}

TEST(Rings, TheAxisIsHeldAndForcesAreTotals) {
    const char* supports = "boundary=[{name='base', on='bottom', type='fixed', components=['y']}, "
                           "{name='press', on='top', type='force', value=[0, '-4*pi']}]";
    const auto results = solve(tubeSection, {"geometry={shape='rectangle', size=[2, 1], plane='axisymmetric'}",
                                             "mesh={divisions=[3, 2]}", "probe.0.at=[0, 0.6]", "exact={}",
                                             "material.0.tensor={kind='isotropic', young=5, poisson=0.3}", supports});
    const ProbeSample& onAxis = results->probes[0].samples.back();
    EXPECT_EQ(onAxis.displacement[0], 0);
    EXPECT_THAT(onAxis.stress, testing::Pointwise(testing::DoubleNear(1e-8), Voigt{0, -1}));
    EXPECT_NEAR(onAxis.strain[3], 0.3 / 5, 1e-8);
    EXPECT_NEAR(results->forces.at(0).force.back()[1], 4 * std::numbers::pi, 1e-8);
    EXPECT_NEAR(results->forces.at(1).displacement.back()[1], -0.2, 1e-8);
}

TEST(Rings, AFreeCylinderHasItsMassAndItsKineticEnergy) {
    const auto results =
        solve(tubeSection, {"boundary=[]", "material.0.density=2", "initial.velocity=[0, 3]"}, {.energy = true});
    EXPECT_NEAR(results->energy.back().kinetic, 2 * 1.5 * std::numbers::pi * 9 / 2, 1e-9);
}

TEST(Rings, ASectionMustBePlaneAndOnOneSideOfTheAxis) {
    EXPECT_THAT(refusalOf([] { solve(tubeSection, {"geometry={shape='disk', radius=1, plane='axisymmetric'}"}); }),
                testing::HasSubstr("x >= 0"));
    EXPECT_THAT(refusalOf([] {
                    solve(tubeSection, {"geometry={shape='interval', size=[1], plane='axisymmetric'}", "exact={}"});
                }),
                testing::HasSubstr("2D section"));
}

// A disk held at its rim, where straight cells would give an order of 2 in L2.
constexpr const char* heldDisk = R"toml(
geometry = { shape = "disk", radius = 1 }
mesh = { size = 0.3 }
time = { end = 1, steps = 2 }
boundary = [{ on = "all", type = "fixed" }]
manufactured = [{ power = 0, shape = ["(1 - x^2 - y^2)*exp(x)", "(1 - x^2 - y^2)*sin(y)"] }]
material = [{ density = 1e-12, tensor = { kind = "isotropic", lambda = 2, mu = 1 }, relaxation = { law = "elastic" } }]
)toml";

TEST(CurvedCells, ADiskConvergesAtTheFullOrder) {
    for (const int degree : {2, 3})
        expectFullOrder(heldDisk, {}, degree, 1);
    const std::vector<std::string> straight{"mesh.curved=false"};
    EXPECT_GT(errorsOf(heldDisk, straight, 0).l2, 5 * errorsOf(heldDisk, {}, 0).l2);
}

TEST(CurvedCells, APressureOnACurvedFaceGivesAnEvenStress) {
    for (const std::string degree : {"2", "3"}) {
        const auto results = solve(heldDisk, {"geometry={shape='cylinder', radius=1, height=0.5}",
                                              "mesh={size=0.6, degree=" + degree + "}", "manufactured=[]",
                                              "material.0.density=1e-6", "time.steps=8", "probe=[{at=[0.6, 0.8, 0.2]}]",
                                              "boundary=[{on='all', type='pressure', value=3}]"});
        EXPECT_THAT(results->probes[0].samples.back().stress,
                    testing::Pointwise(testing::DoubleNear(1e-3), Voigt{-3, -3, -3}));
    }
}

} // namespace
} // namespace fracvisco::test
