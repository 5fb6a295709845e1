#include "tests/support/Refusal.h"
#include "tests/support/Runs.h"

#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;

// A light elastic square on rollers, so that every answer is the static one.
constexpr const char* squareOnRollers = R"(
format = 1
geometry = { shape = "rectangle", size = [1, 1], plane = "stress" }
mesh = { divisions = [3, 3] }
time = { end = 1, steps = 10 }
probe = [{ name = "p", at = [0.7, 0.4] }]
[[material]]
density = 1e-12
tensor = { kind = "isotropic", young = 10, poisson = 0.25 }
relaxation = { law = "power-law", alpha = 0 }
[[boundary]]
on = "left"
type = "fixed"
components = ["x"]
[[boundary]]
on = "bottom"
type = "fixed"
components = ["y"]
)";

std::shared_ptr<const TimeHistory> solveSquare(const std::string& entries, const RunOptions& options = {}) {
    return solve(squareOnRollers + entries, {}, options);
}

ProbeSample endOfSquare(const std::string& entries) {
    return solveSquare(entries)->probes[0].samples.back();
}

std::string entryOn(const std::string& on, const std::string& type, const std::string& rest = "") {
    return "[[boundary]]\non = \"" + on + "\"\ntype = \"" + type + "\"\n" + rest + "\n";
}

TEST(Boundaries, TractionsAndPressuresOnOneFacetAddUp) {
    const ProbeSample end =
        endOfSquare(entryOn("right", "traction", "value = [5, 0]") + entryOn("right", "pressure", "value = 2"));
    EXPECT_NEAR(end.stress[0], 3, 1e-9);
    EXPECT_NEAR(end.displacement[0], 0.3 * 0.7, 1e-9);
    EXPECT_NEAR(end.displacement[1], -0.25 * 0.3 * 0.4, 1e-9);
}

TEST(Boundaries, TheLaterOfTwoMotionsWins) {
    const std::string components = "\ncomponents = [\"x\"]";
    const ProbeSample end = endOfSquare(entryOn("right", "displacement", "value = [9, 9]" + components) +
                                        entryOn("right", "velocity", "value = [0.2, 9]" + components));
    EXPECT_NEAR(end.displacement[0], 0.2 * 0.7, 1e-9);
    EXPECT_NEAR(end.stress[1], 0, 1e-9);
}

TEST(Boundaries, AFreeEntryReleasesItsFacetsFromEarlierOnes) {
    const ProbeSample end =
        endOfSquare(entryOn("top", "fixed") + entryOn("top", "free") + entryOn("top", "traction", "value = [0, 4]"));
    EXPECT_NEAR(end.stress[1], 4, 1e-9);
}

TEST(Boundaries, ALoadOnHeldFacetsIsPointedOut) {
    const auto results = solveSquare(entryOn("top", "fixed") + entryOn("top", "pressure", "value = 1"));
    ASSERT_EQ(results->warnings.size(), 1);
    EXPECT_EQ(results->warnings[0].origin.key, "boundary.3");
}

TEST(Boundaries, TimeMayStandInTheValueOrInTheAmplitude) {
    for (const char* type : {"traction", "displacement"}) {
        const auto reference = solveSquare(entryOn("right", type, "value = [\"y\", 1]\namplitude = \"t*sin(t)\""));
        const auto mixed = solveSquare(entryOn("right", type, "value = [\"y*t\", \"t\"]\namplitude = \"sin(t)\""));
        EXPECT_LT(probeDifference(*mixed, *reference), 1e-7) << type;
    }
}

TEST(Boundaries, ABodyWithEveryNodeHeldJustFollows) {
    const auto results =
        solve(squareOnRollers + entryOn("all", "displacement", "value = [\"x\", 0]\namplitude = \"t\""),
              {"mesh.divisions=[1,1]", "mesh.degree=1"});
    EXPECT_NEAR(results->probes[0].samples.back().displacement[0], 0.7, 1e-12);
}

TEST(Failures, AFormulaThatStopsBeingFiniteNamesItsKeyAndTime) {
    const std::string message =
        refusalOf([] { solveSquare(entryOn("right", "pressure", "value = 1\namplitude = \"sqrt(0.55 - t)\"")); });
    EXPECT_THAT(message, HasSubstr("boundary.2.amplitude"));
    EXPECT_THAT(message, HasSubstr("t = 0.6"));
}

TEST(Failures, MotionThatOverflowsStopsTheRunAndKeepsTheStepsBefore) {
    std::shared_ptr<const TimeHistory> partial;
    const RunOptions options{.energy = true, .onPartial = [&](auto results) { partial = std::move(results); }};
    EXPECT_THROW(
        solve(squareOnRollers + entryOn("right", "pressure", "value = 1e300\namplitude = \"t > 0.55 ? 1e300 : 0\""),
              {"solver.basis=full"}, options),
        RunError);
    ASSERT_TRUE(partial);
    EXPECT_FALSE(partial->complete);
    EXPECT_EQ(partial->times.size(), 6);
    EXPECT_EQ(partial->energy.size(), 6);
}

TEST(Failures, ABodyThatIsFreeToMoveAndHasNoInertiaIsRefused) {
    for (const char* divisions : {"mesh.divisions=[1,1]", "mesh.divisions=[3,3]", "mesh.divisions=[8,5]"})
        for (const char* basis : {"solver.basis=full", "solver.basis=reduced"})
            EXPECT_THROW(solve(squareOnRollers + entryOn("left", "free") + entryOn("right", "pressure", "value = 1"),
                               {"material.0.density=1e-30", divisions, basis}),
                         RunError)
                << divisions << " " << basis;
}

TEST(Failures, HistoriesBeyondAnyMachineAreRefusedBeforeMeshing) {
    Case model =
        caseFrom(squareOnRollers, {"time.steps=1e7", "geometry={ shape = 'file', path = 'absent.msh' }", "mesh={}"});
    model.probes.resize(10000, model.probes.front());
    EXPECT_THAT(refusalOf([&] { Simulator().run(model); }),
                HasSubstr("time.steps: recording 10000 probes at 10000000 steps would take about 67 TB"));
}

TEST(Frames, KeepToTheirBudgetWhileProbesKeepEveryStep) {
    const std::size_t frameBytes = sizeof(double) * 4 * 2 * 7 * 7;
    const auto results =
        solve(squareOnRollers + entryOn("right", "pressure", "value = 1"), {"time.steps=100", "solver.basis=full"},
              {.frames = 100, .frameBudget = 12 * frameBytes});
    EXPECT_THAT(results->frames.size(), testing::AllOf(testing::Ge(10), testing::Le(12)));
    EXPECT_EQ(results->frames.front().step, 0);
    EXPECT_EQ(results->frames.back().step, 100);
    EXPECT_EQ(results->probes[0].samples.size(), 101);
}

} // namespace
} // namespace fracvisco::test
