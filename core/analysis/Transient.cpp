#include "core/analysis/Transient.h"
#include "core/analysis/FullRun.h"
#include "core/model/LoadChanges.h"
#include "core/results/ErrorNorms.h"

#include <algorithm>

namespace fracvisco {
namespace {

Dynamics dynamicsOf(const Case& model, const BodySystem& system, double tolerance) {
    Dynamics dynamics{model.time, {}, model.solver.history == History::Direct};
    if (model.time.grows())
        dynamics.time.changes = suddenChanges(model, system.body->mesh());
    for (const Term& term : system.equation.terms) {
        const auto same = std::ranges::find(dynamics.terms, term.law, &TermLaw::law);
        dynamics.terms.push_back(same != dynamics.terms.end()
                                     ? *same
                                     : TermLaw{term.law,
                                               term.law->spectrum(dynamics.time.step(), model.time.end, tolerance),
                                               term.role != Term::Role::Body});
    }
    return dynamics;
}

TimeHistory blankResults(const Case& model, const Problem& problem) {
    TimeHistory results;
    std::tie(results.model, results.body, results.warnings) = std::tie(model, problem.body, problem.warnings);
    results.report.directHistory = problem.dynamics.directHistory;
    bool singular = false;
    for (const TermLaw& term : problem.dynamics.terms) {
        singular = singular || std::isinf(term.law->glassy());
        if (!results.report.directHistory)
            results.report.exponentials =
                std::max(results.report.exponentials, static_cast<int>(term.spectrum.rates.size()));
    }
    if (singular && largestMagnitude(problem.excitation.displacement) > 0)
        results.warnings.push_back({model.origin("initial.displacement"),
                                    "with this law an instant strain has an unbounded stress. The stress at t = 0 "
                                    "is its mean over the first step, and energy is counted from that step."});
    return results;
}

void streamFrames(TimeHistory& results, const RunOptions& options, const Progress& progress) {
    for (std::size_t i = 0; i < results.frames.size(); ++i) {
        progress.report("Writing", static_cast<double>(i) / static_cast<double>(results.frames.size()));
        options.onFrame(*results.body, {results.frames[i].step, results.frames[i].time, results.stateAt(i)});
    }
    results.frames = {results.frames.back()};
}

} // namespace

Problem problemOf(const Case& model, BodySystem system, double spectrumTolerance) {
    Problem problem{std::move(system)};
    problem.dynamics = dynamicsOf(model, problem, spectrumTolerance);
    problem.blank = blankResults(model, problem);
    return problem;
}

void completeRun(TimeHistory& results, const RunOptions& options, const Progress& progress) try {
    if (results.basis && options.onFrame)
        streamFrames(results, options, progress);
    if (results.model.hasExactSolution() && !options.preview && !results.errors.displacement &&
        !results.errors.velocity)
        measureFinalErrors(results, progress);
} catch (...) {
    // Every step is solved, so the histories belong beside the frames that have been written.
    if (options.onPartial && options.onFrame)
        options.onPartial(std::make_shared<const TimeHistory>(std::move(results)));
    throw;
}

TimeHistory Transient::solve(Problem& problem, const RunOptions& options, const Progress& progress) {
    const SolverSettings& settings = problem.blank.model.solver;
    if (settings.basis != Basis::Full) {
        auto outcome = reduced_.solve(problem, options, progress);
        if (auto* results = std::get_if<TimeHistory>(&outcome))
            return std::move(*results);
        const std::string& reason = problem.blank.report.fallbackReason = std::get<std::string>(outcome);
        if (settings.basis == Basis::Reduced && options.basisUse != BasisUse::Kept)
            problem.blank.warnings.push_back(
                {problem.blank.model.origin("solver.basis"), "the full basis was used, since " + reason + "."});
    }
    return problem.blank.model.isNonlinear() ? solveNonlinear(problem, options, progress)
                                             : solveFull(problem, options, progress);
}

Problem Transient::pose(const Case& model, BodySystem system, const Progress& progress) {
    if (model.isNonlinear())
        InitialValues::interpolateInto(model, system);
    else
        initialValues_.fill(model, system, progress);
    // The history is compressed well below the tolerance, so that it never decides the error.
    return problemOf(model, std::move(system), std::clamp(model.solver.tolerance / 100, 1e-13, 1e-9));
}

TimeHistory Transient::run(const Case& model, BodySystem system, const RunOptions& options, const Progress& progress) {
    Problem problem = pose(model, std::move(system), progress);
    TimeHistory results = solve(problem, options, progress);
    completeRun(results, options, progress);
    return results;
}

} // namespace fracvisco
