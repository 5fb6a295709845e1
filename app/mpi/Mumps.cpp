#include "app/mpi/Mumps.h"

#include "app/mpi/Ranks.h"
#include "core/model/Capacity.h"

#include <cmumps_c.h>
#include <dmumps_c.h>
#include <fmt/format.h>
#include <limits>
#include <mpi.h>
#include <numeric>
#include <smumps_c.h>
#include <zmumps_c.h>

namespace fracvisco::mpi {
namespace {

constexpr const char* moreRoom =
    "Spread the job over more machines, give each rank more memory, or use a coarser mesh.";

// The numbers of jobs, controls and faults are those of the MUMPS users' guide, which counts from 1.
template <class Stored, class State, void (*Call)(State*)>
class MumpsOf final : public Mumps {
public:
    MumpsOf() {
        state_.comm_fortran = MPI_Comm_c2f(MPI_COMM_WORLD);
        state_.par = 1; // The first rank works too.
        state_.sym = 2; // Symmetric, but not definite.
        perform(Job::Start);
        icntl(1) = icntl(2) = icntl(3) = icntl(4) = 0; // No messages.
        icntl(6) = 0;                                  // Our order, as it is.
        icntl(7) = icntl(12) = 1;
        icntl(8) = 1;       // Scaled to a diagonal of 1.
        icntl(13) = 1;      // ScaLAPACK would not count the negative pivots of the last block.
        state_.cntl[0] = 0; // The matrix needs no pivoting, which would make the memory hard to foresee.
    }
    MumpsOf(const MumpsOf&) = delete;
    MumpsOf& operator=(const MumpsOf&) = delete;
    ~MumpsOf() override { perform(Job::End); }

    bool factorise(Triplets& matrix) override {
        std::vector<int> order(matrix.size);
        std::iota(order.begin(), order.end(), 1);
        state_.n = matrix.size;
        state_.nnz = std::ssize(matrix.rows);
        state_.irn = matrix.rows.data();
        state_.jcn = matrix.columns.data();
        state_.a = entriesOf(matrix.values);
        state_.perm_in = order.data();
        // As in our own elimination, a pivot that is only rounding counts as zero.
        icntl(24) = 1;
        state_.cntl[2] = static_cast<std::remove_extent_t<decltype(State::cntl)>>(
            -100 * std::numeric_limits<double>::epsilon() * std::sqrt(largestOverRanks(matrix.size)));
        perform(Job::Analyse);
        requireSuccess();
        requireRoom();
        // The work is shared out as it goes, so a rank may need more than was foreseen.
        for (perform(Job::Factorise); lacksWorkspace() && icntl(14) < 400; perform(Job::Factorise))
            icntl(14) *= 2;
        if (infog(1) == -10)
            return false;
        requireSuccess();
        return infog(28) == 0;
    }

    void solve(Numbers& x) override {
        state_.rhs = entriesOf(x);
        perform(Job::Solve);
        requireSuccess();
    }

    int negativePivots() const override { return infog(12); }

private:
    enum class Job { End = -2, Start = -1, Analyse = 1, Factorise = 2, Solve = 3 };

    static decltype(State::a) entriesOf(Numbers& numbers) {
        auto* own = std::get_if<std::vector<Stored>>(&numbers);
        return own != nullptr ? reinterpret_cast<decltype(State::a)>(own->data()) : nullptr;
    }

    int& icntl(int number) { return state_.icntl[number - 1]; }
    int info(int number) const { return state_.info[number - 1]; }
    int infog(int number) const { return state_.infog[number - 1]; }
    bool lacksWorkspace() const { return infog(1) == -8 || infog(1) == -9 || infog(1) == -17 || infog(1) == -20; }

    void perform(Job job) {
        state_.job = static_cast<int>(job);
        Call(&state_);
    }

    // The system would grant the memory, and end a rank when it is used.
    void requireRoom() const {
        const double needed = sumOnThisMachine(1e6 * info(15));
        if (const double most = largestOverRanks(needed > machineMemory() ? needed : 0); most > 0)
            throw ClusterError(fmt::format("the ranks on one machine would need {} for their part of the factor, which "
                                           "is more than they have. {}",
                                           describeBytes(most), moreRoom));
    }

    void requireSuccess() const {
        if (infog(1) >= 0)
            return;
        const int rank = info(1) == -1 ? info(2) : ownRank();
        if (infog(1) == -5 || infog(1) == -7 || infog(1) == -13 || lacksWorkspace())
            throw ClusterError(fmt::format("rank {} ran out of memory. {}", rank, moreRoom));
        throw ClusterError(
            fmt::format("MUMPS failed on rank {}, with INFOG(1) = {} and INFOG(2) = {}. Its users' guide "
                        "explains these; fracvisco-cli solves without it.",
                        rank, infog(1), infog(2)));
    }

    State state_{};
};

} // namespace

std::unique_ptr<Mumps> Mumps::make(std::size_t arithmetic) {
    switch (arithmetic) {
    case 0:
        return std::make_unique<MumpsOf<float, SMUMPS_STRUC_C, smumps_c>>();
    case 1:
        return std::make_unique<MumpsOf<double, DMUMPS_STRUC_C, dmumps_c>>();
    case 2:
        return std::make_unique<MumpsOf<std::complex<float>, CMUMPS_STRUC_C, cmumps_c>>();
    default:
        return std::make_unique<MumpsOf<std::complex<double>, ZMUMPS_STRUC_C, zmumps_c>>();
    }
}

} // namespace fracvisco::mpi
