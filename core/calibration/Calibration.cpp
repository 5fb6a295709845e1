#include "core/calibration/Calibration.h"

#include "core/base/Units.h"
#include "core/calibration/Assessment.h"
#include "core/calibration/Scan.h"
#include "core/formats/Csv.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

// A start whose curves are less like the measured ones than this may lie in a false valley.
constexpr double likeEnough = 0.15;
// How far a descent may go in one basis, in each coordinate.
constexpr double reachOfABasis = 0.7;
constexpr int mostRounds = 12;

class Calibrator {
public:
    Calibrator(const CaseFile& file, bool scriptsAllowed, const Progress& progress, const Improvement& onBetter)
        : trials_(file, scriptsAllowed, progress), progress_(progress), onBetter_(onBetter) {}

    Calibration run() {
        Vector start;
        for (const Unknown& unknown : trials_.unknowns())
            start.push_back(unknown.coordinateOf(unknown.start));
        progress_.report("Solving", 0);
        const std::vector<Comparison> first = trials_.compareAt(start, Rigour::Rough);
        const Weighing guessed(first, trials_.caseAt(start).measured);
        leastMisfit_ = misfitOf(first);

        std::optional<Descent> best;
        const auto tryFrom = [&](const Vector& from) {
            Descent next = descend(from, guessed);
            if (!best || next.misfit < best->misfit)
                best = std::move(next);
            return best->isSettled;
        };
        if (unlikenessOf(first) > likeEnough || !tryFrom(start)) {
            progress_.report("Scanning", 0);
            for (const Vector& from : scanForStarts(
                     trials_, start, [&](const Vector& at) { offer(at, trials_.compareAt(at, Rigour::Rough)); }))
                if (tryFrom(from))
                    break;
        }
        ensure(best.has_value(), "a scan finds a start");
        return assess(trials_, best->weighing, best->at, progress_);
    }

private:
    struct Descent {
        Vector at;
        Weighing weighing;
        double misfit = 0;
        bool isSettled = false; ///< Whether another valley is unlikely to be much deeper.
    };

    void offer(const Vector& at, const std::vector<Comparison>& comparisons) {
        const double misfit = misfitOf(comparisons);
        if (!(misfit < leastMisfit_) || !onBetter_)
            return;
        leastMisfit_ = misfit;
        Vector values;
        for (const Unknown& unknown : trials_.unknowns())
            values.push_back(unknown.valueAt(at[values.size()]));
        onBetter_(trials_.unknowns(), values);
    }

    /// The part of the misfit that is smooth, and so is not plain noise.
    static double smoothMisfit(const Vector& residuals, const Weighing& weighing) {
        const double products = dot(std::span(residuals).subspan(1), std::span(residuals).first(residuals.size() - 1));
        return std::sqrt(std::max(0.0, products) / dot(weighing.sizes(), weighing.sizes()));
    }

    /// With a gain that is far off, a descent would rather silence the model than move it.
    Vector withInstrumentsFitted(const Vector& at, const Residuals& residuals) const {
        std::vector<Interval> box;
        for (const Unknown& unknown : trials_.unknowns())
            box.push_back(unknown.isOfInstrument ? unknown.box() : Interval{at[box.size()], at[box.size()]});
        return minimiseSquares(residuals, at, box, {1e-3, 0, 10}, progress_).at;
    }

    /// Several quick steps in the basis of a true run, then another true run, which tests them and gives the next
    /// basis.
    Descent descend(Vector at, Weighing weighing) {
        Vector truth = weighing.residuals(trials_.compareAt(at, Rigour::True));
        const Residuals nearby = [&](const Vector& trial) {
            const std::optional<TrialRuns> runs = trials_.tryRunsAt(trial, Rigour::Nearby);
            Vector worse = truth;
            multiply(worse, 2);
            if (!runs)
                return worse;
            const std::vector<Comparison> comparisons = trials_.compare(*runs, trials_.caseAt(trial).measured);
            offer(trial, comparisons);
            return weighing.residuals(comparisons);
        };
        at = withInstrumentsFitted(at, nearby);
        const auto count = static_cast<double>(truth.size());
        for (int round = 0; round < mostRounds; ++round) {
            progress_.report("Calibrating", static_cast<double>(round) / (round + 2));
            const bool inBasis = std::ranges::any_of(trials_.runsAt(at, Rigour::True), [](const auto& run) {
                return run->template as<TimeHistory>() && run->report.reduced;
            });
            std::vector<Interval> box;
            for (const Unknown& unknown : trials_.unknowns()) {
                const double reach = inBasis && !unknown.isOfInstrument ? reachOfABasis : INFINITY;
                box.push_back({std::max(unknown.box().low, at[box.size()] - reach),
                               std::min(unknown.box().high, at[box.size()] + reach)});
            }
            // A gain of a hundredth of one value's share moves no unknown by more than a tenth of its error.
            const double exact = 1e-6 * std::sqrt(dot(weighing.sizes(), weighing.sizes()) / count);
            const Minimum found =
                minimiseSquares(nearby, at, box, {std::min(1e-4, 0.01 / count), exact, 40, 1e-4}, progress_);
            bool wasHeldBack = false;
            for (std::size_t k = 0; k < at.size(); ++k)
                wasHeldBack |= inBasis && !trials_.unknowns()[k].isOfInstrument &&
                               std::abs(found.at[k] - at[k]) > 0.98 * reachOfABasis;
            Vector change = nearby(found.at);
            at = found.at;
            truth = weighing.residuals(trials_.compareAt(at, Rigour::True));
            addScaled(-1, truth, change);
            const bool agrees = dot(change, change) <= std::max(0.1 * dot(truth, truth) / count,
                                                                1e-7 * dot(weighing.sizes(), weighing.sizes()));
            const double reweighed = weighing.reweigh(truth);
            truth = weighing.residuals(trials_.compareAt(at, Rigour::True));
            if (agrees && !wasHeldBack && reweighed < 1.1)
                break;
        }
        return {at, weighing, misfitOf(trials_.compareAt(at, Rigour::True)),
                smoothMisfit(truth, weighing) < likeEnough};
    }

    Trials trials_;
    const Progress& progress_;
    const Improvement& onBetter_;
    double leastMisfit_ = 0;
};

/// Two numbers in one unit, to the second digit of the error.
std::string withItsDigits(const CalibratedValue& found, double first, const char* between, double second) {
    const std::string& unit = found.unknown.unit;
    const PrefixedUnit shown = fittingUnit(std::max(std::abs(found.value), found.error), unit);
    const double scale = std::pow(10.0, -shown.decades);
    const double decimals = 1 - std::floor(std::log10(std::max(found.error, 1e-7 * std::abs(found.value)) * scale));
    if (!found.isDetermined || !(decimals < 10))
        return formatMeasure(first, unit, 4) + between + formatMeasure(second, unit, 4);
    const int places = std::max(0, static_cast<int>(decimals));
    return fmt::format("{:.{}f}{}{:.{}f}{}{}", first * scale, places, between, second * scale, places,
                       unit.empty() ? "" : " ", shown.name);
}

} // namespace

Calibration calibrate(const CaseFile& file, bool scriptsAllowed, const Progress& progress,
                      const Improvement& onBetter) {
    return Calibrator(file, scriptsAllowed, progress, onBetter).run();
}

Vector valuesOf(const Calibration& calibration) {
    Vector values(calibration.values.size());
    std::ranges::transform(calibration.values, values.begin(), &CalibratedValue::value);
    return values;
}

CaseFile calibrated(CaseFile file, const std::vector<Unknown>& unknowns, const Vector& values) {
    for (std::size_t k = 0; k < unknowns.size(); ++k)
        assignNumber(file, unknowns[k].key, values[k], 6);
    return file;
}

std::string describeValue(const CalibratedValue& found) {
    if (!found.isDetermined)
        return formatMeasure(found.value, found.unknown.unit, 3) + ", not determined";
    return withItsDigits(found, found.value, " ± ", found.error) + (found.isOnBound ? ", on its bound" : "");
}

std::string describeInterval(const CalibratedValue& found) {
    return withItsDigits(found, found.interval.low, " to ", found.interval.high);
}

std::string comparisonCsv(const Comparison& comparison) {
    const MeasuredTable& table = *comparison.table;
    Csv csv;
    if (table.isField())
        csv.add("x").add("y").add("z");
    csv.add(std::array{"t", "frequency", "mode"}[static_cast<int>(table.analysis)]);
    for (const MeasuredCurve& curve : table.curves)
        csv.add(curve.name + ".measured").add(curve.name + ".model").add(curve.name + ".residual");
    csv.endRow();
    for (std::size_t row = 0; row < table.at.size(); ++row) {
        if (table.isField())
            csv.add(table.points[row][0]).add(table.points[row][1]).add(table.points[row][2]);
        csv.add(table.at[row]);
        for (std::size_t k = 0; k < table.curves.size(); ++k)
            csv.add(table.curves[k].values[row]).add(comparison.modelled[k][row]).add(comparison.residuals[k][row]);
        csv.endRow();
    }
    return csv.text();
}

} // namespace fracvisco
