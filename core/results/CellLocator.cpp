#include "core/results/CellLocator.h"
#include "core/mesh/Mapping.h"

#include <algorithm>
#include <limits>

namespace fracvisco {

template <class Visit>
void CellLocator::forBuckets(const Index& low, const Index& high, Visit visit) const {
    for (int k = std::max(low[2], 0); k <= std::min(high[2], counts_[2] - 1); ++k)
        for (int j = std::max(low[1], 0); j <= std::min(high[1], counts_[1] - 1); ++j)
            for (int i = std::max(low[0], 0); i <= std::min(high[0], counts_[0] - 1); ++i)
                visit((static_cast<std::size_t>(k) * counts_[1] + j) * counts_[0] + i);
}

CellLocator::CellLocator(const Mesh& mesh) : mesh_(mesh), box_(boundingBox(mesh)) {
    const Point extent = difference(box_.high, box_.low);
    double volume = 1;
    for (int axis = 0; axis < mesh.dimension; ++axis)
        volume *= extent[axis];
    spacing_ = std::pow(2 * volume / static_cast<double>(mesh.cells.size()), 1.0 / mesh.dimension);
    for (int axis = 0; axis < mesh.dimension; ++axis)
        counts_[axis] = static_cast<int>(extent[axis] / spacing_) + 1;
    buckets_.resize(static_cast<std::size_t>(counts_[0]) * counts_[1] * counts_[2]);

    for (int cell = 0; cell < std::ssize(mesh.cells); ++cell) {
        const BoundingBox box = CellMapping(mesh, cell).box();
        forBuckets(bucketOf(box.low), bucketOf(box.high),
                   [&](std::size_t bucket) { buckets_[bucket].push_back(cell); });
    }
}

CellLocator::Index CellLocator::bucketOf(const Point& point) const {
    Index index{};
    for (int axis = 0; axis < mesh_.dimension; ++axis)
        index[axis] = static_cast<int>(std::clamp((point[axis] - box_.low[axis]) / spacing_, 0.0, counts_[axis] - 1.0));
    return index;
}

CellPoint CellLocator::nearest(const Point& point, int guess) const {
    CellPoint best;
    double depth = -std::numeric_limits<double>::infinity();
    const auto consider = [&](int cell) {
        if (depth >= 0)
            return;
        const CellPoint candidate{cell, weightsOf(mesh_, cell, point)};
        const double least = std::ranges::min(candidate.weights);
        if (least > depth) {
            depth = least;
            best = candidate;
        }
    };
    if (guess >= 0)
        consider(guess);
    const Index at = bucketOf(point);
    bool found = false;
    for (int reach = 0; !found; ++reach)
        forBuckets({at[0] - reach, at[1] - reach, at[2] - reach}, {at[0] + reach, at[1] + reach, at[2] + reach},
                   [&](std::size_t bucket) {
                       found = found || !buckets_[bucket].empty();
                       std::ranges::for_each(buckets_[bucket], consider);
                   });
    return best;
}

} // namespace fracvisco
