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
    // Relative to the first material, so that sliders on a single one leave them exactly as they are.
    for (auto part = equation.mass.rbegin(); part != equation.mass.rend(); ++part)
        part->weight /= equation.mass[0].weight;
    for (auto term = equation.terms.rbegin(); term != equation.terms.rend(); ++term)
        term->weight /= equation.terms[0].weight;
    // Rollers may leave a rigid motion free. A trace of mass settles it as the L2 projection would.
    const double trace =
        1e-10 * largestMagnitude(equation.terms[0].matrix->values) / largestMagnitude(equation.mass[0].matrix->values);
    return equation.sum(anyHeld ? trace : 1, Vector(equation.terms.size(), anyHeld ? 1 : 0));
}

} // namespace

const Vector& InitialValues::Projection::of(const VectorField& wanted, const BodySystem& system,
                                            Factorisation& factorisation, const Progress& progress) {
    Projection next{wanted, system.excitation.held, projectionNorm(system.equation, !system.excitation.held.empty())};
    if (next.field == field && next.held == held && next.norm == norm)
        return values;
    const Space& space = *system.body->space;
    Vector load(space.unknownCount());
    auto part = next.norm.begin();
    for (const auto& [material, set] : *system.cells)
        addScaled(part++->weight, volumeLoad(space, set.cells, wanted, 0), load);
    for (std::size_t term = 0; term < system.unitTerms.size() && part->weight > 0; ++term)
        addScaled(part++->weight, system.strainLoad(term, wanted), load);
    next.values = interpolate(space, wanted, 0);
    factorisation.factor(next.norm, progress);
    factorisation.solve(load, next.values);
    *this = std::move(next);
    return values;
}

void InitialValues::fill(const Case& model, BodySystem& system, Factorisation& factorisation,
                         const Progress& progress) {
    const Space& space = *system.body->space;
    Excitation& excitation = system.excitation;
    const VectorField velocity = initialVelocityField(model);
    const bool projected =
        model.time.scheme == Scheme::CrankNicolson && !std::ranges::all_of(velocity, &Formula::isConstant);
    excitation.displacement = interpolate(space, model.initialDisplacement, 0);
    excitation.velocity =
        projected ? velocity_.of(velocity, system, factorisation, progress) : interpolate(space, velocity, 0);
    for (const int unknown : system.fixed)
        excitation.displacement[unknown] = excitation.velocity[unknown] = 0;
}

} // namespace fracvisco
