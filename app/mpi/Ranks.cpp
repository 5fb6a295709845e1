#include "app/mpi/Ranks.h"

#include <mpi.h>

namespace fracvisco::mpi {
namespace {

double reduced(double value, MPI_Op operation, MPI_Comm ranks) {
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, operation, ranks);
    return value;
}

} // namespace

int ownRank() {
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank;
}

double sumOnThisMachine(double value) {
    MPI_Comm neighbours = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &neighbours);
    const double sum = reduced(value, MPI_SUM, neighbours);
    MPI_Comm_free(&neighbours);
    return sum;
}

double sumOverRanks(double value) {
    return reduced(value, MPI_SUM, MPI_COMM_WORLD);
}

double largestOverRanks(double value) {
    return reduced(value, MPI_MAX, MPI_COMM_WORLD);
}

} // namespace fracvisco::mpi
