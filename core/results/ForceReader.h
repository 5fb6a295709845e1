#pragma once

#include "core/results/Results.h"
#include "core/system/Gauges.h"

namespace fracvisco {

/// Reads the force of one named entry at time after time, from nodal values or from reduced coordinates.
class ForceReader {
public:
    explicit ForceReader(std::vector<Gauge> axes) : axes_(std::move(axes)) {}

    /// Appends the sample at the last of `times`, with the loads of `loadTime`. Inertia comes from differences of the
    /// momentum, so the samples before it are corrected too.
    void read(const State& state, std::span<const double> times, double loadTime, ForceHistory& history);

private:
    struct Sample {
        Point momentum{};
        Point rest{}; ///< The force without inertia.
    };

    std::vector<Gauge> axes_;
    std::vector<Sample> recent_; ///< The last three.
};

} // namespace fracvisco
