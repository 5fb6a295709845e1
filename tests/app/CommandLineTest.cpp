#include "core/base/Files.h"
#include "core/formats/Table.h"
#include "tests/app/Cli.h"
#include "tests/support/SampleCases.h"

#include <cmath>
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <thread>

namespace fracvisco {
namespace {

namespace fs = std::filesystem;
using test::CliOutcome;
using test::runCli;
using testing::HasSubstr;

double creepAtProbe(double alpha) {
    return 0.7 / std::tgamma(1 + alpha);
}

double probeDisplacement(const nlohmann::json& run) {
    return run.at("probes").at("p").at("displacement").at(0);
}

class CommandLine : public testing::Test {
protected:
    test::ScratchFolder folder;
    const std::string bar = folder.write("mes données/barre é.toml", test::creepingBar);
    const std::string square = folder.write("square.toml", test::smoothSquare);
    const fs::path out = folder.path() / "résultats 1";
};

TEST_F(CommandLine, RunPrintsTheContractsJsonAndWritesNothing) {
    const auto run =
        runCli({"run", "--set", "material.0.relaxation.alpha=0.3", bar, "--set", "mesh.divisions=[8]", "--json"})
            .json();
    EXPECT_EQ(run.at("dofs"), 17);
    EXPECT_EQ(run.at("steps"), 100);
    EXPECT_NEAR(probeDisplacement(run), creepAtProbe(0.3), 1e-4);
    EXPECT_NEAR(run.at("probes").at("p").at("stress").at(0), 1, 1e-6);
    EXPECT_TRUE(run.at("seconds").contains("total") && run.at("basis").contains("estimate") &&
                run.at("warnings").is_array());
    EXPECT_FALSE(run.contains("energy"));
    EXPECT_EQ(std::distance(fs::recursive_directory_iterator(folder.path()), {}), 3);
    EXPECT_EQ(readBytes(bar), test::creepingBar);
}

TEST_F(CommandLine, RunWritesHistoriesAndFrames) {
    const CliOutcome outcome = runCli({"run", bar, "--out", out, "--frames", "5"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.out, testing::ContainsRegex("displacement \\(x\\) +7.89[0-9]+e-01"));
    EXPECT_NEAR(readTable(out / "probes.csv").rows.at(100).values.at(1), creepAtProbe(0.5), 1e-4);
    EXPECT_EQ(readTable(out / "energy.csv").rows.size(), 101);
    EXPECT_EQ(std::distance(fs::directory_iterator(out / "fields"), {}), 6);
    EXPECT_THAT(readBytes(out / "fields.pvd"), HasSubstr("frame-000100.vtu"));
}

TEST_F(CommandLine, FilesFromWindowsWorkInALocaleWithDecimalCommas) {
    const std::string compile =
        fmt::format("localedef -i de_DE -f ISO-8859-1 '{}/de_DE' 2>/dev/null", folder.path().string());
    if (std::system(compile.c_str()) != 0)
        GTEST_SKIP() << "the package locales is not installed";
    std::string wide = "\xFF\xFE";
    for (const char c : std::string_view(test::creepingBar))
        wide += c == '\n' ? std::string("\r\0\n\0", 4) : std::string{c, '\0'};
    folder.write("Größe.csv", "Zeit;Gr\xF6\xDF"
                              "e\r\n0;2,5\r\n1,5;2,5\r\n");
    const auto run = runCli({"run", folder.write("wide.toml", wide), "--json", "--out", out, "--set",
                             "boundary.1.amplitude.file=Größe.csv", "--set", "boundary.1.value=['0.5*0.8']"},
                            {"LOCPATH=" + folder.path().string(), "LC_ALL=de_DE"})
                         .json();
    EXPECT_NEAR(probeDisplacement(run), creepAtProbe(0.5), 1e-4);
    EXPECT_THAT(readBytes(out / "probes.csv"), HasSubstr("\n0.5,"));
}

TEST_F(CommandLine, BadInputGivesStatusTwoAndTheRemedy) {
    const std::string misspelt = folder.write("typo.toml", std::string(test::creepingBar) + "nmae = 1\n");
    const std::vector<std::pair<std::vector<std::string>, const char*>> faults{
        {{}, "name a command"},
        {{"rnu", bar}, "Did you mean 'run'?"},
        {{bar}, "put 'run' before it"},
        {{"run"}, "CASE is required"},
        {{"run", bar, "--jsno"}, "Did you mean '--json'?"},
        {{"run", bar, "time.end=2"}, "--set before"},
        {{"run", bar, "--frames", "-1"}, "--frames"},
        {{"run", "none.toml"}, "no such file"},
        {{"run", bar, "--set", "time.steps"}, "KEY=VALUE"},
        {{"run", bar, "--set", "material.0.density=0"}, "--set: material.0.density: is 0"},
        {{"run", bar, "--set", "probe.0.at=[2]", "--out", out}, "probe.0.at"},
        {{"run", bar, "--set", "boundary.1.amplitude=sqrt(0.5 - t)"}, "not finite"},
        {{"run", misspelt, "--set", "mesh.degree=1"}, "typo.toml:25: probe.0.nmae"},
        {{"converge", bar, "--csv", "--json"}, "only one of"},
        {{"converge", bar, "--steps", "0,4"}, "--steps"},
        {{"converge", bar, "--diagonal", "--steps", "4,8", "--divisions", "2,4,8"}, "as many"},
        {{"converge", square, "--divisions", "4,1000000"}, "mesh.divisions"},
        {{"sweep", bar}, "--vary"},
        {{"sweep", bar, "--vary", "material.0.relaxation.alpha=0.5,7", "--out", out},
         "--vary: material.0.relaxation.alpha: is 7"},
        {{"sweep", bar, "--vary", "geometry.size=[1],[0.5]", "--out", out}, "With geometry.size = [0.5]"}};
    for (const auto& [arguments, remedy] : faults) {
        const CliOutcome outcome = runCli(arguments);
        EXPECT_EQ(outcome.status, 2) << remedy;
        EXPECT_THAT(outcome.err, HasSubstr(remedy));
        EXPECT_EQ(outcome.out, "");
    }
    EXPECT_FALSE(exists(out));
}

TEST_F(CommandLine, AFolderThatCannotBeMadeIsAFailedRun) {
    const CliOutcome outcome = runCli({"run", bar, "--out", bar + "/below"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("cannot create the folder"));
}

TEST_F(CommandLine, WarnsOfWhatWouldMislead) {
    const CliOutcome ringing = runCli({"run", bar, "--set", "time.scheme=crank-nicolson", "--json"});
    EXPECT_THAT(ringing.err, testing::ContainsRegex("warning: .*time.scheme"));
    EXPECT_THAT(ringing.json().at("warnings").dump(), HasSubstr("time.scheme"));
    EXPECT_THAT(runCli({"sweep", bar, "--vary", "parameters.laod=1,2"}).err, HasSubstr("no formula uses it"));
    EXPECT_THAT(runCli({"run", bar, "--set", "parameters.load=1", "--set", "boundary.1.value=['load']"}).err,
                testing::Not(HasSubstr("no formula")));
}

TEST_F(CommandLine, AScriptRunsOnlyWithConsent) {
    folder.write("mes données/bar.geo",
                 "Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Line(1) = {1, 2};\n"
                 "Physical Point(\"left\") = {1}; Physical Point(\"right\") = {2}; Physical Curve(\"bar\") = {1};\n");
    std::vector<std::string> arguments{
        "run", bar, "--json", "--set", "geometry={ shape = 'file', path = 'bar.geo' }", "--set", "mesh.size=0.25"};
    const CliOutcome refused = runCli(arguments);
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr("--allow-scripts"));
    arguments.emplace_back("--allow-scripts");
    EXPECT_NEAR(probeDisplacement(runCli(arguments).json()), creepAtProbe(0.5), 1e-4);
}

TEST_F(CommandLine, TheFrozenCaseRuns) {
    const auto run = runCli({"run", test::sourcePath("tests/core/io/format-1.toml"), "--json"}).json();
    EXPECT_EQ(run.at("probes").at("middle").at("stress").size(), 3);
    EXPECT_GT(run.at("errors").at("velocity").at("l2"), 0);
}

TEST_F(CommandLine, ConvergeRefinesAnUnstructuredMesh) {
    const auto study = runCli({"converge", square, "--sizes", "0.2,0.05", "--steps", "256", "--json"}).json();
    EXPECT_NEAR(study.at("orders").at("h").at("velocity").at("h1").at("observed").at(0), 2, 0.15);
    EXPECT_FALSE(study.at("runs").at(0).contains("published"));
}

TEST_F(CommandLine, HasHelpAndAVersion) {
    for (const char* command : {"run", "converge", "sweep"}) {
        const CliOutcome help = runCli({command, "--help"});
        EXPECT_EQ(help.status, 0);
        EXPECT_THAT(help.out, HasSubstr(fmt::format("Examples:\n  fracvisco-cli {} ", command)));
    }
    EXPECT_THAT(runCli({"--version"}).out, testing::MatchesRegex("fracvisco-cli [0-9.]+\n"));
}

TEST_F(CommandLine, CtrlCLeavesReadableResults) {
    const test::CliProcess process({"run", bar, "--set", "time.steps=100000", "--set", "mesh.divisions=[20000]",
                                    "--set", "solver.basis=full", "--frames", "10000", "--out", out});
    for (int wait = 0; wait < 6000 && !exists(out / "fields/frame-000020.vtu"); ++wait)
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    process.interrupt();
    const CliOutcome outcome = process.wait();
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("The results up to t = "));
    const Table probes = readTable(out / "probes.csv");
    ASSERT_GT(probes.rows.size(), 20);
    EXPECT_EQ(readTable(out / "energy.csv").rows.size(), probes.rows.size());
    EXPECT_THAT(readBytes(out / "fields.pvd"),
                testing::AllOf(HasSubstr("frame-000020.vtu"), testing::EndsWith("</VTKFile>\n")));
}

TEST_F(CommandLine, CtrlCDuringTheSearchForABasisGivesTheStartButSparesEarlierResults) {
    const auto stopped = [&] {
        const test::CliProcess process({"run", bar, "--set", "time.steps=1e6", "--set", "mesh.divisions=[500]", "--set",
                                        "material.0.density=1", "--set", "material.0.relaxation.alpha=0.001", "--set",
                                        "initial.displacement=['x']", "--set", "solver.basis=reduced", "--out", out});
        process.waitForProcessorTime(1);
        process.interrupt();
        return process.wait();
    };
    EXPECT_THAT(stopped().err, HasSubstr("The results up to t = 0 "));
    EXPECT_NEAR(readTable(out / "probes.csv").rows.at(0).values.at(1), 0.7, 1e-12);
    EXPECT_THAT(readBytes(out / "fields.pvd"), HasSubstr("frame-000000.vtu"));

    ASSERT_EQ(runCli({"run", bar, "--out", out}).status, 0);
    EXPECT_THAT(stopped().err, HasSubstr("no new results"));
    EXPECT_EQ(readTable(out / "probes.csv").rows.size(), 101);
    EXPECT_THAT(readBytes(out / "fields.pvd"), HasSubstr("frame-000100.vtu"));
}

TEST_F(CommandLine, SweepKeepsItsOrderAcrossJobs) {
    const auto runs = runCli({"sweep", bar, "--vary", "material.0.relaxation.alpha=0.8,0.2", "--vary",
                              "mesh.divisions=[2],[3]", "--jobs", "3", "--json", "--out", out, "--frames", "0"})
                          .json()
                          .at("runs");
    const Table summary = readTable(out / "summary.csv");
    ASSERT_EQ(runs.size(), 4);
    ASSERT_EQ(summary.header.at(0).cells.at(5), "p.ux");
    for (int i = 0; i < 4; ++i) {
        const double alpha = i < 2 ? 0.8 : 0.2;
        EXPECT_EQ(runs[i].at("values").at("material.0.relaxation.alpha"), alpha);
        EXPECT_EQ(runs[i].at("dofs"), 5 + 2 * (i % 2));
        EXPECT_NEAR(probeDisplacement(runs[i]), creepAtProbe(alpha), 1e-4);
        EXPECT_EQ(summary.rows.at(i).values.at(5), probeDisplacement(runs[i]));
        EXPECT_EQ(readTable(out / fmt::format("run-{}/probes.csv", i + 1)).rows.back().values.at(1),
                  probeDisplacement(runs[i]));
    }
}

TEST_F(CommandLine, ConvergeGivesEveryFormWithThePublishedValues) {
    const auto study =
        runCli({"converge", square, "--divisions", "8,4", "--steps", "256,512", "--json", "--out", out}).json();
    ASSERT_EQ(study.at("runs").size(), 4);
    const auto& last = study.at("runs").back();
    const double published = last.at("published").at("velocity").at("l2");
    EXPECT_NEAR(last.at("errors").at("velocity").at("l2"), published, 1.5e-3 * published);
    EXPECT_NEAR(study.at("orders").at("h").at("velocity").at("l2").at("observed").at(0), 3, 0.15);
    EXPECT_THAT(readBytes(out / "convergence.txt"),
                testing::AllOf(HasSubstr(fmt::format("{:.3e}", published)), HasSubstr("1.5 to 2")));
    EXPECT_THAT(readBytes(out / "convergence.tex"), HasSubstr(R"(\caption{Homework 3 \& 4: 50\% of \$marks. )"));
    const Table table = readTable(out / "convergence.csv");
    ASSERT_EQ(table.header.at(0).cells.at(7), "order_h");
    EXPECT_NEAR(table.rows.at(3).values.at(7), 3, 0.15);
}

TEST_F(CommandLine, ConvergeSaysWhenItComparesWithAFinerRun) {
    EXPECT_THAT(runCli({"converge", bar, "--levels", "2"}).out, HasSubstr("differences from a finer run"));
    EXPECT_THAT(runCli({"converge", bar, "--levels", "2", "--csv"}).out, HasSubstr(",finer run\n"));
}

} // namespace
} // namespace fracvisco
