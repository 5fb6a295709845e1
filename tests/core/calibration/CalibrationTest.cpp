#include "core/comparison/Readings.h"
#include "tests/core/calibration/Rod.h"

namespace fracvisco::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using Calibrating = Rod;

// A twentieth of the largest velocity at the near gauge.
constexpr double usualNoise = 1.3e-4;

TEST_F(Calibrating, AStartThatIsFiveTimesOffFindsTheLaw) {
    measure(measuredCsv(*truth(), {"near.vx", "far.vx"}));
    seekTheLaw();
    for (const std::string start : {"2400", "60000"}) {
        const Calibration result = found({young + "=" + start, alpha + "=0.05"});
        EXPECT_NEAR(result.values[0].value, 0.2, 1e-4) << start;
        EXPECT_NEAR(result.values[1].value, 12000, 2) << start;
        EXPECT_LT(result.misfit, 1e-3);
    }
}

TEST_F(Calibrating, EachKindOfMeasurementServesAloneAndAllTogether) {
    const std::vector<std::string> tables{measuredCsv(*truth(), {"wall.fx"}),
                                          measuredCsv(*truth({"analysis=frequency"}), {"near.ax.abs", "near.ax.phase"}),
                                          measuredCsv(*truth({"analysis=modes"}), {})};
    for (std::size_t kind = 0; kind <= tables.size(); ++kind) {
        text = tappedRod;
        for (std::size_t i = 0; i < tables.size(); ++i)
            if (i == kind || kind == tables.size())
                measure(tables[i]);
        seekTheLaw();
        const Calibration result = found({young + "=4000", alpha + "=0.4"});
        EXPECT_NEAR(result.values[0].value, 0.2, 2e-4) << kind;
        EXPECT_NEAR(result.values[1].value, 12000, 5) << kind;
        EXPECT_EQ(result.comparisons.size(), kind == tables.size() ? 3 : 1);
    }
}

TEST_F(Calibrating, AGainAndADelayAreFoundWithTheLaw) {
    measure(measuredCsv(*truth({"boundary.1.amplitude=-3*sin(pi*ramp(t/0.01 - 0.4))^2"}), {"near.vx", "far.vx"}),
            "scale = -1\ndelay = 0");
    seekTheLaw();
    seek("measured.0.scale", "-10", "-0.1");
    seek("measured.0.delay", "-0.01", "0.01");
    const Calibration result = found({young + "=8000"});
    EXPECT_THAT(valuesOf(result),
                testing::ElementsAre(testing::DoubleNear(0.2, 1e-3), testing::DoubleNear(12000, 20),
                                     testing::DoubleNear(-3, 0.01), testing::DoubleNear(0.004, 2e-5)));
}

TEST_F(Calibrating, IntervalsHoldTheTruthNineteenTimesInTwenty) {
    const std::vector<std::string> quick{"mesh.divisions=[6]", "solver.basis=full"};
    const std::shared_ptr<const Results> clean = truth(quick);
    constexpr int draws = 100;
    for (const double correlation : {0.0, 0.8}) {
        int held = 0;
        double squares = 0;
        for (int draw = 0; draw < draws; ++draw) {
            text = tappedRod;
            measure(measuredCsv(*clean, {"near.vx", "far.vx"}, noise(usualNoise, correlation)));
            seekTheLaw();
            const Calibration result = found(quick);
            for (const auto& [value, wanted] : {std::pair(result.values[0], 0.2), {result.values[1], 12000}}) {
                held += value.interval.low < wanted && wanted < value.interval.high ? 1 : 0;
                squares += std::pow((value.value - wanted) / value.error, 2);
            }
        }
        RecordProperty(correlation > 0 ? "correlated" : "white", held);
        // Three standard deviations of such a count, and of such a mean.
        EXPECT_NEAR(held / (2.0 * draws), 0.95, 0.046) << correlation;
        EXPECT_NEAR(std::sqrt(squares / (2 * draws)), 1, 0.2) << correlation;
    }
}

TEST_F(Calibrating, TheBandOfAnUnmeasuredCurveIsWhatTheErrorDoesToIt) {
    measure(measuredCsv(*truth(), {"near.vx"}, noise(usualNoise)));
    seek(young, "'1 kPa'", "'200 kPa'");
    const Calibration result = found();
    EXPECT_EQ(warningsOf(result), "");
    const auto forceAt = [&](double value) {
        return historyOf(*truth({young + "=" + std::to_string(value)})->as<TimeHistory>(), {"wall", 'f', "x"});
    };
    Vector half = forceAt(result.values[0].interval.high);
    setSum(0.5, half, -0.5, forceAt(result.values[0].interval.low), half);
    EXPECT_NEAR(largestMagnitude(result.bands.at(Analysis::Time).widths.at("wall.fx")) / largestMagnitude(half), 1,
                0.02);
}

TEST_F(Calibrating, NamesWhatTheDataCannotDetermine) {
    // A power law has only the product of the modulus and a power of its time.
    measure(measuredCsv(*truth(), {"near.vx", "far.vx"}, noise(usualNoise)));
    seekTheLaw();
    seek("material.0.relaxation.tau", "1e-5", "0.1");
    const Calibration result = found();
    EXPECT_TRUE(result.values[0].isDetermined);
    EXPECT_NEAR(result.values[0].value, 0.2, 3 * result.values[0].error);
    EXPECT_THAT(warningsOf(result), HasSubstr("do not determine " + young + ", material.0.relaxation.tau"));
}

TEST_F(Calibrating, NamesABoundAWrongModelAndACoarseRun) {
    measure(
        measuredCsv(*truth({"time.steps=960", "mesh.divisions=[64]"}), {"near.vx", "far.vx"}, noise(usualNoise / 20)));
    seekTheLaw();
    EXPECT_THAT(warningsOf(found({"unknown.0.to=0.15"})), HasSubstr(alpha + " sits on its bound"));
    EXPECT_THAT(warningsOf(found({"boundary.0.type=free"})), HasSubstr("the model is wrong"));
    EXPECT_THAT(warningsOf(found({"mesh.degree=1", "time.steps=960"})),
                testing::AllOf(HasSubstr("the mesh matters more"), Not(HasSubstr("step matters"))));
    EXPECT_THAT(warningsOf(found({"time.steps=40"})), HasSubstr("the time step matters more"));
    EXPECT_EQ(warningsOf(found({"time.steps=960", "mesh.divisions=[32]"})), "");
}

TEST_F(Calibrating, EachValueThatIsOfferedFitsBetterThanTheLast) {
    measure(measuredCsv(*truth(), {"near.vx"}));
    seekTheLaw();
    const CaseFile start = file({young + "=3000"});
    Vector misfits{misfit({young + "=3000"})};
    calibrate(start, false, {}, [&](const std::vector<Unknown>& unknowns, const Vector& values) {
        misfits.push_back(misfitOf(comparisonsOf(*Simulator().solve(calibrated(start, unknowns, values).read()))));
    });
    ASSERT_GT(misfits.size(), 3);
    for (std::size_t i = 1; i < misfits.size(); ++i)
        EXPECT_LT(misfits[i], misfits[i - 1] + 1e-3);
}

TEST_F(Calibrating, RefusesWhatCannotBeSought) {
    EXPECT_THAT(refusal(), HasSubstr("Add a [[measured]]"));
    measure("t,near.ux\n0.01,1e-6\n");
    EXPECT_THAT(refusal(), HasSubstr("Add an [[unknown]]"));
    seekTheLaw();
    EXPECT_THAT(refusal(), HasSubstr("2 unknowns, but only 1 measured"));
    EXPECT_THAT(refusal({"unknown.1.key=" + alpha, "unknown.1.from=0", "unknown.1.to=1"}), HasSubstr("twice"));
    EXPECT_THAT(refusal({"unknown.0.key=material.0.alpha"}), HasSubstr("not a number of this case"));
    EXPECT_THAT(refusal({"unknown.0.key=time.steps"}), HasSubstr("whole number"));
    EXPECT_THAT(refusal({"unknown.0.to=2"}), HasSubstr("unknown.0.to"));
    EXPECT_THAT(refusal({"unknown.1.to=500"}), HasSubstr("more than 'from'"));
    EXPECT_THAT(refusal({"unknown.1.to='3 mm'"}), HasSubstr("unknown.1.to"));
}

} // namespace
} // namespace fracvisco::test
