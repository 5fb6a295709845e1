#pragma once

#include "core/mesh/Mesh.h"

#include <array>
#include <vector>

namespace fracvisco {

/// Finds the cells of very many points, through a grid of buckets.
class CellLocator {
public:
    explicit CellLocator(const Mesh& mesh);

    /// The cell that holds the point, or for a point just outside the body a cell nearby, with a negative weight.
    /// `guess`, if it is a cell, is tried first.
    CellPoint nearest(const Point& point, int guess = -1) const;

private:
    using Index = std::array<int, 3>;
    Index bucketOf(const Point& point) const;
    template <class Visit>
    void forBuckets(const Index& low, const Index& high, Visit visit) const;

    const Mesh& mesh_;
    BoundingBox box_;
    double spacing_ = 1;
    Index counts_{1, 1, 1};
    std::vector<std::vector<int>> buckets_;
};

} // namespace fracvisco
