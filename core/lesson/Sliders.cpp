#include "core/lesson/Sliders.h"

#include "core/casefile/CaseFamily.h"
#include "core/casefile/CaseParameters.h"
#include "core/formats/Toml.h"
#include "core/formats/TomlLayout.h"

#include <cmath>
#include <fmt/format.h>

namespace fracvisco {
namespace {

/// The whole of a bounded range; otherwise a decade either way, or from zero to twice the value.
SliderSpan presentedSpan(double value, const Range& range) {
    constexpr double inset = 0.01;
    if (std::isfinite(range.low) && std::isfinite(range.high))
        return {std::min(value, range.low + (range.lowOpen ? inset : 0)),
                std::max(value, range.high - (range.highOpen ? inset : 0))};
    if (value > 0 && range.lowOpen)
        return {value / 10, value * 10, true};
    return value == 0 ? SliderSpan{0, 1} : SliderSpan{std::min(0.0, 2 * value), std::max(0.0, 2 * value)};
}

} // namespace

Control sliderFor(const CaseFile& file, const std::string& key) {
    const std::optional<double> value = file.number(key);
    if (!value)
        throw InputError({file.path().string(), 0, key},
                         "is not a number of this case. Name one as for --set, such as material.0.relaxation.alpha.");
    const KeyPath path = splitKey(key);
    const bool isParameter = path.front() == "parameters";
    const ParameterSpec spec =
        isParameter ? parameterSpecOf(file, path.back()) : file.specOf(key).value_or(ParameterSpec{.label = key});
    std::string label = spec.caption();
    if (path.front() == "material" && file.count("material") > 1)
        label += ", " + file.plainValue("material." + path[1] + ".name")
                            .value_or(fmt::format("Material {}", std::stoi(path[1]) + 1));
    return {.key = key,
            .label = label,
            .span = isParameter && spec.slider ? *spec.slider : presentedSpan(*value, spec.range),
            .whole = spec.kind == ValueKind::Integer,
            .unit = spec.unit};
}

std::vector<Control> slidersOf(const CaseFile& file, const Case& model) {
    std::vector<std::string> keys = orderKeysOf(file);
    keys.resize(std::min<std::size_t>(keys.size(), 1));
    for (std::size_t i = 0; i < model.materials.size(); ++i)
        for (const ParameterSpec& spec : lawKind(model.materials[i].lawName).parameters)
            keys.push_back(fmt::format("material.{}.relaxation.{}", i, spec.key));
    for (const std::string& name : file.keys("parameters"))
        keys.push_back(tomlKey(KeyPath{"parameters", name}));
    std::vector<Control> sliders;
    for (const std::string& key : keys)
        if (file.number(key) && std::ranges::count(sliders, key, &Control::key) == 0)
            sliders.push_back(sliderFor(file, key));
    return sliders;
}

Lesson lessonOfCase(const CaseFile& file, const Case& model, std::vector<Control> sliders) {
    return {.steps = {{.title = model.title,
                       .text = file.plainValue("description").value_or(""),
                       .start = {.file = file, .scriptsAllowed = model.scriptsAllowed},
                       .controls = std::move(sliders)}}};
}

} // namespace fracvisco
