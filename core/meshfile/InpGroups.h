#pragma once

#include "core/mesh/RawMesh.h"
#include "core/meshfile/InpDeck.h"

#include <set>

namespace fracvisco {

/// A named set of an input file, or a surface.
struct InpGroup {
    enum class Kind { Nodes, Elements, Sides };
    /// Within a surface, these stand for an element itself, and for all its sides that are on the outside.
    static constexpr int whole = -1;
    static constexpr int freeSides = -2;

    Kind kind = Kind::Nodes;
    InpLabel label;
    InpLabel instance;
    /// A node or element of the RawMesh, and for a surface the side of that element, counted from 0.
    std::vector<std::pair<int, int>> members;
    bool hidden = false;
};

/// The nodes at the corners of elements that lie in a surface or a node set.
std::set<int> cornersOf(const InpGroup& group, const RawMesh& raw);

/// Makes the groups those of `raw`, adding the sides, edges and points that they stand for. One within an instance goes
/// by "instance.name", and by its name alone unless a group outside has that.
void addInpGroups(const std::vector<InpGroup>& groups, int dimension, RawMesh& raw);

} // namespace fracvisco
