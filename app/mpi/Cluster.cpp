#include "app/mpi/Cluster.h"

#include "core/base/Progress.h"

#include <future>
#include <mpi.h>
#include <thread>

namespace fracvisco::mpi {

using namespace std::chrono_literals;

std::optional<Cluster::Made> Cluster::factorise(Triplets matrix) {
    const Order order{.task = Task::Factorise, .arithmetic = matrix.values.index()};
    return give(order, {.matrix = std::move(matrix)}).made;
}

Numbers Cluster::solve(int id, Numbers x) {
    return give({Task::Solve, id}, {.x = std::move(x)}).x;
}

void Cluster::release(int id) noexcept {
    try {
        give({Task::Release, id}, {});
    } catch (const std::exception&) {
        return; // The job is ending, which frees the factor too.
    }
}

void Cluster::dismiss() {
    give({Task::Leave}, {});
}

void Cluster::follow() {
    Order order;
    do {
        broadcast(order);
        try {
            Data none;
            carryOut(order, none);
        } catch (const ClusterError&) {
            continue; // The first rank has met it too, and tells the user.
        }
    } while (order.task != Task::Leave);
}

// MUMPS cannot be interrupted, and waits for ever on a rank that has died. So it works on a thread that can be left
// behind, while this one saves the results.
Cluster::Data Cluster::give(Order order, Data data) {
    const Progress progress{stop_};
    progress.throwIfCancelled();
    std::packaged_task<Data()> task([this, order, own = std::move(data)]() mutable {
        const std::scoped_lock lock(mutex_);
        broadcast(order);
        carryOut(order, own);
        return std::move(own);
    });
    std::future<Data> done = task.get_future();
    std::thread(std::move(task)).detach();
    while (done.wait_for(10ms) != std::future_status::ready)
        progress.throwIfCancelled();
    return done.get();
}

void Cluster::carryOut(const Order& order, Data& data) {
    if (order.task == Task::Factorise) {
        std::unique_ptr<Mumps> factor = Mumps::make(order.arithmetic);
        if (!factor->factorise(data.matrix))
            return;
        data.made = {++count_, factor->negativePivots()};
        factors_[count_] = std::move(factor);
    } else if (order.task == Task::Solve) {
        factors_.at(order.id)->solve(data.x);
    } else if (order.task == Task::Release) {
        factors_.erase(order.id);
    } else {
        while (!factors_.empty())
            factors_.erase(factors_.begin());
    }
}

// A plain broadcast would spin, on cores that the first rank needs for all the rest of the work.
void Cluster::broadcast(Order& order) {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibcast(&order, sizeof order, MPI_BYTE, 0, MPI_COMM_WORLD, &request);
    int arrived = 0;
    for (auto pause = 10us; MPI_Request_get_status(request, &arrived, MPI_STATUS_IGNORE), arrived == 0;
         pause = std::min(pause + 10us, 2000us))
        std::this_thread::sleep_for(pause);
    MPI_Wait(&request, MPI_STATUS_IGNORE);
}

} // namespace fracvisco::mpi
