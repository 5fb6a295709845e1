#include "core/results/Vibration.h"
#include "core/mesh/PointMath.h"
#include "core/system/BasisVectors.h"

#include <algorithm>
#include <numeric>

namespace fracvisco {
namespace {

// The real part of the factor times an oscillation, in the coordinates (re, im) of its shape.
State stateAt(const Oscillation& entry, Complex factor) {
    const auto coordinates = [&](Complex value) { return Vector{(factor * value).real(), -(factor * value).imag()}; };
    State state{coordinates(1), coordinates(entry.s)};
    for (const Complex modulus : entry.moduli)
        state.memory.push_back(coordinates(modulus));
    return state;
}

std::shared_ptr<const BasisVectors> planeOf(const Vibration& vibration, std::size_t entry) {
    Phasor<Vector> shape = vibration.nodalShape(entry);
    return std::make_shared<const BasisVectors>(std::vector{std::make_shared<const Vector>(std::move(shape.re)),
                                                            std::make_shared<const Vector>(std::move(shape.im))});
}

Phasor<State> phasorIn(const BasisVectors& plane, const Oscillation& entry) {
    return {plane.expand(stateAt(entry, 1)), plane.expand(stateAt(entry, {0, -1}))};
}

template <class Sample, class Values>
Values realPart(const Phasor<Sample>& phasor, Values Sample::*field, Complex factor) {
    Values values{};
    setSum(factor.real(), phasor.re.*field, -factor.imag(), phasor.im.*field, values);
    return values;
}

} // namespace

std::optional<double> Oscillation::lossFactor() const {
    const Complex square = -s * s;
    return square.real() > 0 ? std::optional(square.imag() / square.real() + 0.0) : std::nullopt;
}

Vector Oscillation::lossShares() const {
    Vector shares = losses;
    const double total = std::reduce(losses.begin(), losses.end());
    multiply(shares, total > 0 ? 1 / total : 0);
    return shares;
}

Phasor<Vector> Vibration::nodalShape(std::size_t entry) const {
    const Phasor<Vector>& shape = entries[entry].shape;
    if (!basis)
        return shape;
    State both = basis->expand({shape.re, shape.im});
    return {std::move(both.displacement), std::move(both.velocity)};
}

std::size_t Vibration::entryNear(double frequency) const {
    const auto distance = [=](const Oscillation& entry) { return std::abs(entry.frequency() - frequency); };
    return std::ranges::min_element(entries, {}, distance) - entries.begin();
}

Results playing(Results results, std::size_t entry) {
    const Oscillation& motion = results.vibration->entries.at(entry);
    // A heavily damped mode is over before its second cycle.
    const double period = 1 / motion.frequency();
    const double end = motion.s.real() < 0 ? std::min(3 * period, -5 / motion.s.real()) : 3 * period;
    results.model.time = {end, 120};
    results.shown = entry;
    results.basis = planeOf(*results.vibration, entry);
    results.times.clear();
    results.frames.clear();
    for (ProbeHistory& probe : results.probes)
        probe.samples.clear();
    for (ForceHistory& force : results.forces)
        force = {force.name, force.reaction};
    for (int step = 0; step <= results.model.time.steps; ++step) {
        const double time = results.times.emplace_back(results.model.time.at(step));
        const Complex factor = std::exp(motion.s * time);
        results.frames.push_back({step, time, std::make_shared<const State>(stateAt(motion, factor))});
        for (std::size_t i = 0; i < motion.probes.size(); ++i)
            results.probes[i].samples.push_back({realPart(motion.probes[i], &ProbeSample::displacement, factor),
                                                 realPart(motion.probes[i], &ProbeSample::velocity, factor),
                                                 realPart(motion.probes[i], &ProbeSample::stress, factor),
                                                 realPart(motion.probes[i], &ProbeSample::strain, factor)});
        for (std::size_t i = 0; i < motion.forces.size(); ++i) {
            results.forces[i].force.push_back(realPart(motion.forces[i], &ForceSample::force, factor));
            results.forces[i].displacement.push_back(realPart(motion.forces[i], &ForceSample::displacement, factor));
        }
    }
    return results;
}

Phasor<State> phasorOf(const Results& results) {
    return phasorIn(*results.basis, results.vibration->entries[results.shown]);
}

Phasor<State> phasorOf(const Vibration& vibration, std::size_t entry) {
    return phasorIn(*planeOf(vibration, entry), vibration.entries[entry]);
}

std::size_t strikingEntry(const Results& results) {
    const Vibration& vibration = *results.vibration;
    if (results.model.analysis == Analysis::Modes)
        return 0;
    const auto size = [&](std::size_t entry) {
        double square = 0;
        for (const Phasor<ProbeSample>& probe : vibration.entries[entry].probes)
            square +=
                dot(probe.re.displacement, probe.re.displacement) + dot(probe.im.displacement, probe.im.displacement);
        return square;
    };
    std::optional<std::size_t> best;
    for (std::size_t entry = 1; entry + 1 < vibration.entries.size(); ++entry)
        if (size(entry) > std::max(size(entry - 1), size(entry + 1)) && (!best || size(entry) > size(*best)))
            best = entry;
    return best.value_or(vibration.entries.size() / 2);
}

Complex Shaking::transmissibility(const Oscillation& entry, std::size_t probe) const {
    const auto& [re, im] = entry.probes[probe];
    return Complex(re.displacement[axis], im.displacement[axis]) * (ofVelocity ? entry.s : 1) / size;
}

Shaking shakingOf(const Case& model) {
    Shaking largest;
    for (const Boundary& entry : model.boundaries)
        for (int axis = 0; axis < std::ssize(entry.value) && entry.prescribesMotion(); ++axis)
            if (const Formula& value = entry.value[axis];
                value.isConstant() && std::abs(value.constantValue()) > std::abs(largest.size) &&
                (entry.components.empty() || std::ranges::count(entry.components, axis) > 0))
                largest = {axis, value.constantValue(), entry.type == BoundaryType::Velocity};
    return largest;
}

} // namespace fracvisco
