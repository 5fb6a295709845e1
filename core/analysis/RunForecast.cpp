#include "core/analysis/RunForecast.h"

#include "core/analysis/Transient.h"
#include "core/reduction/CostModel.h"
#include "core/vibration/Harmonic.h"

namespace fracvisco {
namespace {

constexpr double unknown = std::numeric_limits<double>::infinity();

// In the units of the FactorCosts.
struct Work {
    double factorisations = 0;
    double rest = 0;
    double longest = 0; ///< Of the rest, if no small basis serves.
    double vectors = 0; ///< That are kept.
};

Work workInTime(const Case& model, const BodySystem& system, double tolerance, const FactorSize& size) {
    const Problem problem = problemOf(model, system, 1e-9);
    const CostModel costs(problem, size, true);
    const double stepping = costs.fullRun() - costs.factorisation();
    if (model.isNonlinear() || model.time.grows())
        return {1, stepping, unknown, costs.historyVectors()};
    const double vectors = costs.typicalSize(tolerance);
    const double growth = costs.growth(0, vectors);
    const bool reduces = ReducedSolver::obstacleTo(problem).empty() &&
                         (model.solver.basis == Basis::Auto ? growth < stepping : model.solver.basis == Basis::Reduced);
    return reduces ? Work{1, growth, costs.factorisation() + stepping, vectors}
                   : Work{1, stepping, 0, costs.historyVectors()};
}

// Each round gains most of a digit, and corrects both parts of each mode and of three more.
Work workForModes(const Case& model, const BodySystem& system, double tolerance, const FactorCosts& costs) {
    const double followed = model.modeCount + 3;
    const double corrections = 2 * followed * (1 - std::log10(std::min(tolerance, 1e-5)));
    return {1, corrections * (costs.estimate + 300.0 * system.equation.size()), 0, 12 * followed};
}

Work workAtFrequencies(const Case& model, const FactorCosts& costs) {
    const auto count = static_cast<double>(model.frequency.values.size());
    if (solvesEachFrequency(model))
        return {count, 2 * count * costs.solve, 0, 2 * count};
    return {2, 50 * costs.solve, unknown, 100};
}

} // namespace

std::optional<Forecast> forecastRun(const Case& model, const BodySystem& system, double tolerance, double shortest,
                                    const Progress& progress) {
    const FactorSize size = system.solver->size(progress);
    const double unknowns = system.equation.size();
    const FactorCosts costs(size, unknowns, model.analysis == Analysis::Frequency);
    const Work work = model.analysis == Analysis::Time    ? workInTime(model, system, tolerance, size)
                      : model.analysis == Analysis::Modes ? workForModes(model, system, tolerance, costs)
                                                          : workAtFrequencies(model, costs);
    if (1e-9 * (work.factorisations * costs.factorisation + work.rest) < shortest)
        return std::nullopt;
    const Pace pace = machinePace();
    const auto secondsWith = [&](double rest) {
        return 1e-9 * (pace.arithmetic * work.factorisations * costs.factorisation + pace.memory * rest);
    };
    return Forecast{secondsWith(work.rest),
                    costs.bytes + memoryBesideTheFactor({system.equation.dimension, model.degree}, unknowns) +
                        sizeof(double) * unknowns * work.vectors,
                    work.longest > work.rest ? secondsWith(work.longest) : 0};
}

} // namespace fracvisco
