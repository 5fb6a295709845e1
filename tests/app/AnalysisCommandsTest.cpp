#include "core/base/Files.h"
#include "core/formats/Table.h"
#include "tests/app/Cli.h"
#include "tests/support/SampleCases.h"

#include <complex>
#include <gmock/gmock.h>
#include <numbers>

namespace fracvisco::test {
namespace {

constexpr double halfTurn = std::numbers::pi;

class AnalysisCommands : public testing::Test {
protected:
    ScratchFolder folder;
    const std::string bar = folder.write("bar.toml", creepingBar);
    const std::filesystem::path out = folder.path() / "out";
};

TEST_F(AnalysisCommands, HarmonicGivesTheComplianceOfALightBar) {
    const auto run = runCli({"harmonic", bar, "--set", "frequency.values=[0.5, 2]", "--json", "--out", out}).json();
    ASSERT_EQ(run.at("frequencies").size(), 2);
    for (std::size_t k = 0; k < 2; ++k) {
        const std::complex<double> exact =
            0.7 / std::sqrt(std::complex(0.0, 2 * halfTurn * run["frequencies"][k].get<double>()));
        const auto& found = run.at("probes").at("p").at("displacement").at(k).at(0);
        EXPECT_NEAR(found.at(0), exact.real(), 1e-7);
        EXPECT_NEAR(found.at(1), exact.imag(), 1e-7);
    }
    EXPECT_EQ(readTable(out / "response.csv").rows.size(), 2);
    EXPECT_THAT(readBytes(out / "fields.pvd"), testing::HasSubstr(".vtu"));
}

TEST_F(AnalysisCommands, AForecastFollowsTheWorkAndThePrecisionAndSolvesNothing) {
    const std::string cube = sourcePath("tests/benchmarks/cases/rubber-cube.toml");
    const auto forecast = [&](const std::string& command, const std::string& setting) {
        return runCli({command, cube, "--forecast", "--json", "--out", out, "--set", "mesh.divisions=[8,8,8]", "--set",
                       "solver.basis=full", "--set", setting})
            .json()
            .at("forecast");
    };
    const nlohmann::json plain = forecast("run", "solver.precision=double");
    EXPECT_EQ(plain.at("longest"), plain.at("seconds"));
    EXPECT_LT(forecast("run", "solver.precision=single").at("bytes"), 0.85 * plain.at("bytes").get<double>());
    EXPECT_GT(forecast("harmonic", "frequency.values=[10]").at("bytes"), 1.3 * plain.at("bytes").get<double>());
    EXPECT_TRUE(forecast("run", "strain=large").at("longest").is_null());
    EXPECT_FALSE(exists(out));
    EXPECT_THAT(runCli({"run", bar, "--forecast"}).out, testing::StartsWith("On this machine the run would take"));
}

TEST_F(AnalysisCommands, CalibrateFindsTheOrderFromACreepRecordAndSavesIt) {
    std::string record = "t,p.ux\n";
    for (int i = 2; i <= 10; ++i)
        record +=
            std::to_string(0.1 * i) + ',' + std::to_string(0.7 * std::pow(0.1 * i, 0.3) / std::tgamma(1.3)) + '\n';
    folder.write("record.csv", record);
    const std::string key = "material.0.relaxation.alpha";
    const std::string saved = folder.path() / "found.toml";
    const auto found = runCli({"calibrate", bar, "--set", "measured=[{file='record.csv'}]", "--set",
                               "unknown=[{key='" + key + "', from=0, to=1}]", "--save", saved, "--out", out, "--json"})
                           .json();
    EXPECT_NEAR(found.at("unknowns").at(key).at("value"), 0.3, 1e-3);
    EXPECT_TRUE(found["unknowns"][key].at("determined"));
    EXPECT_NEAR(runCli({"run", saved, "--json"}).json().at("misfit"), found.at("misfit"), 1e-5);
    EXPECT_EQ(readTable(out / "measured-1.csv").rows.size(), 9);
    EXPECT_EQ(runCli({"calibrate", bar}).status, 2);
}

TEST_F(AnalysisCommands, ModesGivesTheRootsOfABar) {
    const auto run = runCli({"modes", bar, "--set", "modes.count=2", "--set", "material.0.density=1", "--set",
                             "mesh.divisions=[40]", "--json", "--out", out})
                         .json();
    ASSERT_EQ(run.at("modes").size(), 2);
    for (int k = 0; k < 2; ++k) {
        // s^2 + s^(1/2) (wave number)^2 = 0.
        const std::complex<double> exact = std::polar(std::pow((k + 0.5) * halfTurn, 4.0 / 3), 2 * halfTurn / 3);
        EXPECT_NEAR(run["modes"][k].at("s").at(0), exact.real(), 1e-4);
        EXPECT_NEAR(run["modes"][k].at("s").at(1), exact.imag(), 1e-4);
        EXPECT_NEAR(run["modes"][k].at("damping_ratio"), 0.5, 1e-7);
    }
    EXPECT_EQ(readTable(out / "modes.csv").rows.size(), 2);
}

TEST_F(AnalysisCommands, EachNamesTheKeyThatItLacks) {
    for (const auto& [command, table] : {std::pair{"harmonic", "frequency.from"}, {"modes", "modes.count"}}) {
        const CliOutcome outcome = runCli({command, bar});
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, testing::HasSubstr(table));
    }
}

TEST_F(AnalysisCommands, TheCheckEstimatesTheErrorOfTheStep) {
    const auto run = runCli({"run", bar, "--set", "time.steps=20", "--check", "--json", "--out", out}).json();
    double worst = 0;
    for (const NumberRow& row : readTable(out / "probes.csv").rows)
        worst = std::max(worst, std::abs(row.values[1] * std::tgamma(1.5) / 0.7 - std::sqrt(row.values[0])));
    const auto& estimate = run.at("accuracy").at("displacement");
    EXPECT_GT(estimate.at("time"), worst / 3);
    EXPECT_LT(estimate.at("time"), worst * 3);
    EXPECT_LT(estimate.at("space"), 1e-6) << "The displacement is linear in x.";
}

} // namespace
} // namespace fracvisco::test
