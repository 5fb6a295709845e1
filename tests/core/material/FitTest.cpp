#include "core/fitting/Fit.h"

#include "tests/support/Refusal.h"
#include "tests/support/SampleLaws.h"

#include <gmock/gmock.h>

#include <random>

namespace fracvisco::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

constexpr double trueModulus = 2e6;

/// What the test would measure, from the law's transform alone, with this much noise in log10.
Measurement madeUp(const SampleLaw& law, TestKind kind, double noise, unsigned seed = 1) {
    Measurement data{.kind = kind, .abscissa = logSpaced(1e-3, 1e3, 61)};
    const bool compliant = kind == TestKind::Creep || kind == TestKind::StressHistory;
    const auto response = [&](double time, int integrations) {
        const auto transform = [&](std::complex<long double> s) {
            const auto modulus = static_cast<long double>(trueModulus) * law.modulus(s);
            return (compliant ? 1.0L / modulus : modulus) / std::pow(s, integrations);
        };
        return time > 1e-9 ? talbotInverse(transform, time) : 0;
    };
    if (data.isHistory())
        data.imposed = {{0}, {0}};
    for (const double at : data.abscissa) {
        if (data.isHistory()) { // A ramp until t = 0.01, then a hold.
            data.samples.push_back(data.imposed.times.size());
            data.imposed.times.push_back(at);
            data.imposed.values.push_back(std::min(at, 0.01));
        }
        data.values.push_back(kind == TestKind::Oscillation ? trueModulus * law.modulus(std::complex(0.0, at)).real()
                              : data.isHistory()            ? response(at, 2) - response(at - 0.01, 2)
                                                            : response(at, 1));
    }
    for (std::size_t i = 0; i < data.abscissa.size() && kind == TestKind::Oscillation; ++i)
        data.values.push_back(trueModulus * law.modulus(std::complex(0.0, data.abscissa[i])).imag());
    std::mt19937 random(seed);
    std::normal_distribution<double> normal;
    for (double& value : data.values)
        value *= std::pow(10, noise * normal(random));
    return data;
}

const FittedParameter& parameterOf(const Fit& fit, const std::string& name) {
    return fit.parameters.at(std::ranges::find(fit.parameters, name, &FittedParameter::name) - fit.parameters.begin());
}

std::vector<SampleLaw> lawsToRecover() {
    return {powerLaw(0.35, 1, 0.4), zenerLaw(0.6, 0.7, 0.1), kelvinVoigtLaw(0.7, 0.15, 0.3), maxwellLaw(0.75, 0.2, 2),
            pronyLaw({0.7, 0.3}, {0.05, 8}, 0.1)};
}

TEST(Fit, ANarrowBandOfAPowerLawGetsNoStiffnessAtRest) {
    // The noise is of the whole modulus, so it is the larger share of the loss.
    int simple = 0;
    for (unsigned seed = 0; seed < 10; ++seed) {
        std::mt19937 random(seed);
        std::normal_distribution<double> normal(0, 0.025);
        Measurement data{
            .kind = TestKind::Oscillation, .abscissa = logSpaced(470, 2000, 21), .values = std::vector<double>(42)};
        for (std::size_t i = 0; i < 21; ++i) {
            const std::complex<double> modulus = std::pow(std::complex(0.0, data.abscissa[i]), 0.2) *
                                                 std::complex{1e3 + 1e3 * normal(random), 1e3 * normal(random)};
            data.values[i] = modulus.real();
            data.values[21 + i] = modulus.imag();
        }
        const Fit best = fitAllLaws(data).front();
        simple += best.freeParameters == 2 && std::abs(best.lawValues.number("alpha") - 0.2) < 0.015 ? 1 : 0;
    }
    EXPECT_GE(simple, 9);
}

TEST(Fit, TheLimitingModuliScatterAsTheirErrorsSay) {
    constexpr int draws = 20;
    std::array<double, 2> squares{};
    for (unsigned seed = 0; seed < draws; ++seed) {
        const Fit fit = fitLaw(madeUp(zenerLaw(0.6, 0.7, 0.1), TestKind::Oscillation, 0.01, seed), "fractional-zener");
        squares[0] +=
            std::pow((limitingModuli(fit).instantaneous - 1.1 * trueModulus) / fit.limitErrors.instantaneous, 2);
        squares[1] += std::pow((limitingModuli(fit).longTerm - 0.1 * trueModulus) / fit.limitErrors.longTerm, 2);
    }
    for (const double sum : squares)
        EXPECT_NEAR(std::sqrt(sum / draws), 1, 0.45);
}

class EachTest : public testing::TestWithParam<int> {};

TEST_P(EachTest, RecoversEveryLawFromNoisyData) {
    constexpr double noise = 0.002;
    for (const SampleLaw& law : lawsToRecover()) {
        SCOPED_TRACE(law.describe());
        const Fit fit = fitLaw(madeUp(law, static_cast<TestKind>(GetParam()), noise), law.name);
        EXPECT_NEAR(fit.rmsLog10, noise, 0.25 * noise);
        for (const auto& [name, value, error, status] : fit.parameters) {
            const std::string key = name.substr(0, name.find('.'));
            const double truth =
                name == "modulus" ? trueModulus
                                  : law.values.list(key).at(key == name ? 0 : std::stoi(name.substr(key.size() + 1)));
            EXPECT_NEAR(value, truth, truth > 0 ? 0.1 * truth : 0.03) << name;
            if (status == FitStatus::Fitted) {
                EXPECT_NEAR(value, truth, 4 * error) << name;
            }
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Fit, EachTest, testing::Range(0, 5));

TEST(Fit, FindsTheValleyWithoutAGuess) {
    std::mt19937 random(3);
    std::uniform_real_distribution<double> uniform;
    for (int draw = 0; draw < 45; ++draw) {
        const double alpha = 0.2 + 0.78 * uniform(random);
        const double beta = 0.7 * alpha * uniform(random);
        const double tau = std::pow(10, 7 * uniform(random) - 3.5);
        const double phi0 = std::pow(10, 4 * uniform(random) - 3);
        const std::array laws{zenerLaw(alpha, tau, phi0), kelvinVoigtLaw(alpha, beta, tau, phi0),
                              maxwellLaw(alpha, beta, tau, phi0)};
        const SampleLaw& law = laws[draw % 3];
        const auto kind = draw < 6 ? TestKind::Relaxation : (draw < 9 ? TestKind::Creep : TestKind::Oscillation);
        EXPECT_LT(fitLaw(madeUp(law, kind, 0), law.name).rmsLog10, 1e-5) << law.describe() << ", draw " << draw;
    }
}

TEST(Fit, UncertaintiesMatchTheSpreadOfRepeatedFits) {
    constexpr int repeats = 60;
    double squares = 0;
    for (int seed = 0; seed < repeats; ++seed) {
        const Fit fit = fitLaw(madeUp(zenerLaw(0.6, 0.7, 0.1), TestKind::Oscillation, 0.02, seed), "fractional-zener");
        squares += std::pow((parameterOf(fit, "tau").value - 0.7) / parameterOf(fit, "tau").error, 2);
    }
    EXPECT_NEAR(std::sqrt(squares / repeats), 1, 0.25);
}

TEST(Fit, ReachesTheEndsOfARangeExactly) {
    const Fit fit = fitLaw(madeUp(maxwellLaw(1, 0.3, 2), TestKind::Oscillation, 0), "fractional-maxwell");
    EXPECT_EQ(fit.lawValues.number("phi0"), 0);
    EXPECT_EQ(fit.lawValues.number("alpha"), 1);
    EXPECT_EQ(parameterOf(fit, "phi0").status, FitStatus::AtLimit);
    EXPECT_THAT(fit.warnings, testing::IsEmpty());
}

TEST(Fit, KeepsToFixedValuesAndBounds) {
    const Measurement data = madeUp(zenerLaw(0.6, 0.7, 0.1), TestKind::Oscillation, 0.001);
    const Fit bounded = fitLaw(data, "fractional-zener", {{{"alpha", {0.5, 0.5}}, {"tau", {2, 30}}, {"phi0", {0, 0}}}});
    EXPECT_EQ(bounded.lawValues.number("alpha"), 0.5);
    EXPECT_EQ(bounded.lawValues.number("phi0"), 0);
    EXPECT_THAT(bounded.lawValues.number("tau"), testing::AllOf(testing::Ge(2), testing::Le(30)));
    EXPECT_EQ(bounded.freeParameters, 2);

    // Pinning the scale elsewhere frees phi1, and costs nothing.
    for (const auto& [name, value] : {std::pair{"modulus", 2e5}, {"phi0", 1.0}}) {
        const Fit fit = fitLaw(data, "fractional-zener", {{{name, {value, value}}}});
        EXPECT_EQ(parameterOf(fit, name).value, value);
        EXPECT_NEAR(fit.lawValues.number("phi1"), 10, 0.05);
    }
    const Fit ordered = fitLaw(data, "fractional-maxwell", {{{"beta", {0.8, 0.8}}}});
    EXPECT_GT(ordered.lawValues.number("alpha"), 0.8);
}

TEST(Fit, RefusesWhatCannotBeFitted) {
    Measurement data = madeUp(powerLaw(0.5), TestKind::Relaxation, 0);
    const auto refusal = [&](const FitSettings& settings) {
        return refusalOf([&] { fitLaw(data, "fractional-maxwell", settings); });
    };
    EXPECT_THAT(refusal({{{"alfa", {0, 1}}}}), HasSubstr("'alpha'"));
    EXPECT_THAT(refusal({{{"alpha", {2, 2}}}}), HasSubstr("(0, 1]"));
    EXPECT_THAT(refusal({{{"tau", {0, 0}}}}), HasSubstr("tau cannot"));
    EXPECT_THAT(refusal({{{"tau", {5, 1}}}}), HasSubstr("Swap"));
    EXPECT_THAT(refusal({{{"alpha", {0.3, 0.3}}, {"beta", {0.4, 1}}}}), HasSubstr("less than alpha"));
    data.abscissa.resize(4);
    data.values.resize(4);
    EXPECT_THAT(refusal({}), HasSubstr("only 4 values for 5 parameters"));
    EXPECT_EQ(fitAllLaws(data).front().lawName, "power-law");
}

TEST(Fit, WarnsOfAnUnsuitableLawAndOfOpenParameters) {
    const Fit unsuitable = fitLaw(madeUp(zenerLaw(0.8, 1, 0.1), TestKind::Oscillation, 0.01), "power-law");
    EXPECT_THAT(unsuitable.warnings, Contains(HasSubstr("does not suit")));
    const Fit open = fitLaw(madeUp(powerLaw(0.4, 1, 0.5), TestKind::Relaxation, 0.01), "fractional-zener");
    EXPECT_THAT(open.warnings, Contains(testing::AllOf(HasSubstr("do not determine"), HasSubstr("tau"))));
    const Fit noisy = fitLaw(madeUp(powerLaw(0.4, 1, 0.5), TestKind::Relaxation, 0.06), "power-law");
    EXPECT_THAT(noisy.warnings, testing::IsEmpty());
}

TEST(Fit, PointsAtAFewValuesThatPullIt) {
    Measurement data = madeUp(powerLaw(0.4, 1, 0.5), TestKind::Oscillation, 0.01);
    data.values[40] *= 30;
    EXPECT_THAT(fitLaw(data, "power-law").warnings,
                Contains(HasSubstr("1 of the 122 values, mostly between 10 and 10 rad/s")));
}

TEST(Fit, RanksTheTrueLawFirstThoughOthersContainIt) {
    for (const SampleLaw& law : lawsToRecover())
        EXPECT_EQ(fitAllLaws(madeUp(law, TestKind::Oscillation, 0.01)).front().lawName, law.name);
}

TEST(Fit, StopsWhenCancelled) {
    std::stop_source stop;
    const Progress progress{stop.get_token(), [&](std::string_view, double) { stop.request_stop(); }};
    EXPECT_THROW(fitLaw(madeUp(powerLaw(0.5), TestKind::Creep, 0), "power-law", {}, progress), Cancelled);
}

} // namespace
} // namespace fracvisco::test
