#include "core/analysis/Simulator.h"

#include "core/analysis/Transient.h"
#include "core/analysis/Vibrating.h"
#include "core/base/Stopwatch.h"
#include "core/meshing/BuildMesh.h"
#include "core/results/Recorder.h"

namespace fracvisco {

struct Simulator::Kept {
    MeshCache meshes;
    SystemBuilder systems;
    Transient transient;
};

Simulator::Simulator() : kept_(std::make_unique<Kept>()) {}

Simulator::~Simulator() = default;

std::shared_ptr<const Mesh> Simulator::mesh(const Case& model, const Progress& progress) {
    requireRoomForProbes(model);
    return kept_->meshes.meshOf(model, progress);
}

std::shared_ptr<SliderPreview> Simulator::previewOf(Slider slider, const Progress& progress) {
    const Case model = slider.caseAt(slider.value);
    const std::shared_ptr<const Mesh> cells = mesh(model, progress);
    kept_->systems.build(model, cells, progress);
    return std::make_shared<SliderPreview>(std::move(slider), cells, kept_->systems);
}

std::shared_ptr<const Results> Simulator::run(const Case& model, const RunOptions& options, const Progress& progress) {
    Stopwatch watch;
    Seconds seconds;
    try {
        const std::shared_ptr<const Mesh> cells = options.mesh ? options.mesh : mesh(model, progress);
        seconds.mesh = watch.lap();
        BodySystem system = kept_->systems.build(model, cells, progress);
        Factorisation& factorisation = kept_->systems.factorisation(progress);
        seconds.assemble = watch.lap();
        const double tolerance = std::max(model.solver.tolerance, options.preview ? 1e-3 : 0);
        Results results = model.analysis == Analysis::Time
                              ? kept_->transient.run(model, std::move(system), factorisation, options, progress)
                              : solveVibration(model, system, factorisation, tolerance, progress);
        if (results.vibration)
            results.report.preview = results.report.errorEstimate > model.solver.tolerance && options.preview;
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
