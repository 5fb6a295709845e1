#include "core/base/Error.h"
#include "tests/support/SampleLaws.h"

#include <gmock/gmock.h>

#include <numbers>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(RelaxationLaw, ModulusIsThatOfTheCaseReference) {
    for (const SampleLaw& sample : sampleLaws())
        for (const std::complex<double> s : {std::complex(0.0, 1e-3), {2.0, 0.0}, {-1.0, 3.0}, {0.0, 1e5}})
            EXPECT_LT(std::abs(sample.make()->modulus(s) / sample.modulus(s) - 1.0), 1e-13) << sample.describe();
}

TEST(RelaxationLaw, RelaxationIsTheInverseTransform) {
    for (const SampleLaw& sample : sampleLaws())
        for (const double time : {1e-4, 0.1, 1.0, 7.0, 1e3}) {
            const double expected = talbotInverse([&](auto s) { return sample.modulus(s) / s; }, time);
            const double size = std::abs(sample.modulus(std::complex(1 / time)));
            EXPECT_NEAR(sample.make()->relaxation(time), expected, 1e-11 * size) << sample.describe() << " at " << time;
        }
}

TEST(RelaxationLaw, ConvolutionWithAPowerIsTheInverseTransform) {
    for (const SampleLaw& sample : sampleLaws())
        for (const double power : {0.0, 0.5, 1.0, 3.5})
            for (const double time : {1e-3, 0.8, 200.0}) {
                const auto transform = [&](auto s) { return sample.modulus(s) * std::pow(s, -2.0L - power); };
                const double expected = std::tgamma(power + 1) * talbotInverse(transform, time);
                EXPECT_NEAR(sample.make()->convolvePower(power, time) / expected, 1, 1e-10)
                    << sample.describe() << ", power " << power << " at " << time;
            }
}

TEST(RelaxationLaw, OnlyATrueDashpotActsAtOnce) {
    for (const SampleLaw& sample : sampleLaws()) {
        const bool parallel = sample.name == "power-law" || sample.name == "fractional-kelvin-voigt";
        const double viscosity = parallel && sample.values.number("alpha") == 1 ? sample.values.number("tau") : 0;
        const auto law = sample.make();
        EXPECT_EQ(law->viscosity(), viscosity) << sample.describe();
        EXPECT_EQ(law->convolvePower(0, 0), viscosity) << sample.describe();
        EXPECT_EQ(law->convolutionWeights(0.1, 3).first[0], viscosity) << sample.describe();
    }
}

TEST(RelaxationLaw, WeightsConvolveALinearVelocityExactly) {
    constexpr int steps = 300;
    constexpr double step = 0.01;
    for (const SampleLaw& sample : sampleLaws()) {
        const auto law = sample.make();
        const ConvolutionWeights weights = law->convolutionWeights(step, steps);
        for (const int n : {1, 2, 3, 17, steps}) {
            double sum = weights.first[n] * 2;
            for (int i = 1; i <= n; ++i)
                sum += weights.lag[n - i] * (2 + 3 * i * step);
            const double expected = 2 * law->convolvePower(0, n * step) + 3 * law->convolvePower(1, n * step);
            EXPECT_NEAR(sum / expected, 1, 1e-11) << sample.describe() << " at step " << n;
        }
    }
}

TEST(PowerLaw, WeightsAreThoseOfThePaper) {
    for (const double alpha : {0.0, 0.001, 0.5, 0.999, 1.0}) {
        const ConvolutionWeights weights = powerLaw(alpha).make()->convolutionWeights(0.25, 40);
        const double scale = std::pow(0.25, 1 - alpha) / std::tgamma(3 - alpha);
        const long double p = 2.0L - alpha;
        EXPECT_DOUBLE_EQ(weights.lag[0], scale);
        for (int n = 1; n <= 40; ++n) {
            const auto lag = static_cast<double>(std::pow(n - 1, p) + std::pow(n + 1, p) - 2 * std::pow(n, p));
            const auto first = static_cast<double>(std::pow(n, p - 1) * (p - n) + std::pow(n - 1, p));
            EXPECT_NEAR(weights.lag[n] / scale, lag, 1e-12 * lag) << alpha << ", " << n;
            EXPECT_NEAR(weights.first[n] / scale, first, 1e-12 * first) << alpha << ", " << n;
        }
    }
}

TEST(PowerLaw, WeightsKeepTheirDigitsAtLargeLags) {
    const auto law = powerLaw(0.5).make();
    const ConvolutionWeights weights = law->convolutionWeights(1, 100000);
    // The mean of phi under a hat is phi + phi'' / 12, to terms in the fourth derivative.
    EXPECT_NEAR(weights.lag.back() / law->relaxation(1e5), 1 + 0.75e-10 / 12, 1e-14);
}

TEST(PowerLaw, TakesPhi1InPlaceOfTau) {
    for (const double alpha : {0.0, 0.449, 0.999}) {
        const auto law = makeLaw("power-law", {{{"alpha", {alpha}}, {"phi0", {0.685}}, {"phi1", {1.37}}}});
        EXPECT_NEAR(law->relaxation(3), 0.685 + 1.37 * std::pow(3, -alpha), 1e-14);
    }
}

TEST(RelaxationLaw, ConflictingValuesNameTheirKey) {
    const auto refused = [](const SampleLaw& sample, const std::string& words) {
        EXPECT_THAT([&] { sample.make(); }, ThrowsMessage<InputError>(HasSubstr(words)));
    };
    refused({"power-law", {{{"alpha", {1}}, {"phi1", {1}}}}}, "phi1: at alpha = 1");
    refused(maxwellLaw(0.3, 0.3, 1), "beta: beta is 0.3; it must be less than alpha");
    refused(kelvinVoigtLaw(0.3, 0.6, 1), "beta: ");
    refused(pronyLaw({1, 2}, {1}, 0), "times: ");
    refused(pronyLaw({0}, {1}, 0), "no stiffness");
    refused({"fractional-zenner", {}}, "'fractional-zener'");
}

} // namespace
} // namespace fracvisco::test
