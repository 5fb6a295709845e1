#include "core/results/ErrorNorms.h"
#include "tests/support/Runs.h"

#include <fmt/ranges.h>
#include <gtest/gtest.h>

namespace fracvisco::test {
namespace {

std::string unitBody(int dimension, int degree, const std::string& rest) {
    const std::array shapes{"interval", "rectangle", "box"};
    return fmt::format(R"(
format = 1
geometry = {{ shape = "{}", size = [{}] }}
mesh = {{ divisions = [{}], degree = {} }}
[[material]]
density = 1.5
tensor = {{ kind = "isotropic", lambda = 2, mu = 1 }}
relaxation = {{ law = "power-law", alpha = 0.5 }}
{})",
                       shapes.at(dimension - 1), fmt::join(std::vector(dimension, 1), ", "),
                       fmt::join(std::vector(dimension, 2), ", "), degree, rest);
}

std::string formulas(int dimension, const std::array<std::string, 3>& components) {
    return fmt::format("[\"{}\"]", fmt::join(std::span(components).first(dimension), "\", \""));
}

class EveryElement : public testing::TestWithParam<std::tuple<int, int>> {
protected:
    const int dimension = std::get<0>(GetParam());
    const int degree = std::get<1>(GetParam());
};

INSTANTIATE_TEST_SUITE_P(Order, EveryElement, testing::Combine(testing::Values(1, 2, 3), testing::Values(1, 2, 3)));

// The paper's scheme integrates a velocity that is linear in time exactly at the steps, so only space errs.
// All faces are driven, since the edge of a single held one would cost the L2 norm part of its order.
TEST_P(EveryElement, ConvergesInSpaceAtItsOrder) {
    const std::string text =
        unitBody(dimension, degree,
                 fmt::format("[[boundary]]\non = \"all\"\ntype = \"velocity\"\nvalue = {0}\namplitude = \"t\"\n"
                             "[[manufactured]]\npower = 1\nshape = {0}\n"
                             "[time]\nend = 1\nsteps = 4\nscheme = \"crank-nicolson\"",
                             formulas(dimension, {"sin(2*x)*cos(y + z)", "x*exp(y - z)", "sin(x)*sin(y + 2*z)"})));
    const int coarse = dimension == 3 ? 8 - 2 * degree + degree / 3 : 16;
    std::vector<ErrorNorms> errors;
    for (const int divisions : {coarse, 2 * coarse})
        errors.push_back(
            solve(text, {fmt::format("mesh.divisions=[{}]", fmt::join(std::vector(dimension, divisions), ","))})
                ->errors.velocity.value());
    EXPECT_NEAR(std::log2(errors[0].l2 / errors[1].l2), degree + 1, 0.2);
    EXPECT_NEAR(std::log2(errors[0].h1 / errors[1].h1), degree, 0.2);
    EXPECT_NEAR(std::log2(errors[0].energy / errors[1].energy), degree, 0.2);
}

TEST_P(EveryElement, PassesThePatchTest) {
    const std::string linear = formulas(dimension, {"0.1 + 0.3*x - 0.2*y + 0.5*z", "0.4*x + 0.1*y", "0.2*y - 0.7*z"});
    const std::string text =
        unitBody(dimension, degree,
                 fmt::format("[[boundary]]\non = \"all\"\ntype = \"velocity\"\nvalue = {0}\n[initial]\nvelocity = {0}\n"
                             "[exact]\nvelocity = {0}\n[time]\nend = 2\nsteps = 5\nscheme = \"crank-nicolson\"\n"
                             "[[probe]]\nname = \"p\"\nat = [{1}]",
                             linear, fmt::join(std::vector(dimension, 0.37), ", ")));
    const auto results = solve(text, {"material.0.tensor.lambda=3"});
    EXPECT_LT(results->errors.velocity->h1, 1e-10);
    const std::array<double, 3> xx{0.3 * (3 * 3 + 2) / (3.0 + 1), 3 * 0.4 + 2 * 0.3, 3 * -0.3 + 2 * 0.3};
    EXPECT_NEAR(results->probes[0].samples.back().stress[0], xx.at(dimension - 1) * std::sqrt(2) / std::tgamma(1.5),
                1e-8);
    EXPECT_LT(solve(text, {"time.scheme=l-stable"})->errors.velocity->h1, 1e-10);
}

// The shape lies in the space, so only time errs.
double orderInTime(const std::string& scheme, double alpha, const std::string& powers) {
    const std::string text =
        unitBody(1, 2, "[[boundary]]\non = \"all\"\ntype = \"fixed\"\n[time]\nend = 1\nsteps = 1\n" + powers);
    std::vector<double> errors;
    for (const int steps : {4096, 8192})
        errors.push_back(solve(text, {"time.scheme=" + scheme, fmt::format("material.0.relaxation.alpha={}", alpha),
                                      fmt::format("time.steps={}", steps), "solver.tolerance=1e-11"})
                             ->errors.displacement->l2);
    return std::log2(errors[0] / errors[1]);
}

std::string manufacturedPower(double power) {
    return fmt::format("[[manufactured]]\npower = {}\nshape = [\"x*(1 - x)\"]\n", power);
}

class InTime : public testing::TestWithParam<double> {};

INSTANTIATE_TEST_SUITE_P(Order, InTime, testing::Values(0.2, 0.5, 0.8));

TEST_P(InTime, BothSchemesAreSecondOrderWhenTheSolutionIsSmooth) {
    // The paper's scheme has a further term in dt^(3 - alpha), which fades slowly.
    EXPECT_NEAR(orderInTime("crank-nicolson", GetParam(), manufacturedPower(3.5)), 2.025, 0.075);
    EXPECT_NEAR(orderInTime("l-stable", GetParam(), manufacturedPower(3.5)), 2, 0.05);
}

// A body set moving has a stress like t^(1 - alpha), as Jang and Shaw's lower order assumes.
TEST_P(InTime, AnInitialVelocityLowersOnlyThePapersSchemeToTwoMinusAlpha) {
    const std::string text = unitBody(1, 2,
                                      "[[boundary]]\non = \"all\"\ntype = \"fixed\"\n[time]\nend = 1\nsteps = 1\n"
                                      "[initial]\nvelocity = [\"x*(1 - x)\"]");
    const auto order = [&](const std::string& scheme) {
        std::vector<std::shared_ptr<const TimeHistory>> runs;
        for (const int steps : {8192, 16384, 32768})
            runs.push_back(solve(text, {"time.scheme=" + scheme, fmt::format("time.steps={}", steps),
                                        fmt::format("material.0.relaxation.alpha={}", GetParam()), "mesh.divisions=[1]",
                                        "solver.tolerance=1e-11"}));
        return std::log2(measureDifference(*runs[0], *runs[1]).displacement->l2 /
                         measureDifference(*runs[1], *runs[2]).displacement->l2);
    };
    EXPECT_NEAR(order("crank-nicolson"), 2 - GetParam(), 0.1);
    EXPECT_NEAR(order("l-stable"), 2, 0.1);
}

TEST_P(InTime, APrescribedDisplacementGivesVelocityAndStressOfSecondOrder) {
    const std::string text = unitBody(1, 1, R"(
[[boundary]]
on = "all"
type = "displacement"
value = ["x"]
amplitude = "t^4"
[time]
end = 1
steps = 1
[[probe]]
name = "p"
at = [0.5])");
    const double stress = 8.0 / 3 * 24 / std::tgamma(5 - GetParam());
    std::vector<ProbeSample> ends;
    for (const char* steps : {"time.steps=256", "time.steps=512"})
        ends.push_back(
            solve(text, {steps, "mesh.divisions=[1]", fmt::format("material.0.relaxation.alpha={}", GetParam())})
                ->probes[0]
                .samples.back());
    EXPECT_NEAR(ends[1].displacement[0], 0.5, 1e-12);
    EXPECT_GT(std::log2((ends[0].velocity[0] - 2) / (ends[1].velocity[0] - 2)), 1.9);
    EXPECT_GT(std::log2((ends[0].stress[0] - stress) / (ends[1].stress[0] - stress)), 1.9);
}

TEST(Order, TheDifferenceFromAFarFinerRunIsTheError) {
    const std::string text = unitBody(2, 2,
                                      "[time]\nend = 1\nsteps = 8\nscheme = \"crank-nicolson\"\n"
                                      "[[manufactured]]\npower = 1\nshape = [\"sin(3*x)*y\", \"cos(2*x + y)\"]");
    const auto coarse = solve(text, {"mesh.divisions=[3,4]"});
    const ErrorNorms measured = *measureDifference(*coarse, *solve(text, {"mesh.divisions=[25,23]"})).velocity;
    EXPECT_NEAR(measured.l2 / coarse->errors.velocity->l2, 1, 0.02);
    EXPECT_NEAR(measured.h1 / coarse->errors.velocity->h1, 1, 0.02);
}

} // namespace
} // namespace fracvisco::test
