#include "core/fitting/MasterCurve.h"
#include "core/fitting/Fit.h"
#include "tests/support/Refusal.h"

#include <gmock/gmock.h>

#include <random>

namespace fracvisco {
namespace {

using testing::HasSubstr;

double trueLog10Factor(double temperature) {
    return -12 * (temperature - 20) / (110 + temperature - 20);
}

/// A fractional Zener solid at some temperatures, each over three decades.
std::vector<Sweep> zenerSweeps(TestKind kind, const std::vector<double>& temperatures, double noise = 0) {
    std::mt19937 random(5);
    std::normal_distribution<double> normal;
    std::vector<Sweep> sweeps;
    for (const double temperature : temperatures) {
        const ParameterValues values{
            {{"alpha", {0.5}}, {"tau", {0.01 * std::pow(10, trueLog10Factor(temperature))}}, {"phi0", {0.002}}}};
        Measurement sweep{kind, Deformation::Shear, logSpaced(0.03, 30, 16)};
        sweep.values = predictMeasurement(sweep, {makeLaw("fractional-zener", values), 1e9});
        for (double& value : sweep.values)
            value *= 1 + noise * normal(random);
        sweeps.push_back({temperature, sweep});
    }
    return sweeps;
}

TEST(MasterCurve, FindsTheFactorsAndTheLawOfEveryKindOfTest) {
    for (const TestKind kind : {TestKind::Oscillation, TestKind::Relaxation, TestKind::Creep}) {
        const MasterCurve master = masterCurve(zenerSweeps(kind, {-10, 0, 10, 20, 35, 50}));
        EXPECT_THAT(master.warnings, testing::IsEmpty());
        for (std::size_t k = 0; k < 6; ++k)
            EXPECT_NEAR(master.factors.log10Factors[k], trueLog10Factor(master.factors.temperatures[k]), 0.01);
        ASSERT_EQ(master.shift().name, "wlf");
        EXPECT_NEAR(master.shift().values.number("c1"), 12, 0.1);
        EXPECT_NEAR(master.shift().values.number("c2"), 110, 1);
        EXPECT_NEAR(fitLaw(master.curve, "fractional-zener").lawValues.number("tau"), 0.01, 2e-4);
    }
}

TEST(MasterCurve, NoiseIsNotTakenForAFailure) {
    const MasterCurve master = masterCurve(zenerSweeps(TestKind::Oscillation, {0, 10, 20, 35, 50}, 0.05));
    EXPECT_THAT(master.warnings, testing::IsEmpty());
    for (std::size_t k = 0; k < 5; ++k)
        EXPECT_NEAR(master.factors.log10Factors[k], trueLog10Factor(master.factors.temperatures[k]), 0.1);
}

TEST(MasterCurve, FollowsTheReferenceAndTheSweepsThatAreChosen) {
    const std::vector<Sweep> sweeps = zenerSweeps(TestKind::Oscillation, {-10, 0, 10, 20, 35});
    const MasterCurve master = masterCurve(sweeps, {.reference = 3, .leftOut = {2}, .shiftName = "table"});
    EXPECT_THAT(master.used, testing::ElementsAre(0, 1, 3, 4));
    EXPECT_NEAR(master.factors.log10Factors[2], -trueLog10Factor(3), 0.01);
    EXPECT_EQ(shiftFactor(shiftKind("table"), master.shift().values, 3), 1);
    EXPECT_NEAR(masterCurve(sweeps, {.nudges = {{0, 0.5}}}).factors.log10Factors[0], trueLog10Factor(-10) + 0.5, 0.01);
    EXPECT_THAT(test::refusalOf([&] { masterCurve(sweeps, {.reference = 293}); }), HasSubstr("too far"));
    EXPECT_THAT(test::refusalOf([&] {
                    masterCurve(sweeps, {.leftOut = {0, 1, 2, 3}});
                }),
                HasSubstr("two temperatures"));
}

TEST(MasterCurve, NamesWhereItCannotBeTrusted) {
    std::vector<Sweep> melted = zenerSweeps(TestKind::Oscillation, {0, 10, 20, 35});
    for (std::size_t i = 0; i < 16; ++i)
        melted[3].measurement.values[i] /= 3;
    EXPECT_THAT(masterCurve(melted).warnings, testing::Contains(HasSubstr("20 to 35 °C, superposition fails")));
    EXPECT_THAT(masterCurve(zenerSweeps(TestKind::Relaxation, {5, 40})).warnings,
                testing::Contains(HasSubstr("do not overlap")));

    std::vector<Sweep> swapped = zenerSweeps(TestKind::Creep, {10, 20});
    std::swap(swapped[0].measurement, swapped[1].measurement);
    EXPECT_THAT(masterCurve(swapped).warnings, testing::Contains(HasSubstr("warmer sweep is the slower")));
    EXPECT_EQ(masterCurve(swapped).shift().name, "table");
    EXPECT_THAT(test::refusalOf([&] { masterCurve(swapped, {.shiftName = "wlf"}); }), HasSubstr("Take the table"));
}

TEST(MasterCurve, GathersOnlySweepsThatBelongTogether) {
    const Measurement creep = zenerSweeps(TestKind::Creep, {20})[0].measurement;
    std::vector<SweepFile> files{{"a.csv", {{30, creep}}}, {"b.csv", {{{}, creep}}}, {"c.csv", {{30.1, creep}}}};
    const std::vector<Sweep> sweeps = gatherSweeps(files, {10});
    ASSERT_EQ(sweeps.size(), 2);
    EXPECT_EQ(sweeps[0].temperature, 10);
    EXPECT_EQ(sweeps[1].measurement.abscissa.size(), 32);
    EXPECT_THAT(test::refusalOf([&] { gatherSweeps(files, {}); }), HasSubstr("in this order: b.csv"));
    files.push_back({"d.csv", zenerSweeps(TestKind::Relaxation, {50})});
    EXPECT_THAT(test::refusalOf([&] { gatherSweeps(files, {10}); }), HasSubstr("d.csv: this is relaxation"));
}

TEST(ReadableFit, ARippleOfTheInstrumentEarnsNoLongSeries) {
    Measurement data{TestKind::Relaxation, Deformation::Tensile, logSpaced(0.01, 300, 70)};
    data.values = predictMeasurement(
        data, {makeLaw("fractional-zener", {{{"alpha", {0.45}}, {"tau", {30}}, {"phi0", {0.5}}}}), 2.6e8});
    for (std::size_t i = 0; i < data.values.size(); ++i)
        data.values[i] *= 1 + 0.006 * std::sin(2 * std::log(data.abscissa[i]));
    const std::vector<Fit> fits = fitAllLaws(data);
    const Fit& series = *std::ranges::find(fits, "prony", &Fit::lawName);
    EXPECT_EQ(series.score, bestScore(fits));
    EXPECT_NE(fits.front().lawName, "prony");
    EXPECT_GT(limitingModuli(series).longTerm, 0.5 * data.values.back());
    const LimitingModuli zener = limitingModuli(*std::ranges::find(fits, "fractional-zener", &Fit::lawName));
    EXPECT_NEAR(zener.instantaneous, 3.9e8, 0.04e8);
    EXPECT_NEAR(zener.longTerm, 1.3e8, 0.13e8);
    EXPECT_TRUE(std::isinf(limitingModuli(*std::ranges::find(fits, "power-law", &Fit::lawName)).instantaneous));
    EXPECT_THAT(fitLaw(data, "prony", {.bounds = {{"phi0", {0, 0}}}}).warnings,
                testing::Contains(HasSubstr("lets the material flow")));
}

} // namespace
} // namespace fracvisco
