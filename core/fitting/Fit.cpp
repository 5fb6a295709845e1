#include "core/fitting/Fit.h"

#include "core/base/Error.h"
#include "core/base/Parallel.h"
#include "core/fitting/FitDiagnosis.h"
#include "core/fitting/FitSpace.h"
#include "core/model/Schema.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace fracvisco {
namespace {

/// log10(ratio), continued smoothly below `floor`, since a trial may give nothing or the wrong sign.
double logRatio(double ratio, double floor) {
    if (!std::isfinite(ratio))
        return 300;
    return ratio >= floor ? std::log10(ratio) : std::log10(floor) - std::log10(2 - ratio / floor);
}

std::vector<double> residualsOf(const Measurement& measurement, std::vector<double> predicted) {
    const double floor = measurement.isHistory() ? 0.1 : 1e-100;
    for (std::size_t i = 0; i < predicted.size(); ++i)
        predicted[i] = logRatio(predicted[i] / measurement.values[i], floor);
    return predicted;
}

/// Evenly picked points, enough to find the right valley. A history must be followed in full anyway.
Measurement thinned(const Measurement& whole, std::size_t enough) {
    const std::size_t count = whole.abscissa.size();
    if (count <= enough || whole.isHistory())
        return whole;
    Measurement part{whole.kind};
    for (std::size_t offset = 0; offset < whole.values.size(); offset += count)
        for (std::size_t k = 0; k < enough; ++k) {
            const std::size_t i = k * (count - 1) / (enough - 1);
            part.values.push_back(whole.values[offset + i]);
            if (offset == 0)
                part.abscissa.push_back(whole.abscissa[i]);
        }
    return part;
}

/// How closely a descent is carried out. The long way is gone with rough curves, which are several times quicker.
struct Effort {
    double accuracy; ///< Of the predicted curve.
    StoppingRule rule;
};
constexpr Effort roughEffort{1e-5, {1e-4, 3e-6, 40}};
constexpr Effort patientEffort{1e-5, {1e-7, 3e-6, 150}};
constexpr Effort fullEffort{responseTolerance, {1e-9, 1e-9, 20}};

LimitingModuli limitsOf(const MaterialPoint& point) {
    const RelaxationLaw& law = *point.law;
    return {point.modulus * (law.viscosity() > 0 ? INFINITY : law.glassy()), point.modulus * law.modulus(0).real()};
}

/// One law with one number of terms, against one measurement.
class Fitter {
public:
    Fitter(const Measurement& measurement, FitSpace space, const Progress& progress)
        : whole_(measurement), sample_(thinned(measurement, 100 + 4 * space.freeCount())), space_(std::move(space)),
          box_(space_.box()), progress_(progress) {}

    Fit run(std::size_t searches) {
        const Minimum close = descend(thinned(whole_, 3000), search(searches).at, box_, patientEffort);
        best_ = descend(whole_, close.at, box_, fullEffort);
        for (std::size_t j = 0; j < box_.size(); ++j)
            for (const double place : space_.restingPlaces(j))
                tryResting(j, place);
        return report();
    }

private:
    MaterialPoint specimenAt(const std::vector<double>& at) const {
        const MaterialPoint point = space_.pointAt(at);
        const double bulk = space_.settings().bulk;
        return bulk > 0 ? IsotropicPoint{point, {makeLaw("elastic", {}), bulk}}.bar() : point;
    }

    Residuals against(const Measurement& data, const Effort& effort) const {
        return [this, &data, effort](const std::vector<double>& at) {
            try {
                return residualsOf(data, predictMeasurement(data, specimenAt(at), effort.accuracy));
            } catch (const InputError&) {
                // A typed law may be no material for these values.
                if (space_.settings().typed.formula.empty())
                    throw;
                return std::vector<double>(data.values.size(), 300);
            }
        };
    }

    Minimum descend(const Measurement& data, const std::vector<double>& start, const std::vector<Interval>& box,
                    const Effort& effort) const {
        StoppingRule rule = effort.rule;
        rule.steps = std::min(rule.steps, 30 + 1000 / std::max(1, space_.freeCount()));
        return minimiseSquares(against(data, effort), start, box, rule, progress_);
    }

    /// The start, with the modulus that puts its curve through the middle of the data.
    Minimum levelled(std::vector<double> start) const {
        progress_.throwIfCancelled();
        std::vector<double> predicted = predictMeasurement(sample_, specimenAt(start), 1e-2);
        std::vector<double> logarithms;
        for (std::size_t i = 0; i < predicted.size(); ++i)
            if (const double logarithm = std::log(predicted[i] / sample_.values[i]); std::isfinite(logarithm))
                logarithms.push_back(logarithm);
        const double sense = sample_.kind == TestKind::Creep || sample_.kind == TestKind::StressHistory ? -1 : 1;
        const double mean = std::accumulate(logarithms.begin(), logarithms.end(), 0.0) /
                            static_cast<double>(std::max<std::size_t>(1, logarithms.size()));
        const double level = std::clamp(start[0] - sense * mean, box_[0].low, box_[0].high);
        const double factor = std::exp(sense * (level - start[0]));
        start[0] = level;
        for (double& value : predicted)
            value *= factor;
        return {std::move(start), sumOfSquares(residualsOf(sample_, std::move(predicted)))};
    }

    /// Descends from the best starts, and from others further down the list, which lie in other valleys.
    Minimum search(std::size_t searches) const {
        const std::vector<std::vector<double>> starts = space_.starts();
        std::vector<Minimum> ranked(starts.size());
        parallelFor(starts.size(), 1, [&](std::size_t k, std::size_t) { ranked[k] = levelled(starts[k]); });
        std::ranges::stable_sort(ranked, {}, &Minimum::sumOfSquares);

        std::vector<Minimum> found(std::min(searches, ranked.size()));
        parallelFor(found.size(), 1, [&](std::size_t k, std::size_t) {
            const std::size_t pick = k + (ranked.size() - found.size()) * k * k / (2 * found.size() * found.size());
            found[k] = descend(sample_, ranked[pick].at, box_, roughEffort);
        });
        return *std::ranges::min_element(found, {}, &Minimum::sumOfSquares);
    }

    /// The descent only ever nears a limit. If the limit itself is no worse, the parameter goes exactly there.
    void tryResting(std::size_t unknown, double place) {
        const bool near = std::isinf(place) || std::abs(best_.at[unknown] - place) < 0.02;
        if (box_[unknown].isPoint() || !near)
            return;
        std::vector<Interval> box = box_;
        box[unknown] = {place, place};
        const auto count = static_cast<double>(whole_.values.size());
        const double allowed = best_.sumOfSquares * (1 + 1e-6) + 1e-14 * count;
        Minimum rested = descend(whole_, best_.at, box, roughEffort);
        if (rested.sumOfSquares > 1.5 * allowed + std::pow(roughEffort.accuracy, 2) * count)
            return;
        rested = descend(whole_, rested.at, box, fullEffort);
        if (rested.sumOfSquares <= allowed) {
            best_ = std::move(rested);
            box_ = std::move(box);
        }
    }

    FitStatus statusOf(std::size_t j, double value, double spread) const {
        const FitUnknown& unknown = space_.unknowns()[j];
        const bool isLoneWeight =
            unknown.key == "weights" && std::abs(value - 1) < 1e-14 && spread < 1e-9 && !box_[j].isPoint();
        if (unknown.redundant || isLoneWeight)
            return FitStatus::Convention;
        if (box_[j].isPoint())
            return space_.box()[j].isPoint() ? FitStatus::Fixed : FitStatus::AtLimit;
        const bool ranAway = !unknown.isOrder && std::min(best_.at[j] - box_[j].low, box_[j].high - best_.at[j]) < 1e-3;
        return ranAway || spread > (unknown.isOrder ? 0.15 : value) ? FitStatus::Undetermined : FitStatus::Fitted;
    }

    Fit report() const {
        std::vector<double> at = best_.at;
        const bool normalised = space_.normaliseWeights(at);
        Fit fit{space_.kind().name, space_.lawValuesAt(at), space_.pointAt(at)};
        fit.predicted = predictMeasurement(whole_, specimenAt(at));
        fit.residuals = residualsOf(whole_, fit.predicted);
        const auto count = static_cast<double>(fit.residuals.size());
        fit.rmsLog10 = std::sqrt(sumOfSquares(fit.residuals) / count);
        fit.freeParameters = space_.freeCount() - (normalised ? 1 : 0);
        // Below the floor, a fit is exact to rounding, and only the number of parameters should count.
        fit.score = 2 * count * std::log(std::max(fit.rmsLog10, 1e-7)) + fit.freeParameters * std::log(count);

        const double noise = fit.rmsLog10 * std::sqrt(count / (count - fit.freeParameters));
        const Residuals outputs = [this](std::vector<double> near) {
            space_.normaliseWeights(near);
            std::vector<double> values = space_.valuesAt(near);
            const auto [instantaneous, longTerm] = limitsOf(space_.pointAt(space_.isPassive(near) ? near : best_.at));
            values.insert(values.end(), {std::isinf(instantaneous) ? 0 : instantaneous, longTerm});
            return values;
        };
        std::vector<Interval> box = box_;
        if (normalised) // The weights then do the modulus's work, and the outputs give it back.
            box[0] = {best_.at[0], best_.at[0]};
        const std::vector<double> values = outputs(best_.at);
        const std::vector<double> errors = unitErrors(against(whole_, fullEffort), outputs, best_.at, box);
        fit.limitErrors = {noise * errors[box.size()], noise * errors.back()};
        for (std::size_t j = 0; j < box.size(); ++j) {
            // Exact data leave no noise by which an open parameter would show, so a little is assumed.
            const FitStatus status = statusOf(j, values[j], std::max(noise, 1e-4) * errors[j]);
            const bool free = status == FitStatus::Fitted || status == FitStatus::Undetermined;
            fit.parameters.push_back({space_.unknowns()[j].name, values[j], free ? noise * errors[j] : 0, status});
        }
        fit.times = timesProbed(whole_);
        fit.settings = space_.settings();
        fit.warnings = fitWarnings(fit, whole_);
        return fit;
    }

    const Measurement& whole_;
    Measurement sample_;
    FitSpace space_;
    std::vector<Interval> box_; ///< Shrinks as unknowns come to rest.
    const Progress& progress_;
    Minimum best_;
};

bool hasTerms(const LawKind& kind) {
    return std::ranges::count(kind.parameters, ValueKind::Reals, &ParameterSpec::kind) > 0;
}

bool isAffordable(const FitSpace& space, const Measurement& measurement) {
    return space.freeCount() < std::ssize(measurement.values);
}

Fit fitSpace(const Measurement& measurement, const FitSpace& space, const Progress& progress) {
    if (!isAffordable(space, measurement))
        throw InputError({}, fmt::format("there are only {} values for {} parameters. Give more rows, or fix some "
                                         "parameters.",
                                         measurement.values.size(), space.freeCount()));
    const bool heavy = measurement.imposed.times.size() > 20000;
    const std::size_t searches = space.freeCount() > 12 ? 2 : (heavy || hasTerms(space.kind()) ? 4 : 10);
    return Fitter(measurement, space, progress).run(searches);
}

/// Adds terms, in growing strides, for as long as they earn their place.
Fit fitBestSeries(const Measurement& measurement, const LawKind& kind, const FitSettings& settings,
                  const Progress& progress) {
    const auto times = timesProbed(measurement);
    const double most = std::min(2 + std::log10(times.second / times.first), 30.0);
    Fit best = fitSpace(measurement, FitSpace(kind, settings, 1, times), progress);
    for (int terms = 2, failures = 0; terms <= most && failures < 2; terms += 1 + terms / 5) {
        progress.report("Fitting " + kind.label, terms / most);
        const FitSpace space(kind, settings, terms, times);
        if (2 * space.freeCount() > std::ssize(measurement.values) + 2)
            break;
        Fit fit = fitSpace(measurement, space, progress);
        failures = fit.score < best.score ? 0 : failures + 1;
        if (failures == 0)
            best = std::move(fit);
    }
    return best;
}

/// A series that would give way beyond the data is fitted again with its times kept within them, so that a spring
/// stays.
Fit keptSolid(Fit fit, const Measurement& measurement, const Progress& progress) {
    FitSettings settings = fit.settings;
    if (!settings.bounds.empty() || !collapsesUnseen(fit, measurement))
        return fit;
    settings.bounds["times"] = {0, timesProbed(measurement).second};
    settings.pronyTerms = static_cast<int>(fit.lawValues.list("times").size());
    return fitLaw(measurement, fit.lawName, settings, progress);
}

/// As Fit::score, but each curve has a noise of its own. In its logarithm, a loss modulus is often far the noisier.
double scoreByCurves(const Fit& fit, const Measurement& measurement) {
    const auto length = std::ssize(measurement.abscissa);
    const auto count = static_cast<double>(length);
    double score = fit.freeParameters * std::log(static_cast<double>(fit.residuals.size()));
    for (auto start = fit.residuals.begin(); start != fit.residuals.end(); start += length)
        score += count * std::log(std::max(sumOfSquares({start, start + length}) / count, 1e-14));
    return score;
}

// Enough exponentials follow any smooth error of an instrument, and say nothing of other times. So a long series must
// gain what an engineer would notice, 0.01 decades or 2.3%, and not only what a statistician would.
bool isClearlyBetter(const Fit& fit, const Fit& simpler, const Measurement& measurement) {
    if (fit.score >= simpler.score || fit.freeParameters == simpler.freeParameters)
        return fit.score < simpler.score;
    const bool isLong = fit.lawValues.has("times") && fit.lawValues.list("times").size() > 2;
    // "Very strong" on the scale of Kass and Raftery (1995). Several richer laws are tried, and one may be lucky.
    constexpr double strongEvidence = 10;
    return simpler.rmsLog10 > 1.1 * fit.rmsLog10 + (isLong ? 0.01 : 0) &&
           scoreByCurves(simpler, measurement) > scoreByCurves(fit, measurement) + strongEvidence;
}

/// A stiffness at rest is one more parameter, which must earn its place as any other does.
Fit withoutIdleSpring(Fit fit, const Measurement& measurement, const Progress& progress) {
    const auto spring = std::ranges::find(fit.parameters, "phi0", &FittedParameter::name);
    if (spring == fit.parameters.end() || fit.settings.bounds.contains("phi0") || fit.lawValues.has("times") ||
        fit.limitErrors.longTerm < 0.01 * limitingModuli(fit).longTerm)
        return fit;
    FitSettings settings = fit.settings;
    settings.bounds["phi0"] = {0, 0};
    Fit simpler = fitLaw(measurement, fit.lawName, settings, progress);
    if (isClearlyBetter(fit, simpler, measurement))
        return fit;
    if (spring->value > 0)
        simpler.warnings.emplace_back(
            "The data show no stiffness at rest, so phi0 is 0 and the material creeps without "
            "end. If it is a solid, measure for longer, or fix phi0.");
    simpler.parameters[spring - fit.parameters.begin()].status = FitStatus::AtLimit;
    return simpler;
}

void putRecommendedFirst(std::vector<Fit>& fits, const Measurement& measurement) {
    std::ranges::stable_sort(fits, {}, [](const Fit& fit) { return std::pair(fit.freeParameters, fit.score); });
    for (Fit& fit : fits)
        if (isClearlyBetter(fit, fits.front(), measurement))
            std::swap(fit, fits.front());
    std::ranges::stable_sort(fits.begin() + 1, fits.end(), {}, &Fit::score);
}

bool lawHasParameter(const LawKind& kind, const std::string& name) {
    return std::ranges::count(fitParameterSpecs(kind), name.substr(0, name.find('.')), &ParameterSpec::key) > 0;
}

} // namespace

const std::vector<LawKind>& fittableLaws() {
    static const std::vector<LawKind> kinds = [] {
        std::vector<LawKind> all = lawKinds();
        std::erase_if(all, [](const LawKind& kind) { return kind.parameters.empty() || kind.name == "formula"; });
        return all;
    }();
    return kinds;
}

LawKind typedLaw(const std::string& formula) {
    LawKind kind = lawKind("formula");
    kind.parameters.clear();
    for (const std::string& name : parametersInFormula(formula))
        kind.parameters.push_back(
            {.key = name, .label = name, .help = "A parameter of the formula.", .range = Range::nonNegative()});
    return kind;
}

Fit fitLaw(const Measurement& measurement, const std::string& lawName, const FitSettings& settings,
           const Progress& progress) {
    const bool typed = lawName == "formula";
    const LawKind kind = typed ? typedLaw(settings.typed.formula) : lawKind(lawName);
    if (typed && (settings.typed.formula.empty() || findParameter(kind, "modulus") != nullptr))
        throw InputError({.key = "formula"},
                         "needs a G(s) such as 1 + (s*tau)^a, in which no parameter is called 'modulus'.");
    if (kind.parameters.empty() && !typed)
        throw InputError({.key = "law"},
                         fmt::format("the law {} has nothing to fit. Choose one that relaxes.", lawName));
    if (settings.pronyTerms < 0 || settings.pronyTerms > mostPronyTerms)
        throw InputError({.key = "terms"}, fmt::format("a Prony series takes from 1 to {} terms.", mostPronyTerms));
    progress.report("Fitting " + kind.label, 0);
    if (hasTerms(kind) && settings.pronyTerms == 0)
        return fitBestSeries(measurement, kind, settings, progress);
    const int terms = hasTerms(kind) ? settings.pronyTerms : 0;
    return fitSpace(measurement, FitSpace(kind, settings, terms, timesProbed(measurement)), progress);
}

std::vector<Fit> fitAllLaws(const Measurement& measurement, const FitSettings& settings, const Progress& progress) {
    for (const auto& bound : settings.bounds)
        if (std::ranges::none_of(lawKinds(), [&](const LawKind& kind) { return lawHasParameter(kind, bound.first); }))
            throw InputError({.key = bound.first}, "no law has a parameter of this name.");
    std::vector<Fit> fits;
    std::optional<InputError> refusal;
    for (const LawKind& kind : fittableLaws()) {
        FitSettings own = settings;
        std::erase_if(own.bounds, [&](const auto& bound) { return !lawHasParameter(kind, bound.first); });
        try {
            Fit fit = keptSolid(fitLaw(measurement, kind.name, own, progress), measurement, progress);
            fits.push_back(withoutIdleSpring(std::move(fit), measurement, progress));
        } catch (const InputError& error) {
            if (!error.origin().key.empty())
                throw;
            refusal = refusal.value_or(error);
        }
    }
    if (fits.empty() && refusal)
        throw InputError(*refusal);
    putRecommendedFirst(fits, measurement);
    return fits;
}

LimitingModuli limitingModuli(const Fit& fit) {
    return limitsOf(fit.point);
}

double bestScore(const std::vector<Fit>& fits) {
    return std::ranges::min_element(fits, {}, &Fit::score)->score;
}

double rmsMisfit(const Measurement& measurement, const MaterialPoint& point) {
    const std::vector<double> residuals = residualsOf(measurement, predictMeasurement(measurement, point));
    return std::sqrt(sumOfSquares(residuals) / static_cast<double>(residuals.size()));
}

std::string describeStatus(FitStatus status) {
    return std::array{"", "fixed", "by convention", "at a limit", "not determined"}[static_cast<int>(status)];
}

} // namespace fracvisco
