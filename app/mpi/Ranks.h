#pragma once

namespace fracvisco::mpi {

int ownRank();
/// Of a value that each rank gives, over those on this machine. All ranks must call it, and the next.
double sumOnThisMachine(double value);
double sumOverRanks(double value);
double largestOverRanks(double value);

} // namespace fracvisco::mpi
