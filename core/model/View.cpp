#include "core/model/View.h"

#include "core/base/Text.h"
#include "core/model/Case.h"
#include "core/model/Schema.h"

#include <fmt/format.h>

namespace fracvisco {

std::string_view nameOf(FieldKind field) {
    return parameterSpec("view", "field").choices.at(static_cast<std::size_t>(field));
}

std::string_view nameOf(Component component) {
    return parameterSpec("view", "component").choices.at(static_cast<std::size_t>(component));
}

std::string_view unitOf(FieldKind field) {
    switch (field) {
    case FieldKind::Phase:
        return "°";
    case FieldKind::Dissipation:
        return "W/m³";
    case FieldKind::Amplitude:
    case FieldKind::Displacement:
        return "m";
    case FieldKind::Velocity:
        return "m/s";
    case FieldKind::Acceleration:
        return "m/s²";
    case FieldKind::Stress:
    case FieldKind::RmsStress:
    case FieldKind::ContactPressure:
    case FieldKind::Modulus:
    case FieldKind::VonMises:
    case FieldKind::Pressure:
    case FieldKind::Principal:
    case FieldKind::StressAmplitude:
        return "Pa";
    case FieldKind::Error:
        return "m or m/s";
    default:
        return {};
    }
}

bool Quantity::isSigned() const {
    if (field == FieldKind::Amplitude || field == FieldKind::StressAmplitude)
        return false;
    return component != Component::Magnitude || field == FieldKind::Divergence || field == FieldKind::Pressure;
}

bool Quantity::isDerived() const {
    return field > FieldKind::Acceleration && field != FieldKind::Error && field != FieldKind::Amplitude &&
           field != FieldKind::Phase;
}

bool isColourRange(double low, double high) {
    return high > low && std::isnormal(high - low);
}

std::vector<std::string> materialNames(const Case& model) {
    std::vector<std::string> names;
    names.reserve(model.materials.size());
    for (const Material& material : model.materials)
        names.push_back(material.name.empty() ? fmt::format("Material {}", names.size() + 1) : material.name);
    return names;
}

std::vector<int> hiddenMaterials(const ViewSettings& view, const Case& model) {
    const std::vector<std::string> names = materialNames(model);
    std::vector<int> hidden;
    for (int material = 0; material < std::ssize(names); ++material)
        if (std::ranges::any_of(view.hide, [&](const std::string& given) {
                const auto found = findName(given, names);
                return found && names[*found] == names[material];
            }))
            hidden.push_back(material);
    return hidden.size() < names.size() ? hidden : std::vector<int>();
}

} // namespace fracvisco
