#include "core/model/Checks.h"
#include "core/results/Difference.h"
#include "core/results/Quantity.h"
#include "core/results/Vibration.h"
#include "core/study/Accuracy.h"
#include "tests/support/Refusal.h"
#include "tests/support/Runs.h"

#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

const std::string gradedBlock = R"case(
geometry = { shape = "rectangle", size = [1, 1] }
mesh = { divisions = [8, 2] }
time = { end = 1, steps = 2, inertia = false }
boundary = [{ on = "left", type = "fixed", components = ["x"] }, { on = ["top", "bottom"], type = "fixed", components = ["y"] },
            { on = "right", type = "traction", value = [1e-3, 0] }]
probe = [{ at = [1, 0.3] }, { at = [0.43, 0.6] }]
[[material]]
density = 1
tensor = { kind = "isotropic", bulk = 2, shear = 1 }
relaxation = { law = "elastic" }
stiffness_factor = "exp(2*x)"
)case";

TEST(Varying, AGradedLayerCarriesOneStressInEitherElementAndTheory) {
    for (const double bulk : {2.0, 1e4})
        for (const char* strain : {"strain=small", "strain=large"}) {
            const auto run = solve(gradedBlock, {"material.0.tensor.bulk=" + std::to_string(bulk), strain});
            const double end = 1e-3 * (1 - std::exp(-2)) / 2 / (bulk + 4.0 / 3);
            EXPECT_NEAR(run->probes[0].samples.back().displacement[0], end, 5e-4 * end) << bulk << strain;
            EXPECT_NEAR(run->probes[1].samples.back().stress[0], 1e-3, 1e-5) << bulk << strain;
            const FieldSampler sampler(run->body->space,
                                       {locate(run->body->mesh(), {0.43, 0.6, 0}).value_or(CellPoint())});
            const auto field = [&](Quantity quantity) {
                return evaluate(quantity, sampler, *run, *run->stateAt(0), 1)[0];
            };
            EXPECT_NEAR(field({FieldKind::Stress, Component::XX}), run->probes[1].samples.back().stress[0], 1e-12);
            EXPECT_NEAR(field({FieldKind::Modulus}), std::exp(0.86), 1e-12);
        }
}

TEST(Varying, AStepInTheFactorsIsTwoMaterials) {
    const std::string rest = "tensor={kind='isotropic', bulk=6, shear=3}, relaxation={law='power-law', alpha=0.2}";
    for (const char* change : {"analysis=time", "analysis=frequency", "analysis=modes", "geometry.plane=axisymmetric",
                               "gravity=[0, 1e-3]"}) {
        const auto outcome = [&](const std::string& materials) {
            return Simulator().solve(
                caseFrom(gradedBlock,
                         {"time={end=3, steps=60}", "frequency={values=[0.3, 1]}", "modes={count=3}",
                          "boundary.1={on='top', type='absorbing', thickness=0.6}", "material=" + materials, change}),
                {.frames = 6});
        };
        // The same wave speed in both halves, so that the layer's rate is the same too.
        const auto one = outcome("[{density=2, " + rest +
                                 ", stiffness_factor='x < 0.5 ? 1 : 4', density_factor='x < 0.5 ? 1 : 4'}]");
        const auto two = outcome("[{density=2, " + rest +
                                 "}, {where='x > 0.5', density=8, tensor={kind='isotropic', bulk=24, shear=12}, "
                                 "relaxation={law='power-law', alpha=0.2}}]");
        EXPECT_LT(differenceBetween(*one, *two).largest(), 1e-5) << change;
    }
}

TEST(Varying, AManufacturedSolutionKeepsItsOrder) {
    Vector errors;
    for (const char* cells : {"mesh.divisions=[4, 4]", "mesh.divisions=[8, 8]"})
        errors.push_back(solve(gradedBlock, {cells, "time={end=1, steps=100}", "boundary=[{on='all', type='fixed'}]",
                                             "material.0.density_factor='2 - y'",
                                             "manufactured=[{power=1, shape=['sin(pi*x)*sin(pi*y)', 0]}]"})
                             ->errors.velocity.value_or(ErrorNorms())
                             .l2);
    EXPECT_NEAR(std::log2(errors[0] / errors[1]), 3, 0.25);
}

TEST(Varying, AFactorThatIsNotPositiveIsRefusedWithItsPlace) {
    const auto refusal = [](const std::string& change) { return refusalOf([&] { solve(gradedBlock, {change}); }); };
    EXPECT_THAT(refusal("material.0.stiffness_factor='0.9 - x'"),
                testing::HasSubstr("stiffness_factor: is -0.1 at (1, "));
    EXPECT_THAT(refusal("material.0.density_factor='abs(x - 0.06) < 0.03 ? 0 : 1'"),
                testing::HasSubstr("density_factor: is 0 at (0.0"));
    EXPECT_THAT(refusal("material.0.density_factor=-1"), testing::HasSubstr("density_factor: is -1"));
    EXPECT_THAT(refusal("material.0.stiffness_factor='1 + t'"), testing::HasSubstr("cannot change in time"));
}

// Stripes yield as their harmonic mean, which is 0.6 here.
TEST(Varying, DetailFinerThanTheMeshIsNoticed) {
    for (const bool fine : {true, false}) {
        const auto run = solve(gradedBlock, {fine ? "material.0.stiffness_factor='1 + 0.8*sin(2*pi*301*x)'"
                                                  : "material.0.stiffness_factor='1 + 0.8*sin(2*pi*x)'",
                                             "mesh.divisions=[16, 2]"});
        const double error = std::abs(1e-3 / 0.6 / (2 + 4.0 / 3) / run->probes[0].samples.back().displacement[0] - 1);
        const double estimate = checkAccuracy(*run, {}).displacement.space;
        EXPECT_EQ(error > 0.3, fine);
        EXPECT_GT(estimate, error / 3);
        EXPECT_LT(estimate, 3 * error + 1e-3);
        const Mesh& mesh = run->body->mesh();
        EXPECT_EQ(checkBeforeRun(run->model, mesh, bindToMesh(run->model, mesh)).size(), fine ? 1U : 0U);
    }
}

} // namespace
} // namespace fracvisco::test
