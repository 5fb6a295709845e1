#include "core/results/Recorder.h"
#include "core/mesh/PointMath.h"
#include "core/model/Capacity.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {

void requireRoomForProbes(const Case& model) {
    // A reduced run compares two histories while it records a third, and a CSV file is longer than either.
    constexpr double copies = 4;
    const auto bytesPerStep = static_cast<double>(
        sizeof(double) + sizeof(Energy) + model.probes.size() * sizeof(ProbeSample) +
        (model.boundaries.size() + model.loads.size() + model.obstacles.size()) * 4 * sizeof(Point));
    if (const double bytes = copies * bytesPerStep * model.time.steps;
        model.analysis == Analysis::Time && bytes > machineMemory())
        throw InputError(model.origin("time.steps"),
                         fmt::format("recording {} probes at {} steps would take about {} of memory; this machine has "
                                     "{}. Use fewer steps or fewer probes.",
                                     model.probes.size(), model.time.steps, describeBytes(bytes),
                                     describeBytes(machineMemory())));
}

Recorder::Recorder(const Problem& problem, const RunOptions& options, std::shared_ptr<const BasisVectors> basis)
    : options_(options), results_(problem.blank), streamed_(options.onFrame && !basis) {
    results_.basis = std::move(basis);
    results_.times.reserve(results_.model.time.steps + 1);
    for (std::size_t i = 0; i < problem.probes.size(); ++i) {
        probes_.push_back(ProbeReader::of(problem, i, results_.basis.get()));
        results_.probes.push_back({results_.model.probes[i].name, {}});
        results_.probes.back().samples.reserve(results_.times.capacity());
    }
    for (NamedGauges& gauges : inBasis(problem.gauges, results_.basis.get())) {
        forces_.emplace_back(std::move(gauges.axes));
        moments_.emplace_back(std::move(gauges.turns));
        results_.forces.push_back({{gauges.name, gauges.reaction}});
    }
}

int Recorder::strideFor(const State& state) const {
    const std::size_t fields = 3 + std::min(results_.body->terms.size(), state.memory.size());
    const std::size_t bytes = (fields * state.velocity.size() + state.stress.size()) * sizeof(double);
    std::size_t count = std::max(options_.frames, 1);
    if (!options_.onFrame)
        count = std::clamp<std::size_t>(std::max<std::size_t>(options_.frameBudget / bytes, 1) - 1, 1, count);
    return static_cast<int>((results_.model.time.steps + count - 1) / count);
}

void Recorder::keepExtremes(const State& state) {
    change_ = state.velocity;
    if (velocities_.size() > 1)
        addScaled(-1, velocities_[velocities_.size() - 2], change_);
    const std::array sizes{dot(state.displacement, state.displacement), dot(state.velocity, state.velocity),
                           dot(change_, change_)};
    for (std::size_t i = 0; i < sizes.size(); ++i)
        if (TimeHistory::Extreme& extreme = results_.extremes[i]; sizes[i] > extreme.size)
            std::tie(extreme.size, extreme.time, extreme.displacement) =
                std::tie(sizes[i], results_.times.back(), state.displacement);
}

// As for a force, the newest sample is one-sided, and becomes central with the next.
void Recorder::differentiateProbes() {
    const std::span<const double> times = std::span(results_.times).last(velocities_.size());
    for (ProbeHistory& probe : results_.probes) {
        const std::span<ProbeSample> recent = std::span(probe.samples).last(times.size());
        for (std::size_t at = results_.times.size() > 3 ? 1 : 0; at < recent.size(); ++at) {
            recent[at].acceleration = {};
            for (std::size_t i = 0; i < recent.size(); ++i)
                recent[at].acceleration =
                    shifted(recent[at].acceleration, recent[i].velocity, slopeWeight(times, i, at));
        }
    }
}

std::shared_ptr<const Vector> Recorder::accelerationAt(std::size_t recent) const {
    Vector rate(velocities_.back().size());
    for (std::size_t i = 0; i < velocities_.size(); ++i)
        addScaled(slopeWeight(std::span(results_.times).last(velocities_.size()), i, recent), velocities_[i], rate);
    return std::make_shared<const Vector>(std::move(rate));
}

void Recorder::record(int step, const State& state) {
    const TimeSettings& time = results_.model.time;
    results_.times.push_back(time.at(step));
    if (velocities_.size() < 3)
        velocities_.emplace_back();
    else
        std::rotate(velocities_.begin(), velocities_.begin() + 1, velocities_.end());
    velocities_.back() = state.velocity;
    keepExtremes(state);
    for (std::size_t i = 0; i < probes_.size(); ++i)
        results_.probes[i].samples.push_back(probes_[i].read(state));
    differentiateProbes();
    for (auto frame = results_.frames.rbegin(); frame != results_.frames.rend(); ++frame) {
        if (step > 2 && frame->step < step - 1)
            break;
        frame->acceleration = accelerationAt(velocities_.size() - 1 - (step - frame->step));
    }
    // l-stable ends a step just before any jump in a load.
    const double loadTime = time.at(step) * (time.scheme == Scheme::LStable ? 1 - 1e-14 : 1);
    for (std::size_t i = 0; i < forces_.size(); ++i) {
        ForceHistory& history = results_.forces[i];
        std::array<Point, 4> given{};
        for (std::size_t k = 0; k < 12 && !state.readings.empty(); ++k)
            given[k / 3][k % 3] = state.readings[12 * i + k];
        forces_[i].read(state, {given[0], given[1]}, results_.times, loadTime, history.force, history.displacement);
        moments_[i].read(state, {given[2], given[3]}, results_.times, loadTime, history.moment, history.rotation);
    }

    if (step == 0)
        stride_ = strideFor(state);
    const bool last = step == time.steps;
    if (!last && (options_.frames == 0 || step % stride_ != 0))
        return;
    auto kept = std::make_shared<State>(State{state.displacement, state.velocity, {}, state.stress, state.contact});
    kept->memory.assign(state.memory.begin(),
                        state.memory.begin() + std::min(std::ssize(results_.body->terms), std::ssize(state.memory)));
    const Frame frame{step, time.at(step), std::move(kept), last ? accelerationAt(velocities_.size() - 1) : nullptr};
    if (streamed_)
        options_.onFrame(*results_.body, frame);
    if (last || !streamed_)
        results_.frames.push_back(frame);
}

TimeHistory Recorder::snapshot() const {
    TimeHistory copy = results_;
    copy.energy.resize(std::min(copy.energy.size(), copy.times.size()));
    return copy;
}

} // namespace fracvisco
