#include "core/materialfile/MaterialFile.h"
#include "core/base/FormulaText.h"

#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/casefile/CaseReader.h"
#include "core/material/TemperatureShift.h"
#include "core/model/Schema.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <numbers>
#include <utility>

namespace fracvisco {
namespace {

std::string tomlList(std::span<const double> numbers) {
    std::vector<std::string> texts(numbers.size());
    std::ranges::transform(numbers, texts.begin(), tomlNumber);
    return fmt::format("[{}]", fmt::join(texts, ", "));
}

std::string tomlMatrix(std::span<const double> entries) {
    const auto size = static_cast<std::size_t>(std::lround(std::sqrt(entries.size())));
    std::vector<std::string> rows(size);
    for (std::size_t i = 0; i < size; ++i)
        rows[i] = tomlList(entries.subspan(i * size, size));
    return fmt::format("[{}]", fmt::join(rows, ", "));
}

std::string inlineKind(const std::string& selector, const KindSpec& kind, const ParameterValues& values) {
    std::string text = fmt::format("{{ {} = {}", selector, tomlString(kind.name));
    if (!values.formula.empty())
        return fmt::format("{}, modulus = {} }}", text, tomlString(values.formula));
    for (const ParameterSpec& spec : kind.parameters) {
        if (!values.has(spec.key))
            continue;
        const std::vector<double>& numbers = values.list(spec.key);
        text += fmt::format(", {} = {}", spec.key,
                            spec.kind == ValueKind::Matrix  ? tomlMatrix(numbers)
                            : spec.kind == ValueKind::Reals ? tomlList(numbers)
                                                            : tomlNumber(numbers.at(0)));
    }
    return text + " }";
}

std::vector<std::pair<std::string, std::string>> materialKeys(const Material& material) {
    std::vector<std::pair<std::string, std::string>> keys{
        {"name", tomlString(material.name)},
        {"density", tomlNumber(material.density)},
        {"tensor", inlineKind("kind", tensorKind(material.tensorKind), material.tensorValues)},
        {"relaxation", inlineKind("law", lawKind(material.lawName), material.lawValues)}};
    if (material.bulkLaw)
        keys.emplace_back("bulk_relaxation", inlineKind("law", lawKind(material.bulkLawName), material.bulkLawValues));
    if (!material.shiftName.empty())
        keys.emplace_back("shift", inlineKind("law", shiftKind(material.shiftName), material.shiftValues));
    if (!material.hyperelasticName.empty())
        keys.emplace_back("hyperelastic",
                          hyperelasticText(hyperelasticKind(material.hyperelasticName), material.hyperelasticValues));
    if (const auto& times = material.measuredTimes; !times.empty())
        keys.emplace_back("measured_times", fmt::format("[{}, {}]", tomlNumber(times[0]), tomlNumber(times[1])));
    if (material.temperature)
        keys.emplace_back("temperature", tomlNumber(*material.temperature));
    return keys;
}

std::string materialTable(const Material& material) {
    std::string text = "[[material]]\n";
    for (const auto& [key, value] : materialKeys(material))
        text += fmt::format("{} = {}\n", key, value);
    return text;
}

// The parameters of its typed laws.
Constants parametersOf(const Material& material) {
    Constants all;
    for (const ParameterValues* values : {&material.lawValues, &material.bulkLawValues})
        for (const auto& [name, numbers] : values->formula.empty() ? ParameterValues().entries : values->entries)
            all[name] = numbers.front();
    return all;
}

void renameParameter(const std::string& name, const std::string& fresh, ParameterValues& values) {
    if (values.formula.empty() || !values.has(name))
        return;
    values.formula = tidied(values.formula);
    const std::vector<NameInFormula> names = namesIn(values.formula);
    for (auto used = names.rbegin(); used != names.rend(); ++used)
        if (!used->called && used->name == name)
            values.formula.replace(used->position, name.size(), fresh);
    values.entries[fresh] = values.list(name);
    values.entries.erase(name);
}

// Gives the case the parameters of a material that is to take the place of one of its own. One whose name the case
// needs for something else is renamed.
Material withParametersIn(CaseFile& file, int index, Material material) {
    const Constants wanted = parametersOf(material);
    if (wanted.empty())
        return material;
    CaseFile rest = file;
    for (const char* law : {"relaxation", "bulk_relaxation"})
        rest.erase(fmt::format("material.{}.{}", index, law));
    const auto isNeeded = [root = parseToml(rest.text(), {})](const std::string& name) {
        const std::function<bool(const TomlValue&)> uses = [&](const TomlValue& value) {
            return value.key != "slider" && value.key != "description" && value.key != "title" && value.key != "name" &&
                   (std::ranges::count(variablesIn(value.text), name) > 0 || std::ranges::any_of(value.items, uses));
        };
        return uses(root);
    };
    for (const auto& [name, value] : wanted) {
        std::string fresh = name;
        for (int n = 2; file.has("parameters." + fresh) ? isNeeded(fresh) : fresh != name && wanted.contains(fresh);
             ++n)
            fresh = fmt::format("{}_{}", name, n);
        for (ParameterValues* values : {&material.lawValues, &material.bulkLawValues})
            if (fresh != name)
                renameParameter(name, fresh, *values);
        file.set("parameters." + fresh, tomlNumber(value));
    }
    return material;
}

CaseFile madeOf(const Material& material, CaseFile file) {
    if (!parametersOf(material).empty())
        putMaterial(file, 0, material);
    return file;
}

Case readMaterialsOf(const CaseFile& file) {
    Case model = readMaterials(parseToml(file.text(), file.path().string()), file.path());
    for (std::size_t i = 0; i < model.materials.size(); ++i) {
        try {
            materialPoint(model.materials[i]);
        } catch (const InputError& error) {
            throw InputError(model.origin(fmt::format("material.{}.tensor", i)), error.message());
        }
    }
    return model;
}

} // namespace

std::string hyperelasticText(const HyperelasticKind& kind, ParameterValues values) {
    for (auto& entry : values.entries)
        for (double& number : entry.second)
            number = parseNumber(fmt::format("{:.8g}", number)).value_or(number);
    return inlineKind("model", kind, values);
}

SavedMaterial loadMaterial(const std::filesystem::path& path) {
    const Case model = readMaterialsOf(CaseFile::load(path));
    SavedMaterial saved{model.materials.front(), model.description, path};
    if (saved.material.name.empty())
        saved.material.name = path.stem().string();
    return saved;
}

std::vector<Material> materialsOf(const CaseFile& file) {
    return readMaterialsOf(file).materials;
}

std::string materialText(const Material& material, const std::string& source) {
    std::string parameters;
    for (const auto& [name, value] : parametersOf(material))
        parameters += fmt::format("{} = {}\n", name, tomlNumber(value));
    return fmt::format("format = {}\ndescription = {}\n\n{}{}", caseFormat, tomlString(source),
                       parameters.empty() ? "" : fmt::format("[parameters]\n{}\n", parameters),
                       materialTable(material));
}

MaterialFolder loadMaterialFolder(const std::filesystem::path& folder) {
    MaterialFolder result;
    for (const std::filesystem::path& path : filesIn(folder, ".toml")) {
        try {
            result.materials.push_back(loadMaterial(path));
        } catch (const InputError& error) {
            result.problems.emplace_back(error.what());
        }
    }
    return result;
}

std::string materialFileName(const std::string& name) {
    std::string stem;
    for (const char c : lowerCase(name)) {
        const bool kept = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || static_cast<unsigned char>(c) >= 0x80;
        if (kept || (!stem.empty() && stem.back() != '-'))
            stem += kept ? c : '-';
    }
    if (stem.ends_with('-'))
        stem.pop_back();
    return (stem.empty() ? "material" : stem) + ".toml";
}

void putMaterial(CaseFile& file, int index, const Material& material) {
    for (const auto& [key, value] : materialKeys(withParametersIn(file, index, material)))
        file.set(fmt::format("material.{}.{}", index, key), value);
    if (!material.bulkLaw)
        file.erase(fmt::format("material.{}.bulk_relaxation", index));
    if (material.measuredTimes.empty())
        file.erase(fmt::format("material.{}.measured_times", index));
    if (material.hyperelasticName.empty())
        file.erase(fmt::format("material.{}.hyperelastic", index));
    if (material.shiftName.empty())
        file.erase(fmt::format("material.{}.shift", index));
}

CaseFile cantileverCase(const Material& material) {
    constexpr double length = 0.2;
    constexpr double depth = 0.02;
    // As the new case will read it, without the temperature of the case that it came from.
    const MaterialPoint point = materialPoint(materialsOf(CaseFile(materialText(material, {}))).front());
    // The first frequency of a slender cantilever depends on the modulus at that frequency.
    double frequency = 1;
    for (int iteration = 0; iteration < 60; ++iteration)
        frequency = 3.516 * depth / (length * length) *
                    std::sqrt(std::abs(point.complexModulus(frequency)) / (12 * point.density));
    const double period = 2 * std::numbers::pi / frequency;
    constexpr double deflection = length / 50;
    const double traction =
        std::abs(point.complexModulus(frequency)) * deflection * depth * depth / (4 * std::pow(length, 3));

    return madeOf(material, CaseFile(fmt::format(
                                R"(format = {}
title = {}
description = "The tip is flicked for half a period, and the strip is then left to vibrate."

[parameters]
period = "{:.3g} s"
load = "{:.3g} Pa"

[geometry]
shape = "rectangle"
size = [{}, {}]
plane = "stress"

[mesh]
divisions = [30, 3]

{}
[[boundary]]
on = "left"
type = "fixed"

[[boundary]]
on = "right"
type = "traction"
value = [0, "-load"]
amplitude = "t < period / 2 ? sin(2 * pi * t / period) : 0"

[time]
end = "6 * period"
steps = 480

[[probe]]
name = "tip"
at = [{}, {}]
)",
                                caseFormat,
                                tomlString("Cantilever of " + (material.name.empty() ? "the material" : material.name)),
                                period, traction, length, depth, materialTable(material), length, depth / 2)));
}

CaseFile creepCase(Material material) {
    constexpr double length = 0.2;
    constexpr double depth = 0.02;
    constexpr double tenYears = 3.15576e8;
    const double compliance =
        materialPoint(materialsOf(CaseFile(materialText(material, {}))).front()).creepCompliance(tenYears);
    const double pressure = (length / 50) * 2 * std::pow(depth, 3) / (3 * std::pow(length, 4) * compliance);
    const std::optional<double> own = std::exchange(material.temperature, std::nullopt);
    const std::string temperature =
        material.shiftName.empty()
            ? ""
            : fmt::format("temperature = {:.6g}\n", own.value_or(referenceTemperature(material.shiftValues)));
    return madeOf(
        material,
        CaseFile(fmt::format(
            R"(format = {}
title = {}
description = "A shelf sags under a load that stays for ten years."
{}
[parameters]
load = "{:.2g} Pa"

[geometry]
shape = "rectangle"
size = [{}, {}]
plane = "stress"

[mesh]
divisions = [30, 3]

{}
[[boundary]]
on = "left"
type = "fixed"

[[boundary]]
on = "top"
type = "pressure"
value = "load"

[time]
first = 1
end = {}
steps = 171
inertia = false

[[probe]]
name = "tip"
at = [{}, {}]

[view]
field = "displacement"
component = "y"
)",
            caseFormat, tomlString("Shelf of " + (material.name.empty() ? "the material" : material.name)), temperature,
            pressure, length, depth, materialTable(material), tomlNumber(tenYears), length, depth / 2)));
}

} // namespace fracvisco
