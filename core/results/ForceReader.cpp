#include "core/results/ForceReader.h"
#include "core/mesh/PointMath.h"

namespace fracvisco {

double slopeWeight(std::span<const double> times, std::size_t i, std::size_t at) {
    double value = 1;
    double slope = 0;
    for (std::size_t j = 0; j < times.size(); ++j)
        if (j != i) {
            slope = (slope * (times[at] - times[j]) + value) / (times[i] - times[j]);
            value *= (times[at] - times[j]) / (times[i] - times[j]);
        }
    return slope;
}

void ForceReader::read(const State& state, const std::array<Point, 2>& given, std::span<const double> times,
                       double loadTime, std::vector<Point>& history, std::vector<Point>& displacements) {
    if (recent_.size() == 3)
        recent_.erase(recent_.begin());
    Sample& sample = recent_.emplace_back(Sample{.rest = given[0]});
    Point& displacement = displacements.emplace_back(given[1]);
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        const Gauge& gauge = axes_[axis];
        if (!gauge.direct)
            continue;
        displacement[axis] += gauge.displacement(state.displacement);
        sample.momentum[axis] = gauge.momentum(state.velocity);
        sample.rest[axis] += gauge.direct(loadTime);
        for (std::size_t term = 0; term < gauge.terms.size(); ++term)
            sample.rest[axis] += gauge.terms[term](state.memory[term]);
    }
    history.emplace_back();
    const std::span<Point> forces = std::span(history).last(recent_.size());
    for (std::size_t at = times.size() > 3 ? 1 : 0; at < forces.size(); ++at) {
        forces[at] = recent_[at].rest;
        for (std::size_t i = 0; i < forces.size(); ++i)
            forces[at] = shifted(forces[at], recent_[i].momentum, slopeWeight(times.last(forces.size()), i, at));
    }
}

} // namespace fracvisco
