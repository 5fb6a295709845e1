#include "tests/support/Runs.h"

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <numbers>

namespace fracvisco::test {
namespace {

constexpr const char* lightBar = R"(
format = 1
geometry = { shape = "interval", size = [2] }
mesh = { divisions = [4], degree = 2 }
time = { end = 1.5, steps = 300 }
[[material]]
density = 1e-9
tensor = { kind = "isotropic", young = 5, poisson = 0.3 }
relaxation = { law = "power-law", alpha = 0.5, tau = 0.3 }
[[boundary]]
on = "left"
type = "fixed"
[[boundary]]
on = "right"
type = "traction"
value = [3]
[[probe]]
name = "p"
at = [1.3]
)";

// E_(a,b)(x) by its power series, which is enough for the small arguments here.
double mittagLefflerSeries(double a, double b, double x) {
    long double sum = 0;
    for (int k = 0; k < 150; ++k)
        sum += std::pow(static_cast<long double>(x), k) / std::tgamma(static_cast<long double>(a) * k + b);
    return static_cast<double>(sum);
}

class AtEveryAlpha : public testing::TestWithParam<double> {
protected:
    const double alpha = GetParam();
    const std::string setAlpha = fmt::format("material.0.relaxation.alpha={}", alpha);

    double compliance(double t) const { return std::pow(t / 0.3, alpha) / std::tgamma(1 + alpha) / 5; }
};

INSTANTIATE_TEST_SUITE_P(ClosedForm, AtEveryAlpha, testing::Values(0, 0.001, 0.5, 0.999, 1));

TEST_P(AtEveryAlpha, CreepsUnderASuddenLoadWithoutRinging) {
    const auto results = solve(lightBar, {setAlpha});
    const std::vector<ProbeSample>& samples = results->probes[0].samples;
    const double creep = 3 * 1.3 * compliance(1.5);
    EXPECT_NEAR(samples.back().displacement[0], creep, 1e-5 * creep);
    EXPECT_NEAR(samples.back().velocity[0], alpha * creep / 1.5, 1e-5 * creep);
    // Even this light bar feels the inertia of its jump for two steps.
    for (std::size_t n = 3; n < samples.size(); ++n)
        ASSERT_NEAR(samples[n].stress[0], 3, 1e-4) << "step " << n;
}

TEST_P(AtEveryAlpha, RecoversWhenTheLoadIsTakenOff) {
    const auto results = solve(lightBar, {setAlpha, "boundary.1.amplitude=1 - step(t - 0.5)"});
    EXPECT_NEAR(results->probes[0].samples.back().displacement[0], 3 * 1.3 * (compliance(1.5) - compliance(1)),
                1e-5 * compliance(1.5));
}

TEST_P(AtEveryAlpha, RelaxesAfterASuddenStrain) {
    const auto results = solve(lightBar, {setAlpha, "boundary.1.type=displacement", "material.0.relaxation.phi0=0.25"});
    const double fading = alpha == 1 ? 0 : std::pow(1.5 / 0.3, -alpha) / std::tgamma(1 - alpha);
    const ProbeSample& last = results->probes[0].samples.back();
    EXPECT_NEAR(last.displacement[0], 1.5 * 1.3, 1e-8);
    EXPECT_NEAR(last.stress[0] / (5 * 1.5) - 0.25, fading, 1e-4 * fading + 1e-8);
}

TEST_P(AtEveryAlpha, FollowsASteadyStrainRateInBothSchemes) {
    for (const char* scheme : {"time.scheme=l-stable", "time.scheme=crank-nicolson"}) {
        for (const std::vector<std::string>& drive :
             {std::vector<std::string>{"boundary.1.type=velocity"},
              std::vector<std::string>{"boundary.1.type=displacement", "boundary.1.amplitude=t"}}) {
            std::vector<std::string> settings{setAlpha, scheme, "initial.velocity=[\"1.5*x\"]"};
            settings.insert(settings.end(), drive.begin(), drive.end());
            const double stress = 5 * 1.5 * 0.3 * std::pow(1.5 / 0.3, 1 - alpha) / std::tgamma(2 - alpha);
            EXPECT_NEAR(solve(lightBar, settings)->probes[0].samples.back().stress[0], stress, 1e-5 * stress)
                << scheme << " " << drive[0];
        }
    }
}

TEST_P(AtEveryAlpha, PluckedBarFollowsTheMittagLefflerFunction) {
    constexpr const char* bar = R"toml(
format = 1
geometry = { shape = "interval", size = [1] }
mesh = { divisions = [16], degree = 3 }
time = { end = 0.75, steps = 600 }
initial = { displacement = ["sin(pi*x)"] }
material = [{ density = 1, tensor = { kind = "identity" }, relaxation = { law = "power-law", alpha = 0.5 } }]
boundary = [{ on = "all", type = "fixed" }]
probe = [{ name = "p", at = [0.4] }]
)toml";
    constexpr double pi = std::numbers::pi;
    const double argument = -pi * pi * std::pow(0.75, 2 - alpha);
    const double displacement = std::sin(0.4 * pi) * mittagLefflerSeries(2 - alpha, 1, argument);
    const double velocity = std::sin(0.4 * pi) * argument / 0.75 * mittagLefflerSeries(2 - alpha, 2 - alpha, argument);
    const ProbeSample last = solve(bar, {setAlpha})->probes[0].samples.back();
    EXPECT_NEAR(last.displacement[0], displacement, 1e-4 * std::abs(displacement));
    EXPECT_NEAR(last.velocity[0], velocity, 1e-4 * std::abs(velocity));

    // The paper's scheme is only of order 2 - alpha here.
    const auto published = solve(bar, {setAlpha, "time.scheme=crank-nicolson"});
    EXPECT_NEAR(published->probes[0].samples.back().displacement[0], displacement,
                10 * std::pow(0.75 / 600, 2 - alpha));
}

TEST(ClosedForm, AFreeBodyFallsAsOne) {
    constexpr const char* block = R"(
format = 1
geometry = { shape = "rectangle", size = [2, 1] }
mesh = { divisions = [4, 2], degree = 2 }
time = { end = 2, steps = 10 }
initial = { velocity = ["1 - y", "x"] }
load = [{ force = [0, -6] }]
probe = [{ name = "p", at = [0.3, 0.6] }]
[[material]]
density = 3
tensor = { kind = "isotropic", young = 5, poisson = 0.3 }
relaxation = { law = "power-law", alpha = 0.4 }
)";
    for (const char* scheme : {"time.scheme=l-stable", "time.scheme=crank-nicolson"}) {
        const ProbeSample last = solve(block, {scheme})->probes[0].samples.back();
        EXPECT_NEAR(last.displacement[0], 0.4 * 2, 1e-10) << scheme;
        EXPECT_NEAR(last.displacement[1], 0.3 * 2 - 4, 1e-10) << scheme;
        EXPECT_LT(largestMagnitude(last.stress), 1e-9) << scheme;
    }
}

TEST(ClosedForm, TwoMaterialsInSeriesCreepEachByItsOwnLaw) {
    const std::string bar = std::string(lightBar) + R"(
[[material]]
where = "x > 1"
density = 1e-9
tensor = { kind = "identity", scale = 2 }
relaxation = { law = "power-law", alpha = 0.2 }
)";
    const double creep =
        3 * (std::sqrt(1.5 / 0.3) / std::tgamma(1.5) / 5 + 0.3 * std::pow(1.5, 0.2) / std::tgamma(1.2) / 2);
    const ProbeSample last = solve(bar)->probes[0].samples.back();
    EXPECT_NEAR(last.displacement[0], creep, 1e-5 * creep);
    EXPECT_NEAR(last.stress[0], 3, 1e-6);
}

} // namespace
} // namespace fracvisco::test
