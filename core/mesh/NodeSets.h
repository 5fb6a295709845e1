#pragma once

#include "core/mesh/RawMesh.h"

namespace fracvisco {

/// Finds what a set of nodes stands for in a body.
class NodeSetCover {
public:
    /// The body is made of those elements of this dimension that `raw` has now.
    NodeSetCover(const RawMesh& raw, int dimension);

    struct Cover {
        std::vector<RawElement> elements; ///< Of no group.
        int leftOut = 0;                  ///< Corners that lie on none of them.
    };

    /// The sides of elements that have all their nodes in the set; if there are none, such edges, and the other
    /// corners.
    Cover coverOf(const std::vector<int>& nodes) const;

private:
    const RawMesh& raw_;
    int dimension_;
    std::vector<std::vector<int>> elementsAt_; ///< For each node that is a corner.
    std::vector<bool> isMidNode_;
};

/// The part of an element that has the corners at these positions: a point, a line, a triangle or a quadrilateral.
RawElement sideOf(const RawElement& element, std::span<const int> positions);

} // namespace fracvisco
