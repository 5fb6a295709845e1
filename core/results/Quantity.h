#pragma once

#include "core/model/View.h"
#include "core/results/FieldSampler.h"

#include <span>
#include <string>

namespace fracvisco {

std::vector<FieldKind> fieldsOf(const Results& results);
/// Along x, y and z. Never empty. A scalar has only Component::Magnitude.
std::vector<Component> componentsOf(FieldKind field, const Body& body);
/// Those, and then the cylindrical ones.
std::vector<Component> shownComponentsOf(FieldKind field, const Body& body);
/// `wanted` if these results have it, otherwise the nearest quantity that they have.
Quantity availableQuantity(Quantity wanted, const Results& results);

/// The component along x, y and z that a cylindrical one is, in its own frame. Any other stays.
Component cartesianOf(Component component);

/// "Von Mises stress".
std::string labelOf(FieldKind field);
/// "xy", "rθ".
std::string labelOf(Component component);
/// "Stress xy", "Velocity error, magnitude".
std::string labelOf(const Quantity& quantity, const Results& results);
/// SI; empty for a pure number.
std::string unitOf(const Quantity& quantity, const Results& results);

/// Whether the error is that of the velocity, as in the paper's tables, and not of the displacement.
bool hasVelocityError(const Case& model);

/// The quantity at each of the sampler's points. An error is NaN throughout if the exact solution is not finite.
std::vector<double> evaluate(const Quantity& quantity, const FieldSampler& sampler, const TimeHistory& results,
                             const State& state, double time);

/// For the motion, stress and strain, by component; the motion also by magnitude.
double probeValue(const Quantity& quantity, const ProbeSample& sample, int dimension);

} // namespace fracvisco
