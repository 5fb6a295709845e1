#include "core/system/BodySystem.h"
#include "core/fem/Dissection.h"
#include "core/linalg/Dense.h"
#include "core/linalg/DirectSolver.h"
#include "core/system/RigidMotions.h"
#include "core/system/Supports.h"
#include <fmt/format.h>
#include <utility>

namespace fracvisco {

namespace {

std::shared_ptr<const Factoriser> cluster;

// At a frequency each load has its plain value. Modes have none.
Case withoutHistories(Case model) {
    const auto steady = [&](VectorField& value, Amplitude& amplitude) {
        amplitude = {};
        if (model.analysis == Analysis::Modes)
            std::ranges::fill(value, Formula());
    };
    for (Boundary& entry : model.boundaries) {
        steady(entry.value, entry.amplitude);
        entry.moment.resize(model.analysis == Analysis::Modes ? 0 : entry.moment.size());
    }
    model.gravity.clear();
    for (Load& entry : model.loads)
        steady(entry.force, entry.amplitude);
    model.manufactured.clear();
    return model;
}

void requireHeldOrHeavy(const Case& model, const BodySystem& system) {
    // Only the mass of a rigid region can be missing.
    if (model.time.inertia &&
        std::ranges::none_of(model.rigid, [](const RigidBody& body) { return body.region && body.mass; }))
        return;
    const std::vector<Vector> motions = rigidMotions(system, system.excitation.held);
    const auto ways = std::ssize(motions);
    if (ways == 0)
        return;
    if (!model.time.inertia)
        throw InputError(model.origin(model.isStatic ? "static" : "time.inertia"),
                         fmt::format("without inertia the body must be held, but it is free to move in {} way{}. Add a "
                                     "support, if only at a point, or keep the inertia.",
                                     ways, ways > 1 ? "s" : ""));
    Eigen::MatrixXd mass(ways, ways);
    for (Eigen::Index i = 0; i < ways; ++i) {
        Vector momentum(motions[i].size());
        addProduct(system.equation.mass, motions[i], momentum);
        for (Eigen::Index j = 0; j < ways; ++j)
            mass(i, j) = dot(momentum, motions[j]);
    }
    if (SymmetricEigen(mass).values[0] <= 1e-13 * mass.trace())
        throw InputError(model.origin("rigid"), "is free to move or turn in a way in which it has no inertia. Give it "
                                                "a mass and an inertia, or hold it.");
}

} // namespace

void factoriseBodiesWith(std::shared_ptr<const Factoriser> factoriser) {
    cluster = std::move(factoriser);
}

bool factorisesBodiesElsewhere() {
    return cluster != nullptr;
}

BodySystem SystemBuilder::build(const Case& given, const std::shared_ptr<const Mesh>& mesh, const Progress& progress) {
    const Case model = given.analysis == Analysis::Time ? given : withoutHistories(given);
    const Binding binding = bindToMesh(model, *mesh);
    BodySystem system{discretiser_.discretise(model, mesh, binding, progress)};
    const Space& space = *system.body->space;
    const Supports& supports = system.supports = findSupports(model, binding, system);
    system.fixed = applySupports(model, space, supports, system.excitation);
    system.equation.ties = tiesOf(model, system.rigid, space, system.excitation);
    if (model.obstacles.empty() || !model.isNonlinear())
        requireHeldOrHeavy(model, system);
    Body driven = *system.body;
    driven.drives = findDrives(model, space, supports);
    driven.isLarge = model.strain == StrainTheory::Large && model.analysis == Analysis::Time;
    system.body = std::make_shared<const Body>(std::move(driven));
    system.excitation.force = forces_.build(model, binding, system, supports.facets, progress);
    system.probes = binding.probes;
    for (const Probe& probe : model.probes)
        system.carriedProbes.push_back(carriedMotionOf(model, probe, system));
    system.gauges = makeGauges(model, binding, system, supports, system.excitation.force);
    system.warnings = supports.warnings;
    if (std::exchange(precision_, model.solver.precision) != model.solver.precision)
        dropSolver();
    renewSolver(system);
    return system;
}

void SystemBuilder::renewSolver(BodySystem& system) {
    const Space& space = *system.body->space;
    Sparsity sparsity{system.equation.pattern, space.dimension(), space.dimension(), system.excitation.held};
    if (const std::shared_ptr<const Ties>& ties = system.equation.ties) {
        sparsity.held.clear();
        std::ranges::merge(system.excitation.held, ties->unknowns, std::back_inserter(sparsity.held));
    }
    for (const Term& term : system.equation.terms)
        if (term.matrix->projection)
            sparsity.projections.push_back(term.matrix->projection);
    if (!solver_ || solver_->sparsity() != sparsity) {
        const SuggestOrder dissect = [own = system.body->space] { return dissectionOrder(*own); };
        solver_ = makeDirectSolver(std::move(sparsity), space.dimension() > 1 ? dissect : nullptr, precision_, cluster);
    }
    system.solver = system.equation.ties ? makeTiedSolver(solver_, system.equation.ties) : solver_;
}

} // namespace fracvisco
