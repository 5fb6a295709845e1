#pragma once

#include "core/meshfile/InpGroups.h"

namespace fracvisco {

/// Two surfaces that a *TIE bonds, by the nodes at the corners of their sides.
struct InpTie {
    InpLine line;
    std::array<std::set<int>, 2> nodes;
};

/// Makes one node of each pair that coincide, in the elements and the groups. Throws InputError unless that leaves no
/// node of one of the two surfaces.
void mergeTiedNodes(const std::vector<InpTie>& ties, RawMesh& raw, std::vector<InpGroup>& groups);

/// Throws InputError if cells still touch without sharing a side where a tie should bond them.
void checkTies(const std::vector<InpTie>& ties, const RawMesh& raw, const Mesh& mesh);

} // namespace fracvisco
