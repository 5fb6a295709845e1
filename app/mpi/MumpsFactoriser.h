#pragma once

#include "app/mpi/Cluster.h"
#include "core/linalg/Factoriser.h"

namespace fracvisco::mpi {

/// The cluster must outlive it and its factors.
std::shared_ptr<const Factoriser> makeMumpsFactoriser(Cluster& cluster);

} // namespace fracvisco::mpi
