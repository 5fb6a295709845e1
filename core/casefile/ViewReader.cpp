#include "core/casefile/ViewReader.h"

#include "core/base/Text.h"
#include "core/mesh/PointMath.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

/// In a view, an empty list means none.
bool hasEntries(const KeyReader& table, const std::string& key) {
    const TomlValue* value = table.find(key);
    return value != nullptr && !(value->isList() && value->items.empty());
}

Point readTriple(const KeyReader& table, const std::string& key, std::size_t fewest = 3) {
    const std::vector<double> numbers = table.reals(key);
    if (numbers.size() < fewest || numbers.size() > 3)
        table.refuse(key, fmt::format("has {} {}; it needs three, for x, y and z.", numbers.size(),
                                      numbers.size() == 1 ? "entry" : "entries"));
    Point point{};
    std::ranges::copy(numbers, point.begin());
    return point;
}

std::optional<Point> readDirection(const KeyReader& table, const std::string& key) {
    if (!table.has(key))
        return std::nullopt;
    const Point given = readTriple(table, key);
    const double size = std::hypot(given[0], given[1], given[2]);
    if (!std::isnormal(size))
        table.refuse(key, "has no direction. Give one such as [1, 0, 0].");
    return shifted({}, given, 1 / size);
}

std::array<double, 2> readPair(const KeyReader& table, const std::string& key, const std::string& unit,
                               const char* meaning) {
    const std::vector<double> numbers = table.reals(key, unit);
    if (numbers.size() != 2)
        table.refuse(key, fmt::format("needs two numbers: {}.", meaning));
    return {numbers[0], numbers[1]};
}

ViewPlane readViewPlane(const KeyReader& table) {
    ViewPlane plane{readDirection(table.checked(), "normal").value_or(Point{})};
    if (table.has("at"))
        plane.at = table.find("at")->isList() ? readTriple(table, "at") : shifted({}, plane.normal, table.real("at"));
    return plane;
}

CameraSettings readCamera(const KeyReader& table) {
    CameraSettings camera{readDirection(table.checked(), "direction"), readDirection(table, "up"), table.real("zoom"),
                          table.flag("perspective")};
    if (camera.direction && camera.up && length(cross(*camera.direction, *camera.up)) < 1e-9)
        table.refuse("up", "lies along direction, so it cannot point up in the picture. Give another, or remove it.");
    if (table.has("pan"))
        camera.pan = readPair(table, "pan", "", "to the right, and up");
    return camera;
}

Quantity readShownQuantity(const KeyReader& view) {
    Quantity quantity{static_cast<FieldKind>(view.choice("field")), static_cast<Component>(view.choice("component"))};
    const KeyReader axis = view.table("axis");
    quantity.axis.direction = readDirection(axis.checked(), "direction").value_or(quantity.axis.direction);
    if (axis.has("at"))
        quantity.axis.at = readTriple(axis, "at", 2);
    return quantity;
}

} // namespace

std::span<const std::pair<const char*, bool ViewSettings::*>> viewFlags() {
    static constexpr std::array<std::pair<const char*, bool ViewSettings::*>, 12> flags{
        {{"true_scale", &ViewSettings::trueScale},
         {"revolved", &ViewSettings::revolved},
         {"full_range", &ViewSettings::fullRange},
         {"volume", &ViewSettings::volume},
         {"edges", &ViewSettings::edges},
         {"arrows", &ViewSettings::arrows},
         {"extreme", &ViewSettings::extreme},
         {"millimetres", &ViewSettings::millimetres},
         {"in_g", &ViewSettings::inG},
         {"decibels", &ViewSettings::decibels},
         {"show_supports", &ViewSettings::supports},
         {"show_probes", &ViewSettings::probes}}};
    return flags;
}

ViewSettings readView(const KeyReader& view) {
    ViewSettings settings{.quantity = readShownQuantity(view.checked()),
                          .deformation = view.real("deformation"),
                          .camera = readCamera(view.table("camera")),
                          .orbit = view.real("orbit"),
                          .speed = view.real("speed")};
    for (const auto& [key, flag] : viewFlags())
        settings.*flag = view.flag(key);
    if (const int colours = view.choice("colours"); colours > 0)
        settings.colours = static_cast<ColourMap>(colours - 1);
    const std::string unit(unitOf(settings.quantity.field));
    if (view.has("range")) {
        const auto [low, high] = settings.range.emplace(readPair(view, "range", unit, "its low end, and its high end"));
        if (!isColourRange(low, high))
            view.refuse("range", fmt::format("runs from {} to {}; its second end must be above its first.", low, high));
    }
    if (hasEntries(view, "hide"))
        settings.hide = view.names("hide");
    settings.relative = view.text("relative");
    if (view.has("cut"))
        settings.cut = readViewPlane(view.table("cut"));
    for (const KeyReader& slice : view.tables("slices"))
        settings.slices.push_back(readViewPlane(slice));
    if (hasEntries(view, "isosurfaces"))
        settings.isosurfaces = view.reals("isosurfaces", unit);
    if (view.has("opacity"))
        settings.opacity = view.real("opacity");
    if (view.has("show_frequency"))
        settings.frequency = view.real("show_frequency");
    if (view.has("show_mode"))
        settings.mode = view.integer("show_mode");
    if (view.has("plot"))
        settings.plot = parameterSpec("view", "plot").choices.at(view.choice("plot"));
    return settings;
}

std::vector<Warning> viewNotices(const ViewSettings& view, const Case& model, int dimension) {
    std::vector<Warning> notices;
    const std::vector<std::string> names = materialNames(model);
    for (const std::string& name : view.hide)
        if (!findName(name, names))
            notices.push_back({model.origin("view.hide"), fmt::format("no material is called '{}', so it hides "
                                                                      "nothing. {}",
                                                                      name, suggestName(name, names))});
    if (notices.empty() && !view.hide.empty() && hiddenMaterials(view, model).empty())
        notices.push_back({model.origin("view.hide"), "would leave nothing to see, so every material is shown."});
    if (!view.relative.empty() && !findName(view.relative, namesOf(model.boundaries)))
        notices.push_back({model.origin("view.relative"),
                           fmt::format("no support is called '{}', so the motion is shown as it is. {}", view.relative,
                                       suggestName(view.relative, namesOf(model.boundaries)))});
    for (const auto& [key, used] : {std::pair("view.cut", view.cut.has_value()),
                                    {"view.slices", !view.slices.empty()},
                                    {"view.isosurfaces", !view.isosurfaces.empty()},
                                    {"view.volume", view.volume},
                                    {"view.opacity", view.opacity.has_value()}})
        if (used && (dimension == 1 || dimension == 2))
            notices.push_back({model.origin(key), "has no effect, since only a 3D body has an inside to show."});
    return notices;
}

} // namespace fracvisco
