#include "core/system/BodySystem.h"
#include "core/system/Supports.h"

namespace fracvisco {

BodySystem SystemBuilder::build(const Case& model, const std::shared_ptr<const Mesh>& mesh, const Progress& progress) {
    const Binding binding = bindToMesh(model, *mesh);
    BodySystem system{discretiser_.discretise(model, mesh, binding, progress)};
    const Space& space = *system.body->space;
    const Supports supports = findSupports(model, binding, space);
    system.fixed = applySupports(model, space, supports, system.excitation);
    system.excitation.force = forces_.build(model, binding, system, supports.facets, progress);
    system.probes = binding.probes;
    system.gauges = makeGauges(model, binding, system, supports, system.excitation.force);
    system.warnings = supports.warnings;

    sparsity_ = {system.equation.pattern, space.dimension(), space.dimension(), system.excitation.held};
    for (const Term& term : system.equation.terms)
        if (term.matrix->projection)
            sparsity_.projections.push_back(term.matrix->projection);
    return system;
}

Factorisation& SystemBuilder::factorisation(const Progress& progress) {
    if (!factorisation_ || factorisation_->sparsity() != sparsity_) {
        progress.report("Ordering", 0);
        factorisation_.reset();
        factorisation_ = std::make_shared<Factorisation>(sparsity_);
    }
    return *factorisation_;
}

} // namespace fracvisco
