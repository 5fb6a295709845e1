#pragma once

#include "core/results/Results.h"
#include "core/system/Gauges.h"

namespace fracvisco {

/// The slope, at time `at`, of the polynomial that is 1 at time `i` and 0 at the others.
double slopeWeight(std::span<const double> times, std::size_t i, std::size_t at);

/// Reads the force, or the moment, of one named entry at time after time, from nodal values or from reduced
/// coordinates.
class ForceReader {
public:
    explicit ForceReader(std::vector<Gauge> axes) : axes_(std::move(axes)) {}

    /// Appends the sample at the last of `times`, with the loads of `loadTime`. Inertia comes from differences of the
    /// momentum, so the samples before it are corrected too. `given` adds to the force and to the displacement.
    void read(const State& state, const std::array<Point, 2>& given, std::span<const double> times, double loadTime,
              std::vector<Point>& history, std::vector<Point>& displacements);

private:
    struct Sample {
        Point momentum{};
        Point rest{}; ///< The force without inertia.
    };

    std::vector<Gauge> axes_;
    std::vector<Sample> recent_; ///< The last three.
};

} // namespace fracvisco
