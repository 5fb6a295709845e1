#include "core/results/Loop.h"

#include <cmath>
#include <functional>
#include <gmock/gmock.h>
#include <numbers>

namespace fracvisco {
namespace {

using std::numbers::pi;
using History = std::function<double(double)>;

ForcePath sampled(const History& displacement, const History& force, double end, int steps) {
    ForcePath path;
    for (int step = 0; step <= steps; ++step) {
        path.times.push_back(end * step / steps);
        path.displacement.push_back(displacement(path.times.back()));
        path.force.push_back(force(path.times.back()));
    }
    return path;
}

double wave(double t) {
    return 0.1 * std::sin(2 * pi * t);
}

/// A spring of 30 beside a dashpot whose loss stiffness is 12.
double kelvinForce(double t) {
    return 30 * wave(t) + 12 * wave(t + 0.25);
}

void expectKelvinLoop(const std::optional<Loop>& found, double tolerance) {
    ASSERT_TRUE(found);
    const Loop loop = found.value_or(Loop{});
    EXPECT_NEAR(loop.stiffness / 30, 1, tolerance);
    EXPECT_NEAR(loop.lostEnergy / (pi * 12 * 0.01), 1, tolerance);
    EXPECT_NEAR(loop.cycle.times.back() - loop.cycle.times.front(), 1, tolerance);
}

TEST(Loop, AnEllipseGivesTheStorageStiffnessAndItsAreaWhereverTheRunEnds) {
    for (const Drive drive : {Drive::Displacement, Drive::Force})
        for (const double end : {2.0, 2.13, 3.5, 7.77})
            for (const double perCycle : {47.3, 200.0}) {
                SCOPED_TRACE(end);
                const auto loop = lastLoop(sampled(wave, kelvinForce, end, static_cast<int>(end * perCycle)), drive);
                expectKelvinLoop(loop, 10 / (perCycle * perCycle));
                EXPECT_GT(loop.value_or(Loop{{{0}}}).cycle.times.back(), end - 0.51);
            }
}

TEST(Loop, APreloadATransientAndARestAfterwardsDoNotEnter) {
    const History preloaded = [](double t) { return 50 * std::min(t, 1.0) + wave(std::min(t, 8.0)); };
    const History force = [](double t) { return 1500 * std::min(t, 1.0) + 9 * std::exp(-2 * t) + kelvinForce(t); };
    expectKelvinLoop(lastLoop(sampled(preloaded, force, 9.3, 1860), Drive::Displacement), 2e-3);
}

TEST(Loop, ASlowDriftLeavesTheAreaAlone) {
    const History force = [](double t) { return kelvinForce(t) + 0.05 * t; };
    const auto loop = lastLoop(sampled(wave, force, 4.2, 2100), Drive::Displacement);
    EXPECT_NEAR(loop.value_or(Loop{}).lostEnergy, pi * 12 * 0.01, 1e-4);
}

TEST(Loop, OnePulseClosesOnceTheBodyIsAtRest) {
    const History pulse = [](double t) { return t < 1 ? std::pow(std::sin(pi * t), 2) : 0; };
    const History force = [&](double t) { return 5 * pulse(t) + (t < 1 ? 0.2 * pi * std::sin(2 * pi * t) : 0); };
    const Loop loop = lastLoop(sampled(pulse, force, 3, 900), Drive::Displacement).value_or(Loop{});
    EXPECT_NEAR(loop.stiffness, 5, 1e-6);
    EXPECT_NEAR(loop.lostEnergy, 0.2 * pi * pi / 2, 1e-4);

    const History ringing = [&](double t) { return force(t) + std::sin(6 * pi * t); };
    EXPECT_FALSE(lastLoop(sampled(pulse, ringing, 3, 900), Drive::Displacement));
}

TEST(Loop, ASpringLosesNothingUnderAnyCycle) {
    const History triangle = [](double t) { return std::asin(std::sin(2 * pi * t)); };
    const auto loop = lastLoop(sampled(
                                   triangle, [&](double t) { return 7 * triangle(t); }, 3.1, 127),
                               Drive::Force);
    EXPECT_NEAR(loop.value_or(Loop{}).stiffness, 7, 1e-12);
    EXPECT_EQ(loop.value_or(Loop{}).lostEnergy, 0);
}

TEST(Loop, NoneClosesWithoutASettledCycle) {
    const History held = [](double t) { return std::min(t, 1.0); };
    const History still = [](double) { return 0.0; };
    const History growing = [](double t) { return t * kelvinForce(t); };
    EXPECT_FALSE(lastLoop(sampled(held, held, 3, 300), Drive::Displacement));
    EXPECT_FALSE(lastLoop(sampled(still, kelvinForce, 3, 300), Drive::Displacement));
    EXPECT_FALSE(lastLoop(sampled(still, kelvinForce, 3, 300), Drive::Force));
    EXPECT_FALSE(lastLoop(sampled(wave, growing, 3, 300), Drive::Displacement));
    EXPECT_FALSE(lastLoop(sampled(wave, kelvinForce, 0.7, 300), Drive::Displacement));
    EXPECT_FALSE(lastLoop(sampled(wave, kelvinForce, 10, 50), Drive::Displacement));
    EXPECT_FALSE(lastLoop({}, Drive::Force));
}

} // namespace
} // namespace fracvisco
