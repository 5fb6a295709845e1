#pragma once

#include "core/system/Discretiser.h"

#include <map>

namespace fracvisco {

/// What the boundary entries of a case hold.
struct Supports {
    /// The facets of each entry, less those that a later `free` entry releases.
    std::vector<std::vector<Facet>> facets;
    /// For each held unknown, the last entry that prescribes it; -1 for the radial ones on the axis of a ring.
    std::map<int, int> owners;
    /// Of points that are held a little way off, and of loads that do nothing.
    std::vector<Warning> warnings;
};

Supports findSupports(const Case& model, const Binding& binding, const Discretisation& body);

/// Fills the held unknowns and their motion. Returns those that are fixed.
std::vector<int> applySupports(const Case& model, const Space& space, const Supports& supports, Excitation& excitation);

/// Entries with one name count as one.
std::vector<SupportDrive> findDrives(const Case& model, const Space& space, const Supports& supports);

} // namespace fracvisco
