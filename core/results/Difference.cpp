#include "core/results/Difference.h"
#include "core/results/CellLocator.h"
#include "core/results/FieldSampler.h"
#include "core/results/Vibration.h"

#include <algorithm>

namespace fracvisco {
namespace {

class RelativeDifference {
public:
    void include(std::span<const double> values, std::span<const double> reference) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            largest_ = std::max(largest_, std::abs(values[i] - reference[i]));
            peak_ = std::max(peak_, std::abs(reference[i]));
        }
    }
    double peak() const { return peak_; }
    double value(double leastPeak = 0) const { return largest_ == 0 ? 0 : largest_ / std::max(peak_, leastPeak); }

private:
    double largest_ = 0;
    double peak_ = 0;
};

std::vector<CellPoint> someCentres(const Mesh& mesh) {
    Barycentric centre{};
    std::fill_n(centre.begin(), mesh.dimension + 1, 1.0 / (mesh.dimension + 1));
    std::vector<CellPoint> points;
    for (std::size_t cell = 0; cell < mesh.cells.size(); cell += 1 + mesh.cells.size() / 500)
        points.push_back({static_cast<int>(cell), centre});
    return points;
}

// The same points of the body, on another mesh.
FieldSampler samplerLike(const FieldSampler& sampler, const Mesh& mesh, const std::shared_ptr<const Space>& other) {
    const CellLocator locator(other->mesh());
    std::vector<CellPoint> points;
    for (const CellPoint& point : sampler.points())
        points.push_back(locator.nearest(positionOf(mesh, point)));
    return {other, std::move(points)};
}

RunDifference differenceInModes(const Vibration& found, const Vibration& wanted) {
    double worst = found.entries.size() == wanted.entries.size() ? 0 : 1;
    for (std::size_t i = 0; i < std::min(found.entries.size(), wanted.entries.size()); ++i)
        worst = std::max(worst, std::abs(found.entries[i].s / wanted.entries[i].s - 1.0));
    return {worst, worst};
}

// At the frequencies that both have. The axis is logarithmic, so each counts against its own size, down to a hundredth
// of the peak.
RunDifference differenceInResponse(const Results& run, const Results& reference, std::size_t mostShapes) {
    const std::vector<Oscillation>& entries = reference.vibration->entries;
    const bool sameNodes = run.body->space->positions() == reference.body->space->positions();
    std::vector<std::array<RelativeDifference, 2>> atProbes;
    // Where the waves die before they reach the probes, the body sets the scale.
    const Phasor<Vector> shown = reference.vibration->nodalShape(reference.shown);
    std::array<double, 2> peaks{std::max(largestMagnitude(shown.re), largestMagnitude(shown.im)),
                                largestStressIn(reference)};
    RunDifference worst;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const std::size_t near = run.vibration->entryNear(entries[i].frequency());
        const Oscillation& own = run.vibration->entries[near];
        if (own.s != entries[i].s)
            continue;
        auto& [motion, stress] = atProbes.emplace_back();
        for (std::size_t probe = 0; probe < own.probes.size(); ++probe)
            for (const auto part : {&Phasor<ProbeSample>::re, &Phasor<ProbeSample>::im}) {
                motion.include((own.probes[probe].*part).displacement, (entries[i].probes[probe].*part).displacement);
                stress.include((own.probes[probe].*part).stress, (entries[i].probes[probe].*part).stress);
            }
        peaks = {std::max(peaks[0], motion.peak()), std::max(peaks[1], stress.peak())};
        if (sameNodes && atProbes.size() % (1 + entries.size() / mostShapes) == 0) {
            RelativeDifference field;
            const Phasor<Vector> found = run.vibration->nodalShape(near);
            const Phasor<Vector> wanted = reference.vibration->nodalShape(i);
            field.include(found.re, wanted.re);
            field.include(found.im, wanted.im);
            worst.motion = std::max(worst.motion, field.value());
        }
    }
    for (const auto& [motion, stress] : atProbes)
        worst = {std::max(worst.motion, motion.value(0.01 * peaks[0])),
                 std::max(worst.stress, stress.value(0.01 * peaks[1]))};
    return worst;
}

} // namespace

double largestStressIn(const Results& run, std::size_t mostFrames) {
    const FieldSampler sampler(run.body->space, someCentres(run.body->mesh()));
    const std::size_t count = std::min(mostFrames, run.frames.size());
    double stress = 0;
    for (std::size_t i = 1; i <= count; ++i) {
        const auto state = run.stateAt(i * run.frames.size() / count - 1);
        for (const Voigt& inCell : sampler.stresses(*run.body, *state, volumeStrainsOf(*run.body, *state)))
            stress = std::max(stress, largestMagnitude(inCell));
    }
    return stress;
}

RunDifference differenceBetween(const Results& run, const Results& reference, std::size_t mostFrames) {
    if (reference.model.analysis == Analysis::Modes)
        return differenceInModes(*run.vibration, *reference.vibration);
    if (reference.model.analysis == Analysis::Frequency)
        return differenceInResponse(run, reference, mostFrames);
    RelativeDifference displacement;
    RelativeDifference velocity;
    const FieldSampler sampler(reference.body->space, someCentres(reference.body->mesh()));
    std::optional<FieldSampler> elsewhere;
    if (run.body->space->positions() != reference.body->space->positions())
        elsewhere = samplerLike(sampler, reference.body->mesh(), run.body->space);
    const auto compare = [&](const Vector& found, const Vector& wanted, RelativeDifference& difference) {
        if (!elsewhere)
            return difference.include(found, wanted);
        const std::vector<Point> there = elsewhere->values(found);
        const std::vector<Point> here = sampler.values(wanted);
        for (std::size_t i = 0; i < here.size(); ++i)
            difference.include(there[i], here[i]);
    };
    const std::size_t count = std::min(mostFrames, reference.frames.size());
    for (std::size_t i = 1; i <= count; ++i) {
        const std::size_t frame = i * reference.frames.size() / count - 1;
        const auto own = std::ranges::find(run.frames, reference.frames[frame].step, &Frame::step);
        if (own == run.frames.end())
            continue;
        const auto found = run.stateAt(own - run.frames.begin());
        const auto wanted = reference.stateAt(frame);
        compare(found->displacement, wanted->displacement, displacement);
        compare(found->velocity, wanted->velocity, velocity);
    }
    // A body that has come to rest has only rounding for a velocity, and so has a probe that the motion never reaches.
    const double leastVelocity = std::max(velocity.peak(), 1e-3 * displacement.peak() / reference.model.time.end);
    std::array<RelativeDifference, 3> atProbes;
    for (std::size_t probe = 0; probe < reference.probes.size(); ++probe)
        for (std::size_t n = 0; n < reference.times.size(); ++n) {
            const ProbeSample& found = run.probes[probe].samples[n];
            const ProbeSample& wanted = reference.probes[probe].samples[n];
            atProbes[0].include(found.displacement, wanted.displacement);
            atProbes[1].include(found.velocity, wanted.velocity);
            atProbes[2].include(found.stress, wanted.stress);
        }
    return {std::max({atProbes[0].value(0.01 * displacement.peak()), atProbes[1].value(0.01 * leastVelocity),
                      displacement.value(), velocity.value(leastVelocity)}),
            atProbes[2].value(0.01 * largestStressIn(reference, mostFrames))};
}

} // namespace fracvisco
