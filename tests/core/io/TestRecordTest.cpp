// Files whose shape says how the test was run: steps, ramps, specimens and shift factors.

#include "core/fitting/Fit.h"
#include "core/fitting/MasterCurve.h"
#include "core/measurement/MeasurementReader.h"
#include "core/measurement/Specimens.h"
#include "tests/core/io/Sweeps.h"
#include "tests/support/Refusal.h"

#include <fmt/format.h>
#include <numbers>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;

const MaterialPoint rubber{makeLaw("fractional-zener", {{{"alpha", {0.5}}, {"phi0", {0.05}}, {"tau", {0.1}}}}), 1e7};

/// A disc 10 mm high is squeezed by a tenth in 2 s, held for 60 s and let back a little. Each step has its own clock
/// and gauge length, and the machine counts the stress positive. The ramp's last rows are lost.
std::string squeezedInSteps(bool withGap) {
    SampledHistory strain;
    for (int k = 0; k <= 630; ++k) {
        strain.times.push_back(0.1 * k);
        strain.values.push_back(-0.005 * std::min(k, 20) + 0.001 * std::max(0, k - 620));
    }
    const std::vector<double> stress = stressHistory(rubber, strain);
    std::string text;
    for (const auto& [zero, last] : {std::pair{0, 20}, {20, 620}, {620, 630}}) {
        text += "Step time (s),Strain (%),Stress (Pa),Modulus (Pa),Gap (mm)\n";
        const double gauge = withGap ? 1 + strain.values[zero] : 1;
        for (int k = zero; k <= last - (withGap && zero == 0 ? 1 : 0); ++k) {
            const double own = (strain.values[k] - strain.values[zero]) / gauge;
            text += fmt::format("{},{},{},{},{}\n", strain.times[k] - strain.times[zero], 100 * own, -stress[k],
                                -stress[k] / own, withGap ? 10 * (1 + strain.values[k]) : 7);
        }
    }
    return text;
}

TEST(TestRecord, TheStepsOfACompressionTestAreOneHistory) {
    for (const bool withGap : {false, true}) {
        const Measurement data = onlyCurve(squeezedInSteps(withGap));
        EXPECT_EQ(data.kind, TestKind::StrainHistory);
        EXPECT_NEAR(data.abscissa.back(), 63, 1e-9);
        EXPECT_LT(rmsMisfit(data, rubber), 1e-6) << withGap;
        EXPECT_THAT(refusalOf([&] { onlyCurve(squeezedInSteps(withGap), "2"); }), HasSubstr("goes on from block 1"));
    }
}

TEST(TestRecord, RepeatsAreNotSteps) {
    for (const char* rows :
         {"1,1,90\n2,1,85\n3,1,80\n", "0,0,0\n1,1,50\n2,2,90\n3,3,120\n", "1,0.01,9\n2,1,9\n3,2,9\n"}) {
        const std::string block = std::string("Time (s),Strain (%),Stress (Pa)\n") + rows;
        EXPECT_THAT(refusalOf([&] { onlyCurve(block + block); }), HasSubstr("are not one curve")) << rows;
    }
}

TEST(TestRecord, ANegativeStrainUnderAPositiveStressGivesAPositiveModulus) {
    EXPECT_THAT(onlyCurve("t (s),Strain (%),Stress (Pa)\n1,-2,60\n2,-2,50\n4,-2,40\n").values,
                testing::Pointwise(IsCloseTo(), std::vector{3000.0, 2500.0, 2000.0}));
}

double wlfDecades(double celsius) {
    return -12 * (celsius - 20) / (60 + celsius);
}

std::string temperatureRamp(double perRow, const std::vector<double>& frequencies) {
    std::string text = "T (°C),f (Hz),E' (Pa),E'' (Pa)\n";
    for (int row = 0; row * std::abs(perRow) < 60; ++row) {
        const double celsius = (perRow > 0 ? -10 : 50) + row * perRow;
        const double hertz = frequencies[row % frequencies.size()];
        const auto modulus = rubber.complexModulus(2 * std::numbers::pi * hertz * std::pow(10, wlfDecades(celsius)));
        text += fmt::format("{:.4f},{},{},{}\n", celsius, hertz, modulus.real(), modulus.imag());
    }
    return text;
}

TEST(TestRecord, EachRowOfARampHasItsOwnTemperature) {
    for (const double perRow : {0.4, 0.05, -0.3}) {
        const std::vector<Sweep> sweeps = sweepsOfText(temperatureRamp(perRow, {0.5, 1, 2, 5, 10, 20}));
        const MasterCurve master = masterCurve(sweeps, {.reference = 20});
        EXPECT_NEAR(master.shift().values.number("c1"), 12, 0.12) << perRow;
        EXPECT_NEAR(master.shift().values.number("c2"), 80, 0.8) << perRow;
        EXPECT_LT(rmsMisfit(master.curve, rubber), 0.005) << perRow;
    }
    EXPECT_THAT(refusalOf([] { sweepsOfText(temperatureRamp(0.9, {1})); }), HasSubstr("ramp at one frequency"));
}

TEST(TestRecord, ShiftFactorsAreAppliedOnceAndTheRightWayRound) {
    for (const auto& [applied, inverse] : {std::pair{false, false}, {true, false}, {false, true}}) {
        std::string text = "w (rad/s),G' (Pa),G'' (Pa),aT\n";
        for (const double omega : logSpaced(1, 100, 7))
            for (const double factor : {1.0, 0.03, 40.0})
                text += fmt::format("{},{},{},{}\n", applied ? omega * factor : omega,
                                    rubber.complexModulus(omega * factor).real(),
                                    rubber.complexModulus(omega * factor).imag(), inverse ? 1 / factor : factor);
        EXPECT_LT(rmsMisfit(onlyCurve(text), rubber), 1e-9) << applied << inverse;
    }
}

TEST(TestRecord, TemperaturesInWordsAreReadOrNamed) {
    const auto withCold = [](const std::string& cold) {
        return fmt::format("t (s),G (Pa),T (°C)\n1,4,5\n2,3,5\n4,2,5\n1,9,{0}\n2,8,{0}\n4,7,{0}\n", cold);
    };
    EXPECT_EQ(sweepsOfText(withCold("(10)")).at(0).temperature, -10);
    EXPECT_EQ(sweepsOfText(withCold("-10 °C")).at(0).temperature, -10);
    EXPECT_THAT(refusalOf([&] { sweepsOfText(withCold("cold")); }), HasSubstr("'cold' is not a temperature"));
}

TEST(TestRecord, SpecimensSideBySideAreChosenByName) {
    const Table table =
        MeasurementFile::parse("Mix 1,,,Mix 10,\n,Rep 1,Rep 2,,Rep 1\nt (s),G (Pa),G (Pa),t (s),G (Pa)\n"
                               "1,9,19,10,29\n2,8,18,20,28\n4,7,17,40,27\n",
                               "a.csv")
            .table();
    EXPECT_THAT(refusalOf([&] { readSweeps(table, guessLayout(table)); }), HasSubstr("2: Mix 1, Rep 2"));
    for (const auto& [name, time, modulus] :
         {std::tuple{"mix 1, rep 1", 1, 9}, {"Rep 2", 1, 19}, {"Mix 10", 10, 29}, {"3", 10, 29}}) {
        const Measurement data = readMeasurement(table, guessLayout(table, specimenNamed(table, name).columns));
        EXPECT_EQ(data.abscissa.front(), time) << name;
        EXPECT_EQ(data.values.front(), modulus) << name;
    }
    EXPECT_THAT(refusalOf([&] { specimenNamed(table, "Rep 1"); }), HasSubstr("names 2 specimens"));
}

TEST(TestRecord, ForceAndDisplacementNeedTheSpecimensSize) {
    const Table table = MeasurementFile::parse("Zeit [s];Weg [mm];Kraft [N]\n1;2;6\n2;2;5\n4;2;4\n", "a.csv").table();
    MeasurementLayout layout = guessLayout(table);
    EXPECT_THAT(refusalOf([&] { readMeasurement(table, layout); }), HasSubstr("length and the area"));
    layout.length = 0.02;
    layout.area = 1e-5;
    EXPECT_THAT(readMeasurement(table, layout).values, testing::Pointwise(IsCloseTo(), std::vector{6e6, 5e6, 4e6}));
}

TEST(TestRecord, CellsOfTextMayHoldPerCentsAndClocks) {
    const Measurement data =
        onlyCurve("Time (min),Strain (%),Stress (Pa)\n0:00:30,2.0%,60\n0:01:00,2.0%,50\n1:00:00,2.0%,40\n");
    EXPECT_THAT(data.abscissa, testing::ElementsAre(30, 60, 3600));
    EXPECT_NEAR(data.values[0], 3000, 1e-9);
}

} // namespace
} // namespace fracvisco::test
