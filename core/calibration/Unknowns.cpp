#include "core/calibration/Unknowns.h"

#include "core/base/Text.h"
#include "core/base/Units.h"
#include "core/formats/Toml.h"
#include "core/model/Schema.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace fracvisco {
namespace {

constexpr double linearWidth = 4;

bool isOfInstrument(CaseFile file, const KeyPath& key) {
    if (key.size() != 2 || key[0] != "parameters")
        return key[0] == "measured";
    for (const char* idle : {"title", "description", "view", "slider", "measured", "unknown"})
        file.erase(idle);
    file.erase(tomlKey(key));
    return std::ranges::count(variablesIn(file.value("").value_or("")), key[1]) == 0;
}

Unknown unknownAt(const CaseFile& file, const std::string& entry) {
    const auto refuse = [&](const std::string& key, const std::string& message) {
        throw InputError({file.path().string(), file.line(entry + key), entry + key}, message);
    };
    const KeyPath path = splitKey(file.plainValue(entry + ".key").value_or(""));
    Unknown unknown{tomlKey(path)};
    const std::optional<ParameterSpec> spec = path.empty() ? std::nullopt : file.specOf(unknown.key);
    const std::optional<double> start =
        file.has(unknown.key) || !spec ? file.number(unknown.key) : parseNumber(spec->fallback);
    if (!start || path.front() == "unknown")
        refuse(".key", fmt::format("'{}' is not a number of this case. Name one as for --set, such as "
                                   "material.0.relaxation.alpha, and give it a value to start from.",
                                   unknown.key));
    if (spec && (spec->kind == ValueKind::Integer || spec->kind == ValueKind::Integers))
        refuse(".key", fmt::format("'{}' is a whole number, which cannot be calibrated. Sweep it.", unknown.key));
    unknown.unit = spec ? spec->unit : parseMeasure(file.plainValue(unknown.key).value_or("")).value_or(Measure()).unit;
    for (const auto& [key, end] : {std::pair{".from", &unknown.from}, {".to", &unknown.to}}) {
        const std::optional<Measure> measure = parseMeasure(file.plainValue(entry + key).value_or(""));
        const std::optional<double> number =
            measure && !unknown.unit.empty() ? valueIn(*measure, unknown.unit) : file.number(entry + key);
        if (!number)
            refuse(key, fmt::format("must be {}, as '{}' is.", describeUnit(unknown.unit), unknown.key));
        *end = number.value_or(0);
    }
    if (!(unknown.from < unknown.to))
        refuse(".to", fmt::format("is {}; it must be more than 'from', which is {}.", unknown.to, unknown.from));
    // An end that the key may not take is approached very nearly.
    const double margin = 1e-6 * (unknown.to - unknown.from);
    for (const auto& [key, end, inwards] :
         {std::tuple{".from", &unknown.from, margin}, {".to", &unknown.to, -margin}}) {
        *end += spec && !spec->range.contains(*end) ? inwards : 0;
        if (spec && !spec->range.contains(*end))
            refuse(key,
                   fmt::format("is beyond what '{}' may be. It must {}.", unknown.key, describeRange(spec->range)));
    }
    unknown.start = std::clamp(start.value_or(0), unknown.from, unknown.to);
    unknown.isOfInstrument = isOfInstrument(file, path);
    return unknown;
}

} // namespace

double Unknown::coordinateOf(double value) const {
    return isLogarithmic() ? std::log(value) : linearWidth * (value - from) / (to - from);
}

double Unknown::valueAt(double coordinate) const {
    return std::clamp(isLogarithmic() ? std::exp(coordinate) : std::lerp(from, to, coordinate / linearWidth), from, to);
}

double Unknown::slopeAt(double coordinate) const {
    return isLogarithmic() ? std::exp(coordinate) : (to - from) / linearWidth;
}

std::vector<Unknown> unknownsOf(const CaseFile& file) {
    std::vector<Unknown> unknowns;
    for (int i = 0; i < file.count("unknown"); ++i) {
        const std::string entry = fmt::format("unknown.{}", i);
        unknowns.push_back(unknownAt(file, entry));
        if (std::ranges::count(unknowns, unknowns.back().key, &Unknown::key) > 1)
            throw InputError({file.path().string(), file.line(entry), entry + ".key"},
                             "is unknown twice. Remove one entry.");
    }
    return unknowns;
}

void assignNumber(CaseFile& file, const std::string& key, double value, int digits) {
    const std::optional<Measure> written =
        key.starts_with("parameters.") ? parseMeasure(file.plainValue(key).value_or("")) : std::nullopt;
    file.assign(key, written && !written->unit.empty() ? tomlString(formatMeasure(value, written->unit, digits))
                                                       : fmt::format("{:.{}g}", value, digits));
}

} // namespace fracvisco
