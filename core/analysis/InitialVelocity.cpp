#include "core/analysis/InitialVelocity.h"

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

Weights projectionWeights(const Discretisation& body, bool anyHeld) {
    // Relative to the first material, so that sliders on a single one leave them exactly as they are.
    Weights weights = body.weights;
    for (double& weight : weights.mass)
        weight /= body.weights.mass[0];
    for (double& weight : weights.stiffness)
        weight /= body.weights.stiffness[0];
    // Rollers may leave a rigid motion free. A trace of mass settles it as the L2 projection would.
    const double trace = 1e-10 * largestMagnitude(body.operators->stiffness[0].values) /
                         largestMagnitude(body.operators->mass[0].values);
    return weights.times(anyHeld ? trace : 1, Vector(weights.stiffness.size(), anyHeld ? 1 : 0));
}

} // namespace

Vector InitialVelocity::nodalValues(const Case& model, const Discretisation& body, const std::vector<int>& held,
                                    Factorisation& factorisation) {
    const Space& space = *body.body->space;
    const VectorField field = initialVelocityField(model);
    if (model.time.scheme != Scheme::CrankNicolson || std::ranges::all_of(field, &Formula::isConstant))
        return interpolate(space, field, 0);

    Key key{field, body.operators, held, projectionWeights(body, !held.empty())};
    if (key == key_)
        return projection_;
    Vector load(space.unknownCount());
    for (std::size_t i = 0; i < body.parts->size(); ++i) {
        const std::vector<int>& cells = (*body.parts)[i].cells;
        addScaled(key.weights.mass[i], volumeLoad(space, cells, field, 0), load);
        if (!held.empty())
            addScaled(key.weights.stiffness[i], strainLoad(space, cells, body.unitTensors[i], field), load);
    }
    Vector velocity = interpolate(space, field, 0);
    factorisation.factor(body.operators, key.weights);
    factorisation.solve(load, velocity);
    projection_ = velocity;
    key_ = std::move(key);
    return velocity;
}

} // namespace fracvisco
