#include "core/calibration/Scan.h"

#include <numeric>

namespace fracvisco {
namespace {

constexpr int instrumentPlaces = 17;
// Between neighbours of a scan. A wave that is off by 1 radian has 0.46, so no valley is stepped over.
constexpr double scanStride = 0.6;
constexpr int mostScanned = 60;
constexpr std::size_t mostStarts = 3;

/// One minus the cosine between two curves, from sums of products. Logarithms count from their means.
double unlikeness(const Vector& first, const Vector& second, Metric metric) {
    std::array<double, 6> sums{};
    for (std::size_t i = 0; i < first.size(); ++i) {
        const double a = metric == Metric::Logarithm ? std::log(first[i]) : first[i];
        const double b = metric == Metric::Logarithm ? std::log(second[i]) : second[i];
        if (std::isfinite(a + b))
            addScaled(1, std::array{1.0, a, b, a * a, a * b, b * b}, sums);
    }
    auto [count, a, b, aa, ab, bb] = sums;
    const double share = metric == Metric::Logarithm ? 1 / count : 0;
    const double cosine = (ab - share * a * b) / std::sqrt((aa - share * a * a) * (bb - share * b * b));
    return std::isfinite(cosine) ? 1 - cosine : 1;
}

/// The mean over the curves that have a shape, against the measurement or else against another trial.
double unlikenessOf(std::span<const Comparison> comparisons, std::span<const Comparison> others) {
    double sum = 0;
    double weights = 0;
    for (std::size_t i = 0; i < comparisons.size(); ++i) {
        const MeasuredTable& table = *comparisons[i].table;
        for (std::size_t k = 0; k < table.curves.size(); ++k) {
            const Metric metric = metricOf(table, table.curves[k]);
            if (table.analysis == Analysis::Modes || metric == Metric::Angle)
                continue;
            const auto weight = static_cast<double>(table.at.size());
            sum += weight * unlikeness(comparisons[i].modelled[k],
                                       others.empty() ? table.curves[k].values : others[i].modelled[k], metric);
            weights += weight;
        }
    }
    return weights > 0 ? sum / weights : 0;
}

struct ScanPoint {
    Vector at;
    double unlikeness = 2;
};

class Scanner {
public:
    Scanner(Trials& trials, const Vector& start, const std::function<void(const Vector&)>& onBetter)
        : trials_(trials), onBetter_(onBetter), measured_(trials.caseAt(start).measured) {}

    std::vector<Vector> scan(const Vector& start) {
        const TrialRuns runs = trials_.runsAt(start, Rigour::Rough);
        const std::vector<Comparison> first = trials_.compare(runs, measured_);
        std::vector<ScanPoint> line{judged(start, runs)};
        const auto [leading, pace] = liveliest(start, first);
        for (const double way : {-1.0, 1.0}) {
            std::ranges::reverse(line);
            if (pace > 0)
                walk(start, leading, way * strideFor(pace), first, line);
        }
        std::vector<ScanPoint> valleys;
        for (std::size_t i = 0; i < line.size(); ++i)
            if ((i == 0 || line[i].unlikeness <= line[i - 1].unlikeness) &&
                (i + 1 == line.size() || line[i].unlikeness < line[i + 1].unlikeness))
                valleys.push_back(line[i]);
        std::ranges::stable_sort(valleys, {}, &ScanPoint::unlikeness);
        std::vector<Vector> starts(std::min(valleys.size(), mostStarts));
        std::ranges::transform(std::span(valleys).first(starts.size()), starts.begin(), &ScanPoint::at);
        return starts;
    }

private:
    /// `pace` is the unlikeness that a change of 1 would make, if it went on growing with the square.
    static double strideFor(double pace) { return std::clamp(std::sqrt(scanStride / pace), 0.02, 0.7); }

    /// A modulus, which has a wide range, goes before an order that happens to change the speed as much.
    std::pair<std::size_t, double> liveliest(const Vector& start, const std::vector<Comparison>& first) {
        constexpr double nudge = 0.02;
        std::tuple<bool, double, double, std::size_t> best;
        for (std::size_t k = 0; k < start.size(); ++k) {
            const Unknown& unknown = trials_.unknowns()[k];
            Vector at = start;
            at[k] += at[k] + nudge <= unknown.box().high ? nudge : -nudge;
            if (const auto runs = unknown.isOfInstrument ? std::nullopt : trials_.tryRunsAt(at, Rigour::Nearby)) {
                const double pace = unlikenessOf(trials_.compare(*runs, measured_), first) / (nudge * nudge);
                const double reach = pace * std::pow(unknown.box().high - unknown.box().low, 2);
                best = std::max(best, {unknown.unit == "Pa" && reach > 1, reach, pace, k});
            }
        }
        return {std::get<3>(best), std::get<2>(best)};
    }

    /// With the gain and delay that suit it best, which need no run.
    ScanPoint judged(Vector at, const TrialRuns& runs) {
        ScanPoint best{at, unlikenessOf(trials_.compare(runs, measured_), {})};
        for (std::size_t k = 0; k < at.size(); ++k) {
            const Unknown& unknown = trials_.unknowns()[k];
            at = best.at;
            for (int place = 0; place < instrumentPlaces && unknown.isOfInstrument; ++place) {
                at[k] = std::lerp(unknown.box().low, unknown.box().high, (place + 0.5) / instrumentPlaces);
                const double unlike = unlikenessOf(trials_.compare(runs, trials_.caseAt(at).measured), {});
                best = unlike < best.unlikeness - 1e-9 ? ScanPoint{at, unlike} : best;
            }
        }
        if (best.unlikeness < least_) {
            least_ = best.unlikeness;
            onBetter_(best.at);
        }
        return best;
    }

    void walk(Vector at, std::size_t k, double stride, std::vector<Comparison> last, std::vector<ScanPoint>& line) {
        const auto [low, high] = trials_.unknowns()[k].box();
        for (int count = 0; count < mostScanned / 2 && (stride < 0 ? at[k] > low : at[k] < high); ++count) {
            // However lively it is, the rest of the range must be crossed.
            const double left = (stride < 0 ? at[k] - low : high - at[k]) / (mostScanned / 2.0 - count);
            stride = std::copysign(std::max(std::abs(stride), left), stride);
            at[k] = std::clamp(at[k] + stride, low, high);
            const std::optional<TrialRuns> runs = trials_.tryRunsAt(at, Rigour::Rough);
            if (!runs)
                continue;
            std::vector<Comparison> next = trials_.compare(*runs, measured_);
            stride = std::copysign(
                std::min(strideFor(unlikenessOf(next, last) / (stride * stride)), 2 * std::abs(stride)), stride);
            last = std::move(next);
            line.push_back(judged(at, *runs));
        }
    }

    Trials& trials_;
    const std::function<void(const Vector&)>& onBetter_;
    std::vector<Measured> measured_;
    double least_ = 2;
};

} // namespace

double unlikenessOf(std::span<const Comparison> comparisons) {
    return unlikenessOf(comparisons, {});
}

std::vector<Vector> scanForStarts(Trials& trials, const Vector& start,
                                  const std::function<void(const Vector&)>& onBetter) {
    return Scanner(trials, start, onBetter).scan(start);
}

} // namespace fracvisco
