#pragma once

#include "core/linalg/Functional.h"
#include "core/system/State.h"

#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace fracvisco {

/// What the coordinates of a reduced run mean. It never changes, and shares its vectors with the growing basis.
class BasisVectors {
public:
    /// If `modes` is given, coordinate i stands for the mixture modes[i] of the vectors.
    explicit BasisVectors(std::vector<std::shared_ptr<const Vector>> vectors, std::vector<Vector> modes = {});

    std::size_t size() const { return vectors_.size(); }

    /// The factor of each vector.
    Vector mixture(const Vector& coordinates) const;
    /// Nodal values.
    State expand(const State& coordinates) const;
    /// Makes each the same function of the coordinates.
    void project(std::span<Functional* const> functionals) const;
    /// The work that each force does along each coordinate.
    std::vector<Vector> project(Columns forces) const;
    /// Keeps what `use` projects, so that its multiples later cost no pass over the basis. Not while it is shared.
    void remember(const std::function<void()>& use);

private:
    struct Known {
        Functional given;
        Vector projected;
    };

    std::optional<Vector> recall(std::span<const int> unknowns, std::span<const double> weights) const;
    void note(std::span<const int> unknowns, std::span<const double> weights, const Vector& projected) const;
    Vector alongModes(Vector alongVectors) const;

    std::vector<std::shared_ptr<const Vector>> vectors_;
    std::vector<const double*> columns_;
    std::vector<Vector> modes_;
    mutable std::vector<Known> known_; ///< It changes only while learning.
    bool learning_ = false;
};

} // namespace fracvisco
