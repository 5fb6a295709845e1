#include "core/material/PronySeries.h"
#include "core/material/Response.h"
#include "tests/support/Refusal.h"
#include "tests/support/SampleLaws.h"

#include <gmock/gmock.h>

#include <numbers>

namespace fracvisco::test {
namespace {

TEST(MaterialPoint, CreepAndRelaxationAreTheInverseTransforms) {
    const std::vector<double> times = logSpaced(1e-4, 1e3, 15);
    for (const SampleLaw& sample : sampleLaws()) {
        const MaterialPoint point{sample.make(), 5};
        const std::vector<double> creep = creepCurve(point, times);
        const std::vector<double> relaxation = relaxationCurve(point, times);
        for (std::size_t i = 0; i < times.size(); ++i) {
            SCOPED_TRACE(fmt::format("{} at {}", sample.describe(), times[i]));
            const double expected = talbotInverse([&](auto s) { return 0.2L / (s * sample.modulus(s)); }, times[i]);
            EXPECT_NEAR(point.creepCompliance(times[i]) / expected, 1, 1e-10);
            EXPECT_NEAR(creep[i] / expected, 1, 2e-8);
            EXPECT_NEAR(relaxation[i], point.relaxationModulus(times[i]),
                        2e-8 * std::abs(point.complexModulus(1 / times[i])));
        }
    }
}

TEST(MaterialPoint, ARampAndAHoldOnUnevenTimesGiveTheClosedForms) {
    SampledHistory ramp{{0}, {0}};
    for (const double time : logSpaced(0.002, 20, 41)) { // 0.2 is among them.
        ramp.times.push_back(time);
        ramp.values.push_back(std::min(time, 0.2));
    }
    for (const SampleLaw& sample : sampleLaws()) {
        const MaterialPoint point{sample.make(), 1};
        const std::vector<double> stress = stressHistory(point, ramp);
        const std::vector<double> strain = strainHistory(point, ramp);
        const auto held = [](const auto& transform, double time) {
            return talbotInverse(transform, time) - (time > 0.21 ? talbotInverse(transform, time - 0.2) : 0);
        };
        for (std::size_t i = 1; i < ramp.times.size(); ++i) {
            const double time = ramp.times[i];
            EXPECT_NEAR(stress[i], held([&](auto s) { return sample.modulus(s) / (s * s); }, time), 1e-7 * stress[21])
                << sample.describe() << " at " << time;
            EXPECT_NEAR(strain[i] / held([&](auto s) { return 1.0L / (s * s * sample.modulus(s)); }, time), 1, 1e-7)
                << sample.describe() << " at " << time;
        }
    }
}

TEST(MaterialPoint, AJumpInAHistoryRelaxes) {
    const MaterialPoint point{powerLaw(0.5).make(), 2};
    const std::vector<double> stress = stressHistory(point, {{0, 1, 1, 2, 5}, {0, 0, 3, 3, 3}});
    EXPECT_NEAR(stress[4], 6 / std::sqrt(4 * std::numbers::pi), 1e-7);
}

TEST(MaterialPoint, WavesInAPowerLawHaveAConstantLossPerWavelength) {
    const MaterialPoint point{powerLaw(0.4).make(), 9, 4};
    const double speed = 1.5 * std::pow(7, 0.2) / std::cos(0.1 * std::numbers::pi);
    EXPECT_NEAR(point.waveSpeed(7), speed, 1e-13);
    EXPECT_NEAR(point.attenuation(7), 7 / speed * std::tan(0.1 * std::numbers::pi), 1e-13);
}

TEST(MaterialPoint, AHysteresisLoopEnclosesTheEnergyLost) {
    const HysteresisLoop loop = hysteresisLoop({powerLaw(1, 0.5, 3).make(), 2}, 4, 0.1);
    double work = 0;
    for (std::size_t i = 1; i < loop.strain.size(); ++i)
        work += (loop.stress[i] + loop.stress[i - 1]) / 2 * (loop.strain[i] - loop.strain[i - 1]);
    EXPECT_NEAR(loop.dissipated, std::numbers::pi * 4 * 0.01, 1e-14);
    EXPECT_NEAR(work / loop.dissipated, 1, 1e-3);
}

TEST(PronySeries, StaysWithinItsStatedErrors) {
    for (const SampleLaw& sample : sampleLaws())
        for (const double tolerance : {0.02, 1e-4}) {
            SCOPED_TRACE(fmt::format("{} to {}", sample.describe(), tolerance));
            const auto law = sample.make();
            const PronySeries series = pronySeries(*law, 1e-3, 100, tolerance);
            EXPECT_LE(std::max(series.relaxationError, series.modulusError), tolerance);

            const SampleLaw exported = pronyLaw(series.weights, series.times, series.phi0);
            for (const double time : logSpaced(1e-3, 100, 97)) {
                const std::complex s(0.0, 1 / time);
                EXPECT_LE(std::abs(exported.modulus(s) / sample.modulus(s) - 1.0), 1.02 * series.modulusError + 1e-13);
                const double size = std::max(law->relaxation(time), 1e-6 * std::abs(sample.modulus(s)));
                EXPECT_NEAR(exported.make()->relaxation(time), law->relaxation(time),
                            (1.02 * series.relaxationError + 1e-13) * size);
            }
        }
}

TEST(PronySeries, TakesAtMostTwoTermsADecadeForOnePerCent) {
    for (const SampleLaw& sample : {powerLaw(0.5), zenerLaw(0.6, 0.4, 0.5)})
        EXPECT_LE(pronySeries(*sample.make(), 1e-4, 1e4, 0.01).times.size(), 16) << sample.describe();
    EXPECT_THAT(pronySeries(*zenerLaw(1, 0.4, 0.5).make(), 1e-4, 1e4, 0.01).times, testing::ElementsAre(0.4));
}

TEST(PronySeries, RefusesABandThatIsNone) {
    const auto law = powerLaw(0.5).make();
    EXPECT_THAT(refusalOf([&] { pronySeries(*law, 0, 1, 0.01); }), testing::StartsWith("from: "));
    EXPECT_THAT(refusalOf([&] { pronySeries(*law, 2, 1, 0.01); }), testing::StartsWith("to: "));
    EXPECT_THAT(refusalOf([&] { pronySeries(*law, 1, 2, 5); }), testing::StartsWith("tolerance: "));
}

} // namespace
} // namespace fracvisco::test
