#include "core/analysis/Simulator.h"

#include "core/analysis/Directions.h"
#include "core/analysis/RunForecast.h"
#include "core/analysis/Transient.h"
#include "core/base/Stopwatch.h"
#include "core/meshing/BuildMesh.h"
#include "core/model/Preload.h"
#include "core/nonlinear/NonlinearRun.h"
#include "core/results/Recorder.h"
#include "core/results/Validity.h"
#include "core/system/RigidMotions.h"
#include "core/vibration/Harmonic.h"
#include "core/vibration/Modes.h"

namespace fracvisco {
namespace {

// The seconds from which a run is worth a forecast.
constexpr double longRun = 10;

} // namespace

struct Simulator::Kept {
    MeshCache meshes;
    SystemBuilder systems;
    Transient transient;

    using Build = std::function<BodySystem(const Case&)>;

    // If nothing else shakes the body, the first direction is the response that is shown.
    static FrequencyResponse respond(const Case& model, const BodySystem& system, const Build& build, double tolerance,
                                     const Progress& progress) {
        if (model.frequency.stiffness.empty())
            return solveHarmonic(model, system, tolerance, progress);
        std::optional<FrequencyResponse> shown;
        if (isDriven(system))
            shown = solveHarmonic(model, system, tolerance, progress);
        std::vector<StiffnessCurve> curves;
        for (const auto& [name, driven] : drivenDirections(model, system.body->mesh())) {
            FrequencyResponse response = solveHarmonic(driven, build(driven), tolerance, progress);
            for (StiffnessCurve& curve : response.stiffnesses())
                curves.emplace_back(std::move(curve)).name = name;
            if (!shown)
                shown = std::move(response);
        }
        FrequencyResponse results = std::move(shown).value_or(FrequencyResponse());
        results.directions = std::move(curves);
        return results;
    }

    // Runs the case's preload, if it has one that matters, and then builds systems about its final state.
    Build builderOf(const Case& model, const std::shared_ptr<const Mesh>& mesh, const RunOptions& options,
                    const Progress& progress) {
        if (!model.preload || !model.isNonlinear())
            return [this, mesh, &progress](const Case& own) { return systems.build(own, mesh, progress); };
        const Case loading = preloadOf(model);
        const auto problem =
            std::make_shared<Problem>(transient.pose(loading, systems.build(loading, mesh, progress), progress));
        const auto run = std::make_shared<NonlinearRun>(*problem, options, progress);
        run->integrate(
            {[&](int step, const State&) { progress.report("Preloading", 1.0 * step / loading.time.steps); }});
        return [this, mesh, &progress, problem, run](const Case& own) {
            BodySystem system = systems.build(own, mesh, progress);
            run->linearise(own, system);
            systems.renewSolver(system);
            return system;
        };
    }

    std::shared_ptr<Results> analyse(const Case& model, BodySystem system, const Build& build,
                                     const RunOptions& options, const Progress& progress) {
        const double tolerance = options.toleranceFor(model);
        if (model.analysis == Analysis::Frequency)
            return std::make_shared<FrequencyResponse>(respond(model, system, build, tolerance, progress));
        if (model.analysis == Analysis::Modes)
            return std::make_shared<DampedModes>(solveModes(model, system, tolerance, progress));
        return std::make_shared<TimeHistory>(transient.run(model, std::move(system), options, progress));
    }
};

Simulator::Simulator() : kept_(std::make_unique<Kept>()) {}

Simulator::~Simulator() = default;

std::shared_ptr<const Mesh> Simulator::mesh(const Case& model, const Progress& progress) {
    requireRoomForProbes(model);
    return kept_->meshes.meshOf(model, progress);
}

const SystemBuilder& Simulator::builderFor(const Case& model, const Progress& progress) {
    kept_->systems.build(model, mesh(model, progress), progress);
    return kept_->systems;
}

Forecast Simulator::forecast(const Case& model, const Progress& progress) {
    Stopwatch watch;
    const Case solved = model.preload ? oscillationOf(model) : model;
    const BodySystem system = kept_->systems.build(solved, mesh(model, progress), progress);
    Forecast forecast = forecastRun(solved, system, model.solver.tolerance, 0, progress).value_or(Forecast());
    const double spent = watch.lap();
    forecast.seconds += spent;
    forecast.longest += forecast.longest > 0 ? spent : 0;
    if (model.preload && model.isNonlinear())
        forecast.longest = std::numeric_limits<double>::infinity();
    return forecast;
}

std::shared_ptr<TimeHistory> Simulator::run(const Case& model, const RunOptions& options, const Progress& progress) {
    ensure(model.analysis == Analysis::Time, "a case that is run has its analysis in time");
    return std::static_pointer_cast<TimeHistory>(solve(model, options, progress));
}

std::shared_ptr<Results> Simulator::solve(const Case& model, const RunOptions& options, const Progress& progress) {
    Stopwatch watch;
    Seconds seconds;
    try {
        const std::shared_ptr<const Mesh> cells = options.mesh ? options.mesh : mesh(model, progress);
        seconds.mesh = watch.lap();
        const Kept::Build build = kept_->builderOf(model, cells, options, progress);
        const double preloading = watch.lap();
        const Case solved = model.preload ? oscillationOf(model) : model;
        BodySystem system = build(solved);
        seconds.assemble = watch.lap();
        if (options.onForecast && !factorisesBodiesElsewhere())
            if (const auto forecast = forecastRun(solved, system, options.toleranceFor(model), longRun, progress))
                options.onForecast(*forecast);
        const Equation equation = system.equation;
        const MassProperties mass = massOf(system);
        std::shared_ptr<Results> results = kept_->analyse(solved, std::move(system), build, options, progress);
        // Whoever solves the results' case again needs the values of its preload.
        if (model.preload)
            results->model = model;
        results->report.preview = options.preview && results->report.errorEstimate > model.solver.tolerance;
        results->mass = mass;
        noteLimitsOfTheory(*results);
        noteRounding(equation, *results);
        seconds.errors = results->seconds.errors;
        seconds.solve = preloading + watch.lap() - seconds.errors;
        seconds.total = seconds.mesh + seconds.assemble + seconds.solve + seconds.errors;
        results->seconds = seconds;
        results->complete = true;
        return results;
    } catch (const std::bad_alloc&) {
        kept_ = std::make_unique<Kept>();
        throw RunError("The run does not fit in memory. Use a coarser mesh, a lower degree or fewer steps. " +
                       remedyOfACluster());
    }
}

} // namespace fracvisco
