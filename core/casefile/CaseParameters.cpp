#include "core/casefile/CaseParameters.h"
#include "core/base/Text.h"
#include "core/casefile/CaseReader.h"
#include "core/casefile/KeyReader.h"

#include <algorithm>
#include <fmt/ranges.h>
#include <set>

namespace fracvisco {
namespace {

constexpr std::size_t mostParameters = 1000;

bool isNameLetter(unsigned char c) {
    return c < 0x80 && (std::isalnum(c) != 0 || c == '_');
}

class ParameterResolver {
public:
    ParameterResolver(const TomlValue& table, const std::string& file) : table_(table), file_(file) {}

    Constants resolveAll() {
        for (const TomlValue& item : table_.items)
            checkName(item);
        for (const TomlValue& item : table_.items)
            resolve(item);
        return values_;
    }

private:
    Origin originOf(const TomlValue& item) const { return {file_, item.line, "parameters." + item.key}; }

    void checkName(const TomlValue& item) const {
        const std::string& name = item.key;
        if (name.empty() || std::isdigit(static_cast<unsigned char>(name[0])) != 0 ||
            !std::ranges::all_of(name, isNameLetter))
            throw InputError(
                originOf(item),
                "a formula could not use this name. Start with a letter, and use only a to z, A to Z, digits and '_'.");
        if (name == "x" || name == "y" || name == "z" || name == "t" || name == "pi")
            throw InputError(
                originOf(item),
                fmt::format("x, y, z, t and pi are reserved in formulas. Choose another name, such as '{}0'.", name));
    }

    /// No key says here what kind of number is meant, so "2 h" might be two hours or a forgotten '*'.
    void checkIsNoProduct(const TomlValue& item) const {
        const std::string name =
            item.text.substr(std::min(item.text.find_first_not_of("+-.0123456789eE "), item.text.size()));
        if (name != item.key && table_.child(name) != nullptr &&
            parseMeasure("1 " + name).value_or(Measure{}).value != 1)
            throw InputError(originOf(item), fmt::format("is \"{}\", and '{}' is both a unit and a parameter. For a "
                                                         "product write '*'; for the unit, rename that parameter.",
                                                         item.text, name));
    }

    void resolve(const TomlValue& item) {
        if (values_.contains(item.key))
            return;
        if (const auto again = std::ranges::find(pending_, item.key); again != pending_.end())
            throw InputError(originOf(item), fmt::format("depends on itself: {} uses {}. Give one of them a number.",
                                                         fmt::join(again, pending_.end(), " uses "), item.key));
        if (const std::optional<Measure> measure = parseMeasure(item.text)) {
            checkIsNoProduct(item);
            values_[item.key] = measure->value;
            return;
        }
        pending_.push_back(item.key);
        for (const std::string& name : variablesIn(item.text))
            if (const TomlValue* used = table_.child(name))
                resolve(*used);
        pending_.pop_back();
        const double value = constantOf(item, values_, originOf(item));
        values_[item.key] = value;
    }

    const TomlValue& table_;
    const std::string& file_;
    Constants values_;
    std::vector<std::string> pending_;
};

/// That of the first text that has one.
std::optional<std::string> firstUnitOf(std::initializer_list<std::string> texts) {
    for (const std::string& text : texts)
        if (const std::optional<Measure> measure = parseMeasure(text))
            return measure->unit;
    return std::nullopt;
}

bool isInALaw(const CaseFile& file, const std::string& name) {
    for (int i = 0; i < file.count("material"); ++i)
        for (const char* law : {"relaxation", "bulk_relaxation"})
            if (std::ranges::count(
                    variablesIn(file.plainValue(fmt::format("material.{}.{}.modulus", i, law)).value_or("")), name) > 0)
                return true;
    return false;
}

void checkSlider(const KeyReader& slider, const TomlValue& parameter) {
    const std::string declared = slider.text("unit");
    const std::optional<Measure> one = parseMeasure("1 " + declared);
    if (!declared.empty() && (!one || one->value != 1))
        slider.refuse("unit",
                      fmt::format("is \"{}\"; it must be the SI unit that the bare number is in, such as \"{}\". "
                                  "The window adds a prefix by itself.",
                                  declared, one ? one->unit : "Pa"));
    const std::string unit =
        firstUnitOf({"1 " + declared, parameter.text, slider.text("from"), slider.text("to")}).value_or("");
    if (const std::optional<Measure> own = parseMeasure(parameter.text); own && own->unit != unit)
        slider.refuse("unit", fmt::format("is \"{}\", but {} = \"{}\" is {}. Mend one of the two.", declared,
                                          parameter.key, parameter.text, describeUnit(own->unit)));
    const bool logarithmic = slider.choice("spacing") == 1;
    if (!slider.has("from") && !slider.has("to") && !logarithmic)
        return;
    const double from = slider.real("from", unit);
    if (!(slider.real("to", unit) > from))
        slider.refuse("to", "must be more than 'from'.");
    if (logarithmic && from <= 0)
        slider.refuse("from", "must be more than 0 where the spacing is \"log\".");
}

} // namespace

Constants readParameters(const TomlValue& root, const std::string& file) {
    const TomlValue* table = root.child("parameters");
    if (table == nullptr)
        return {};
    const Origin origin{file, table->line, "parameters"};
    if (!table->isTable())
        throw InputError(origin, "must be a table: write [parameters], and below it lines such as load = 200.");
    if (table->items.size() > mostParameters)
        throw InputError(origin,
                         fmt::format("has {} entries, and the limit is {}.", table->items.size(), mostParameters));
    return ParameterResolver(*table, file).resolveAll();
}

std::optional<std::string> sliderEntryOf(const CaseFile& file, const std::string& name) {
    for (int i = 0; i < file.count("slider"); ++i)
        if (file.plainValue(fmt::format("slider.{}.parameter", i)) == name)
            return fmt::format("slider.{}", i);
    return std::nullopt;
}

ParameterSpec parameterSpecOf(const CaseFile& file, const std::string& name) {
    const std::optional<std::string> entry = sliderEntryOf(file, name);
    const auto text = [&](const char* key) { return entry ? file.plainValue(*entry + key).value_or("") : ""; };
    ParameterSpec spec{.key = name, .label = text(".label").empty() ? name : text(".label")};
    spec.unit = firstUnitOf({file.plainValue("parameters." + name).value_or(""), "1 " + text(".unit"), text(".from"),
                             text(".to")})
                    .value_or("");
    spec.help = fmt::format("The parameter “{}”, for use in any formula.", name);
    const auto end = [&](const char* key) -> std::optional<double> {
        if (const std::optional<Measure> measure = parseMeasure(text(key)))
            return valueIn(*measure, spec.unit);
        return entry ? file.number(*entry + key) : std::nullopt;
    };
    if (const auto from = end(".from"), to = end(".to"); from && to && *from < *to)
        spec.slider = SliderSpan{*from, *to, *from > 0 && lowerCase(text(".spacing")) == "log"};
    // Those of a typed law always have one. A value of a fraction is likely an order, and any other a scale.
    if (const double value = file.number("parameters." + name).value_or(0);
        !spec.slider && value > 0 && isInALaw(file, name)) {
        const double decade = std::pow(10, std::round(std::log10(value)));
        spec.slider = value >= 0.05 && value <= 1 && spec.unit.empty() && !name.starts_with("tau")
                          ? SliderSpan{0.01, 1}
                          : SliderSpan{decade / 100, decade * 100, true};
    }
    return spec;
}

void checkSliders(const KeyReader& top, const Case& model) {
    std::set<std::string> seen;
    for (const KeyReader& slider : top.tables("slider")) {
        const std::string name = slider.checked().text("parameter");
        if (!model.parameters.contains(name)) {
            std::vector<std::string> names;
            names.reserve(model.parameters.size());
            for (const auto& parameter : model.parameters)
                names.push_back(parameter.first);
            slider.refuse("parameter",
                          fmt::format("'{}' is not under [parameters]. {}", name, suggestName(name, names)));
        }
        if (!seen.insert(name).second)
            slider.refuse("parameter", fmt::format("'{}' has a slider already. Remove one of the two.", name));
        slider.text("label");
        checkSlider(slider, *top.find("parameters")->child(name));
    }
}

} // namespace fracvisco
