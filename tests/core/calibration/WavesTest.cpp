#include "core/comparison/Waves.h"
#include "core/comparison/Readings.h"
#include "core/measurement/MeasurementFile.h"
#include "core/measurement/MeasurementReader.h"
#include "tests/support/Runs.h"
#include "tests/support/Synthetic.h"

#include <gmock/gmock.h>
#include <numbers>

namespace fracvisco::test {
namespace {

using std::numbers::pi;

// Of the tapped rod.
Complex modulusAt(double frequency) {
    return 12000.0 * std::pow(Complex(0, 2 * pi * frequency * 1e-3), 0.2);
}

Complex wavenumberAt(double frequency) {
    return 2 * pi * frequency * std::sqrt(1000.0 / modulusAt(frequency));
}

void expectTheLaw(const Dispersion& found, double lowest, double speedShare, double attenuationShare) {
    int checked = 0;
    for (std::size_t i = 0; i < found.frequencies.size(); ++i)
        if (const double frequency = found.frequencies[i]; frequency > lowest) {
            EXPECT_NEAR(found.speeds[i] * wavenumberAt(frequency).real() / (2 * pi * frequency), 1, speedShare)
                << frequency;
            EXPECT_NEAR(-found.attenuations[i] / wavenumberAt(frequency).imag(), 1, attenuationShare) << frequency;
            ++checked;
        }
    EXPECT_GT(checked, 10);
}

TEST(Waves, TheSpectrumOfAGaussianIsAGaussian) {
    Vector times;
    Vector values;
    for (int i = 0; i <= 400; ++i) {
        times.push_back(0.01 * i);
        values.push_back(std::exp(-std::pow((times.back() - 1) / 0.1, 2)));
    }
    const Spectrum spectrum = spectrumOf(times, values);
    ASSERT_GT(spectrum.frequencies.back(), 8);
    for (std::size_t i = 1; spectrum.frequencies[i] < 8; ++i) {
        const double f = spectrum.frequencies[i];
        EXPECT_LT(std::abs(spectrum.values[i] -
                           std::polar(0.1 * std::sqrt(pi) * std::exp(-std::pow(0.1 * pi * f, 2)), -2 * pi * f)),
                  1e-3)
            << f;
    }
}

TEST(Waves, ARowOfProbesInALongRodGivesTheLaw) {
    const auto run =
        solve(tappedRod, {"geometry.size=[0.6]", "mesh.divisions=[150]", "time.end=0.2", "time.steps=2000"});
    TraceRow row{run->times, {0.02, 0.06}};
    for (const char* probe : {"near", "far"})
        row.traces.push_back(historyOf(*run, {probe, 'v', "x"}));
    const Dispersion found = dispersionOf(row, false);
    expectTheLaw(found, 20, 0.01, 0.03);
    expectTheLaw(dispersionOf(run->model, 0, 1, false, found.frequencies), 0, 1e-9, 1e-9);
}

TEST(Waves, CylindricalSpreadingIsNotTakenForAttenuation) {
    const auto run = solve(
        tappedRod, {"geometry={shape='rectangle', size=[0.4, 0.004], plane='axisymmetric'}", "mesh.divisions=[100,1]",
                    "material.0.tensor={kind='isotropic', shear=12000, bulk=30000}",
                    "boundary=[{on=['top','bottom'], type='fixed', components=['x']}]",
                    "load=[{force=[0,'exp(-(x/0.004)^2)'], amplitude='ricker(t - 0.015, 90)'}]", "time.end=0.12",
                    "time.steps=1200",
                    "probe=[{name='a', at=[0.03,0.002]}, {name='b', at=[0.04,0.002]}, {name='c', at=[0.05,0.002]}]"});
    TraceRow row{run->times, {0.03, 0.04, 0.05}};
    for (const char* probe : {"a", "b", "c"})
        row.traces.push_back(historyOf(*run, {probe, 'v', "y"}));
    expectTheLaw(dispersionOf(row, true), 40, 0.02, 0.06);
    const Dispersion plane = dispersionOf(row, false);
    EXPECT_GT(plane.attenuations.back(), 10 - wavenumberAt(plane.frequencies.back()).imag());
}

TEST(Waves, TheLabReadsSpeedsAndAttenuationsAsModuli) {
    const Vector frequencies{20, 40, 80, 160};
    const Table table =
        MeasurementFile::parse(dispersionCsv(dispersionOf(caseFrom(tappedRod), 0, 1, false, frequencies), 1000, false),
                               "waves.csv")
            .table("");
    const Measurement read = readMeasurement(table, guessLayout(table));
    ASSERT_EQ(read.values.size(), 2 * frequencies.size());
    for (std::size_t i = 0; i < frequencies.size(); ++i)
        EXPECT_LT(std::abs(Complex(read.values[i], read.values[i + 4]) / modulusAt(frequencies[i]) - 1.0), 1e-5);
}

} // namespace
} // namespace fracvisco::test
