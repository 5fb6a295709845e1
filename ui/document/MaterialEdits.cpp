#include "ui/document/MaterialEdits.h"
#include "core/formats/ImageFile.h"
#include "ui/document/ShapeEdits.h"

#include "core/model/Schema.h"

#include <algorithm>
#include <fmt/ranges.h>
#include <map>

namespace fracvisco::ui {
namespace {

using TomlValues = std::map<std::string, std::string>;

ParameterValues numbersAt(const CaseFile& file, const std::string& table) {
    ParameterValues values;
    for (const std::string& name : file.keys(table)) {
        const std::string key = keyOf(table, name);
        if (const std::optional<double> number = file.number(key))
            values.entries[name] = {*number};
        for (int row = 0; row < file.count(key); ++row)
            for (int column = 0; column < file.count(keyOf(key, row)); ++column)
                values.entries[name].push_back(file.number(keyOf(keyOf(key, row), column)).value_or(0));
    }
    return values;
}

std::optional<ElasticTensor> tensorAt(const CaseFile& file, const std::string& table, int dimension, Plane plane) {
    try {
        return makeTensor(wordAt(file, table + ".kind"), numbersAt(file, table), dimension, plane);
    } catch (const std::exception&) { // Half-edited constants have no equivalent.
        return std::nullopt;
    }
}

/// Lamé's constants of the tensor if it is isotropic, and otherwise ones of about its stiffness.
std::pair<double, double> lameConstants(const CaseFile& file, const std::string& table) {
    for (const auto& [dimension, plane] :
         {std::pair{3, Plane::Strain}, {2, Plane::Strain}, {2, Plane::Axisymmetric}, {1, Plane::Strain}}) {
        const std::optional<ElasticTensor> tensor = tensorAt(file, table, dimension, plane);
        if (!tensor)
            continue;
        const int last = voigtSize(dimension) - 1;
        const double mu = tensor->matrix[last][last] / (dimension == 1 ? 2 : 1);
        return {std::max(tensor->matrix[0][1], -0.66 * mu), mu};
    }
    return {0.6 * file.number(table + ".e2").value_or(1), 0.4 * file.number(table + ".e2").value_or(1)};
}

std::string matrixText(const ElasticTensor& tensor, int digits) {
    const int size = tensor.size();
    Words rows(size);
    for (int i = 0; i < size; ++i) {
        Words row(size);
        for (int j = 0; j < size; ++j)
            row[j] = tomlRounded(tensor.matrix[std::min(i, j)][std::max(i, j)], digits);
        rows[i] = tomlList(row);
    }
    return tomlList(rows);
}

TomlValues equivalentConstants(const CaseFile& file, const std::string& table, int dimension) {
    const auto [lambda, mu] = lameConstants(file, table);
    const double poisson = lambda / (2 * (lambda + mu));
    // Where the bulk modulus is far above the shear modulus, one of them lies in the last digits of other constants.
    const int fine = lambda > 10 * mu ? 6 + static_cast<int>(std::min(std::log10(lambda / mu), 10.0)) : 6;
    TomlValues values;
    const auto give = [&](std::initializer_list<const char*> keys, double number, int digits = 6) {
        for (const char* key : keys)
            values[key] = tomlRounded(number, digits);
    };
    give({"young", "e1", "e2", "e3"}, 2 * mu * (1 + poisson));
    give({"poisson", "nu12", "nu13", "nu23"}, poisson, fine);
    give({"mu", "shear", "g12", "g13", "g23"}, mu);
    give({"lambda"}, lambda);
    give({"bulk"}, lambda + 2 * mu / 3);
    give({"scale"}, 2 * mu);
    const std::string word = wordAt(file, "geometry.plane");
    const Plane plane =
        word == "stress" ? Plane::Stress : (word == "axisymmetric" ? Plane::Axisymmetric : Plane::Strain);
    const std::optional<ElasticTensor> same = tensorAt(file, table, dimension, plane);
    values["matrix"] = matrixText(
        same ? *same : makeTensor("isotropic", {{{"lambda", {lambda}}, {"mu", {mu}}}}, dimension, plane), fine);
    return values;
}

std::string inlineTable(const char* selector, const KindSpec& kind, int alternative, const TomlValues& values) {
    Words pairs{fmt::format("{} = {}", selector, tomlString(kind.name))};
    for (const ParameterSpec& spec : parametersOf(kind, alternative))
        if (values.contains(spec.key) || spec.example != spec.fallback)
            pairs.push_back(spec.key + " = " + (values.contains(spec.key) ? values.at(spec.key) : spec.example));
    return fmt::format("{{ {} }}", fmt::join(pairs, ", "));
}

std::optional<std::string> formulaOfLaw(const std::string& law, const ParameterValues& values) {
    if (!values.has("alpha") || (law != "fractional-zener" && (law != "power-law" || values.has("phi1"))))
        return std::nullopt;
    const std::string power = fmt::format("(s*{})^{}", values.numberOr("tau", 1), values.number("alpha"));
    return law == "power-law"
               ? fmt::format("{} + {}", values.numberOr("phi0", 0), power)
               : fmt::format("{0} + {1}*{2}/(1 + {2})", values.numberOr("phi0", 0), values.numberOr("phi1", 1), power);
}

/// Null while the shift is absent or half edited.
const ShiftKind* readShiftAt(const CaseFile& file, int material, ParameterValues& values) {
    const std::string table = keyOf("material", material) + ".shift";
    const auto kind = std::ranges::find(shiftKinds(), wordAt(file, table + ".law"), &ShiftKind::name);
    if (kind == shiftKinds().end())
        return nullptr;
    for (const ParameterSpec& spec : kind->parameters) {
        const std::string key = keyOf(table, spec.key);
        const bool isList = spec.kind == ValueKind::Reals;
        for (int k = 0; k < (isList ? file.count(key) : 1); ++k)
            if (const auto number = file.number(isList ? keyOf(key, k) : key); number && spec.range.contains(*number))
                values.entries[spec.key].push_back(*number);
        if (spec.required && !values.has(spec.key))
            return nullptr;
    }
    try {
        checkShift(values);
    } catch (const InputError&) {
        return nullptr;
    }
    return &*kind;
}

} // namespace

void typeLaw(CaseFile& file, const std::string& table, const std::string& formula) {
    file.set(table + ".modulus", tomlString(formula));
    for (const std::string& name : parametersInFormula(formula))
        if (const std::string key = keyOf("parameters", name);
            !file.has(key) && !isBuiltIn(name) && name != "i" && name != "omega" && name.find('.') == std::string::npos)
            file.set(key, name.starts_with("tau") ? "1" : "0.5");
}

void useImage(CaseFile& file, const std::filesystem::path& path, const BoundingBox& box, int dimension) {
    const std::shared_ptr<const Pixels> pixels = readPixels(path, {});
    const int axes = pixels->counts[2] > 1 ? 3 : 2;
    if (axes > dimension)
        throw InputError({}, fmt::format("That image has {} axes, and the body only {}.", axes, dimension));
    // The factor's own image is replaced, and the formula stays.
    const std::string factor = file.plainValue("material.0.stiffness_factor").value_or("");
    const std::string written = tomlString(pathFromCase(file, path));
    for (int i = 0; i < file.count("image"); ++i)
        if (const std::string entry = keyOf("image", i);
            file.count(entry + ".from") == axes &&
            factor.find(file.plainValue(entry + ".name").value_or("") + '(') != std::string::npos)
            return file.set(entry + ".file", written);
    std::string name = freshName(file, "image", "scan");
    std::erase(name, ' ');
    file.append("image", fmt::format("{{ name = {}, file = {}, from = {}, to = {} }}", tomlString(name), written,
                                     tomlPoint(box.low, axes), tomlPoint(box.high, axes)));
    if (!file.has("parameters.contrast"))
        file.set("parameters.contrast", "4");
    const auto [least, most] = std::ranges::minmax(pixels->values);
    const std::string call = name + (axes == 3 ? "(x, y, z)" : "(x, y)");
    const std::string share = least >= 0 && most <= 1
                                  ? call
                                  : fmt::format("({} - ({:g}))/{:g}", call, least, most > least ? most - least : 1);
    file.set("material.0.stiffness_factor", tomlString("contrast^(" + share + ')'));
    file.set("view.field", tomlString("modulus"));
}

void restateHyperelastic(CaseFile& file, const std::string& table, const HyperelasticKind& kind) {
    file.set(table + ".hyperelastic", inlineTable("model", kind, 0, {}));
}

int alternativeInUse(const CaseFile& file, const std::string& table, const KindSpec& kind) {
    for (int group = 0; group < std::ssize(kind.alternatives); ++group)
        for (const std::string& key : kind.alternatives[group])
            if (file.has(keyOf(table, key)))
                return group;
    return 0;
}

std::vector<ParameterSpec> parametersOf(const KindSpec& kind, int alternative) {
    std::vector<ParameterSpec> specs = kind.parameters;
    if (!kind.alternatives.empty()) {
        const Words rivals = rivalKeys(kind, kind.alternatives.at(alternative).front());
        std::erase_if(specs, [&](const ParameterSpec& spec) { return std::ranges::count(rivals, spec.key) > 0; });
    }
    return specs;
}

void restateTensor(CaseFile& file, int material, const TensorKind& kind, int alternative, int dimension) {
    const std::string table = keyOf("material", material) + ".tensor";
    file.set(table, inlineTable("kind", kind, alternative, equivalentConstants(file, table, dimension)));
    if (kind.name != "isotropic")
        file.erase(keyOf("material", material) + ".bulk_relaxation");
}

void restateLaw(CaseFile& file, int material, const LawKind& kind, int alternative, std::string_view key) {
    const std::string table = keyOf(keyOf("material", material), key);
    const ParameterValues given = numbersAt(file, table);
    const auto former = std::ranges::find(lawKinds(), wordAt(file, table + ".law"), &LawKind::name);
    const bool sameLaw = wordAt(file, table + ".law") == kind.name;
    TomlValues values;
    for (const ParameterSpec& spec : kind.parameters)
        if (given.has(spec.key) && spec.range.contains(given.number(spec.key)) && (sameLaw || spec.key != "phi1"))
            values[spec.key] = file.value(keyOf(table, spec.key)).value_or(spec.example);
    if (former != lawKinds().end() && former->equivalents != nullptr)
        for (const auto& [other, numbers] : former->equivalents(given).entries)
            if (std::isnormal(numbers[0]) && numbers[0] > 0 && (sameLaw || other != "phi1"))
                values[other] = tomlRounded(numbers[0], 6);
    if (values.contains("alpha") && given.numberOr("beta", 1) >= given.number("alpha"))
        values["beta"] = tomlRounded(given.number("alpha") / 4, 2);
    // A typed law starts as the law that it replaces, where that has a formula.
    if (const std::optional<std::string> formula = formulaOfLaw(wordAt(file, table + ".law"), given))
        values["modulus"] = tomlString(*formula);
    const double end = file.number("time.end").value_or(1);
    values["times"] = tomlList({tomlRounded(end / 100, 1), tomlRounded(end / 10, 1)});
    file.set(table, inlineTable("law", kind, alternative, values));
}

void restateShift(CaseFile& file, int material, const ShiftKind& kind) {
    ParameterValues given;
    const ShiftKind* former = readShiftAt(file, material, given);
    if (former == &kind)
        return;
    const ParameterValues nearest = former ? kind.fitted(sampledShift(*former, given, 11)) : ParameterValues();
    const Range measured = measuredTemperatures(given);
    Words pairs{"law = " + tomlString(kind.name)};
    for (const ParameterSpec& spec : kind.parameters) {
        if (!spec.required && !std::isfinite(spec.key == "coldest" ? measured.low : measured.high))
            continue;
        Words items;
        for (const double number : former ? nearest.list(spec.key) : std::vector<double>())
            if (spec.range.contains(number))
                items.push_back(tomlRounded(number, 5));
        pairs.push_back(spec.key + " = " +
                        (items.empty()       ? spec.example
                         : items.size() == 1 ? items[0]
                                             : tomlList(items)));
    }
    file.set(keyOf("material", material) + ".shift", fmt::format("{{ {} }}", fmt::join(pairs, ", ")));
}

std::string temperatureKeyOf(const CaseFile& file, int material) {
    const std::string own = keyOf("material", material) + ".temperature";
    return file.has(own) ? own : "temperature";
}

ParameterSpec temperatureSpecOf(const CaseFile& file, int material) {
    ParameterSpec spec =
        parameterSpec(temperatureKeyOf(file, material) == "temperature" ? "" : "material", "temperature");
    if (ParameterValues values; readShiftAt(file, material, values) != nullptr) {
        spec.slider = usualTemperatures(values);
        spec.fallback = tomlRounded(referenceTemperature(values), 5);
    }
    return spec;
}

int addMaterial(CaseFile& file, const Words& regions) {
    Words vacant = regions;
    const int count = file.count("material");
    for (int i = 0; i < count; ++i)
        if (const auto taken = regionOf(file, i, regions))
            std::erase(vacant, regions[*taken]);
    const std::string last = keyOf("material", count - 1);
    const int added = file.append(
        "material",
        fmt::format("{{ name = {}, density = {}, tensor = {}, relaxation = {} }}",
                    tomlString(freshName(file, "material", vacant.empty() ? "material" : vacant.back())),
                    file.value(last + ".density").value_or("1"),
                    file.value(last + ".tensor").value_or(R"({ kind = "isotropic", young = 1, poisson = 0.3 })"),
                    file.value(last + ".relaxation").value_or(R"({ law = "power-law", alpha = 0.2 })")));
    // It is to become another material, so it takes no shift with temperature, which is easily overlooked.
    if (const std::optional<std::string> table = file.value(last + ".bulk_relaxation"))
        file.set(keyOf("material", added) + ".bulk_relaxation", *table);
    if (added > 0 && !vacant.empty())
        assignRegion(file, added, vacant.back());
    else
        unassignMaterial(file, added);
    return added;
}

void assignRegion(CaseFile& file, int material, const std::string& region) {
    for (int other = 0; other < file.count("material"); ++other)
        if (other != material && regionOf(file, other, {region}))
            unassignMaterial(file, other);
    const std::string entry = keyOf("material", material);
    if (material == 0 && !file.has(entry + ".region") && !file.has(entry + ".where"))
        return; // It fills whatever no other material claims.
    file.erase(entry + ".where");
    file.set(entry + ".region", tomlString(region));
}

void unassignMaterial(CaseFile& file, int material) {
    const std::string entry = keyOf("material", material);
    file.erase(entry + ".region");
    if (material == 0)
        file.erase(entry + ".where");
    else
        file.set(entry + ".where", "\"0\"");
}

} // namespace fracvisco::ui
