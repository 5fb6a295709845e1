#include "core/casefile/KeyReader.h"

#include "core/base/Text.h"
#include "core/base/Units.h"
#include "core/material/TemperatureShift.h"

#include <algorithm>
#include <cmath>
#include <fmt/ranges.h>

namespace fracvisco {
namespace {

std::string shownValue(const TomlValue& value) {
    const std::string text = value.written();
    return text.size() <= 60 ? text : (value.isTable() ? "a table" : (value.isList() ? "a list" : "a long text"));
}

/// A key in the wrong table is a common slip, since a header's table runs on to the next header.
std::string homeOfKey(const std::string& key) {
    std::vector<std::string> homes;
    const auto offers = [&](const auto& kinds) {
        return std::ranges::any_of(kinds, [&](const KindSpec& kind) { return findParameter(kind, key) != nullptr; });
    };
    for (const TableSpec& table : tableSpecs())
        if (findParameter(table, key) != nullptr || (table.name == "material.tensor" && offers(tensorKinds())) ||
            (table.name == "material.relaxation" && offers(lawKinds())) ||
            (table.name == "material.shift" && offers(shiftKinds())) ||
            (table.name == "material.hyperelastic" && offers(hyperelasticKinds())))
            homes.push_back(table.name.empty() ? "the top of the file" : table.name);
    return homes.size() == 1 ? homes.front() : "";
}

/// Whether a unit follows a number or a bracket somewhere in a formula.
bool holdsUnit(const std::string& formula, const Constants& parameters) {
    return std::ranges::any_of(variablesIn(formula), [&](const std::string& name) {
        const std::size_t place = formula.find(' ' + name);
        return name != "t" && !parameters.contains(name) && parseMeasure("1 " + name) && place != std::string::npos &&
               place > 0 &&
               (std::isalnum(static_cast<unsigned char>(formula[place - 1])) != 0 || formula[place - 1] == ')');
    });
}

} // namespace

Formula formulaOf(const TomlValue& value, const Constants& parameters, const Origin& origin) {
    if (const std::optional<Measure> measure = parseMeasure(value.text))
        return Formula(measure->value);
    if (const std::string fault = unitFault(value.text); !fault.empty())
        throw InputError(origin, fmt::format("is {}; {}", shownValue(value), fault));
    if (value.type == TomlValue::Type::Text && !trimmed(value.text).empty()) {
        try {
            return {value.text, parameters, origin};
        } catch (const InputError&) {
            if (!holdsUnit(value.text, parameters))
                throw;
            throw InputError(origin, fmt::format("is {}, but a unit may follow only a lone number with a decimal "
                                                 "point, as in \"2.5 mm\". To use one in a formula, name that number "
                                                 "under [parameters]. A product needs '*'.",
                                                 shownValue(value)));
        }
    }
    if (value.type != TomlValue::Type::Number)
        throw InputError(origin, fmt::format("is {}; it must be a number, or a formula in quotes.", shownValue(value)));
    if (!std::isfinite(value.number))
        throw InputError(origin, fmt::format("is {}; it must be a finite number.", value.number));
    return Formula(value.number);
}

double constantOf(const TomlValue& value, const Constants& parameters, const Origin& origin) {
    const Formula formula = formulaOf(value, parameters, origin);
    if (!formula.isConstant())
        throw InputError(origin, fmt::format("is \"{}\", but it is one number and cannot use x, y, z or t. Use only "
                                             "numbers and [parameters].",
                                             formula.text()));
    return formula.constantValue();
}

KeyReader::KeyReader(const Case& model, const TomlValue* table, std::string key, TableSpec spec)
    : model_(&model), table_(table), key_(std::move(key)), spec_(std::move(spec)),
      parameters_(key_.empty() && table != nullptr ? table->child("parameters") : nullptr) {
    if (table_ != nullptr && !table_->isTable())
        refuse({}, fmt::format(
                       "is {}; it must be a table of keys, as in {{ {} = {} }} or under a header in single brackets.",
                       shownValue(*table_), spec_.parameters.front().key, spec_.parameters.front().example));
}

std::string KeyReader::dotted(const std::string& key) const {
    return key_.empty() || key.empty() ? key_ + key : fmt::format("{}.{}", key_, key);
}

Origin KeyReader::origin(const std::string& key) const {
    return model_->origin(dotted(key));
}

void KeyReader::refuse(const std::string& key, const std::string& message) const {
    throw InputError(origin(key), message);
}

void KeyReader::refuseMissing(const std::string& key) const {
    const ParameterSpec& spec = specOf(key);
    std::vector<std::string> known = spec_.tables;
    for (const ParameterSpec& other : spec_.parameters)
        known.push_back(other.key);
    // Without its selector a table cannot be checked, so a misspelt selector is looked for here.
    if (table_ != nullptr)
        for (const TomlValue& item : table_->items)
            if (std::ranges::count(known, item.key) == 0 && homeOfKey(item.key) != spec_.name &&
                suggestName(item.key, {&key, 1}).starts_with("Did"))
                checkKnown(item);
    const std::string choices =
        spec.choices.empty() ? "" : fmt::format(" The choices are {}.", fmt::join(spec.choices, ", "));
    refuse(key, fmt::format("is missing. Add it, as in {} = {}.{}", key, spec.example, choices));
}

KeyReader KeyReader::below(const TomlValue* table, const std::string& key, const std::string& specKey) const {
    KeyReader reader(*model_, table, dotted(key),
                     tableSpec(spec_.name.empty() ? specKey : fmt::format("{}.{}", spec_.name, specKey)));
    reader.parameters_ = parameters_;
    return reader;
}

KeyReader KeyReader::table(const std::string& key) const {
    return below(find(key), key, key);
}

std::vector<KeyReader> KeyReader::tables(const std::string& key) const {
    if (has(key) && !find(key)->isList())
        refuse(key, fmt::format("must be a list of tables. Put each entry under [[{}]], with double brackets.",
                                dotted(key)));
    std::vector<KeyReader> readers;
    for (const auto& [place, item] : itemsOf(key))
        readers.push_back(below(item, place, key));
    return readers;
}

void KeyReader::checkKnown(const TomlValue& item) const {
    if (findParameter(spec_, item.key) != nullptr || std::ranges::count(spec_.tables, item.key) > 0)
        return;
    std::vector<std::string> known;
    known.reserve(spec_.parameters.size());
    for (const ParameterSpec& spec : spec_.parameters)
        known.push_back(spec.key);
    known.insert(known.end(), spec_.tables.begin(), spec_.tables.end());
    const std::string home = homeOfKey(item.key);
    refuse(
        item.key,
        fmt::format("unknown key '{}'{}. {}{}", item.key, owner_.empty() ? "" : " for " + owner_,
                    suggestName(item.key, known),
                    home.empty() || home == spec_.name ? "" : fmt::format(" A key of this name belongs in {}.", home)));
}

const KeyReader& KeyReader::checked() const {
    std::vector<std::string> excluded;
    for (const TomlValue& item : table_ == nullptr ? std::span<const TomlValue>() : std::span(table_->items)) {
        checkKnown(item);
        for (const std::string& rival : rivalKeys(spec_, item.key)) {
            if (has(rival))
                refuse(rival, fmt::format("cannot stand beside '{}'. Remove one of the two.", item.key));
            excluded.push_back(rival);
        }
    }
    if (excluded.empty() && !spec_.alternatives.empty())
        excluded = rivalKeys(spec_, spec_.alternatives.front().front());
    for (const ParameterSpec& spec : spec_.parameters)
        if (spec.required && !has(spec.key) && std::ranges::count(excluded, spec.key) == 0)
            refuseMissing(spec.key);
    return *this;
}

const ParameterSpec& KeyReader::specOf(const std::string& key) const {
    const ParameterSpec* spec = findParameter(spec_, key);
    return spec != nullptr ? *spec : parameterSpec(spec_.name, key);
}

TomlValue KeyReader::valueOrDefault(const std::string& key) const {
    if (const TomlValue* value = find(key))
        return *value;
    if (auto fallback = parseTomlValue(specOf(key).fallback))
        return std::move(*fallback);
    refuseMissing(key);
}

std::vector<std::pair<std::string, const TomlValue*>> KeyReader::itemsOf(const std::string& key) const {
    const TomlValue* value = find(key);
    if (value == nullptr)
        return {};
    if (!value->isList())
        return {{key, value}};
    if (value->items.empty() && findParameter(spec_, key) != nullptr)
        refuse(key, fmt::format("is an empty list. Fill it, as in {} = {}.", key, specOf(key).example));
    std::vector<std::pair<std::string, const TomlValue*>> items;
    items.reserve(value->items.size());
    for (const TomlValue& item : value->items)
        items.emplace_back(fmt::format("{}.{}", key, item.key), &item);
    return items;
}

std::optional<Measure> KeyReader::parameterMeasure(std::string_view name) const {
    const TomlValue* parameter = parameters_ == nullptr ? nullptr : parameters_->child(name);
    return parameter == nullptr ? std::nullopt : parseMeasure(parameter->text);
}

std::optional<double> KeyReader::converted(const TomlValue& value, std::string_view unit,
                                           const std::string& key) const {
    std::optional<Measure> measure = parseMeasure(value.text);
    if (!measure) {
        for (const std::string& name : unit == "m/s²" ? variablesIn(value.text) : std::vector<std::string>())
            if (parameterMeasure(name).value_or(Measure{}).inG)
                refuse(key, fmt::format("is an acceleration, but a parameter in g, such as '{}', counts in grams. Give "
                                        "that parameter in m/s².",
                                        name));
        // A parameter's name, perhaps with a minus, carries its unit along. Any longer formula is a bare number.
        const std::string_view text = trimmed(value.text);
        measure = parameterMeasure(trimmed(text.substr(text.starts_with('-') ? 1 : 0)));
        if (measure && text.starts_with('-'))
            measure->value = -measure->value;
    }
    if (!measure) {
        for (const std::string& name : unit == "°C" ? variablesIn(value.text) : std::vector<std::string>())
            if (parameterMeasure(name).value_or(Measure{}).unit == "K")
                refuse(key, fmt::format("is a formula in °C, but '{}' is in K. Give that parameter in °C.", name));
        return std::nullopt;
    }
    const std::optional<double> number = valueIn(*measure, unit);
    if (!number)
        refuse(key, fmt::format("is {}, which is {}; it must be {}{}.", shownValue(value), describeUnit(measure->unit),
                                describeUnit(unit),
                                describeUnit(unit).starts_with('a') && !unit.empty()
                                    ? fmt::format(", such as \"2 {}\"", unit)
                                    : ""));
    return number;
}

Formula KeyReader::formulaIn(const TomlValue& value, std::string_view unit, const std::string& key) const {
    // A bare factor, such as an amplitude, may name a parameter that carries the unit of the product.
    const std::optional<double> number =
        unit.empty() && !parseMeasure(value.text) ? std::nullopt : converted(value, unit, key);
    return number && parseMeasure(value.text) ? Formula(*number) : formulaOf(value, model_->parameters, origin(key));
}

double KeyReader::numberFor(const ParameterSpec& spec, const TomlValue& value, const std::string& key) const {
    const std::optional<double> measured = converted(value, spec.unit, key);
    double number = measured ? *measured : constantOf(value, model_->parameters, origin(key));
    const auto wrong = [&](const std::string& rule, const std::string& remedy) {
        const std::string shown =
            value.type == TomlValue::Type::Text ? fmt::format("\"{}\" = {}", value.text, number) : value.written();
        refuse(key, fmt::format("is {}; it must {}.{}{}", shown, rule, remedy.empty() ? "" : " ", remedy));
    };
    if (spec.kind == ValueKind::Integer || spec.kind == ValueKind::Integers) {
        // A formula such as "0.3/0.1" misses a whole number by rounding.
        if (std::abs(number - std::round(number)) > 1e-12 * std::abs(number))
            wrong("be a whole number", "");
        number = std::round(number);
    }
    if (!spec.range.contains(number))
        wrong(describeRange(spec.range), spec.remedy);
    return number;
}

double KeyReader::real(const std::string& key) const {
    return numberFor(specOf(key), valueOrDefault(key), key);
}

double KeyReader::real(const std::string& key, const std::string& unit) const {
    ParameterSpec spec = specOf(key);
    spec.unit = unit;
    return numberFor(spec, valueOrDefault(key), key);
}

double KeyReader::realInAnyUnit(const std::string& key) const {
    const TomlValue value = valueOrDefault(key);
    return numberFor(specOf(key),
                     {.type = TomlValue::Type::Number, .number = constantOf(value, model_->parameters, origin(key))},
                     key);
}

bool KeyReader::flag(const std::string& key) const {
    const TomlValue value = valueOrDefault(key);
    const std::string word = lowerCase(value.text);
    if (word != "true" && word != "false")
        refuse(key, fmt::format("is {}; it must be true or false.", shownValue(value)));
    return word == "true";
}

int KeyReader::integer(const std::string& key) const {
    return static_cast<int>(real(key));
}

std::vector<double> KeyReader::reals(const std::string& key) const {
    return reals(key, specOf(key).unit);
}

std::vector<double> KeyReader::reals(const std::string& key, const std::string& unit) const {
    ParameterSpec spec = specOf(key);
    spec.unit = unit;
    std::vector<double> numbers;
    for (const auto& [place, item] : itemsOf(key))
        numbers.push_back(numberFor(spec, *item, place));
    return numbers;
}

std::vector<double> KeyReader::matrix(const std::string& key) const {
    std::vector<double> numbers;
    const auto rows = itemsOf(key);
    for (const auto& [place, row] : rows) {
        if (!row->isList() || row->items.empty())
            refuse(key, fmt::format("must be a list of rows, as in {} = {}.", key, specOf(key).example));
        if (row->items.size() != rows.front().second->items.size())
            refuse(place, fmt::format("has {} entries, but the first row has {}. Give every row the same number.",
                                      row->items.size(), rows.front().second->items.size()));
        for (const TomlValue& item : row->items)
            numbers.push_back(numberFor(specOf(key), item, fmt::format("{}.{}", place, item.key)));
    }
    return numbers;
}

std::string KeyReader::text(const std::string& key) const {
    const TomlValue* value = find(key);
    if (value == nullptr)
        return {};
    if (value->type != TomlValue::Type::Text && value->type != TomlValue::Type::Number)
        refuse(key, fmt::format("is {}; it must be text in quotes, as in {} = {}.", shownValue(*value), key,
                                specOf(key).example));
    return value->type == TomlValue::Type::Text ? value->text : value->written();
}

std::vector<std::string> KeyReader::names(const std::string& key) const {
    std::vector<std::string> words;
    for (const auto& [place, item] : itemsOf(key)) {
        if (item->type != TomlValue::Type::Text && item->type != TomlValue::Type::Number)
            refuse(place, fmt::format("is {}; it must be a name in quotes.", shownValue(*item)));
        words.push_back(item->type == TomlValue::Type::Text ? item->text : item->written());
    }
    return words;
}

int KeyReader::choiceFor(const ParameterSpec& spec, const std::string& word) const {
    std::string plain = lowerCase(trimmed(word));
    std::ranges::replace_if(
        plain, [](char c) { return c == '_' || c == ' '; }, '-');
    const auto found = std::ranges::find(spec.choices, plain);
    if (found == spec.choices.end())
        refuse(spec.key, fmt::format("\"{}\" is not one of the choices. {}", word, suggestName(word, spec.choices)));
    return static_cast<int>(found - spec.choices.begin());
}

int KeyReader::choice(const std::string& key) const {
    return choiceFor(specOf(key), has(key) ? text(key) : valueOrDefault(key).text);
}

std::vector<int> KeyReader::choices(const std::string& key) const {
    std::vector<int> positions;
    for (const std::string& word : names(key))
        positions.push_back(choiceFor(specOf(key), word));
    return positions;
}

Formula KeyReader::field(const std::string& key) const {
    return formulaIn(valueOrDefault(key), specOf(key).unit, key);
}

VectorField KeyReader::fields(const std::string& key, std::string_view unit) const {
    VectorField formulas;
    for (const auto& [place, item] : itemsOf(key))
        formulas.push_back(formulaIn(*item, unit.empty() ? specOf(key).unit : unit, place));
    return formulas;
}

ParameterValues KeyReader::values(const KindSpec& kind) const {
    ParameterValues given;
    for (const ParameterSpec& spec : kind.parameters) {
        if (!has(spec.key))
            continue;
        if (spec.kind == ValueKind::Real || spec.kind == ValueKind::Integer)
            given.entries[spec.key] = {real(spec.key)};
        else if (spec.kind == ValueKind::Reals || spec.kind == ValueKind::Integers)
            given.entries[spec.key] = reals(spec.key);
        else if (spec.kind == ValueKind::Matrix)
            given.entries[spec.key] = matrix(spec.key);
    }
    return given;
}

} // namespace fracvisco
