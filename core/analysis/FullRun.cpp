#include "core/analysis/FullRun.h"

#include "core/model/Capacity.h"
#include "core/nonlinear/NonlinearRun.h"
#include "core/results/Recorder.h"
#include "core/system/FullSystem.h"

#include <chrono>
#include <fmt/format.h>

namespace fracvisco {
namespace {

void requireRoomForHistory(const Problem& problem) {
    const Dynamics& dynamics = problem.dynamics;
    const double bytes = 8.0 * problem.equation.size() * dynamics.time.steps * dynamics.terms.size();
    if (dynamics.directHistory && bytes > 0.8 * machineMemory())
        throw InputError(problem.blank.model.origin("solver.history"),
                         fmt::format("the direct history would take {}, and this machine has {}. Use "
                                     "\"compressed\", which gives the same result.",
                                     describeBytes(bytes), describeBytes(machineMemory())));
}

TimeHistory recordSteps(const Problem& problem, const std::function<void(const StepObserver&)>& takeSteps,
                        const RunOptions& options, const Progress& progress) {
    using Clock = std::chrono::steady_clock;
    Recorder recorder(problem, options, nullptr);
    const auto publish = [&] { options.onPartial(std::make_shared<const TimeHistory>(recorder.snapshot())); };
    constexpr std::chrono::milliseconds interval(100);
    Clock::time_point due = Clock::now() + interval;
    bool started = false;

    StepObserver observer{.energy = recorder.energy()};
    observer.onStep = [&](int step, const State& state) {
        recorder.record(step, state);
        started = true;
        progress.report("Stepping", static_cast<double>(step) / problem.dynamics.time.steps);
        if (const Clock::time_point now = Clock::now(); options.onPartial && now >= due) {
            publish();
            // The copy grows with the run, and must stay a small share of it.
            due = Clock::now() + std::max<Clock::duration>(interval, 10 * (Clock::now() - now));
        }
    };

    progress.report("Factorising", 0);
    try {
        takeSteps(observer);
    } catch (...) {
        if (options.onPartial && started)
            publish();
        throw;
    }
    return recorder.finish();
}

} // namespace

TimeHistory solveFull(const Problem& problem, const RunOptions& options, const Progress& progress) {
    requireRoomForHistory(problem);
    FullSystem system(problem, progress);
    return recordSteps(
        problem,
        [&](const StepObserver& observer) { integrate(system, problem.excitation, problem.dynamics, observer); },
        options, progress);
}

TimeHistory solveNonlinear(Problem& problem, const RunOptions& options, const Progress& progress) {
    NonlinearRun run(problem, options, progress);
    TimeHistory results = recordSteps(
        problem, [&](const StepObserver& observer) { run.integrate(observer); }, options, progress);
    std::ranges::move(run.warnings(), std::back_inserter(results.warnings));
    return results;
}

} // namespace fracvisco
