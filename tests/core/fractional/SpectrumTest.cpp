#include "core/fractional/Spectrum.h"

#include "tests/support/SampleLaws.h"

#include <gmock/gmock.h>

#include <numbers>
#include <random>

namespace fracvisco::test {
namespace {

void expectFaithfulSpectrum(const SampleLaw& sample, double step, double end, double tolerance) {
    SCOPED_TRACE(fmt::format("{}, step {}, end {}, tolerance {}", sample.describe(), step, end, tolerance));
    const RelaxationSpectrum spectrum = sample.make()->spectrum(step, end, tolerance);
    EXPECT_GE(spectrum.spring, 0);
    EXPECT_GE(spectrum.dashpot, 0);
    EXPECT_THAT(spectrum.weights, testing::Each(testing::Gt(0)));
    EXPECT_THAT(spectrum.rates, testing::Each(testing::Gt(0)));
    // The plain trapezoid rule would need this many for the band alone, before its tails.
    EXPECT_LE(spectrum.rates.size(), 3 + (std::log(end / step) + 6) * (2 - std::log(tolerance)) / 9);

    double worst = std::abs(spectrumModulus(spectrum, 3.42 / step) / sample.modulus(std::complex(3.42 / step)) - 1.0);
    for (int k = 0; k <= 150; ++k) {
        const std::complex s(1 / end, 2 * std::numbers::pi / step * std::pow(0.01 * step / end, k / 150.0));
        worst = std::max(worst, std::abs(spectrumModulus(spectrum, s) / sample.modulus(s) - 1.0));
    }
    EXPECT_LE(worst, tolerance);
}

TEST(Spectrum, MatchesEveryLawOverTheBandOfARun) {
    for (const SampleLaw& sample : sampleLaws())
        for (const int steps : {1, 16, 512, 1000000})
            for (const double tolerance : {1e-3, 1e-8, 1e-10})
                expectFaithfulSpectrum(sample, 2.0 / steps, 2, tolerance);
}

TEST(Spectrum, MatchesLawsDrawnAtRandom) {
    std::mt19937 random(5);
    std::uniform_real_distribution<double> uniform;
    const auto order = [&] {
        const double edge = std::pow(10, -12 * uniform(random));
        return std::array{edge, 1 - edge, uniform(random)}[random() % 3];
    };
    for (int draw = 0; draw < 600; ++draw) {
        const double alpha = order();
        const double beta = alpha * order();
        const double end = std::pow(10, 16 * uniform(random) - 9);
        const double tau = end * std::pow(10, 28 * uniform(random) - 15);
        const std::array laws{powerLaw(alpha, tau), zenerLaw(alpha, tau, 0), kelvinVoigtLaw(alpha, beta, tau),
                              maxwellLaw(alpha, beta, tau)};
        expectFaithfulSpectrum(laws[draw % 4], end * std::pow(10, -6 * uniform(random)), end, 1e-8);
    }
}

TEST(Spectrum, ShortensALongPronySeries) {
    std::vector<double> times;
    for (int k = -60; k <= 60; ++k)
        times.push_back(std::pow(10, k / 5.0));
    expectFaithfulSpectrum(pronyLaw(std::vector<double>(times.size(), 0.1), times, 0), 0.01, 1, 1e-8);
}

TEST(Spectrum, IsShortAndGrowsWithTheLogarithmOfTheSteps) {
    const auto law = powerLaw(0.5).make();
    EXPECT_LE(law->spectrum(1.0 / 512, 1, 1e-8).rates.size(), 25);
    EXPECT_LE(law->spectrum(1.0 / 512 / 512, 1, 1e-8).rates.size(), 40);
}

TEST(Spectrum, SpringsAndDashpotsHaveNoExponentials) {
    const RelaxationSpectrum spring = powerLaw(0, 3, 0.5).make()->spectrum(0.01, 1, 1e-8);
    EXPECT_EQ(std::tuple(spring.spring, spring.dashpot, spring.rates.size()), std::tuple(1.5, 0, 0));
    const RelaxationSpectrum dashpot = powerLaw(1, 3, 0.5).make()->spectrum(0.01, 1, 1e-8);
    EXPECT_EQ(std::tuple(dashpot.spring, dashpot.dashpot, dashpot.rates.size()), std::tuple(0.5, 3, 0));
}

TEST(Spectrum, GivesTheWeightsOfTheDirectSum) {
    constexpr int steps = 512;
    for (const SampleLaw& sample : sampleLaws()) {
        const auto law = sample.make();
        const ConvolutionWeights direct = law->convolutionWeights(1.0 / steps, steps);
        const ConvolutionWeights compressed = spectrumWeights(law->spectrum(1.0 / steps, 1, 1e-8), 1.0 / steps, steps);
        double size = 0;
        double difference = 0;
        for (int n = 1; n <= steps; ++n) {
            size += direct.lag[n - 1];
            difference += std::abs(direct.lag[n - 1] - compressed.lag[n - 1]);
            ASSERT_LT(difference + std::abs(direct.first[n] - compressed.first[n]), 3e-8 * size)
                << sample.describe() << " at step " << n;
        }
    }
}

} // namespace
} // namespace fracvisco::test
