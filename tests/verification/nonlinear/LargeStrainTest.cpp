#include "core/analysis/Transient.h"
#include "core/base/Files.h"
#include "core/nonlinear/Balance.h"
#include "core/results/Difference.h"
#include "core/results/Quantity.h"
#include "core/study/Accuracy.h"
#include "tests/support/Paths.h"
#include "tests/support/Refusal.h"
#include "tests/support/Runs.h"

#include <algorithm>
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <numbers>
#include <random>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;
using Changes = std::vector<std::string>;

const std::string pulledRod = R"case(
strain = "large"
geometry = { shape = "rectangle", size = [1, 1], plane = "axisymmetric" }
mesh = { divisions = [2, 2] }
time = { end = 1, steps = 8, inertia = false }
boundary = [{ name = "foot", on = "bottom", type = "fixed", components = ["y"] },
            { name = "grip", on = "top", type = "displacement", value = [0, 1], components = ["y"], amplitude = "t" }]
probe = [{ name = "p", at = [0.6, 0.7] }]
[[material]]
density = 1
tensor = { kind = "isotropic", bulk = 1e6, shear = 1 }
relaxation = { law = "elastic" }
bulk_relaxation = { law = "elastic" }
)case";

const std::string swungBeam = R"case(
strain = "large"
geometry = { shape = "rectangle", size = [2, 0.5] }
mesh = { divisions = [4, 1] }
time = { end = 12, steps = 60 }
boundary = [{ name = "wall", on = "left", type = "fixed" },
            { on = "top", type = "pressure", value = 0.03, amplitude = "sin(t/4)^4" }]
probe = [{ name = "tip", at = [1.9, 0.4] }]
[[material]]
density = 0.2
tensor = { kind = "isotropic", bulk = 100, shear = 1 }
relaxation = { law = "prony", phi0 = 0.7, weights = [0.6], times = [1] }
bulk_relaxation = { law = "elastic" }
)case";

const std::array<const char*, 4> rubberModels{"{model='neo-hooke'}", "{model='mooney-rivlin', share=0.3}",
                                              "{model='yeoh', c2=-0.05, c3=0.01}",
                                              "{model='ogden', exponents=[1.3, 5, -2], shares=[0.8, 0.1, 0.1]}"};

// From each model's own textbook formula, at a shear modulus of 1.
double textbookTension(std::size_t model, double l) {
    const double x = l * l + 2 / l - 3;
    const auto ogden = [l](double alpha) { return 2 / alpha * (std::pow(l, alpha - 1) - std::pow(l, -alpha / 2 - 1)); };
    return model == 3 ? 0.8 * ogden(1.3) + 0.1 * ogden(5) + 0.1 * ogden(-2)
                      : (l - 1 / (l * l)) * std::array{1.0, 0.7 + 0.3 / l, 1 - 0.1 * x + 0.03 * x * x}.at(model);
}

TEST(LargeStrain, EachModelGivesItsTensionInEveryKindOfBody) {
    const std::string pull = "{name='grip', on='right', type='displacement', components=['x'], amplitude='t', value=";
    const std::string left = "boundary=[{on='left', type='fixed', components=['x']}, ";
    const std::string floor = ", {on='bottom', type='fixed', components=['y']}";
    const std::vector<std::pair<Changes, double>> bodies{
        {{}, std::numbers::pi},
        {{"geometry.plane=stress", left + pull + "[1,0]}" + floor + "]"}, 1},
        {{"geometry={shape='interval', size=[1]}", "mesh.divisions=[2]", "probe.0.at=[0.5]", left + pull + "[1]}]"}, 1},
        {{"geometry={shape='box', size=[1,1,1]}", "mesh.divisions=[1,1,1]", "probe.0.at=[0.5,0.4,0.3]",
          left + pull + "[1,0,0]}, {at=[0,0,0], type='fixed'}, {at=[0,1,0], type='fixed', components=['z']}]"},
         1}};
    for (std::size_t model = 0; model < rubberModels.size(); ++model)
        for (auto [changes, area] : bodies) {
            const int axis = changes.empty() ? 1 : 0;
            changes.push_back(std::string("material.0.hyperelastic=") + rubberModels[model]);
            const auto run = solve(pulledRod, changes);
            SCOPED_TRACE(changes.front() + changes.back());
            const double wanted = textbookTension(model, 2);
            EXPECT_NEAR(run->forces.back().force.back()[axis] / area, wanted, 1e-4 * wanted);
            EXPECT_NEAR(run->probes[0].samples.back().stress[axis], 2 * wanted, 2e-4 * wanted);
            EXPECT_NEAR(run->probes[0].samples.back().strain[axis], std::log(2), 1e-7);
            EXPECT_THAT(run->warnings, testing::IsEmpty());
        }
}

TEST(LargeStrain, ARodRelaxesAsTheIntegralOfItsLawSays) {
    // The deviatoric second Piola stresses along and across the rod, at the stretch 1 + 1.5 t.
    const auto stresses = [](double t) {
        const double l = 1 + 1.5 * std::min(t, 1.0);
        const double mean = (l * l + 2 / l) / 3;
        return std::array{1 - mean / (l * l), 1 - mean * l};
    };
    std::array<double, 2> remembered{};
    constexpr int pieces = 20000;
    for (int i = 0; i < pieces; ++i)
        for (const int k : {0, 1})
            remembered[k] += (0.5 + std::pow(4 - (i + 0.5) / pieces, -0.3) / std::tgamma(0.7)) *
                             (stresses((i + 1.0) / pieces)[k] - stresses(1.0 * i / pieces)[k]);
    const double wanted = std::numbers::pi * (2.5 * remembered[0] - remembered[1] / (2.5 * 2.5));
    for (const char* time :
         {"time={end=4, steps=80, inertia=false}", "time={end=4, first=0.1, steps=30, inertia=false}"}) {
        const auto run = solve(pulledRod, {time, "boundary.1.value=[0, 1.5]", "boundary.1.amplitude='min(t, 1)'",
                                           "material.0.relaxation={law='power-law', alpha=0.3, phi0=0.5, tau=1}"});
        EXPECT_NEAR(run->forces[1].force.back()[1], wanted, 2e-3 * wanted) << time;
        EXPECT_THAT(run->warnings, testing::IsEmpty()) << "The mixed element must not buckle by itself.";
    }
}

// The change of the residual along a random direction, against what the tangent says of it.
double tangentError(const Changes& changes) {
    const Case model = caseFrom(swungBeam, changes);
    const Problem problem = Transient().pose(model, SystemBuilder().build(model, Simulator().mesh(model), {}), {});
    Balance balance(problem);
    std::mt19937 random(3); // NOLINT(cert-msc32-c,cert-msc51-cpp): it must repeat.
    const auto draw = [&](double size) {
        Vector field(balance.unknowns.size());
        std::ranges::generate(field, [&] { return size * (std::ldexp(random(), -31) - 1); });
        for (const int unknown : problem.excitation.held)
            field[unknown] = 0;
        return field;
    };
    const Loading loading = balance.loadingAt(5);
    // Stretched so far that the mixed element is stabilised.
    const auto stretched = [&](Vector field) {
        const Space& space = *problem.body->space;
        for (int node = 0; node < space.nodeCount(); ++node)
            field[node * space.dimension()] += 0.8 * space.positions()[node][0];
        return field;
    };
    for (const int stage : {0, 1}) {
        balance.openStage(stage, 0.1, Vector(problem.equation.size()));
        balance.unknowns = stretched(draw(0.01));
        EXPECT_FALSE(balance.evaluate(loading));
        if (stage == 0) {
            balance.solid->stabilise();
            balance.solid->closeStage(stage);
        }
    }
    const Vector at = balance.unknowns;
    const MatrixSum tangent = balance.tangent();
    Vector direction = draw(1);
    balance.solid->complete(Vector(at.size()), direction);
    Vector difference(at.size());
    constexpr double step = 1e-8;
    for (const double sign : {-1, 1}) {
        setSum(1, at, sign * step, direction, balance.unknowns);
        balance.evaluate(loading);
        addScaled(sign / (2 * step), balance.residual, difference);
    }
    const double size = largestMagnitude(difference);
    multiply(difference, -1);
    addProduct(tangent, std::span(direction).first(problem.equation.size()),
               std::span(difference).first(problem.equation.size()));
    for (const int unknown : problem.excitation.held)
        difference[unknown] = 0;
    return largestMagnitude(difference) / size;
}

TEST(LargeStrain, TheTangentIsTheDerivativeOfTheResidual) {
    const std::string soft = "material.0.tensor.bulk=5";
    const std::string closed = "boundary=[{on='all', type='pressure', value=0.5}]";
    for (const char* model : rubberModels)
        for (Changes changes : std::vector<Changes>{
                 {closed},
                 {closed, soft},
                 {closed, "geometry.plane=axisymmetric"},
                 {"boundary=[]", "geometry.plane=stress"},
                 {"boundary=[]", "obstacle=[{shape='plane', at=[1, 0.6], normal=[0.1, -1], value=[0, -0.1]}]"},
                 {closed, "geometry={shape='box', size=[2,1,1]}", "mesh.divisions=[2,1,1]", "probe=[]"}}) {
            changes.push_back(std::string("material.0.hyperelastic=") + model);
            EXPECT_LT(tangentError(changes), 1e-6) << changes[1] << model;
        }
}

TEST(LargeStrain, TheSchemeIsOfSecondOrderInTime) {
    for (const char* inertia : {"time.inertia=true", "time.inertia=false"}) {
        std::vector<Vector> tips;
        for (const int steps : {240, 480, 960}) {
            const auto run = solve(swungBeam, {inertia, fmt::format("time.steps={}", steps), "solver.tolerance=1e-10"});
            tips.emplace_back();
            for (int n = 0; n <= steps; n += steps / 60)
                tips.back().push_back(run->probes[0].samples[n].displacement[1]);
        }
        EXPECT_GT(largestMagnitude(tips[2]), 1);
        for (const int i : {0, 1})
            addScaled(-1, tips[i + 1], tips[i]);
        EXPECT_NEAR(std::log2(largestMagnitude(tips[0]) / largestMagnitude(tips[1])), 2, 0.15) << inertia;
    }
}

TEST(LargeStrain, AnElasticBodyKeepsItsEnergyAndAViscousOneLosesIt) {
    const auto imbalance = [](int steps) {
        const auto run =
            solve(swungBeam, {"material.0.relaxation={law='elastic'}", fmt::format("time.steps={}", steps)},
                  {.energy = true});
        double worst = 0;
        for (const Energy& energy : run->energy)
            worst = std::max(worst, std::abs(energy.kinetic + energy.stored + energy.dissipated - energy.work));
        EXPECT_EQ(run->energy.back().dissipated, 0);
        return worst / std::ranges::max(run->energy, {}, &Energy::work).work;
    };
    EXPECT_LT(imbalance(480), 5e-4);
    EXPECT_LT(imbalance(480), imbalance(240) / 3);

    // At a strain of some 10%. Far beyond that, the model has no exact stored energy.
    const auto viscous = solve(swungBeam, {"time.steps=480", "boundary.1.value=0.003"}, {.energy = true});
    const double lost = viscous->energy.back().dissipated;
    EXPECT_GT(lost, 0.1 * std::ranges::max(viscous->energy, {}, &Energy::work).work);
    for (std::size_t n = 1; n < viscous->energy.size(); ++n)
        EXPECT_GT(viscous->energy[n].dissipated, viscous->energy[n - 1].dissipated - 1e-4 * lost) << n;
    const Energy small = solve(swungBeam, {"boundary.1.value=3e-6"}, {.energy = true})->energy[40];
    const Energy linear = solve(swungBeam, {"boundary.1.value=3e-6", "strain=small"}, {.energy = true})->energy[40];
    EXPECT_NEAR(small.dissipated, linear.dissipated, 5e-3 * linear.dissipated);
    EXPECT_NEAR(small.stored, linear.stored, 1e-3 * linear.stored);
}

TEST(LargeStrain, ARigidTurnLeavesNoStress) {
    const auto run =
        solve(swungBeam,
              {"time={end=1, steps=4, inertia=false}", "material.0.relaxation={law='elastic'}",
               "boundary=[{name='wall', on='left', type='displacement', rotation=270, about=[0, 0], amplitude='t'}]"});
    const ProbeSample& last = run->probes[0].samples.back();
    EXPECT_NEAR(last.displacement[0], 0.4 - 1.9, 1e-6);
    EXPECT_NEAR(last.displacement[1], -1.9 - 0.4, 1e-6);
    EXPECT_LT(largestMagnitude(last.stress), 1e-6);
    EXPECT_LT(largestMagnitude(last.strain), 1e-6);
    EXPECT_NEAR(run->forces[0].rotation.back()[2], 1.5 * std::numbers::pi, 1e-9);
}

TEST(LargeStrain, AMomentHasTheLeversOfTheDeformedBody) {
    const auto run = solve(swungBeam, {"time={end=1, steps=3, inertia=false}", "probe.0.at=[2, 0.25]",
                                       "boundary=[{name='wall', on='left', type='fixed'}]",
                                       "load=[{at=[2, 0.25], force=[0, -0.02]}]"});
    const double lever = 2 + run->probes[0].samples.back().displacement[0];
    EXPECT_LT(lever, 1.8);
    EXPECT_NEAR(run->forces[0].moment.back()[2], 0.02 * lever, 1e-7);
}

// Rivlin's tube: in plane strain the pressure is G (ln(la / lb) + (lb^-2 - la^-2) / 2).
TEST(LargeStrain, APressureFollowsTheSurfaceAndTooMuchOfItIsNamed) {
    const Changes tube{"geometry={shape='polygon', points=[[1,0],[2,0],[2,0.3],[1,0.3]], plane='axisymmetric'}",
                       "mesh={size=0.1}", "probe.0.at=[1, 0.1]",
                       "boundary=[{on=['edge1','edge3'], type='fixed', components=['y']}, {on='edge4', "
                       "type='pressure', value=0.5, amplitude='t'}]"};
    const double inner = 1 + solve(pulledRod, tube)->probes[0].samples.back().displacement[0];
    const double outer = std::sqrt(inner * inner + 3) / 2;
    EXPECT_NEAR(std::log(inner / outer) + (1 / (outer * outer) - 1 / (inner * inner)) / 2, 0.5, 1e-4);

    // It can never hold more than G ln 2.
    Changes burst = tube;
    burst.emplace_back("boundary.1.value=1");
    std::shared_ptr<const TimeHistory> kept;
    EXPECT_THAT([&] { solve(pulledRod, burst, {.onPartial = [&](auto partial) { kept = std::move(partial); }}); },
                testing::ThrowsMessage<RunError>(
                    testing::AllOf(HasSubstr("from t = 0.66"), HasSubstr("beyond what the body can carry"))));
    ASSERT_NE(kept, nullptr);
    EXPECT_EQ(kept->times.back(), 0.625);
}

TEST(LargeStrain, ASuddenLoadIsCutIntoIncrementsAndACrushedCellIsNamed) {
    const auto run = solve(pulledRod, {"time.steps=1", "boundary.1.amplitude=1", "boundary.1.value=[0, 4]"});
    EXPECT_NEAR(run->forces[1].force.back()[1], std::numbers::pi * textbookTension(0, 5), 1e-2);
    EXPECT_THAT(
        [] {
            solve(pulledRod, {"boundary.1.value=[0, -1.2]", "boundary.0={on='bottom', type='fixed'}"});
        },
        testing::ThrowsMessage<RunError>(testing::AllOf(HasSubstr("folds"), HasSubstr("near ("))));
}

// Euler's load of this column is 0.00082.
TEST(LargeStrain, AColumnBeyondItsBucklingLoadIsCalledUnstable) {
    const auto warningsAt = [](double force) {
        return solve(swungBeam, {"geometry.size=[2, 0.2]", "mesh.divisions=[10, 2]", "probe=[]",
                                 "material.0.tensor.shear=0.5", "material.0.relaxation={law='elastic'}",
                                 "time={end=1, steps=4, inertia=false}", "geometry.plane=strain",
                                 fmt::format("boundary.1={{on='right', type='force', value=[{}, 0]}}", -force)})
            ->warnings;
    };
    EXPECT_THAT(warningsAt(6e-4), testing::IsEmpty());
    EXPECT_THAT(warningsAt(2e-3), testing::ElementsAre(testing::Field(&Warning::message, HasSubstr("not stable"))));
}

TEST(LargeStrain, CooksMembraneGivesItsPublishedDeflection) {
    const auto run = solve(readBytes(sourcePath("tests/verification/nonlinear/cook-membrane.toml")), {"time.steps=2"});
    EXPECT_NEAR(run->probes[0].samples.back().displacement[1], 14.74, 0.03);
}

TEST(LargeStrain, TheAccuracyCheckSeesTheErrorOfACoarseMesh) {
    const auto run = solve(swungBeam, {}, {.frames = 12});
    const double error = differenceBetween(*run, *solve(swungBeam, {"mesh.divisions=[16, 4]"}, {.frames = 12})).motion;
    EXPECT_THAT(checkAccuracy(*run, {}).displacement.space,
                testing::AllOf(testing::Gt(error / 3), testing::Lt(3 * error)));
}

TEST(LargeStrain, WhatItCannotDoIsRefused) {
    const auto refusal = [](const Changes& changes) { return refusalOf([&] { solve(swungBeam, changes); }); };
    EXPECT_THAT(refusal({"time.scheme=crank-nicolson"}), HasSubstr("cannot be used at large strain"));
    EXPECT_THAT(refusal({"boundary.0.type=absorbing"}), HasSubstr("an absorbing boundary"));
    EXPECT_THAT(refusal({"material.0.hyperelastic={model='ogden', exponents=[2, 4], shares=[1, 1]}"}),
                HasSubstr("must sum to 1"));
    EXPECT_THAT(refusal({"initial.displacement=['-2*x', 0]"}), HasSubstr("inside out"));
    EXPECT_THAT([] { solve(swungBeam, {"rigid=[{name='m', on='right', mass=0.01}]"}); },
                testing::ThrowsMessage<RunError>(HasSubstr("'m' turns by more than 3°")));
}

} // namespace
} // namespace fracvisco::test
