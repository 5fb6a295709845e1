#pragma once

#include "app/mpi/Mumps.h"

#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <stop_token>

namespace fracvisco::mpi {

/// The factors that the ranks hold together. The first rank gives the orders, from any thread, and the others follow.
/// Once `stop` is requested each order throws Cancelled, without waiting for a rank that may be dead. The object must
/// then outlive the process's last act, which is MPI_Abort.
class Cluster {
public:
    explicit Cluster(std::stop_token stop = {}) : stop_(std::move(stop)) {}

    struct Made {
        int id = 0;
        int negativePivots = 0;
    };
    /// Nothing if the matrix is singular.
    std::optional<Made> factorise(Triplets matrix);
    Numbers solve(int id, Numbers x);
    void release(int id) noexcept;
    void dismiss();

    /// On the other ranks, until they are dismissed.
    void follow();

private:
    enum class Task { Factorise, Solve, Release, Leave };
    struct Order {
        Task task = Task::Leave;
        int id = 0;
        std::size_t arithmetic = 0;
    };
    /// What only the first rank has.
    struct Data {
        Triplets matrix;
        Numbers x;
        std::optional<Made> made;
    };

    Data give(Order order, Data data);
    void carryOut(const Order& order, Data& data);
    static void broadcast(Order& order);

    std::stop_token stop_;
    std::mutex mutex_; ///< For MPI, and the rest.
    std::map<int, std::unique_ptr<Mumps>> factors_;
    int count_ = 0;
};

} // namespace fracvisco::mpi
