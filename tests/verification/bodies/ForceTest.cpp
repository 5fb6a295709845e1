#include "core/resultfile/ResultWriter.h"
#include "tests/support/Refusal.h"
#include "tests/support/Runs.h"

#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

using testing::DoubleNear;
using testing::HasSubstr;
using testing::Pointwise;

// A beam of length 4 on a pin and a roller.
constexpr const char* restingBeam = R"toml(
strain = "small"
geometry = { shape = "rectangle", size = [4, 0.5], plane = "stress" }
mesh = { divisions = [8, 2] }
time = { end = 1, steps = 8 }
boundary = [{ name = "pin", on = "left & bottom", type = "fixed" }, { name = "roller", at = [4, 0], type = "fixed", components = ["y"] }]
load = [{ name = "finger", at = [1.1, 0.5], force = [0, -8] }]
material = [{ density = 1e-14, tensor = { kind = "isotropic", young = 1e3, poisson = 0.3 }, relaxation = { law = "power-law", alpha = 0.3 } }]
)toml";

TEST(Forces, PointSupportsShareAPointForceByTheLeverRule) {
    for (const std::string basis : {"full", "reduced"}) {
        const auto results = solve(restingBeam, {"solver.basis=" + basis});
        ASSERT_EQ(results->forces.size(), 3U);
        EXPECT_THAT(results->forces[0].force.back(), Pointwise(DoubleNear(1e-7), Point{0, 8 * 2.9 / 4}));
        EXPECT_THAT(results->forces[1].force.back(), Pointwise(DoubleNear(1e-7), Point{0, 8 * 1.1 / 4}));
        EXPECT_EQ(results->forces[1].force.back()[0], 0);
        EXPECT_FALSE(results->forces[2].reaction);
        EXPECT_EQ(results->forces[2].force.back()[1], -8);
        EXPECT_THAT(results->warnings, testing::IsEmpty());
    }
}

TEST(Forces, ALoadOnAHeldNodeGoesToTheLaterSupport) {
    const auto results = solve(
        restingBeam, {"boundary=[{name='wall', on='left', type='fixed'}, {name='floor', on='bottom', type='fixed'}]",
                      "load=[{at=[0, 0], force=[3, '-8*t*(1 + x)']}]"});
    EXPECT_THAT(results->forces[0].force.back(), Pointwise(DoubleNear(1e-12), Point{}));
    EXPECT_THAT(results->forces[1].force.back(), Pointwise(DoubleNear(1e-12), Point{-3, 8}));
}

TEST(Forces, AReactionIncludesInertia) {
    // Until the echo, a bar resists with its impedance, 4, times the speed.
    for (const std::string scheme : {"l-stable", "crank-nicolson"})
        for (const std::string basis : {"full", "reduced"}) {
            const auto results =
                solve(restingBeam,
                      {"geometry={shape='interval', size=[2]}", "mesh={divisions=[20], degree=3}", "load=[]",
                       "material.0={density=2, tensor={kind='identity', scale=8}, relaxation={law='elastic'}}",
                       "boundary=[{name='hand', on='left', type='velocity', value=[1], amplitude='sin(2.5*t)^4'}]",
                       "time.steps=400", "time.scheme=" + scheme, "solver.basis=" + basis});
            for (std::size_t n = 0; n < results->times.size(); ++n)
                ASSERT_NEAR(results->forces[0].force[n][0], 4 * std::pow(std::sin(2.5 * results->times[n]), 4), 1e-3)
                    << scheme << " " << basis << " " << n;
        }
}

TEST(Forces, LinesOfASolidCarryItsWeightAndATotalForce) {
    const auto results =
        solve(restingBeam, {"geometry={shape='box', size=[4, 0.5, 2]}", "mesh={divisions=[4, 1, 2], degree=3}",
                            "boundary=[{name='hinge', on='left&bottom', type='fixed'}, "
                            "{name='=edge', on='right&bottom', type='fixed', components=['y']}, "
                            "{on='top', where='x > 2', type='force', value=[0, -12, 0]}]",
                            "load=[{force=[0, -1, 0]}]"});
    EXPECT_THAT(results->forces[0].force.back(), Pointwise(DoubleNear(1e-7), Point{0, 2 + 3, 0}));
    EXPECT_THAT(results->forces[1].force.back(), Pointwise(DoubleNear(1e-7), Point{0, 2 + 9, 0}));
    EXPECT_THAT(tablesOf(*results)[1].csv(), testing::StartsWith("t,hinge.fx,hinge.fy,hinge.fz,'=edge.fx,"));
}

TEST(Forces, SupportsWithOneNameReportTheirSum) {
    const auto results = solve(restingBeam, {"boundary.1.name=pin"});
    EXPECT_THAT(results->forces[0].force.back(), Pointwise(DoubleNear(1e-7), Point{0, 8}));
}

TEST(Forces, APointBetweenNodesSaysWhereItIsHeld) {
    const auto results = solve(restingBeam, {"boundary.1.at=[3.8, 0]"});
    ASSERT_EQ(results->warnings.size(), 1U);
    EXPECT_THAT(results->warnings[0].message, HasSubstr("(3.75, 0)"));
    EXPECT_NEAR(results->forces[1].force.back()[1], 8 * 1.1 / 3.75, 1e-7);
}

TEST(Forces, MistakesAreNamed) {
    const auto refusal = [](const std::string& setting) { return refusalOf([&] { solve(restingBeam, {setting}); }); };
    EXPECT_THAT(refusal("load.0.at=[5, 0]"), HasSubstr("outside the body"));
    EXPECT_THAT(refusal("boundary.1.at=[4]"), HasSubstr("the body is 2D"));
    EXPECT_THAT(refusal("boundary.0.on='left&right'"), HasSubstr("do not meet"));
    EXPECT_THAT(refusal("boundary.0.on='left&botom'"), HasSubstr("Did you mean 'bottom'"));
    EXPECT_THAT(refusal("boundary.2={on='left&top', type='force', value=[0, 1]}"), HasSubstr("[[load]]"));
    EXPECT_THAT(refusal("boundary.2={on='top', type='force', value=[0, 'x']}"), HasSubstr("traction"));
}

} // namespace
} // namespace fracvisco::test
