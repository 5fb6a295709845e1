#pragma once

#include "core/calibration/Uncertainty.h"
#include "core/comparison/Comparison.h"

namespace fracvisco {

/// Makes one list of the residuals of all measurements, each over its noise. Curves of one table and unit share a
/// noise.
class Weighing {
public:
    /// `comparisons` settles the order. A noise that is not given is first guessed from the size of the data.
    Weighing(std::span<const Comparison> comparisons, std::span<const Measured> measured);

    /// Where the model has no value, it counts as having missed the whole of the measured one.
    Vector residuals(std::span<const Comparison> comparisons) const;
    /// What those would be for a model that is zero, or off by a factor of e or a radian.
    const Vector& sizes() const { return sizes_; }
    /// Takes each noise that is not given from its residuals, where there are enough. Returns the largest ratio by
    /// which one changed against another.
    double reweigh(const Vector& residuals);

    const std::vector<NoiseGroup>& groups() const { return groups_; }
    /// The position of a group's measurement in the case.
    std::size_t entryOf(std::size_t group) const { return entries_[group]; }

private:
    struct Source {
        std::size_t comparison;
        std::size_t curve;
        std::size_t row;
        std::size_t group;
        double unit; ///< Turns the residual into that of the noise.
    };

    std::vector<Source> sources_;
    std::vector<NoiseGroup> groups_;
    std::vector<std::size_t> entries_;
    Vector noises_;
    Vector sizes_;
};

} // namespace fracvisco
