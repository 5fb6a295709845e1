#include "core/system/BodySystem.h"
#include "core/system/Supports.h"

namespace fracvisco {

BodySystem SystemBuilder::build(const Case& model, const std::shared_ptr<const Mesh>& mesh, const Progress& progress) {
    const Binding binding = bindToMesh(model, *mesh);
    BodySystem system{discretiser_.discretise(model, mesh, binding, progress)};
    const Space& space = *system.body->space;
    const std::vector<int>& held = system.excitation.held;
    const auto facets = activeFacets(model, binding);
    system.fixed = applySupports(model, space, facets, system.excitation);
    system.excitation.force = forces_.build(model, system, facets, progress);
    system.probes = binding.probes;
    system.warnings = findIdleLoads(model, space, facets, held);
    if (!factorisation_ || !factorisation_->suits(system.equation.pattern, held)) {
        progress.report("Ordering", 0);
        factorisation_.reset();
        factorisation_ = std::make_unique<Factorisation>(system.equation.pattern, space.dimension(), held);
    }
    return system;
}

} // namespace fracvisco
