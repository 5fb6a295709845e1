#include "core/preview/CoarsePreview.h"
#include "core/meshing/Resolution.h"

#include <algorithm>

namespace fracvisco {
namespace {

constexpr double wantedSeconds = 0.1;

Case coarsened(Case model, const Results& exact) {
    const Mesh& mesh = exact.body->mesh();
    const double factor = std::clamp(std::pow(exact.seconds.total / wantedSeconds, 1.0 / mesh.dimension), 1.4, 2.5);
    const MeshSettings coarser = scaledMesh(model, mesh, 1 / factor);
    if (coarser == model.mesh)
        model.degree = std::max(model.degree - 1, 1);
    model.mesh = coarser;
    // A basis that did not pay on the fine mesh would only delay every move.
    const bool inVain = exact.model.solver.basis != Basis::Full && !exact.report.reduced;
    model.solver.basis = inVain ? Basis::Full : Basis::Auto;
    return model;
}

} // namespace

bool CoarsePreview::isNeeded(const Case& model, const Results& exact) {
    const Case& before = exact.model;
    const bool sameMesh = model.geometry == before.geometry && model.mesh == before.mesh;
    // The basis of a single term serves its every law and modulus.
    const bool hasBasis = sameMesh && exact.report.reduced && !model.isNonlinear() && exact.body->terms.size() == 1;
    return !hasBasis && model.analysis == before.analysis && exact.seconds.total > 2.5 * wantedSeconds;
}

std::shared_ptr<const Results> CoarsePreview::run(const Case& model, const std::shared_ptr<const Results>& exact,
                                                  const RunOptions& options, const Progress& progress) try {
    const RunOptions quick{.energy = options.energy, .frames = options.frames, .preview = true};
    if (judged_.lock() != exact) {
        estimate_ = differenceBetween(*simulator_.solve(coarsened(exact->model, *exact), quick, progress), *exact);
        judged_ = exact;
    }
    const std::shared_ptr<Results> results = simulator_.solve(coarsened(model, *exact), quick, progress);
    results->report.preview = results->report.coarse = true;
    results->report.errorEstimate = estimate_.motion;
    results->report.stressEstimate = estimate_.stress;
    return results;
} catch (const InputError&) {
    // A coarse mesh may miss a probe or a narrow load. If the fault is the case's own, the exact solve reports it.
    return nullptr;
}

} // namespace fracvisco
