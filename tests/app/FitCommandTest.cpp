#include "core/base/Files.h"
#include "core/formats/Table.h"
#include "tests/app/Cli.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <numbers>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;

/// G(t) = 3 t^-1/2 / Gamma(1/2).
std::string halfOrderRows() {
    std::string rows;
    for (int k = -10; k <= 10; ++k)
        rows += fmt::format("{},{}\n", std::pow(2, k), 3 / std::sqrt(std::numbers::pi * std::pow(2, k)));
    return rows;
}

TEST(FitCommand, GoesFromAMeasurementToAnAbaqusBlock) {
    const ScratchFolder folder;
    const std::string data = folder.write("gel.csv", "t [s],G [kPa]\n" + halfOrderRows());
    const std::string saved = folder.path() / "gel.toml";
    const std::string curve = folder.path() / "curve.csv";
    const auto fit =
        runCli({"fit", data, "--json", "--save", saved, "--density", "990", "--poisson", "0.25", "--curve", curve})
            .json();
    EXPECT_EQ(fit["law"], "power-law");
    EXPECT_EQ(fit["points"], 21);
    EXPECT_EQ(fit["ranking"].size(), 5);
    EXPECT_NEAR(fit["modulus"].get<double>(), 3000, 1e-2);
    EXPECT_NEAR(fit["parameters"]["alpha"].get<double>(), 0.5, 1e-6);
    EXPECT_EQ(fit["parameters"]["phi0"], 0);
    EXPECT_THAT(readBytes(saved), HasSubstr("young = 7500"));
    EXPECT_NEAR(readTable(curve).rows.at(10).values.at(2), 3000 / std::sqrt(std::numbers::pi), 1e-2);

    const CliOutcome block = runCli({"prony", saved, "--from", "0.01", "--to", "100", "--format", "abaqus"});
    EXPECT_THAT(block.out, HasSubstr("*VISCOELASTIC, TIME=PRONY"));
    EXPECT_THAT(block.err, HasSubstr("in relaxation"));
}

TEST(FitCommand, ShiftsSeveralFilesAndSavesTheShift) {
    const ScratchFolder folder;
    const auto sweep = [&](const char* name, double factor) {
        std::string text = "t [s],G [Pa]\n";
        for (int k = -10; k <= 10; ++k)
            text +=
                fmt::format("{},{}\n", std::pow(2, k), 1 + 3 / std::sqrt(std::numbers::pi * std::pow(2, k) / factor));
        return folder.write(name, text).string();
    };
    const std::string saved = folder.path() / "gel.toml";
    std::vector<std::string> arguments{"fit",
                                       sweep("warm.csv", 0.1),
                                       sweep("cold.csv", 100),
                                       "--json",
                                       sweep("mild.csv", 1),
                                       "--law",
                                       "power-law",
                                       "--save",
                                       saved,
                                       "--density",
                                       "990",
                                       "--poisson",
                                       "0.25"};
    EXPECT_THAT(runCli(arguments).err, HasSubstr("--temperatures"));
    arguments.insert(arguments.end(), {"--temperatures", "20,-20,0", "--reference", "0"});
    const auto fit = runCli(arguments).json();
    EXPECT_EQ(fit["shift"]["temperatures"], nlohmann::json({-20, 0, 20}));
    EXPECT_NEAR(fit["shift"]["log10_factors"][0].get<double>(), 2, 0.005);
    EXPECT_NEAR(fit["shift"]["wlf"]["c1"].get<double>(), 4, 0.05);
    EXPECT_NEAR(fit["shift"]["wlf"]["c2"].get<double>(), 60, 0.5);
    EXPECT_NEAR(fit["long_term_modulus"].get<double>(), 1, 0.005);
    EXPECT_TRUE(fit["instantaneous_modulus"].is_null());
    EXPECT_THAT(readBytes(saved), testing::AllOf(HasSubstr("law = \"wlf\""), HasSubstr("coldest = -20")));
}

TEST(FitCommand, KeepsTheBulkElasticWhenGivenOne) {
    const ScratchFolder folder;
    const std::string data = folder.write("gel.csv", "t [s],E [kPa]\n" + halfOrderRows());
    const std::string saved = folder.path() / "gel.toml";
    const auto fit =
        runCli({"fit", data, "--law", "power-law", "--json", "--save", saved, "--density", "990", "--bulk", "2.2e9"})
            .json();
    EXPECT_NEAR(fit["modulus"].get<double>(), 3000, 1e-2);
    EXPECT_NEAR(fit["elastic_bulk"]["shear"].get<double>(), 1000, 1e-2);
    EXPECT_LT(fit["elastic_bulk"]["rms_log10"].get<double>(), 1e-5);
    EXPECT_THAT(readBytes(saved), HasSubstr(R"(bulk_relaxation = { law = "elastic" })"));
    EXPECT_THAT(runCli({"prony", saved, "--from", "0.01", "--to", "100", "--format", "abaqus"}).out,
                HasSubstr(", 0.0000000000000e+00, "));

    const CliOutcome soft = runCli({"fit", data, "--law", "power-law", "--bulk", "100"});
    EXPECT_EQ(soft.status, 2);
    EXPECT_THAT(soft.err, HasSubstr("Raise the bulk modulus"));
    EXPECT_THAT(runCli({"fit", data, "--bulk", "1e9", "--poisson", "0.3"}).err, HasSubstr("not both"));
}

TEST(FitCommand, TakesTheUsersOwnHeadings) {
    const ScratchFolder folder;
    const std::vector<std::string> fit{"fit", folder.write("a.csv", "Aika (s),Jäykkyys (Pa)\n" + halfOrderRows()),
                                       "--json"};
    const std::vector<std::string> home{"XDG_CONFIG_HOME=" + folder.path().string()};
    EXPECT_THAT(runCli(fit, home).err, HasSubstr("--columns"));
    createFolder(folder.path() / "fracvisco");
    folder.write("fracvisco/headings.toml", "[[column]]\nholds = 'modulus'\nhas = ['JÄYKKYYS']\n");
    EXPECT_NEAR(runCli(fit, home).json()["parameters"]["alpha"], 0.5, 1e-6);
    folder.write("fracvisco/headings.toml", "[[column]]\nholds = 'modulos'\n");
    EXPECT_THAT(runCli(fit, home).err, HasSubstr("headings.toml:1: each [[column]] needs 'holds'"));
}

TEST(FitCommand, NamesTheFlagThatSettlesADoubt) {
    const ScratchFolder folder;
    const std::string bare = folder.write("bare.csv", halfOrderRows());
    const std::string sweep = folder.write("sweep.csv", "freq,G',G''\n1,2,3\n2,3,4\n3,4,5\n");
    const auto expectRefusal = [](const std::vector<std::string>& arguments, const std::string& words) {
        const CliOutcome outcome = runCli(arguments);
        EXPECT_EQ(outcome.status, 2) << words;
        EXPECT_THAT(outcome.err, HasSubstr(words));
    };
    expectRefusal({"fit", bare}, "--columns");
    expectRefusal({"fit", sweep}, "--frequency-unit");
    expectRefusal({"fit", folder.write("thousands.csv", "t\tG\n1\t3,250\n2\t2,125\n3\t1,500\n")},
                  "--decimal point|comma");
    expectRefusal({"fit", bare, "--columns", "time,modulus", "--fix", "alpha"}, "alpha=0.5");
    expectRefusal({"fit", bare, "--columns", "time,modulus", "--curve", bare}, "the measurement itself");
    expectRefusal(
        {"fit", bare, "--columns", "time,modulus", "--save", bare + ".toml", "--density", "1", "--poisson", "0"},
        "--deformation shear|tensile");
    expectRefusal({"prony", resourcePath("presets/soft-gel.toml")}, "--from");

    const auto fit = runCli({"fit", bare, "--columns", "time,modulus", "--time-unit", "h", "--law", "power-law",
                             "--bound", "alpha=:0.6", "--json"})
                         .json();
    EXPECT_NEAR(fit["modulus"].get<double>(), 3 * 60, 1e-3);
}

class PublishedMeasurements : public testing::Test {
protected:
    void SetUp() override {
        if (!std::filesystem::exists(sharedPath("public/measurements")))
            GTEST_SKIP() << "The measurements are not part of the project.";
    }

    static CliOutcome fitFile(const std::string& name, const std::string& law, std::vector<std::string> flags = {}) {
        flags.insert(flags.begin(), {"fit", sharedPath("public/measurements/" + name), "--law", law, "--json"});
        return runCli(flags);
    }
};

TEST_F(PublishedMeasurements, FitsAreAsGoodAsSciPys) {
    const auto check = [](const std::string& name, const std::string& law, int points, double rms, double alpha,
                          double tau) {
        auto fit = fitFile(name, law).json();
        EXPECT_EQ(fit["points"], points) << name;
        EXPECT_LE(fit["rms_log10"].get<double>(), 1.002 * rms) << name;
        EXPECT_NEAR(fit["parameters"]["alpha"].get<double>(), alpha, 0.001) << name;
        EXPECT_NEAR(fit["parameters"]["tau"].get<double>() / tau, 1, 0.01) << name;
        return fit;
    };
    EXPECT_TRUE(check("pyrheo_stressrelaxation_hdpe_data.csv", "fractional-zener", 71, 0.00428, 0.457, 35.7)["warnings"]
                    .empty());
    EXPECT_EQ(check("pyrheo_oscillation_chia_data.csv", "fractional-kelvin-voigt", 25, 0.03834, 0.816,
                    0.0201)["parameters"]["phi0"],
              0);
    EXPECT_THAT(
        check("pyvisco_freq_user_master.csv", "fractional-zener", 206, 0.18784, 0.145, 1.52e-10)["warnings"].dump(),
        HasSubstr("does not suit"));
}

TEST_F(PublishedMeasurements, PolyisopreneShiftsAsInRepTate) {
    const std::map<int, double> repTate{{-45, 1.248},  {-40, 0.573}, {-30, -0.537}, {-20, -1.411},
                                        {-10, -2.118}, {0, -2.701},  {10, -3.190},  {25, -3.791}};
    std::vector<std::string> arguments{"fit", "--law", "power-law", "--reference", "-35", "--json"};
    for (const auto& [temperature, factor] : repTate)
        arguments.push_back(
            sharedPath(fmt::format("public/measurements/reptate_PI88K-09_FS_{}C_PP-10.osc", temperature)));
    const auto shift = runCli(arguments).json()["shift"];
    std::size_t k = 0;
    for (const auto& [temperature, factor] : repTate)
        EXPECT_NEAR(shift["log10_factors"].at(k++).get<double>(), factor, 0.2) << temperature;
}

TEST_F(PublishedMeasurements, AwkwardFilesAreReadOrAskedAbout) {
    EXPECT_EQ(fitFile("pyrheo_HC1_stressrelaxation_20C_2.csv", "power-law").json()["points"], 264 - 21);
    EXPECT_EQ(fitFile("pyvisco_freq_user_raw.csv", "power-law").json()["shift"]["temperatures"].size(), 21);
    EXPECT_EQ(fitFile("pyvisco_freq_user_raw.csv", "power-law", {"--temperature", "-20"}).json()["points"], 10);
    EXPECT_EQ(fitFile("reptate_CM3_Creep.creep", "power-law").json()["test"], "creep");
    EXPECT_THAT(fitFile("rheos_Epi_relax.csv", "power-law").err, HasSubstr("--columns"));
    EXPECT_EQ(fitFile("rheos_Epi_relax.csv", "power-law", {"--columns", "time,stress,strain"}).json()["test"],
              "strain-history");
}

} // namespace
} // namespace fracvisco::test
