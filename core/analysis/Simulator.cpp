#include "core/analysis/Simulator.h"

#include "core/analysis/FullRun.h"
#include "core/analysis/InitialVelocity.h"
#include "core/base/Stopwatch.h"
#include "core/fem/LoadVectors.h"
#include "core/meshing/BuildMesh.h"
#include "core/reduction/ReducedRun.h"
#include "core/results/ErrorNorms.h"
#include "core/results/Recorder.h"
#include "core/system/Forces.h"
#include "core/system/Supports.h"

#include <algorithm>

namespace fracvisco {
namespace {

Dynamics dynamicsOf(const Case& model, const Body& body) {
    // The history is compressed well below the tolerance, so that it never decides the error.
    const double tolerance = std::clamp(model.solver.tolerance / 100, 1e-13, 1e-9);
    Dynamics dynamics{model.time, {}, model.solver.history == History::Direct};
    for (const StressTerm& term : body.terms) {
        const auto& law = model.materials[term.material].law;
        dynamics.terms.push_back({law, law->spectrum(model.time.step(), model.time.end, tolerance)});
    }
    return dynamics;
}

void streamFrames(Results& results, const RunOptions& options, const Progress& progress) {
    for (std::size_t i = 0; i < results.frames.size(); ++i) {
        progress.report("Writing", static_cast<double>(i) / static_cast<double>(results.frames.size()));
        options.onFrame(*results.body, {results.frames[i].step, results.frames[i].time, results.stateAt(i)});
    }
    results.frames = {results.frames.back()};
}

} // namespace

struct Simulator::Kept {
    MeshCache meshes;
    Discretiser discretiser;
    ForceBuilder forces;
    InitialVelocity initialVelocity;
    std::unique_ptr<Factorisation> factorisation;
    ReducedSolver reduced;

    Problem prepare(const Case& model, const std::shared_ptr<const Mesh>& mesh, const Progress& progress) {
        const Binding binding = bindToMesh(model, *mesh);
        const Discretisation body = discretiser.discretise(model, mesh, binding, progress);
        const Space& space = *body.body->space;
        Problem problem{{model, body.body}, body.operators, body.weights, {}, dynamicsOf(model, *body.body),
                        binding.probes};

        Excitation& excitation = problem.excitation;
        const auto facets = activeFacets(model, binding);
        const std::vector<int> fixed = applySupports(model, space, facets, excitation);
        excitation.force = forces.build(model, body, facets, progress);
        if (!factorisation || !factorisation->suits(*body.operators, excitation.held)) {
            progress.report("Ordering", 0);
            factorisation.reset();
            factorisation = std::make_unique<Factorisation>(*body.operators, excitation.held);
        }
        excitation.displacement = interpolate(space, model.initialDisplacement, 0);
        excitation.velocity = initialVelocity.nodalValues(model, body, excitation.held, *factorisation);
        for (const int unknown : fixed)
            excitation.displacement[unknown] = excitation.velocity[unknown] = 0;

        problem.blank.warnings = findIdleLoads(model, space, facets, excitation.held);
        describe(problem);
        return problem;
    }

    static void describe(Problem& problem) {
        Results& results = problem.blank;
        results.report.directHistory = problem.dynamics.directHistory;
        bool singular = false;
        for (const TermLaw& term : problem.dynamics.terms) {
            singular = singular || isSingularAtStart(*term.law);
            if (!results.report.directHistory)
                results.report.exponentials =
                    std::max(results.report.exponentials, static_cast<int>(term.spectrum.rates.size()));
        }
        if (singular && largestMagnitude(problem.excitation.displacement) > 0)
            results.warnings.push_back({results.model.origin("initial.displacement"),
                                        "with this law an instant strain has an unbounded stress. The stress at t = 0 "
                                        "is its mean over the first step, and energy is counted from that step."});
    }

    Results solve(Problem& problem, const RunOptions& options, const Progress& progress) {
        const SolverSettings& settings = problem.blank.model.solver;
        if (settings.basis != Basis::Full) {
            auto outcome = reduced.solve(problem, *factorisation, options, progress);
            if (auto* results = std::get_if<Results>(&outcome))
                return std::move(*results);
            const std::string& reason = problem.blank.report.fallbackReason = std::get<std::string>(outcome);
            if (settings.basis == Basis::Reduced)
                problem.blank.warnings.push_back(
                    {problem.blank.model.origin("solver.basis"), "the full basis was used, since " + reason + "."});
        }
        return solveFull(problem, *factorisation, options, progress);
    }
};

Simulator::Simulator() : kept_(std::make_unique<Kept>()) {}

Simulator::~Simulator() = default;

std::shared_ptr<const Mesh> Simulator::mesh(const Case& model, const Progress& progress) {
    requireRoomForProbes(model);
    return kept_->meshes.meshOf(model, progress);
}

std::shared_ptr<const Results> Simulator::run(const Case& model, const RunOptions& options, const Progress& progress) {
    Stopwatch watch;
    Seconds seconds;
    try {
        const std::shared_ptr<const Mesh> cells = mesh(model, progress);
        seconds.mesh = watch.lap();
        Problem problem = kept_->prepare(model, cells, progress);
        seconds.assemble = watch.lap();
        Results results = kept_->solve(problem, options, progress);
        if (results.basis && options.onFrame)
            streamFrames(results, options, progress);
        if (model.hasExactSolution() && !results.errors.displacement && !results.errors.velocity)
            measureFinalErrors(results, progress);
        seconds.errors = results.seconds.errors;
        seconds.solve = watch.lap() - seconds.errors;
        seconds.total = seconds.mesh + seconds.assemble + seconds.solve + seconds.errors;
        results.seconds = seconds;
        results.complete = true;
        return std::make_shared<const Results>(std::move(results));
    } catch (const std::bad_alloc&) {
        kept_ = std::make_unique<Kept>();
        throw RunError("The run does not fit in memory. Use a coarser mesh, a lower degree or fewer steps.");
    }
}

} // namespace fracvisco
