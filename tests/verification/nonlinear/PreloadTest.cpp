#include "core/results/Vibration.h"
#include "tests/support/Runs.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <numbers>

namespace fracvisco::test {
namespace {

const std::string pressedMount = R"case(
strain = "large"
analysis = "frequency"
parameters = { more = 0 }
geometry = { shape = "rectangle", size = [1, 1] }
mesh = { divisions = [4, 4] }
time = { end = 1, steps = 4, inertia = false }
frequency = { values = [1e-4], preload = true }
probe = [{ name = "p", at = [0.62, 0.4] }]
[[material]]
density = 1
tensor = { kind = "isotropic", bulk = 300, shear = 1 }
relaxation = { law = "elastic" }
hyperelastic = { model = "mooney-rivlin", share = 0.3 }
)case";

// A slow vibration of an elastic body is the derivative of its static state.
void expectTheDerivative(std::vector<std::string> changes, double tolerance) {
    SCOPED_TRACE(changes.back());
    changes.emplace_back("solver.tolerance=1e-10");
    const Oscillation slow = solveFor<FrequencyResponse>(pressedMount, changes)->entries.front();
    constexpr double step = 1e-5;
    std::array<std::shared_ptr<const TimeHistory>, 2> runs;
    changes.emplace_back("analysis=time");
    for (const int side : {0, 1}) {
        changes.push_back(fmt::format("parameters.more={}", side == 0 ? -step : step));
        runs[side] = solve(pressedMount, changes);
    }
    const auto expectSlope = [&](const auto& found, const auto& before, const auto& after, const char* what) {
        for (std::size_t i = 0; i < found.size(); ++i)
            EXPECT_NEAR(found[i] / 1e-3, (after[i] - before[i]) / (2 * step),
                        tolerance * (1 + largestMagnitude(found) / 1e-3))
                << what << i;
    };
    const std::array probes{runs[0]->probes[0].samples.back(), runs[1]->probes[0].samples.back()};
    expectSlope(slow.probes[0].re.displacement, probes[0].displacement, probes[1].displacement, "displacement ");
    expectSlope(slow.probes[0].re.stress, probes[0].stress, probes[1].stress, "stress ");
    for (std::size_t i = 0; i < slow.forces.size(); ++i) {
        expectSlope(slow.forces[i].re.force, runs[0]->forces[i].force.back(), runs[1]->forces[i].force.back(),
                    "force ");
        expectSlope(slow.forces[i].re.moment, runs[0]->forces[i].moment.back(), runs[1]->forces[i].moment.back(),
                    "moment ");
    }
}

TEST(Preload, ASlowVibrationIsTheDerivativeOfTheStaticState) {
    const std::string floor = "boundary=[{name='floor', on='bottom', type='fixed'}";
    const std::string pressed = floor + ", {name='top', on='top', type='displacement', value=['0.1 + more', '-0.15 + "
                                        "more'], oscillation=[1e-3, 1e-3]}]";
    expectTheDerivative({"material.0.tensor.bulk=5", pressed}, 1e-3);
    expectTheDerivative({pressed, "geometry.plane=stress"}, 1e-3);
    // The mixed element's stabilisation grows with the load, and a vibration leaves it as it is.
    expectTheDerivative({pressed}, 0.02);
    expectTheDerivative({"material.0.tensor.bulk=5", "geometry.plane=axisymmetric",
                         floor + ", {on=['top', 'right'], type='pressure', value='1 + more', oscillation=1e-3}]"},
                        1e-3);
    for (const char* strain : {"strain=large", "strain=small"})
        expectTheDerivative({"material.0.tensor.bulk=5", floor + "]",
                             "obstacle=[{shape='sphere', at=[0.4, 1.5], radius=0.5, value=['more', '-0.1 + more'], "
                             "oscillation=[1e-3, 1e-3]}]",
                             strain},
                            2e-3);
}

// With the stretch l, the stiffness of a rod is its area times G(s) times the slope of the stress, less a geometric
// part.
TEST(Preload, TheLawScalesOnlyTheTangentOfTheShape) {
    const char* const material =
        "material=[{density=1e-9, tensor={kind='isotropic', bulk=1e6, shear=1}, relaxation={law='prony', phi0=0.4, "
        "weights=[1], times=[0.5]}, bulk_relaxation={law='elastic'}}]";
    const char* const grips =
        "boundary=[{on='bottom', type='fixed', components=['y']}, {name='grip', on='top', type='displacement', "
        "value=[0, -0.3], components=['y'], oscillation=[0, 1e-3]}]";
    const auto response = solveFor<FrequencyResponse>(
        pressedMount, {"geometry.plane=axisymmetric", "frequency={from=0.1, to=5, points=9, preload=true}",
                       "time={end=1e3, first=1, steps=9, inertia=false}", material, grips});
    const double l = 0.7;
    const double mean = (l * l + 2 / l) / 3;
    const double meanSlope = (2 * l - 2 / (l * l)) / 3;
    const double tangent = l * (2 * mean / (l * l * l) - meanSlope / (l * l)) + (meanSlope * l + mean) / (l * l);
    const double geometric = 1 + 2 / (l * l * l) - tangent;
    const StiffnessCurve curve = response->stiffnesses().at(0);
    for (std::size_t i = 0; i < curve.values.size(); ++i) {
        const Complex s(0, std::numbers::pi * curve.frequencies[i]);
        const Complex wanted = std::numbers::pi * ((0.4 + s / (1.0 + s)) * tangent + 0.4 * geometric);
        EXPECT_LT(std::abs(curve.values[i] - wanted), 1e-3 * std::abs(wanted)) << curve.frequencies[i];
    }
}

TEST(Preload, AStretchedStripRingsAsAString) {
    const auto modes = solveFor<DampedModes>(
        pressedMount, {"analysis=modes", "modes={count=3, preload=true}",
                       "geometry={shape='rectangle', size=[1, 0.005], plane='stress'}", "mesh.divisions=[40, 1]",
                       "probe=[]", "material.0.hyperelastic={model='neo-hooke'}", "material.0.tensor.bulk=1e4",
                       "boundary=[{on='left', type='fixed'}, {on='right', type='displacement', value=[0.5, 0]}]"});
    const double frequency = std::sqrt((1.5 - 1 / 2.25) / 1.5) / 2;
    EXPECT_NEAR(modes->entries[0].frequency(), frequency, 5e-3 * frequency);
    EXPECT_NEAR(modes->entries[1].frequency(), std::sqrt(1 + 2 / std::pow(1.5, 3)) / 2, 5e-3) << "along itself";
    EXPECT_NEAR(modes->entries[2].frequency(), 2 * frequency, 1e-2 * frequency);
}

TEST(Preload, AMassThatRestsOnAFloorBouncesThere) {
    const auto modes = solveFor<DampedModes>(pressedMount, {"analysis=modes", "modes={count=1, preload=true}",
                                                            "geometry.plane=axisymmetric", "gravity=[0, -1e-3]",
                                                            "material.0.tensor={kind='isotropic', young=1, poisson=0}",
                                                            "obstacle=[{shape='plane', at=[0, 0], normal=[0, 1]}]"});
    EXPECT_NEAR(modes->entries[0].frequency(), 0.25, 2e-3);
}

TEST(Preload, OnlyAnOscillationShakes) {
    const std::string held = "boundary=[{on='bottom', type='fixed'}, {on='top', type='displacement', value=[0, -0.1]}]";
    EXPECT_THAT([&] { solveFor<FrequencyResponse>(pressedMount, {held}); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("only an entry with an 'oscillation'")));
}

} // namespace
} // namespace fracvisco::test
