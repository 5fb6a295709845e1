#include "core/results/Vibration.h"
#include "core/mesh/PointMath.h"
#include "core/system/BasisVectors.h"

#include <algorithm>
#include <numeric>

namespace fracvisco {
std::optional<double> Oscillation::lossFactor() const {
    const Complex square = -s * s;
    return square.real() > 0 ? std::optional(square.imag() / square.real() + 0.0) : std::nullopt;
}

std::optional<double> Oscillation::energyRatio() const {
    return work.real() > 0 ? std::optional(work.imag() / work.real()) : std::nullopt;
}

Vector Oscillation::lossShares() const {
    Vector shares = losses;
    const double total = std::reduce(losses.begin(), losses.end());
    multiply(shares, total > 0 ? 1 / total : 0);
    return shares;
}

Phasor<Vector> Vibration::nodalShape(std::size_t entry) const {
    return basis ? basis->expandParts(entries[entry].shape) : entries[entry].shape;
}

std::size_t Vibration::entryNear(double frequency) const {
    const auto distance = [=](const Oscillation& entry) { return std::abs(entry.frequency() - frequency); };
    return std::ranges::min_element(entries, {}, distance) - entries.begin();
}

// Unless the view says, the highest peak.
std::size_t FrequencyResponse::entryFor(const ViewSettings& view) const {
    if (view.frequency)
        return entryNear(*view.frequency);
    const auto size = [&](std::size_t entry) {
        double square = 0;
        for (const Phasor<ProbeSample>& probe : entries[entry].probes)
            square +=
                dot(probe.re.displacement, probe.re.displacement) + dot(probe.im.displacement, probe.im.displacement);
        return square;
    };
    std::optional<std::size_t> best;
    for (std::size_t entry = 1; entry + 1 < entries.size(); ++entry)
        if (size(entry) > std::max(size(entry - 1), size(entry + 1)) && (!best || size(entry) > size(*best)))
            best = entry;
    return best.value_or(entries.size() / 2);
}

Complex Shaking::transmissibility(const Oscillation& entry, std::size_t probe) const {
    const auto& [re, im] = entry.probes[probe];
    return Complex(re.displacement[axis], im.displacement[axis]) * rateOf(kind, entry.s) / size;
}

Shaking shakingOf(const Results& results) {
    Shaking largest;
    for (const SupportDrive& drive : results.body->drives)
        for (int axis = 0; axis < 3 && !drive.turns(); ++axis)
            if (const double size = drive.motion.translation[axis]; std::abs(size) > std::abs(largest.size))
                largest = {axis, size, drive.kind};
    return largest;
}

std::vector<StiffnessCurve> FrequencyResponse::stiffnesses() const {
    std::vector<StiffnessCurve> curves;
    for (const SupportDrive& drive : body->drives) {
        const auto support = std::ranges::find(forces, drive.name, &NamedForce::name);
        if (support == forces.end())
            continue;
        const RigidMotion& motion = drive.motion;
        const auto workOf = [&](const ForceSample& part) {
            return dot(part.force, motion.translation) + dot(part.moment, motion.rotation);
        };
        const double size = length(drive.turns() ? motion.rotation : motion.translation);
        StiffnessCurve& curve = curves.emplace_back(StiffnessCurve{drive.name, drive.turns()});
        for (const Oscillation& entry : entries) {
            const Phasor<ForceSample>& reaction = entry.forces[support - forces.begin()];
            curve.frequencies.push_back(entry.frequency());
            curve.values.push_back(Complex(workOf(reaction.re), workOf(reaction.im)) * rateOf(drive.kind, entry.s) /
                                   (size * size));
        }
    }
    return curves;
}

std::pair<std::string, double> DampedModes::directionOf(std::size_t entry) const {
    std::pair<std::string, double> largest{"local", 0};
    for (int axis = 0; axis < 3; ++axis)
        for (const auto& [word, part, all] :
             {std::tuple("along ", entries[entry].effectiveMass[axis], whole.mass),
              {"about ", entries[entry].effectiveInertia[axis], whole.inertia[axis][axis]}})
            if (all > 0 && part / all > largest.second)
                largest = {std::string(word) + "xyz"[axis], part / all};
    constexpr double slightShareOfTheMass = 0.005;
    if (largest.second < slightShareOfTheMass)
        largest.first = "local";
    return largest;
}

} // namespace fracvisco
