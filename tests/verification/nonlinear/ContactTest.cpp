#include "core/base/Files.h"
#include "core/results/Quantity.h"
#include "tests/support/Paths.h"
#include "tests/support/Refusal.h"
#include "tests/support/Runs.h"

#include <gmock/gmock.h>
#include <numbers>

namespace fracvisco::test {
namespace {

const std::string dentedGel = R"case(
geometry = { shape = "polygon", points = [[0, -4], [4, -4], [4, 0], [0.012, 0], [0, 0]], plane = "axisymmetric" }
mesh = { size = 1, refine = [{ on = "edge4", size = 6e-4, distance = 3 }] }
time = { end = 1, steps = 2, inertia = false }
boundary = [{ on = ["edge1", "edge2"], type = "fixed" }]
obstacle = [{ name = "ball", shape = "sphere", at = [0, 1], radius = 1, value = [0, -1e-4], amplitude = "t" }]
material = [{ density = 1, tensor = { kind = "isotropic", bulk = 1e5, shear = 1 }, relaxation = { law = "elastic" } }]
)case";

const std::string restingDisk = R"case(
strain = "large"
geometry = { shape = "disk", radius = 1 }
mesh = { size = 0.2 }
time = { end = 1, steps = 4, inertia = false }
obstacle = [{ name = "floor", shape = "plane", at = [0, -1], normal = [0, 1] },
            { name = "plate", shape = "plane", at = [0, 1], normal = [0, -2], value = [0, -0.4], amplitude = "t" }]
probe = [{ name = "p", at = [0, 0] }]
material = [{ density = 1, tensor = { kind = "isotropic", bulk = 1e3, shear = 1 }, relaxation = { law = "elastic" } }]
)case";

TEST(Contact, ABallGivesHertzsForceAndPressure) {
    const auto run = solve(dentedGel);
    const double force = 16.0 / 3 * std::pow(1e-4, 1.5);
    EXPECT_NEAR(run->forces[0].force.back()[1], -force, 0.01 * force);
    EXPECT_DOUBLE_EQ(run->forces[0].displacement[1][1], -0.5e-4 * (1 - 1e-14));
    const auto pressureAt = [&](double radius) {
        const FieldSampler sampler(run->body->space, {locate(run->body->mesh(), {radius, 0, 0}).value_or(CellPoint())});
        return evaluate({FieldKind::ContactPressure}, sampler, *run, *run->stateAt(0), 1)[0];
    };
    const double peak = 1.5 * force / (std::numbers::pi * 1e-4);
    EXPECT_NEAR(pressureAt(0), peak, 0.02 * peak);
    EXPECT_NEAR(pressureAt(0.006), 0.8 * peak, 0.02 * peak);
    EXPECT_EQ(pressureAt(0.012), 0);
}

// Lee and Radok: while the contact grows, the law acts on the depth to the power 3/2.
TEST(Contact, AGelFollowsLeeAndRadokAndIsLeftBehind) {
    const auto run = solve(dentedGel, {"time={end=2, steps=40, inertia=false}", "obstacle.0.amplitude='1 - abs(t - 1)'",
                                       "material.0.relaxation={law='power-law', alpha=0.2}",
                                       "material.0.bulk_relaxation={law='elastic'}"});
    const double force = 16.0 / 3 * 1e-6 * std::tgamma(2.5) / std::tgamma(2.3);
    EXPECT_NEAR(run->forces[0].force[20][1], -force, 0.01 * force);
    EXPECT_EQ(run->forces[0].force[39][1], 0);
}

TEST(Contact, PlatesAloneHoldACordThatTheySqueezeOrOverlap) {
    for (const char* amplitude : {"obstacle.1.amplitude='t'", "obstacle.1.amplitude=1"}) {
        const auto run = solve(restingDisk, {amplitude});
        EXPECT_NEAR(run->forces[1].force.back()[1], -0.9053, 0.005) << amplitude; // FEniCS
        EXPECT_NEAR(run->forces[0].force.back()[1], -run->forces[1].force.back()[1], 1e-5);
        EXPECT_NEAR(run->probes[0].samples.back().displacement[0], 0, 0.02);
        EXPECT_THAT(run->warnings, testing::IsEmpty());
    }
}

TEST(Contact, ARingThatRocksOnItsFacetsIsSqueezedSlowlyToTheSameForce) {
    const std::string ring = readBytes(sourcePath("resources/examples/o-ring.toml"));
    const double sudden = solve(ring, {"obstacle.0.amplitude=1"})->forces[0].force.back()[1];
    EXPECT_NEAR(solve(ring, {"obstacle.0.amplitude='1 - exp(-t/1000)'"})->forces[0].force.back()[1] / sudden, 1, 2e-3);
}

TEST(Contact, ABodyFallsOntoAFloorThatCarriesItsWeight) {
    for (const char* strain : {"strain=large", "strain=small"}) {
        const std::vector<std::string> changes{strain, "gravity=[0, -0.05]",
                                               "obstacle=[{shape='plane', at=[0, -1.3], normal=[0, 1]}]"};
        const auto run = solve(restingDisk, changes);
        EXPECT_NEAR(run->forces[0].force.back()[1], 0.05 * std::numbers::pi, 1e-4) << strain;
        EXPECT_LT(run->probes[0].samples.back().displacement[1], -0.3);
    }
    EXPECT_THAT(
        [] {
            solve(restingDisk, {"gravity=[0, 0.05]", "obstacle=[{shape='plane', at=[0, -1], normal=[0, 1]}]"});
        },
        testing::ThrowsMessage<RunError>(testing::HasSubstr("nothing holds the body")));
}

// The wave goes up the bar and back, and it leaves as fast as it came.
TEST(Contact, ABarBouncesAfterTwiceItsWavesCrossing) {
    const auto run = solve(R"case(
geometry = { shape = "interval", size = [1] }
mesh = { divisions = [40] }
time = { end = 3, steps = 600 }
initial = { velocity = [-0.01] }
obstacle = [{ shape = "plane", at = [-0.002], normal = [1] }]
material = [{ density = 1, tensor = { kind = "isotropic", young = 1, poisson = 0 }, relaxation = { law = "elastic" } }]
)case",
                           {}, {.energy = true});
    const std::vector<Point>& force = run->forces[0].force;
    EXPECT_EQ(force[38][0], 0);
    EXPECT_NEAR(force[240][0], 0.01, 3e-4);
    EXPECT_EQ(force[470][0], 0);
    EXPECT_NEAR(run->energy.back().kinetic, run->energy.front().kinetic, 0.03 * run->energy.front().kinetic);
}

TEST(Contact, APlateOnAConfinedRubberMeetsItsBulkModulus) {
    const char* const walls =
        "boundary=[{on=['left', 'right'], type='fixed', components=['x']}, {on='all', where='y < 1e-6 || "
        "y > 1 - 1e-6', type='fixed', components=['y']}, {on='all', where='z < 1e-6', type='fixed'}]";
    const auto run =
        solve(restingDisk, {"geometry={shape='box', size=[1, 1, 1]}", "mesh={divisions=[2, 2, 2]}", "probe=[]", walls,
                            "obstacle=[{shape='plane', at=[0, 0, 1], normal=[0, 0, -1], value=[0, 0, -1e-3]}]"});
    EXPECT_NEAR(run->forces[0].force.back()[2], -1.0013, 3e-3);
}

TEST(Contact, AMisplacedObstacleIsRefused) {
    const auto refusal = [](const std::string& change) { return refusalOf([&] { solve(restingDisk, {change}); }); };
    EXPECT_THAT(refusal("obstacle.0.normal=[0, -1]"), testing::HasSubstr("behind the plane"));
    EXPECT_THAT(refusal("obstacle.0.normal=[0, 0]"), testing::HasSubstr("has no direction"));
    EXPECT_THAT(refusal("obstacle.0.at=[0, 0, 0]"), testing::HasSubstr("the body is 2D"));
    EXPECT_THAT(refusal("obstacle.0.name='plate'"), testing::HasSubstr("already called"));
    EXPECT_THAT(refusal("obstacle.0.on='brim'"), testing::HasSubstr("Did you mean 'rim'"));
}

} // namespace
} // namespace fracvisco::test
