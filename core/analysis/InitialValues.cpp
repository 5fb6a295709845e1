#include "core/analysis/InitialValues.h"

#include "core/fem/LoadVectors.h"
#include "core/results/ErrorNorms.h"

#include <algorithm>

namespace fracvisco {
namespace {

VectorField initialVelocityField(const Case& model) {
    const bool startsMoving =
        std::ranges::any_of(model.manufactured, [](const Manufactured& term) { return term.power == 0; });
    return model.initialVelocity.empty() && startsMoving ? exactField(model, Motion::Velocity) : model.initialVelocity;
}

MatrixSum projectionNorm(Equation equation, bool anyHeld) {
    const bool elliptic = anyHeld || equation.hasPressure();
    // Relative to the first material, so that sliders on a single one leave them exactly as they are.
    for (auto part = equation.mass.rbegin(); part != equation.mass.rend(); ++part)
        part->weight /= equation.mass[0].weight;
    for (auto term = equation.terms.rbegin(); term != equation.terms.rend(); ++term)
        term->weight /= equation.terms[0].weight;
    // Rollers may leave a rigid motion free. A trace of mass settles it as the L2 projection would; it must stand
    // above the rounding that a bulk modulus brings.
    const double trace = (equation.hasPressure() ? 1e-3 : 1e-10) * largestMagnitude(equation.terms[0].matrix->values) /
                         largestMagnitude(equation.mass[0].matrix->values);
    Vector factors;
    for (const Term& term : equation.terms)
        factors.push_back(elliptic && term.role != Term::Role::Dashpot ? 1 : 0);
    return equation.sum(elliptic ? trace : 1, factors);
}

// A rigid body starts with the nearest motion that it, and its supports, allow.
void conformToSupports(BodySystem& system) {
    for (Vector* field : {&system.excitation.displacement, &system.excitation.velocity}) {
        for (const auto& rigid : system.rigid) {
            const Functional nearest = rigid->fit.valuesOf(rigid->fit.of(*field));
            for (std::size_t i = 0; i < nearest.unknowns.size(); ++i)
                (*field)[nearest.unknowns[i]] = nearest.weights[i];
        }
        for (const int unknown : system.fixed)
            (*field)[unknown] = 0;
        if (system.equation.ties)
            system.equation.ties->conform(*field);
        for (const auto& rigid : system.rigid)
            for (const int unknown :
                 rigid->fit.isRigid(*field) ? std::vector<int>() : heldOf(*rigid, system.excitation.held))
                (*field)[unknown] = 0;
    }
}

} // namespace

void InitialValues::interpolateInto(const Case& model, BodySystem& system) {
    system.excitation.displacement = interpolate(*system.body->space, model.initialDisplacement, 0);
    system.excitation.velocity = interpolate(*system.body->space, initialVelocityField(model), 0);
    conformToSupports(system);
}

const Vector& InitialValues::ProjectedField::of(const VectorField& wanted, const BodySystem& system,
                                                const Progress& progress) {
    ProjectedField next{wanted, system.excitation.held,
                        projectionNorm(system.equation, !system.excitation.held.empty())};
    if (next.field == field && next.held == held && next.norm == norm)
        return values;
    const Space& space = *system.body->space;
    Vector load(space.unknownCount());
    auto part = next.norm.begin();
    for (const auto& [material, set] : *system.cells)
        addScaled(part++->weight, system.inertiaLoad(material, wanted), load);
    for (std::size_t term = 0; term < system.unitTerms.size(); ++term, ++part)
        if (part->weight != 0)
            addScaled(part->weight, system.strainLoad(term, wanted), load);
    next.values = interpolate(space, wanted, 0);
    system.solver->factorise(next.norm, progress)->solve(load, next.values);
    *this = std::move(next);
    return values;
}

void InitialValues::fill(const Case& model, BodySystem& system, const Progress& progress) {
    const Space& space = *system.body->space;
    Excitation& excitation = system.excitation;
    const auto nodal = [&](const VectorField& field, bool alwaysProjected, ProjectedField& kept) {
        const bool projected = system.rigid.empty() && (alwaysProjected || system.equation.hasPressure()) &&
                               !std::ranges::all_of(field, &Formula::isConstant);
        return projected ? kept.of(field, system, progress) : interpolate(space, field, 0);
    };
    excitation.displacement = nodal(model.initialDisplacement, false, displacement_);
    excitation.velocity = nodal(initialVelocityField(model), model.time.scheme == Scheme::CrankNicolson, velocity_);
    conformToSupports(system);
}

} // namespace fracvisco
