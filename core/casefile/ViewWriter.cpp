#include "core/casefile/ViewWriter.h"

#include "core/base/Text.h"
#include "core/casefile/ViewReader.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

/// Keys with their TOML text, which is empty for what is left out.
using ViewEntries = std::vector<std::pair<std::string, std::string>>;

std::string viewText(double number) {
    return tomlNumber(parseNumber(fmt::format("{:.6g}", number)).value_or(number) + 0.0);
}

std::string viewText(const std::string& name) {
    return tomlString(name);
}

std::string viewText(const ViewPlane& plane);

template <std::ranges::range List>
std::string viewText(const List& items) {
    std::string text;
    for (const auto& item : items)
        text += (text.empty() ? "" : ", ") + viewText(item);
    return text.empty() ? text : '[' + text + ']';
}

template <class Value>
std::string viewText(const std::optional<Value>& value) {
    return value ? viewText(*value) : std::string();
}

template <class Value>
std::string unlessUsual(const Value& value, const Value& usual) {
    return value == usual ? std::string() : viewText(value);
}

std::string inlineTableOf(const ViewEntries& entries) {
    std::string text;
    for (const auto& [key, value] : entries)
        if (!value.empty())
            text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", key, value);
    return text.empty() ? text : "{ " + text + " }";
}

std::string viewText(const ViewPlane& plane) {
    return inlineTableOf({{"normal", viewText(plane.normal)}, {"at", viewText(plane.at)}});
}

std::string viewText(const CameraSettings& camera) {
    return inlineTableOf({{"direction", viewText(camera.direction)},
                          {"up", viewText(camera.up)},
                          {"zoom", unlessUsual(camera.zoom, 1.0)},
                          {"pan", unlessUsual(camera.pan, {})},
                          {"perspective", camera.perspective ? "" : "false"}});
}

ViewEntries entriesOf(const ViewSettings& view) {
    const CylinderAxis& axis = view.quantity.axis;
    const auto& maps = parameterSpec("view", "colours").choices;
    ViewEntries entries{
        {"field", tomlString(nameOf(view.quantity.field))},
        {"component", tomlString(nameOf(view.quantity.component))},
        {"axis", inlineTableOf({{"direction", unlessUsual(axis.direction, CylinderAxis().direction)},
                                {"at", unlessUsual(axis.at, {})}})},
        {"deformation", unlessUsual(view.deformation, 1.0)},
        {"colours", view.colours ? tomlString(maps.at(static_cast<std::size_t>(*view.colours) + 1)) : ""},
        {"range", viewText(view.range)},
        {"hide", viewText(view.hide)},
        {"relative", unlessUsual(view.relative, {})},
        {"cut", viewText(view.cut)},
        {"slices", viewText(view.slices)},
        {"isosurfaces", viewText(view.isosurfaces)},
        {"opacity", viewText(view.opacity)},
        {"camera", viewText(view.camera)},
        {"orbit", unlessUsual(view.orbit, 0.0)},
        {"speed", unlessUsual(view.speed, 1.0)},
        {"show_frequency", viewText(view.frequency)},
        {"show_mode", view.mode ? std::to_string(*view.mode) : ""},
        {"plot", unlessUsual(view.plot, {})}};
    for (const auto& [key, flag] : viewFlags())
        entries.emplace_back(key, view.*flag == ViewSettings().*flag ? "" : fmt::format("{}", view.*flag));
    return entries;
}

} // namespace

void writeView(CaseFile& file, const ViewSettings& view) {
    const std::optional<ViewSettings> before = file.view();
    // A number with a unit means something else under another field.
    const bool comparable = before && before->quantity.field == view.quantity.field;
    const ViewEntries said = comparable ? entriesOf(*before) : ViewEntries();
    for (const auto& entry : entriesOf(view)) {
        const std::string key = "view." + entry.first;
        if (std::ranges::count(said, entry) > 0 && file.has(key))
            continue;
        // A table may stand under a header of its own, which a value cannot replace.
        if (entry.second.empty() || std::ranges::count(tableSpec("view").tables, entry.first) > 0)
            file.erase(key);
        if (!entry.second.empty())
            file.set(key, entry.second);
    }
}

} // namespace fracvisco
