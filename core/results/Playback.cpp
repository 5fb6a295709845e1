#include "core/results/Playback.h"
#include "core/base/Text.h"
#include "core/system/BasisVectors.h"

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

std::optional<std::size_t> supportNamed(const TimeHistory& history, const std::string& name) {
    return name.empty() ? std::nullopt : findName(name, namesOf(history.forces));
}

void makeRelative(TimeHistory& history, std::optional<std::size_t> support) {
    history.relativeTo = support;
    for (ProbeHistory& probe : history.probes)
        for (std::size_t n = 0; support && n < probe.samples.size(); ++n)
            addScaled(-1, history.forces[*support].displacement[n], probe.samples[n].displacement);
}

struct RelativeHistory final : TimeHistory {
    RelativeHistory(std::shared_ptr<const TimeHistory> run, std::size_t support)
        : TimeHistory(*run), absolute(std::move(run)) {
        makeRelative(*this, support);
    }
    const Results& source() const override { return *absolute; }

    std::shared_ptr<const TimeHistory> absolute;
};

} // namespace

TimeHistory cyclesOf(const Vibration& vibration, std::size_t entry, int steps) {
    const Oscillation& motion = vibration.entries.at(entry);
    TimeHistory cycles;
    std::tie(cycles.model, cycles.body, cycles.report, cycles.complete) =
        std::tie(vibration.model, vibration.body, vibration.report, vibration.complete);
    // A heavily damped mode is over before its second cycle.
    const double period = 1 / motion.frequency();
    cycles.model.time = {motion.s.real() < 0 ? std::min(3 * period, -5 / motion.s.real()) : 3 * period, steps};
    cycles.basis = planeOf(vibration, entry);
    for (const Probe& probe : vibration.model.probes)
        cycles.probes.push_back({probe.name});
    for (const NamedForce& force : vibration.forces)
        cycles.forces.push_back({force});
    for (int step = 0; step <= steps; ++step) {
        const double time = cycles.times.emplace_back(cycles.model.time.at(step));
        const Complex factor = std::exp(motion.s * time);
        cycles.frames.push_back({step, time, std::make_shared<const State>(stateAt(motion, factor)),
                                 std::make_shared<const Vector>(stateAt(motion, factor * motion.s).velocity)});
        for (std::size_t i = 0; i < motion.probes.size(); ++i)
            cycles.probes[i].samples.push_back({realPart(motion.probes[i], &ProbeSample::displacement, factor),
                                                realPart(motion.probes[i], &ProbeSample::velocity, factor),
                                                realPart(motion.probes[i], &ProbeSample::stress, factor),
                                                realPart(motion.probes[i], &ProbeSample::strain, factor),
                                                realPart(motion.probes[i], &ProbeSample::acceleration, factor)});
        for (std::size_t i = 0; i < motion.forces.size(); ++i) {
            cycles.forces[i].force.push_back(realPart(motion.forces[i], &ForceSample::force, factor));
            cycles.forces[i].displacement.push_back(realPart(motion.forces[i], &ForceSample::displacement, factor));
            cycles.forces[i].moment.push_back(realPart(motion.forces[i], &ForceSample::moment, factor));
            cycles.forces[i].rotation.push_back(realPart(motion.forces[i], &ForceSample::rotation, factor));
        }
    }
    return cycles;
}

Playback::Playback(std::shared_ptr<const Vibration> played, std::size_t chosen, const std::string& relative)
    : TimeHistory(cyclesOf(*played, chosen, 120)), vibration(std::move(played)), entry(chosen) {
    makeRelative(*this, supportNamed(*this, relative));
}

Phasor<State> Playback::phasor() const {
    return phasorIn(*basis, oscillation());
}

std::shared_ptr<const TimeHistory> playbackOf(const std::shared_ptr<const Results>& results, const ViewSettings& view) {
    if (!results)
        return nullptr;
    auto history = std::dynamic_pointer_cast<const TimeHistory>(results);
    const auto* playing = results->as<Playback>();
    const auto vibration =
        playing != nullptr ? playing->vibration : std::dynamic_pointer_cast<const Vibration>(results);
    const std::optional<std::size_t> support = history ? supportNamed(*history, view.relative) : std::nullopt;
    if (history && history->relativeTo == support && (!vibration || playing->entry == vibration->entryFor(view)))
        return history;
    if (vibration)
        return std::make_shared<const Playback>(vibration, vibration->entryFor(view), view.relative);
    if (const auto* relative = results->as<RelativeHistory>())
        history = relative->absolute;
    return support ? std::make_shared<const RelativeHistory>(history, *support) : history;
}

Phasor<State> phasorOf(const Vibration& vibration, std::size_t entry) {
    return phasorIn(*planeOf(vibration, entry), vibration.entries[entry]);
}

} // namespace fracvisco
