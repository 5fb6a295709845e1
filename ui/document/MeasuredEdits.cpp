#include "ui/document/MeasuredEdits.h"

#include "core/base/Text.h"
#include "core/casefile/CaseParameters.h"
#include "core/casefile/MeasuredReader.h"
#include "ui/document/ShapeEdits.h"
#include "ui/widgets/Text.h"

#include <QObject>
#include <fmt/ranges.h>

namespace fracvisco::ui {
namespace {

std::string inlinePairs(const Words& pairs) {
    return fmt::format("{{ {} }}", fmt::join(pairs, ", "));
}

void addNumbersOfList(const CaseFile& file, const std::string& list, const char* key, std::vector<SweepKey>& keys) {
    for (int i = 0; i < file.count(list); ++i) {
        const std::string vector = keyOf(keyOf(list, i), key);
        const QString owner = toQt(entryTitle(file, list, i) + ": " + key);
        if (file.number(vector))
            keys.push_back({vector, owner});
        for (int axis = 0; axis < std::min(3, file.count(vector)); ++axis)
            if (file.number(keyOf(vector, axis)))
                keys.push_back({keyOf(vector, axis), owner + u' ' + QChar(u'x' + axis)});
    }
}

} // namespace

ColumnChoices columnChoicesOf(const CaseFile& file, int entry, const HeadedTable& table) {
    const std::optional<std::string> text = file.value(keyOf("measured", entry));
    const std::optional<TomlValue> value = text ? parseTomlValue(*text) : std::nullopt;
    try {
        const auto [headings, units] = headingsAndUnitsOf(value ? &*value : nullptr, table);
        return {headings, units};
    } catch (const InputError&) {
        return {ownHeadingsOf(table), table.units};
    }
}

void setMeasured(CaseFile& file, int entry, const std::filesystem::path& path, const HeadedTable& table,
                 const ColumnChoices& choices) {
    if (entry >= file.count("measured")) {
        const std::string written = pathFromCase(file, path);
        file.append("measured", inlinePairs({"file = " + tomlString(written)}));
        // A record that also drives the body keeps its one clock.
        for (const char* list : {"boundary", "load"})
            for (int i = 0; i < file.count(list); ++i)
                if (const auto start = file.value(keyOf(list, i) + ".amplitude.start");
                    start && file.plainValue(keyOf(list, i) + ".amplitude.file") == written)
                    file.set(keyOf("measured", entry) + ".delay", *start);
    }
    Words columns;
    Words units;
    for (std::size_t k = 0; k < choices.headings.size(); ++k) {
        if (choices.headings[k].empty())
            continue;
        const std::string key = tomlKey(std::array{choices.headings[k]});
        const bool byName = std::ranges::count(table.names, table.names[k]) == 1 && !table.names[k].empty();
        columns.push_back(fmt::format("{} = {}", key, byName ? tomlString(table.names[k]) : std::to_string(k + 1)));
        if (choices.units[k] != table.units[k])
            units.push_back(fmt::format("{} = {}", key, tomlString(choices.units[k])));
    }
    if (choices.headings == ownHeadingsOf(table))
        columns.clear();
    for (const auto& [key, pairs] : {std::pair{"columns", columns}, {"units", units}}) {
        file.erase(keyOf(keyOf("measured", entry), key));
        if (!pairs.empty())
            file.set(keyOf(keyOf("measured", entry), key), inlinePairs(pairs));
    }
}

void removeMeasured(CaseFile& file, int entry) {
    file.erase(keyOf("measured", entry));
    for (int i = file.count("unknown") - 1; i >= 0; --i) {
        KeyPath key = splitKey(file.plainValue(keyOf("unknown", i) + ".key").value_or(""));
        const double position = key.size() == 3 && key[0] == "measured" ? parseNumber(key[1]).value_or(-1) : -1;
        if (position == entry) {
            file.erase(keyOf("unknown", i));
        } else if (position > entry) {
            key[1] = fmt::format("{}", position - 1);
            file.set(keyOf("unknown", i) + ".key", tomlString(tomlKey(key)));
        }
    }
}

SeekableKeys seekableKeysOf(const CaseFile& file) {
    std::vector<SweepKey> keys = sweepKeysOf(file);
    // A number that only names a parameter is sought as that parameter.
    std::erase_if(keys, [&](const SweepKey& number) {
        return isWithin(number.key, "mesh") || isWithin(number.key, "time") ||
               file.has(keyOf("parameters", tomlKey(std::array{file.plainValue(number.key).value_or("")})));
    });
    for (int i = 0; i < file.count("measured"); ++i) {
        const QString owner = file.count("measured") > 1 ? QObject::tr("Measurement %1: ").arg(i + 1) : QString();
        for (const auto& [key, label, unit] : {std::tuple{"scale", QObject::tr("Scale of the measurement"), ""},
                                               {"delay", QObject::tr("Delay of the measurement"), "s"}})
            if (const std::string own = keyOf(keyOf("measured", i), key);
                !file.has(own) || variablesIn(file.plainValue(own).value_or("")).empty() ||
                parseTyped(toQt(file.plainValue(own).value_or("")), unit))
                keys.push_back({own, owner + label, unit});
    }
    const auto isUsual = [](const SweepKey& number) {
        return !isWithin(number.key, "geometry") && number.key.find("density") == std::string::npos;
    };
    const auto usual =
        static_cast<std::size_t>(std::stable_partition(keys.begin(), keys.end(), isUsual) - keys.begin());
    for (int i = 0; i < file.count("material"); ++i)
        if (const std::string key = keyOf("material", i) + ".relaxation.phi0"; !file.has(key) && file.specOf(key))
            keys.push_back({key, toQt(entryTitle(file, "material", i)) + QObject::tr(": stiffness at rest")});
    addNumbersOfList(file, "boundary", "value", keys);
    addNumbersOfList(file, "load", "force", keys);
    addNumbersOfList(file, "probe", "at", keys);
    return {keys, usual};
}

std::optional<std::string> unknownEntryOf(const CaseFile& file, const std::string& key) {
    for (int i = 0; i < file.count("unknown"); ++i)
        if (splitKey(file.plainValue(keyOf("unknown", i) + ".key").value_or("")) == splitKey(key))
            return keyOf("unknown", i);
    return std::nullopt;
}

void addUnknown(CaseFile& file, const std::string& key) {
    const ParameterSpec spec = file.specOf(key).value_or(parameterSpecOf(file, splitKey(key).back()));
    if (!file.has(key))
        file.set(key, spec.fallback);
    const double value = file.number(key).value_or(0);
    const double reach =
        spec.key == "delay" ? file.number("time.end").value_or(1e-2) / 20 : (spec.unit == "°C" ? 20 : 0);
    SliderSpan span{std::min(value / 10, value * 10), std::max(value / 10, value * 10)};
    if (reach > 0 || value == 0)
        span = reach > 0 ? SliderSpan{value - reach, value + reach} : SliderSpan{0, 1};
    if (spec.slider && (std::isfinite(spec.range.high) || isWithin(key, "parameters")))
        span = {std::min(spec.slider->low, value), std::max(spec.slider->high, value)};
    file.append("unknown", inlinePairs({"key = " + tomlString(key), "from = " + tomlRounded(span.low, 4),
                                        "to = " + tomlRounded(span.high, 4)}));
}

} // namespace fracvisco::ui
