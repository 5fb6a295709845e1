#include "core/base/Files.h"
#include "tests/app/Cli.h"
#include "tests/support/RandomCases.h"

#include <gmock/gmock.h>
#include <sys/resource.h>
#include <thread>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;
using Words = std::vector<std::string>;

void collectNumbers(const nlohmann::json& value, std::vector<double>& numbers) {
    if (value.is_number())
        numbers.push_back(value.get<double>());
    else if (value.is_structured())
        for (const nlohmann::json& part : value)
            collectNumbers(part, numbers);
}

// Of one kind of number, wherever it stands, against the largest of that kind.
double gapIn(const char* key, const nlohmann::json& found, const nlohmann::json& wanted) {
    std::array<std::vector<double>, 2> numbers;
    for (const nlohmann::json* run : {&found, &wanted})
        for (const nlohmann::json& entry : run->at(run->contains("modes") ? "modes" : "probes"))
            collectNumbers(entry.at(key), numbers.at(run == &found ? 0 : 1));
    EXPECT_EQ(numbers[0].size(), numbers[1].size());
    double gap = 0;
    double size = 0;
    for (std::size_t i = 0; i < numbers[1].size(); ++i) {
        gap = std::max(gap, std::abs(numbers[0].at(i) - numbers[1][i]));
        size = std::max(size, std::abs(numbers[1][i]));
    }
    return gap / size;
}

class TwoRanks : public testing::Test {
protected:
    void SetUp() override {
        if (!exists(programPath("fracvisco-mpi")))
            GTEST_SKIP() << "fracvisco-mpi is built only where MUMPS is found";
    }

    // The ranks talk through shared memory, and to mpirun on the loopback: by oob in Open MPI 4, and ptl in 5.
    // Each tells its process. Large blocks come from the system, so a limit on memory is met at the next factorisation.
    CliProcess start(const Words& arguments) const {
        Words command{"mpirun", "--oversubscribe", "--bind-to", "none", "-n", "2", "sh", "-c"};
        command.insert(command.end(), {R"(echo $$ > "$0$OMPI_COMM_WORLD_RANK"; exec "$@")", folder.path() / "rank",
                                       programPath("fracvisco-mpi")});
        command.insert(command.end(), arguments.begin(), arguments.end());
        return CliProcess(CliProcess::Whole{command},
                          {"OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1", "OMPI_MCA_pml=ob1",
                           "OMPI_MCA_btl=self,vader", "OMPI_MCA_oob_tcp_if_include=lo",
                           "PMIX_MCA_ptl_tcp_if_include=lo", "OMPI_MCA_mpi_yield_when_idle=1",
                           "MALLOC_MMAP_THRESHOLD_=65536"});
    }

    void expectToAgree(Words arguments) const {
        SCOPED_TRACE(testing::PrintToString(arguments));
        arguments.emplace_back("--json");
        const nlohmann::json alone = runCli(arguments).json();
        const nlohmann::json shared = start(arguments).wait().json();
        EXPECT_EQ(shared["warnings"], alone["warnings"]);
        for (const char* key : arguments[0] == "modes" ? std::vector{"s"} : std::vector{"displacement", "stress"})
            EXPECT_LT(gapIn(key, shared, alone), 1e-6) << key;
    }

    // Steps that grow take one factorisation after another.
    void expectToSurvive(const std::function<void(pid_t)>& harm) const {
        const std::filesystem::path out = folder.path() / "out";
        const CliProcess job = start({"run", cube, "--set", "mesh.divisions=[5,5,5]", "--set",
                                      "time={first=1e-9, end=1e9, steps=2000}", "--frames", "2000", "--out", out});
        for (int wait = 0; wait < 60000 && !exists(out / "fields/frame-000003.vtu"); ++wait)
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        harm(std::stoi(readBytes(folder.path() / "rank1")));
        const CliOutcome outcome = job.wait();
        EXPECT_NE(outcome.status, 0);
        EXPECT_THAT(outcome.err, HasSubstr("over more machines"));
        EXPECT_THAT(outcome.err, HasSubstr("The results up to t ="));
        EXPECT_GT(std::ranges::count(readBytes(out / "probes.csv"), '\n'), 4);
        EXPECT_THAT(readBytes(out / "fields.pvd"), HasSubstr("frame-000003.vtu"));
    }

    ScratchFolder folder;
    const std::string cube = sourcePath("tests/benchmarks/cases/rubber-cube.toml");
};

TEST_F(TwoRanks, GiveTheResultsOfOneProcessInEachArithmetic) {
    for (const char* precision : {"solver.precision=double", "solver.precision=single"})
        for (const char* command : {"run", "harmonic", "modes"})
            expectToAgree({command, cube, "--set", "mesh.divisions=[4,3,5]", "--set", "material.0.tensor.bulk=5e11",
                           "--set", "frequency={values=[40,170]}", "--set", "solver.basis=full", "--set", precision});
}

TEST_F(TwoRanks, AgreeOnRandomCasesAndLargeStrain) {
    for (const int seed : randomSeeds(3))
        for (const char* command : {"run", "harmonic"})
            expectToAgree({command, folder.write("case.toml", randomCase(seed)), "--set", "solver.basis=full"});
    expectToAgree({"run", cube, "--set", "mesh.divisions=[3,3,3]", "--set", "strain=large", "--set", "time.steps=10",
                   "--set", "time.end=0.005", "--set", "boundary.1.value=[1e5,0,0]"});
}

TEST_F(TwoRanks, RefuseWhatOneProcessRefuses) {
    for (const char* fault : {"material.0.density=-1", "material.0.density=1e-20"}) {
        const Words arguments{"run",   cube,  "--set", "mesh.divisions=[2,2,2]",
                              "--set", fault, "--set", "boundary.0={on='back', type='traction', value=[0,0,1]}"};
        const CliOutcome alone = runCli(arguments);
        const CliOutcome shared = start(arguments).wait();
        EXPECT_NE(alone.status, 0);
        EXPECT_EQ(shared.status, alone.status);
        EXPECT_THAT(shared.err, HasSubstr(alone.err));
    }
}

TEST_F(TwoRanks, LeaveReadableResultsIfOneIsKilled) {
    expectToSurvive([](pid_t rank) { kill(rank, SIGKILL); });
}

TEST_F(TwoRanks, LeaveReadableResultsIfOneRunsOutOfMemory) {
    expectToSurvive([](pid_t rank) {
        const rlimit none{1, 1};
        ASSERT_EQ(prlimit(rank, RLIMIT_AS, &none, nullptr), 0);
    });
}

} // namespace
} // namespace fracvisco::test
