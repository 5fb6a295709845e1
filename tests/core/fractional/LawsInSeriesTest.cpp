#include "core/fractional/Networks.h"
#include "core/fractional/Spectrum.h"
#include "tests/support/SampleLaws.h"

#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

struct LawPair {
    SampleLaw first;
    SampleLaw second;
    double ratio;

    std::shared_ptr<const RelaxationLaw> make() const {
        return lawsInSeries(3, first.make(), 3 * ratio, second.make());
    }
    std::string describe() const { return fmt::format("{} with {} of {}", first.describe(), ratio, second.describe()); }

    template <class Complex>
    Complex modulus(Complex s) const {
        return Complex(3) / (Complex(1) / first.modulus(s) + Complex(1) / (Complex(ratio) * second.modulus(s)));
    }
};

std::vector<LawPair> lawPairs() {
    std::vector<LawPair> pairs;
    for (const SampleLaw& first : sampleLaws())
        for (const SampleLaw& second : {elasticLaw(), first, zenerLaw(0.4, 0.05, 2), powerLaw(1, 0.1, 1),
                                        pronyLaw({1, 2, 1}, {0.4, 0.01, 0.4}, 0)})
            for (const double ratio : {0.3, 1e3, 1e7})
                pairs.push_back({first, second, ratio});
    return pairs;
}

TEST(LawsInSeries, ASpringPotAndASpringMakeAZenerLaw) {
    for (const double alpha : {0.3, 0.9, 1.0})
        for (const double spring : {2.0, 1e7}) {
            const auto series = lawsInSeries(1, powerLaw(alpha).make(), spring, elasticLaw().make());
            const auto zener = zenerLaw(alpha, std::pow(spring, -1 / alpha), 0, spring).make();
            for (const double time : {1e-200, 1e-100, 1e-8, 0.3, 1e4})
                EXPECT_NEAR(series->relaxation(time), zener->relaxation(time), 1e-12 * zener->modulus(1 / time).real());
            EXPECT_EQ(series->order(), 0);
            EXPECT_EQ(series->viscosity(), 0);
            EXPECT_EQ(series->convolvePower(0, 0), 0);
        }
}

TEST(LawsInSeries, TwoKelvinSolidsKeepADashpotAndGainOneRate) {
    // (1 + 2 s)(3 + s) / (4 + 3 s) = 3/4 + 2 s / 3 + (25/36) s / (s + 4/3)
    const auto series = lawsInSeries(1, powerLaw(1, 2, 1).make(), 1, powerLaw(1, 1, 3).make());
    EXPECT_DOUBLE_EQ(series->viscosity(), 2.0 / 3);
    EXPECT_DOUBLE_EQ(series->convolvePower(0, 0), 2.0 / 3);
    EXPECT_EQ(series->order(), 1);
    for (const double time : {1e-200, 1e-100, 0.5, 40.0})
        EXPECT_NEAR(series->relaxation(time), 0.75 + 25.0 / 36 * std::exp(-4 * time / 3), 1e-13);
    const RelaxationSpectrum spectrum = series->spectrum(0.01, 1, 1e-8);
    EXPECT_THAT(spectrum.rates, testing::ElementsAre(testing::DoubleEq(4.0 / 3)));
    EXPECT_THAT(spectrum.weights, testing::ElementsAre(testing::DoubleNear(25.0 / 36, 1e-14)));
}

TEST(LawsInSeries, RelaxationAndConvolutionAreTheInverseTransforms) {
    for (const LawPair& pair : lawPairs()) {
        const auto law = pair.make();
        for (const double time : {1e-3, 0.8, 200.0}) {
            const double size = pair.modulus(std::complex(1 / time)).real();
            EXPECT_NEAR(law->modulus(1 / time).real() / size, 1, 1e-13) << pair.describe();
            EXPECT_NEAR(law->relaxation(time), talbotInverse([&](auto s) { return pair.modulus(s) / s; }, time),
                        1e-11 * size)
                << pair.describe();
            const auto transform = [&](auto s) { return pair.modulus(s) * std::pow(s, -3.5L); };
            EXPECT_NEAR(law->convolvePower(1.5, time) / (std::tgamma(2.5) * talbotInverse(transform, time)), 1, 1e-10)
                << pair.describe();
        }
    }
}

TEST(LawsInSeries, SpectrumIsPositiveShortAndFaithful) {
    for (const LawPair& pair : lawPairs())
        for (const auto& [steps, tolerance] : {std::pair(16.0, 1e-3), {512.0, 1e-8}, {1e6, 1e-10}}) {
            SCOPED_TRACE(fmt::format("{}, {} steps", pair.describe(), steps));
            const RelaxationSpectrum spectrum = pair.make()->spectrum(1 / steps, 1, tolerance);
            EXPECT_GE(std::min(spectrum.spring, spectrum.dashpot), 0);
            EXPECT_THAT(spectrum.weights, testing::Each(testing::Gt(0)));
            // Up to 12 terms are kept as they are, as in any Prony series.
            EXPECT_LE(spectrum.rates.size(), std::max(12.0, 3 + (std::log(steps) + 6) * (2 - std::log(tolerance)) / 9));
            double worst = 0;
            for (int k = 0; k <= 60; ++k) {
                const std::complex s(1.0, 2 * std::numbers::pi * steps * std::pow(0.01 / steps, k / 60.0));
                worst = std::max(worst, std::abs(spectrumModulus(spectrum, s) / pair.modulus(s) - 1.0));
            }
            EXPECT_LE(worst, tolerance);
        }
}

TEST(LawsInSeries, WeightsConvolveALinearVelocity) {
    constexpr double step = 0.01;
    for (const LawPair& pair : lawPairs()) {
        const auto law = pair.make();
        const ConvolutionWeights weights = law->convolutionWeights(step, 100);
        EXPECT_EQ(weights.first[0], law->viscosity());
        for (const int n : {1, 2, 17, 100}) {
            double sum = weights.first[n] * 2;
            for (int i = 1; i <= n; ++i)
                sum += weights.lag[n - i] * (2 + 3 * i * step);
            const double expected = 2 * law->convolvePower(0, n * step) + 3 * law->convolvePower(1, n * step);
            EXPECT_NEAR(sum / expected, 1, 1e-10) << pair.describe() << " at step " << n;
        }
    }
}

} // namespace
} // namespace fracvisco::test
