#include "core/results/Quantity.h"
#include "core/results/Vibration.h"

#include <fmt/format.h>

#include <algorithm>

namespace fracvisco {
namespace {

constexpr int cylindricalOffset = static_cast<int>(Component::R) - static_cast<int>(Component::X);

bool isScalar(FieldKind field) {
    return field == FieldKind::VonMises || field == FieldKind::Divergence || field == FieldKind::Pressure ||
           field == FieldKind::Dissipation || field == FieldKind::RmsStress || field == FieldKind::ContactPressure ||
           field == FieldKind::Modulus;
}

bool isPlane(const Body& body) {
    return body.space->dimension() == 2 && !body.space->isAxisymmetric();
}

std::vector<Component> tensorComponents(FieldKind field, const Body& body) {
    using enum Component;
    if (body.space->dimension() != 2)
        return body.space->dimension() == 1 ? std::vector{XX} : std::vector{Magnitude, XX, YY, ZZ, YZ, XZ, XY};
    if (field == FieldKind::Strain && isPlane(body))
        return {Magnitude, XX, YY, XY};
    return body.hasWholeStress() ? std::vector{Magnitude, XX, YY, ZZ, XY} : std::vector{XX, YY, XY};
}

} // namespace

std::vector<FieldKind> fieldsOf(const Results& results) {
    using enum FieldKind;
    std::vector fields{Displacement, Velocity, Acceleration, Stress, Strain};
    if (results.body->mesh().dimension > 1 && results.body->hasWholeStress())
        fields.insert(fields.end(), {VonMises, Pressure, Principal});
    if (results.body->mesh().dimension > 1)
        fields.insert(fields.end(), {PrincipalStrain, Divergence, Curl});
    if (!results.model.obstacles.empty() && results.model.analysis == Analysis::Time)
        fields.push_back(ContactPressure);
    if (!results.body->stiffnessFactors.empty())
        fields.push_back(Modulus);
    if (results.model.hasExactSolution())
        fields.push_back(Error);
    if (results.source().as<Vibration>() != nullptr)
        fields.insert(fields.end(), {Amplitude, Phase, StressAmplitude});
    if (const auto* response = results.source().as<FrequencyResponse>()) {
        fields.push_back(Dissipation);
        if (response->random && results.body->hasWholeStress())
            fields.push_back(RmsStress);
    }
    return fields;
}

std::vector<Component> componentsOf(FieldKind field, const Body& body) {
    using enum Component;
    const int dimension = body.space->dimension();
    if (isScalar(field))
        return {Magnitude};
    if (field == FieldKind::PrincipalStrain && isPlane(body))
        return {Largest, Smallest};
    if (field == FieldKind::Principal || field == FieldKind::PrincipalStrain)
        return {Largest, Middle, Smallest};
    if (field == FieldKind::Stress || field == FieldKind::Strain || field == FieldKind::StressAmplitude) {
        std::vector<Component> components = tensorComponents(field, body);
        if (field == FieldKind::StressAmplitude && components.front() == Magnitude)
            components.insert(components.begin(), Equivalent);
        return components;
    }
    if (field == FieldKind::Phase)
        return dimension == 3 ? std::vector{X, Y, Z} : dimension == 2 ? std::vector{X, Y} : std::vector{X};
    if (dimension == 3)
        return {Magnitude, X, Y, Z};
    if (field == FieldKind::Curl)
        return {Z};
    return dimension == 2 ? std::vector{Magnitude, X, Y} : std::vector{X};
}

std::vector<Component> shownComponentsOf(FieldKind field, const Body& body) {
    using enum Component;
    std::vector<Component> components = componentsOf(field, body);
    // A bar has no axis to turn about, and a ring's components are cylindrical as they are.
    if (body.space->dimension() < 3 && !isPlane(body))
        return components;
    for (const Component part : componentsOf(field, body))
        if (part >= X && part <= XY && !(isPlane(body) && (part == Z || part == ZZ)))
            components.push_back(static_cast<Component>(static_cast<int>(part) + cylindricalOffset));
    return components;
}

Quantity availableQuantity(Quantity wanted, const Results& results) {
    if (std::ranges::count(fieldsOf(results), wanted.field) == 0)
        wanted.field = FieldKind::Displacement;
    const auto components = shownComponentsOf(wanted.field, *results.body);
    if (std::ranges::count(components, wanted.component) == 0)
        wanted.component = components.front();
    if (!wanted.isCylindrical())
        wanted.axis = {};
    else if (isPlane(*results.body))
        wanted.axis = {.at = {wanted.axis.at[0], wanted.axis.at[1], 0}};
    return wanted;
}

Component cartesianOf(Component component) {
    return component < Component::R ? component
                                    : static_cast<Component>(static_cast<int>(component) - cylindricalOffset);
}

std::string labelOf(FieldKind field) {
    constexpr std::array labels{"Displacement",
                                "Velocity",
                                "Acceleration",
                                "Stress",
                                "Strain",
                                "Von Mises stress",
                                "Divergence",
                                "Curl",
                                "Error",
                                "Pressure",
                                "Principal stress",
                                "Principal strain",
                                "Amplitude",
                                "Phase",
                                "Stress amplitude",
                                "Dissipated power",
                                "Rms von Mises stress",
                                "Contact pressure",
                                "Modulus"};
    return labels.at(static_cast<std::size_t>(field));
}

std::string labelOf(Component component) {
    constexpr std::array labels{"von Mises", "r", "θ", "axial", "rr", "θθ", "axial", "θ-axial", "r-axial", "rθ"};
    return component < Component::Equivalent
               ? std::string(nameOf(component))
               : labels.at(static_cast<std::size_t>(component) - static_cast<std::size_t>(Component::Equivalent));
}

std::string labelOf(const Quantity& quantity, const Results& results) {
    std::string label = labelOf(quantity.field);
    if (quantity.field == FieldKind::Error)
        label = hasVelocityError(results.model) ? "Velocity error" : "Displacement error";
    if (quantity.field == FieldKind::Modulus)
        return results.body->mesh().dimension == 1 ? "Young's modulus" : "Shear modulus";
    const bool logarithmic = results.body->isLarge && !results.body->preload;
    if (logarithmic && (quantity.field == FieldKind::Strain || quantity.field == FieldKind::PrincipalStrain))
        label = quantity.field == FieldKind::Strain ? "Log strain" : "Principal log strain";
    if (logarithmic && quantity.field == FieldKind::Divergence)
        label = "Log of the volume ratio";
    if (isScalar(quantity.field))
        return label;
    if (quantity.field == FieldKind::PrincipalStrain && isPlane(*results.body))
        label += " in the plane";
    if (quantity.component == Component::ZZ && results.body->space->isAxisymmetric())
        return label + " zz (hoop)";
    if (const auto* history = results.as<TimeHistory>();
        quantity.field == FieldKind::Displacement && history != nullptr && history->relativeTo)
        label = "Relative displacement";
    const Component part = cartesianOf(quantity.component);
    if (quantity.field == FieldKind::Strain && part >= Component::YZ)
        label = logarithmic ? "Twice the log strain" : "Engineering strain";
    return fmt::format("{}{} {}", label, part > Component::XY ? "," : "", labelOf(quantity.component));
}

std::string unitOf(const Quantity& quantity, const Results& results) {
    if (quantity.field == FieldKind::Error)
        return hasVelocityError(results.model) ? "m/s" : "m";
    return std::string(unitOf(quantity.field));
}

bool hasVelocityError(const Case& model) {
    return !model.exactVelocity.empty() || !model.manufactured.empty();
}

} // namespace fracvisco
