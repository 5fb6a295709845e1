#include "ui/document/CaseText.h"

#include "core/base/Text.h"
#include "core/formats/Toml.h"
#include "core/model/Schema.h"
#include "ui/widgets/Text.h"

#include <algorithm>
#include <fmt/ranges.h>

namespace fracvisco::ui {

std::string keyOf(std::string_view list, int position) {
    return fmt::format("{}.{}", list, position);
}

std::string keyOf(std::string_view table, std::string_view key) {
    return table.empty() ? std::string(key) : fmt::format("{}.{}", table, key);
}

bool isWithin(std::string_view key, std::string_view table) {
    return key.starts_with(table) && (key.size() == table.size() || key[table.size()] == '.');
}

std::string wordAt(const CaseFile& file, const std::string& key) {
    return lowerCase(file.plainValue(key).value_or(""));
}

Words namesAt(const CaseFile& file, const std::string& key) {
    Words names(file.count(key));
    for (int i = 0; i < std::ssize(names); ++i)
        names[i] = file.plainValue(keyOf(key, i)).value_or("");
    if (names.empty() && file.value(key).value_or("[]") != "[]")
        names.push_back(file.plainValue(key).value_or(""));
    return names;
}

Words itemsAt(const CaseFile& file, const std::string& key) {
    Words items(file.count(key));
    for (int i = 0; i < std::ssize(items); ++i)
        items[i] = file.value(keyOf(key, i)).value_or("0");
    if (const std::string lone = file.value(key).value_or("[]"); items.empty() && lone != "[]")
        items.push_back(lone);
    return items;
}

Point pointAt(const CaseFile& file, const std::string& key) {
    Point point{};
    for (int axis = 0; axis < 3; ++axis)
        point[axis] = file.number(keyOf(key, axis)).value_or(0);
    return point;
}

std::string tomlList(const Words& items) {
    return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string tomlNames(const Words& names) {
    Words quoted(names.size());
    std::ranges::transform(names, quoted.begin(), [](const std::string& name) { return tomlString(name); });
    return quoted.size() == 1 ? quoted.front() : tomlList(quoted);
}

std::string tomlPoint(const Point& point, int dimension) {
    Words items(dimension);
    for (int axis = 0; axis < dimension; ++axis)
        items[axis] = tomlRounded(point[axis], 12);
    return tomlList(items);
}

std::string tomlRounded(double number, int digits) {
    return tomlNumber(parseNumber(fmt::format("{:.{}g}", number, digits)).value_or(number) + 0.0);
}

std::string tomlTyped(const QString& text) {
    const std::optional<double> number = parseTyped(text);
    const std::string typed = withDecimalPoint(text).toStdString();
    if (!number)
        return tomlString(typed);
    const std::optional<TomlValue> asTyped = parseTomlValue(typed);
    return asTyped && asTyped->type == TomlValue::Type::Number ? typed : tomlNumber(*number);
}

std::optional<std::size_t> regionOf(const CaseFile& file, int material, const Words& regions) {
    const std::optional<std::string> name = file.plainValue(keyOf("material", material) + ".region");
    return name ? findName(*name, regions) : std::nullopt;
}

std::string freshName(const CaseFile& file, const std::string& list, const std::string& stem) {
    Words taken(file.count(list));
    for (int i = 0; i < std::ssize(taken); ++i)
        taken[i] = file.plainValue(keyOf(list, i) + ".name").value_or("");
    std::string name = stem;
    for (int number = 2; std::ranges::count(taken, name) > 0; ++number)
        name = fmt::format("{} {}", stem, number);
    return name;
}

std::string entryTitle(const CaseFile& file, const std::string& list, int position) {
    const std::string name = file.plainValue(keyOf(list, position) + ".name").value_or("");
    return name.empty() ? fmt::format("{} {}", tableSpec(list).label, position + 1) : name;
}

double snapped(double value, double grain) {
    if (!std::isfinite(grain) || grain <= 0)
        return value;
    const double decade = std::pow(10, std::floor(std::log10(grain)));
    const double step = decade * (grain >= 5 * decade ? 5 : grain >= 2 * decade ? 2 : 1);
    return step * std::round(value / step);
}

int shapeDimension(const CaseFile& file) {
    const auto shape = std::ranges::find(shapeKinds(), wordAt(file, "geometry.shape"), &ShapeKind::name);
    return shape == shapeKinds().end() ? 0 : shape->dimension;
}

Plane planeOf(const CaseFile& file) {
    const std::string word = wordAt(file, "geometry.plane");
    return word == "stress" ? Plane::Stress : word == "axisymmetric" ? Plane::Axisymmetric : Plane::Strain;
}

std::string physicsOf(CaseFile file) {
    for (const char* key : {"title", "description", "view", "slider", "unknown"})
        file.erase(key);
    // An erased key may leave its blank lines behind.
    std::string text = file.text();
    text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == '\n' && b == '\n'; }),
               text.end());
    return text;
}

} // namespace fracvisco::ui
