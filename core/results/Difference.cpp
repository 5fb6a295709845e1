#include "core/results/Difference.h"
#include "core/results/FieldSampler.h"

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

} // namespace

RunDifference differenceBetween(const Results& run, const Results& reference, std::size_t mostFrames) {
    RelativeDifference displacement;
    RelativeDifference velocity;
    const FieldSampler sampler(reference.body->space, someCentres(reference.body->mesh()));
    double stress = 0;
    const std::size_t count = std::min(mostFrames, reference.frames.size());
    for (std::size_t i = 1; i <= count; ++i) {
        const std::size_t frame = i * reference.frames.size() / count - 1;
        const auto own = std::ranges::find(run.frames, reference.frames[frame].step, &Frame::step);
        if (own == run.frames.end())
            continue;
        const auto found = run.stateAt(own - run.frames.begin());
        const auto wanted = reference.stateAt(frame);
        displacement.include(found->displacement, wanted->displacement);
        velocity.include(found->velocity, wanted->velocity);
        for (const Voigt& inCell :
             sampler.stresses(*reference.body, *wanted, volumeStrainsOf(*reference.body, *wanted)))
            stress = std::max(stress, largestMagnitude(inCell));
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
            atProbes[2].value(0.01 * stress)};
}

} // namespace fracvisco
