#include "tests/app/Cli.h"

#include <gtest/gtest.h>

namespace fracvisco {
namespace {

/// Debian keeps each build in a folder of its own. FRACVISCO_BLAS_BUILDS names another place for those folders.
TEST(BlasBuilds, AllGiveTheSameResultsToSeveralThreads) {
    const auto surfaces = [](const std::vector<std::string>& environment) {
        const auto sweep =
            test::runCli({"sweep", test::sourcePath("tests/benchmarks/cases/block-3d.toml"), "--set",
                          "mesh.divisions=[7,7,7]", "--set", "time.steps=10", "--set", "solver.basis=full", "--vary",
                          "material.0.density=1,2,3,4,5,6", "--jobs", "2", "--json"},
                         environment)
                .json();
        std::vector<double> values;
        for (const auto& run : sweep.at("runs"))
            values.push_back(run.at("probes").at("surface").at("displacement").at(1));
        return values;
    };
    const char* given = std::getenv("FRACVISCO_BLAS_BUILDS");
    const std::filesystem::path builds = given != nullptr ? given : "/usr/lib/x86_64-linux-gnu";
    if (!exists(builds / "openblas-serial") || !exists(builds / "openblas-openmp"))
        GTEST_SKIP() << "libopenblas0-serial and libopenblas0-openmp are not both installed";
    const std::vector<double> usual = surfaces({});
    for (const char* build : {"openblas-serial", "openblas-openmp"}) {
        const std::vector<double> values = surfaces({"LD_LIBRARY_PATH=" + (builds / build).string()});
        for (std::size_t i = 0; i < usual.size(); ++i)
            EXPECT_NEAR(values.at(i), usual[i], 1e-9 * std::abs(usual[i])) << build;
    }
}

} // namespace
} // namespace fracvisco
