#include "ui/document/Inspection.h"

namespace fracvisco::ui {
namespace {

/// bindToMesh reports the fault, so here it only leaves a gap.
template <class Select>
auto emptyIfFaulty(const Select& select) -> decltype(select()) {
    try {
        return select();
    } catch (const InputError&) {
        return {};
    }
}

} // namespace

Inspection inspect(std::shared_ptr<const Case> model, std::shared_ptr<const Mesh> mesh) {
    Inspection found{.model = std::move(model), .mesh = std::move(mesh)};
    found.statistics = meshStatistics(*found.mesh, found.model->degree);
    try {
        Binding binding = bindToMesh(*found.model, *found.mesh);
        found.warnings = checkBeforeRun(*found.model, *found.mesh, binding);
        found.boundaryFacets = std::move(binding.boundaryFacets);
        found.cellMaterials = std::move(binding.cellMaterials);
    } catch (const InputError& error) {
        found.error = error;
        for (int i = 0; i < found.model->boundaries.size(); ++i)
            found.boundaryFacets.push_back(emptyIfFaulty([&] { return selectFacets(*found.model, i, *found.mesh); }));
        found.cellMaterials = emptyIfFaulty([&] { return assignMaterials(*found.model, *found.mesh); });
        found.cellMaterials.resize(found.mesh->cells.size(), -1);
    }
    return found;
}

double extentOf(const BoundingBox& box) {
    return length(difference(box.high, box.low));
}

Point centreOf(const BoundingBox& box) {
    return between(box.low, box.high, 0.5);
}

Point between(const Point& from, const Point& to, double share) {
    return {std::lerp(from[0], to[0], share), std::lerp(from[1], to[1], share), std::lerp(from[2], to[2], share)};
}

} // namespace fracvisco::ui
