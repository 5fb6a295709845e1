#include "core/calibration/Trials.h"

#include <fmt/format.h>
#include <set>

namespace fracvisco {
namespace {

// Far below any mesh's error, and the estimate is a cautious one.
constexpr double trueTolerance = 1e-4;
constexpr double roughTolerance = 3e-2;

} // namespace

Trials::Trials(const CaseFile& file, bool scriptsAllowed, const Progress& progress)
    : file_(file), scriptsAllowed_(scriptsAllowed), progress_(progress) {
    // Which analyses are needed is known only from the tables, and any one will do to read those.
    const bool hasAnalysis = file.has("time") || file.has("frequency") || file.has("modes");
    if (!hasAnalysis)
        file_.set("modes", "{ count = 1 }");
    const Case model = file_.read(hasAnalysis ? std::nullopt : std::optional(Analysis::Modes));
    unknowns_ = unknownsOf(file);
    if (model.measured.empty())
        throw InputError(model.origin("measured"), "is missing. Add a [[measured]] entry with the file to fit.");
    if (unknowns_.empty())
        throw InputError(model.origin("unknown"),
                         "is missing. Add an [[unknown]] with key, from and to for each number to find.");
    addAnalyses(model);
    Vector start;
    for (const Unknown& unknown : unknowns_)
        start.push_back(unknown.coordinateOf(unknown.start));
    check(start);
    outlastDelays(start);
}

void Trials::addAnalyses(const Case& model) {
    std::set<Analysis> analyses;
    std::set<double> frequencies;
    double modes = 0;
    for (const Measured& measured : model.measured) {
        if (measured.fault)
            throw InputError(*measured.fault);
        const MeasuredTable& table = *measured.table;
        analyses.insert(table.analysis);
        if (table.analysis == Analysis::Frequency)
            frequencies.insert(table.at.begin(), table.at.end());
        if (table.analysis == Analysis::Modes)
            modes = std::max(modes, std::ranges::max(table.at));
    }
    analyses_.assign(analyses.begin(), analyses.end());
    frequencies_.assign(frequencies.begin(), frequencies.end());
    if (!frequencies.empty() && !file_.has("frequency"))
        file_.set("frequency", "{ values = [1] }");
    if (modes > 0)
        file_.set("modes.count", fmt::format("{}", modes));
}

void Trials::check(const Vector& start) {
    std::size_t values = 0;
    for (const Analysis analysis : analyses_) {
        const Case model = caseAt(start, analysis);
        for (std::size_t entry = 0; entry < model.measured.size(); ++entry) {
            if (model.measured[entry].table->analysis != analysis)
                continue;
            checkMeasured(model, entry, *simulator_.mesh(model, progress_));
            for (const MeasuredCurve& curve : model.measured[entry].table->curves)
                values += std::ranges::count_if(curve.values, [](double value) { return !std::isnan(value); });
        }
    }
    if (values < unknowns_.size())
        throw InputError(caseAt(start).origin("unknown"),
                         fmt::format("there are {} unknowns, but only {} measured values. Measure more, or seek fewer.",
                                     unknowns_.size(), values));
}

/// A measurement that is early needs the model beyond the end of its record.
void Trials::outlastDelays(const Vector& start) {
    if (analyses_.front() != Analysis::Time)
        return;
    const TimeSettings time = caseAt(start).time;
    std::vector<Vector> corners{start};
    for (std::size_t k = 0; k < unknowns_.size(); ++k)
        for (const double end : {unknowns_[k].box().low, unknowns_[k].box().high})
            if (unknowns_[k].isOfInstrument)
                corners.emplace_back(start)[k] = end;
    double needed = time.end;
    for (const Vector& corner : corners)
        for (const Measured& measured : caseAt(corner).measured)
            if (measured.table && measured.table->analysis == Analysis::Time)
                needed = std::max(needed, std::ranges::max(measured.table->at) - measured.delay);
    extraSteps_ = static_cast<int>(std::ceil(std::min(needed / time.end - 1 - 1e-10, 10.0) * time.steps));
}

Case Trials::caseAt(const Vector& at, Analysis analysis) const {
    CaseFile changed = file_;
    for (std::size_t k = 0; k < unknowns_.size(); ++k)
        assignNumber(changed, unknowns_[k].key, unknowns_[k].valueAt(at[k]), 15);
    Case model = changed.read(analysis);
    model.scriptsAllowed = scriptsAllowed_;
    if (analysis == Analysis::Frequency)
        model.frequency = {frequencies_};
    if (analysis == Analysis::Time) {
        model.time.end *= 1 + static_cast<double>(extraSteps_) / model.time.steps;
        model.time.steps += model.time.grows() ? 0 : extraSteps_;
    }
    return model;
}

std::shared_ptr<const Results> Trials::solve(const Case& model, RunOptions options) {
    const auto isFieldInTime = [](const Measured& measured) { return measured.table && measured.table->isField(); };
    options.frames = std::ranges::any_of(model.measured, isFieldInTime) ? model.time.steps : 0;
    ++runCount_;
    return simulator_.solve(model, options, {progress_.stop});
}

TrialRuns Trials::runsAt(const Vector& at, Rigour rigour) {
    progress_.throwIfCancelled();
    Vector physical = at;
    for (std::size_t k = 0; k < at.size(); ++k)
        physical[k] = unknowns_[k].isOfInstrument ? 0 : at[k];
    for (const Kept& kept : kept_)
        if (kept.at == physical && (kept.rigour == rigour || (kept.rigour == Rigour::True && rigour == Rigour::Nearby)))
            return kept.runs;
    if (rigour == Rigour::True)
        kept_.clear(); // They are of another basis.
    TrialRuns runs;
    for (const Analysis analysis : analyses_) {
        Case model = caseAt(at, analysis);
        if (analysis == Analysis::Time)
            model.solver.tolerance =
                std::max(model.solver.tolerance, rigour == Rigour::Rough ? roughTolerance : trueTolerance);
        runs.push_back(solve(
            model, {.expectedRuns = 50, .basisUse = rigour == Rigour::Nearby ? BasisUse::Kept : BasisUse::ToKeep}));
    }
    // A difference in an instrument's unknown comes after those in the others.
    kept_.push_front({physical, rigour, runs});
    const auto* history = runs.front()->as<TimeHistory>();
    const bool isHeavy = history != nullptr && !history->basis && history->frames.size() > 1;
    kept_.resize(std::min(kept_.size(), isHeavy ? 2 : unknowns_.size() + 1));
    return runs;
}

std::optional<TrialRuns> Trials::tryRunsAt(const Vector& at, Rigour rigour) {
    try {
        return runsAt(at, rigour);
    } catch (const std::runtime_error&) {
        return std::nullopt;
    }
}

std::vector<Comparison> Trials::compare(const TrialRuns& runs, std::span<const Measured> measured) {
    std::vector<Comparison> all;
    for (const std::shared_ptr<const Results>& run : runs)
        std::ranges::move(comparer_.compare(*run, measured), std::back_inserter(all));
    return all;
}

} // namespace fracvisco
