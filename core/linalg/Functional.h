#pragma once

#include "core/base/Vectors.h"

namespace fracvisco {

/// A linear function of the unknowns, such as the displacement at a probe.
struct Functional {
    std::vector<int> unknowns; ///< Empty if there is a weight for every unknown, or none.
    Vector weights;

    /// Leaves out the weights that are below the rounding of the largest, if that is most of them.
    static Functional sparse(const Vector& all);

    void add(int unknown, double weight) {
        unknowns.push_back(unknown);
        weights.push_back(weight);
    }
    double operator()(std::span<const double> field) const;
    /// field += factor times the weights
    void addTo(double factor, std::span<double> field) const;
    bool operator==(const Functional&) const = default;
};

} // namespace fracvisco
