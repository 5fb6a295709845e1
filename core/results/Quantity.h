#pragma once

#include "core/results/FieldSampler.h"

#include <span>
#include <string>
#include <string_view>

namespace fracvisco {

enum class FieldKind {
    Displacement,
    Velocity,
    Stress,
    Strain,
    VonMises,
    Divergence,
    Curl,
    Error,
    Pressure,
    Principal,
    Amplitude,
    Phase,
    Dissipation
};
enum class Component { Magnitude, X, Y, Z, XX, YY, ZZ, YZ, XZ, XY, Largest, Middle, Smallest };

/// One number at each point of a body. Divergence and curl are of the displacement, and shear strain is engineering
/// shear. The magnitude of a tensor is its Frobenius norm. The error is computed minus exact. Pressure is minus the
/// mean normal stress. A vibration also has the amplitude and phase of its displacement, and its mean dissipation.
struct Quantity {
    FieldKind field = FieldKind::Displacement;
    Component component = Component::Magnitude;

    bool isSigned() const {
        if (field == FieldKind::Amplitude)
            return false;
        return component != Component::Magnitude || field == FieldKind::Divergence || field == FieldKind::Pressure;
    }
    /// Whether it comes from gradients, and so may jump between cells.
    bool isDerived() const;
    bool operator==(const Quantity&) const = default;
};

/// The words of a case's [view] table: "von-mises", "xy".
std::string_view nameOf(FieldKind field);
std::string_view nameOf(Component component);
/// Unknown words give the displacement, and the magnitude.
Quantity quantityNamed(std::string_view field, std::string_view component);

std::vector<FieldKind> fieldsOf(const Results& results);
/// Never empty. A scalar has only Component::Magnitude.
std::vector<Component> componentsOf(FieldKind field, const Body& body);
/// For a choice that is made before there is a body.
std::vector<Component> componentsOf(FieldKind field, int dimension);
/// `wanted` if these results have it, otherwise the nearest quantity that they have.
Quantity availableQuantity(Quantity wanted, const Results& results);

/// "Von Mises stress".
std::string labelOf(FieldKind field);
/// "Stress xy", "Velocity error, magnitude".
std::string labelOf(Quantity quantity, const Results& results);
/// SI; empty for a pure number.
std::string unitOf(Quantity quantity, const Results& results);

/// The quantity at each of the sampler's points. An error is NaN throughout if the exact solution is not finite.
std::vector<double> evaluate(Quantity quantity, const FieldSampler& sampler, const Results& results, const State& state,
                             double time);

/// For displacement, velocity, stress and strain, by component; the first two also by magnitude.
double probeValue(Quantity quantity, const ProbeSample& sample, int dimension);

} // namespace fracvisco
