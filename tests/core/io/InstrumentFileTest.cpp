#include "core/base/Files.h"
#include "core/measurement/MeasurementFile.h"
#include "core/measurement/MeasurementReader.h"
#include "core/measurement/Specimens.h"
#include "tests/core/io/Sweeps.h"
#include "tests/support/Paths.h"
#include "tests/support/Refusal.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <iconv.h>
#include <numbers>

namespace fracvisco::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// At 1, 2 and 4 rad/s the storage modulus is 4, 8 and 12 kPa, and the loss modulus three quarters of it.
void expectTheUsualSweep(const Measurement& data, const std::string& what) {
    EXPECT_EQ(data.kind, TestKind::Oscillation) << what;
    EXPECT_THAT(data.abscissa, testing::Pointwise(IsCloseTo(), std::vector{1.0, 2.0, 4.0})) << what;
    EXPECT_THAT(data.values, testing::Pointwise(IsCloseTo(), std::vector{4e3, 8e3, 12e3, 3e3, 6e3, 9e3})) << what;
}

const std::string usualHeadings = "w (rad/s),G' (kPa),G'' (kPa)\n";
const std::string usualRows = "1,4,3\n2,8,6\n4,12,9\n";

TEST(InstrumentFile, EveryWayToWriteOneSweepGivesTheSameNumbers) {
    // NOLINTBEGIN(bugprone-suspicious-missing-comma)
    const std::vector<std::string> texts{
        "w (rad/s),G' x 10^-3 (Pa),G'' x 10^-3 (Pa)\n" + usualRows,
        "w (rad/s),G' (10³ Pa),G'' (1e3 Pa)\n" + usualRows,
        "log w (rad/s),log G' (Pa),log10(G'') "
        "(Pa)\n0,3.60206,3.477121\n0.30103,3.90309,3.778151\n0.60206,4.079181,3.954243\n",
        "w (rad/s),Complex viscosity (Pa.s),Phase angle (°)\n1,5000,36.8699\n2,5000,36.8699\n4,3750,36.8699\n",
        "w (rad/s),J' (1/Pa),J'' (1/Pa)\n1,1.6e-4,1.2e-4\n2,8e-5,6e-5\n4,5.333333e-5,4e-5\n",
        "f (Hz),w (rad/s),G' (kPa),G'' (kPa)\n0.159155,1,4,3\n0.31831,2,8,6\n0.63662,4,12,9\n",
        "w (rad/s),Strain (%),G' (kPa),G'' (kPa)\n1,,4,3\n2,,8,6\n4,,12,9\nTotal,,24,18\n",
        "Freq\tG'\tG\"\tTorque\tGap\nrad/s\tkPa\tkPa\tN-m\tmm\n1 4 3\n2 8 6\n4 12 9\n",
        "Note," + std::string(5000, 'x') + '\n' + usualHeadings + usualRows,
        "Result:\tSweep 1\nInterval and data points:\t1\t3\nInterval data:\tPoint No.\tAngular Frequency\tStorage "
        "Modulus\tLoss "
        "Modulus\tStatus\n\n\t\t[rad/s]\t[kPa]\t[kPa]\n\t1\t1\t4\t3\tDSO\n\t2\t2\t8\t6\tDSO\n\t3\t4\t12\t9\tDSO\n",
        "Nsig\t4\nSig1\tTime (min)\nSig2\tStorage Modulus (MPa)\nSig3\tLoss Modulus (MPa)\nSig4\tFrequency (Hz)\n"
        "StartOfData\n-1\t0\t0\t0\n1\t0.004\t0.003\t0.159155\n2\t0.008\t0.006\t0.31831\n3\t0.012\t0.009\t0."
        "63662\n",
        "Pulsation [rad/s];Module de conservation [kPa];Module de perte [kPa]\n1;4;3\n2;8;6\n4;12;9\n",
        "FRECUENCIA ANGULAR (rad/s),MÓDULO DE ALMACENAMIENTO (kPa),MÓDULO DE PÉRDIDA (kPa)\n" + usualRows,
        "w (rad/s),Elastic modulus (kPa),Viscous modulus (kPa)\n" + usualRows,
        "w (rad/s),G' (kPa),G''\n" + usualRows,
        "F  Ts  x  f  G'  G\"\n[N]  [°C]  [µm]  [rad/s]  [kPa]  [kPa]\n3  20  5  1  4  3\n3  19.5  5  2  8  6\n3  19  "
        "5  4  12  9\n",
        "w,G' (kPa),G'' (kPa)\n1 rad/s,４,3\n2 rad/s,8,6\n0.63662 Hz,12,9\n",
        "w (rad/s),1,2,4\nG' (kPa),4,8,12\nG'' (kPa),3,6,9\n",
        ",0.159155 Hz,0.31831 Hz,0.63662 Hz\nDynamic modulus (kPa),5,10,15\nPhase angle "
        "(Degrees),36.8699,36.8699,36.8699\n",
        "Action Name;Frequency(rad/s);Shear modulus (elastic component)(kPa);Shear modulus (viscous component)(kPa)\n"
        "Amplitude;1;4;3\nAmplitude;1;3;3\nAmplitude;1;2;3\nSweep;1;4;3\nSweep;2;8;6\nSweep;4;12;9\n",
        "#FORMAT:NETZSCH5\n#SEPARATOR:SEMICOLON\n##Freq./Hz;E'/MPa;E\"/"
        "MPa\n0,159155;0,004;0,003\n0,31831;0,008;0,006\n0,63662;0,012;0,009\n"};
    // NOLINTEND(bugprone-suspicious-missing-comma)
    for (const std::string& text : texts)
        expectTheUsualSweep(onlyCurve(text), text.substr(0, 60));
}

TEST(InstrumentFile, TakesTheOnlyBlockThatCanBeFitted) {
    expectTheUsualSweep(onlyCurve("[step]\nAmplitude sweep\nw (rad/s),G' (Pa),G'' (Pa)\n6,90,10\n6,89,10\n6,70,11\n\n"
                                  "[step]\nFrequency sweep\n" +
                                  usualHeadings + usualRows +
                                  "\n[step]\nFlow ramp\nShear rate (1/s),Viscosity (Pa.s)\n1,50\n2,40\n3,35\n"),
                        "");
}

TEST(InstrumentFile, JoinsBlocksThatContinueOneCurveInOtherUnits) {
    const Measurement data =
        onlyCurve(usualHeadings + usualRows + "\nf (Hz),G'' (Pa),G' (Pa)\n1,1e4,14e3\n2,11e3,15e3\n4,12e3,16e3\n");
    ASSERT_EQ(data.abscissa.size(), 6);
    EXPECT_DOUBLE_EQ(data.abscissa[3], 2 * std::numbers::pi);
    EXPECT_DOUBLE_EQ(data.values[3], 14e3);
    EXPECT_DOUBLE_EQ(data.values[9], 1e4);
}

TEST(InstrumentFile, ListsBlocksThatAreNotOneCurveAndTakesTheOneNamed) {
    const std::string text = "Fresh\n" + usualHeadings + "1,5,1\n2,6,2\n4,7,3\n\nWorn\n" + usualHeadings + usualRows;
    EXPECT_THAT(refusalOf([&] { onlyCurve(text); }), testing::AllOf(HasSubstr("1: Fresh"), HasSubstr("2: Worn")));
    for (const std::string block : {"2", "worn"})
        expectTheUsualSweep(onlyCurve(text, block), block);
    EXPECT_THAT(refusalOf([&] { onlyCurve(text, "3"); }), HasSubstr("no block '3'"));
}

TEST(InstrumentFile, FindsTemperaturesInTitlesAndAcrossColumns) {
    const std::string cold = "1,40,3\n2,50,4\n4,60,5\n";
    const std::vector<std::string> texts{
        "Sweep at 25 °C\n" + usualHeadings + usualRows + "\nSweep at 5 °C\n" + usualHeadings + cold,
        ",5 °C,,25 °C,\nw (rad/s),G' (kPa),G'' (kPa),G' (kPa),G'' (kPa)\n1,40,3,4,3\n2,50,4,8,6\n4,60,5,12,9\n"};
    for (const std::string& text : texts) {
        const std::vector<Sweep> sweeps = sweepsOfText(text);
        ASSERT_EQ(sweeps.size(), 2) << text;
        EXPECT_EQ(sweeps[0].temperature, 5);
        EXPECT_EQ(sweeps[1].temperature, 25);
        expectTheUsualSweep(sweeps[1].measurement, text);
    }
}

TEST(InstrumentFile, CountsTimeFromTheLoadOnALateClock) {
    std::string text = "Time (s),Relaxation modulus (Pa)\n";
    for (int k = 0; k < 12; ++k)
        text += fmt::format("{},{}\n", 600 + 0.1 * std::pow(2, k), std::pow(2, -0.3 * k));
    const Measurement data = onlyCurve(text);
    EXPECT_NEAR(data.abscissa.front(), 0.1, 1e-6);
    EXPECT_THAT(data.notes, Contains(HasSubstr("clock")));
}

TEST(InstrumentFile, SubtractsAPreloadAndSaysSo) {
    const Measurement data =
        onlyCurve("time (s),stress (Pa),strain\n0,1500,0\n1,2500,0.01\n2,3200,0.02\n3,3000,0.02\n4,2900,0.02\n");
    EXPECT_THAT(data.values, ElementsAre(1000, 1700, 1500, 1400));
    EXPECT_THAT(data.notes, Contains(HasSubstr("preload")));
}

std::string encodedAs(const char* encoding, std::string text) {
    std::string bytes(2 * text.size(), '\0');
    char* in = text.data();
    char* out = bytes.data();
    std::size_t inLeft = text.size();
    std::size_t outLeft = bytes.size();
    iconv_t converter = iconv_open(encoding, "UTF-8");
    EXPECT_EQ(iconv(converter, &in, &inLeft, &out, &outLeft), 0) << encoding;
    iconv_close(converter);
    return bytes.substr(0, bytes.size() - outLeft);
}

TEST(InstrumentFile, DecodesEastAsianAndCyrillicCodePages) {
    for (const auto& [encoding, headings] :
         {std::pair{"GBK", "角频率 (rad/s),储能模量 (kPa),损耗模量 (kPa)\n"},
          {"CP932", "角周波数 (rad/s),貯蔵弾性率 (kPa),損失弾性率 (kPa)\n"},
          {"CP949", "각 주파수 (rad/s),저장 탄성률 (kPa),손실 탄성률 (kPa)\n"},
          {"BIG5", "角頻率 (rad/s),儲存模數 (kPa),損耗模數 (kPa)\n"},
          {"CP1251", "Частота (rad/s),Модуль накопления (kPa),Модуль потерь (kPa)\n"},
          {"KOI8-R", "Частота (rad/s),Модуль накопления (kPa),Модуль потерь (kPa)\n"}}) {
        const std::string bytes = encodedAs(encoding, headings + usualRows);
        EXPECT_EQ(decodeText(bytes), headings + usualRows) << encoding;
        expectTheUsualSweep(onlyCurve(bytes), encoding);
    }
}

/// Each has a sheet of notes, and the sheets "5 °C" and "25 °C".
TEST(InstrumentFile, ReadsTheSheetsOfBothKindsOfWorkbook) {
    const ScratchFolder folder;
    for (const std::string name : {"sheets.xlsx", "sheets.xls"}) {
        const std::filesystem::path path = sourcePath("tests/fuzz/seeds/Measurement/" + name);
        const MeasurementFile file = MeasurementFile::read(path);
        EXPECT_EQ(sweepsOf(file).size(), 2) << name;
        expectTheUsualSweep(sweepsOf(file, "25 °C").front().measurement, name);
        const std::filesystem::path cut = folder.write(name, readBytes(path).substr(0, 2000));
        EXPECT_THAT(refusalOf([&] { MeasurementFile::read(cut); }), HasSubstr("damaged")) << name;
    }
}

class RealExports : public testing::Test {
protected:
    void SetUp() override {
        if (!std::filesystem::exists(sharedPath("public/measurements")))
            GTEST_SKIP() << "The measurements are not part of the project.";
    }

    static std::vector<Sweep> sweepsIn(const std::string& name) {
        return sweepsOf(MeasurementFile::read(sharedPath("public/measurements/" + name)));
    }
};

TEST_F(RealExports, TriosGivesOnlyItsFrequencySweep) {
    const Measurement data = sweepsIn("hermes_multi_technique.txt").at(0).measurement;
    ASSERT_EQ(data.abscissa.size(), 28);
    EXPECT_NEAR(data.abscissa.front(), 0.0628, 1e-4);
    EXPECT_NEAR(data.values[0], 14873, 1);
    EXPECT_NEAR(data.values[28], 1385, 1);
}

TEST_F(RealExports, WorkbooksGiveAllTheirRows) {
    const std::vector<Sweep> eplexor = sweepsIn("pyvisco_freq_Eplexor_raw.xls");
    ASSERT_EQ(eplexor.size(), 21);
    EXPECT_NEAR(eplexor[0].measurement.abscissa[0], 0.2 * std::numbers::pi, 1e-6);
    EXPECT_NEAR(eplexor[0].measurement.values[0], 8.097e9, 1e6);
    EXPECT_NEAR(eplexor[0].measurement.values[10], 9.307e7, 1e4);
    EXPECT_EQ(sweepsIn("reptate_PI_634.5k_T-35.xlsx").at(0).measurement.abscissa.size(), 159);
}

TEST_F(RealExports, EachInstrumentGivesItsFirstPoint) {
    for (const auto& [name, points, omega, storage, loss] : {std::tuple{"mettler_T0.txt", 60, 0.628, 2.939e9, 54.5e6},
                                                             {"kinexus_frequency_sweep.csv", 35, 0.0628, 130.1, 14.59},
                                                             {"kinexus_sequence_cut.csv", 35, 0.0628, 130.1, 14.59},
                                                             {"antonpaar_french.csv", 16, 1.188, 55.54, 4.582},
                                                             {"ampt_21C.csv", 6, 0.628, 1.718e9, 7.535e8},
                                                             {"ares_mac_1M.xls", 33, 0.0996, 2427.0, 616.8}}) {
        const Measurement data = sweepsIn(name).at(0).measurement;
        ASSERT_EQ(data.abscissa.size(), points) << name;
        EXPECT_NEAR(data.abscissa[0] / omega, 1, 1e-3) << name;
        EXPECT_NEAR(data.values[0] / storage, 1, 1e-3) << name;
        EXPECT_NEAR(data.values[points] / loss, 1, 1e-3) << name;
    }
    EXPECT_EQ(sweepsIn("hermes_creep_experiment.txt").at(0).measurement.kind, TestKind::Creep);
    EXPECT_THAT(refusalOf([] { sweepsIn("ares_ramp_one_frequency.xls"); }), HasSubstr("ramp at one frequency"));
    EXPECT_THAT(refusalOf([] { sweepsIn("force_displacement.csv"); }), HasSubstr("specimen's length"));
    const Table table = MeasurementFile::read(sharedPath("public/measurements/fhwa_Data.xlsx")).table("Binder");
    EXPECT_EQ(readSweeps(table, guessLayout(table, specimenNamed(table, "Lane 1, Rep 1").columns)).size(), 7);
}

TEST_F(RealExports, AHoldGoesOnFromItsRamp) {
    for (const auto& [name, strain, modulus] : {std::tuple{"nist_rsa_relaxation_1DA_thinned.xlsx", 0.0951, 604e3},
                                                {"nist_rsa_relaxation_0DA.xls", 0.0943, 542e3}}) {
        const Measurement data = sweepsIn(name).at(0).measurement;
        const auto held = std::ranges::lower_bound(data.abscissa, 7.95) - data.abscissa.begin();
        EXPECT_NEAR(data.imposed.values[data.samples[held]], -strain, 1e-4);
        EXPECT_NEAR(data.values[held] / data.imposed.values[data.samples[held]], modulus, 1e3);
    }
}

} // namespace
} // namespace fracvisco::test
