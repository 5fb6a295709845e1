#include "app/cli/Program.h"
#include "app/mpi/MumpsFactoriser.h"
#include "app/mpi/Ranks.h"
#include "core/linalg/Dense.h"
#include "core/system/BodySystem.h"

#include <cstdlib>
#include <mpi.h>

namespace fracvisco::mpi {
namespace {

void shareMachines() {
    const double neighbours = sumOnThisMachine(1);
    setRoomForAFactor(sumOverRanks(machineMemory() / neighbours));
    // Ranks that are not bound to cores of their own would each start a thread on every core.
    const int fairShare = static_cast<int>(std::thread::hardware_concurrency() / neighbours);
    if (std::getenv("OPENBLAS_NUM_THREADS") == nullptr)
        setBlasThreads(std::clamp(fairShare, 1, coreCount()));
}

int lead(int argc, char** argv) {
    cli::Terminal console;
    Cluster cluster(console.progress().stop);
    factoriseBodiesWith(makeMumpsFactoriser(cluster));
    const int status = cli::runProgram("fracvisco-mpi", console, argc, argv);
    try {
        cluster.dismiss();
    } catch (const Cancelled&) {
        console.note("The job was told to end. If that was not you or its time limit, a rank has failed, most likely "
                     "for lack of memory: spread the job over more machines, or give each rank more.");
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
    return status;
}

} // namespace
} // namespace fracvisco::mpi

// Every rank starts with the signals to stop blocked, and only the first takes them. It then has time to save results.
int main(int argc, char** argv) {
    using namespace fracvisco::mpi;
    int threading = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &threading);
    if (threading < MPI_THREAD_SERIALIZED) {
        std::fputs("error: this MPI library cannot be called from threads. Use one with MPI_THREAD_SERIALIZED.\n",
                   stderr);
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
    shareMachines();
    int status = 0;
    if (ownRank() == 0)
        status = lead(argc, argv);
    else
        Cluster().follow();
    MPI_Finalize();
    return status;
}
