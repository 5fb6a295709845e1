#include "core/base/Units.h"

#include "core/base/Pasted.h"
#include "core/base/Text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <fmt/ranges.h>
#include <map>
#include <numbers>
#include <utility>

namespace fracvisco {
namespace {

constexpr std::array baseUnits{"kg", "m", "s", "mol", "K", "rad", "°", "°C"};
using Powers = std::array<int, baseUnits.size()>;

/// Powers of ten are kept apart from the factor, so that "200 mm" is exactly 0.2.
struct UnitScale {
    Powers powers{};
    int decades = 0;
    double factor = 1;
};

const std::map<std::string, UnitScale>& unitSymbols() {
    static const auto symbols = [] {
        constexpr Powers mass{1};
        constexpr Powers length{0, 1};
        constexpr Powers time{0, 0, 1};
        constexpr Powers rate{0, 0, -1};
        constexpr Powers force{1, 1, -2};
        constexpr Powers stress{1, -1, -2};
        constexpr Powers energy{1, 2, -2};
        constexpr double poundForce = 4.4482216152605;
        std::map<std::string, UnitScale> all;
        const auto add = [&](std::initializer_list<const char*> names, const UnitScale& scale) {
            for (const char* name : names)
                all[name] = scale;
        };
        const std::map<std::string, UnitScale> metric{
            {"g", {mass, -3}},    {"m", {length}}, {"s", {time}},
            {"Hz", {rate}},       {"N", {force}},  {"Pa", {stress}},
            {"bar", {stress, 5}}, {"J", {energy}}, {"cal", {energy, 0, 4.184}},
            {"W", {{1, 2, -3}}}};
        const std::map<std::string, int> prefixes{{"p", -12}, {"n", -9}, {"µ", -6}, {"μ", -6}, {"u", -6}, {"m", -3},
                                                  {"", 0},    {"k", 3},  {"M", 6},  {"G", 9},  {"T", 12}};
        for (const auto& [name, scale] : metric)
            for (const auto& [prefix, decades] : prefixes)
                all[prefix + name] = {scale.powers, scale.decades + decades, scale.factor};
        // These are far more often a slip of the shift key than meant.
        for (const char* slip : {"Mm", "Ms"})
            all.erase(slip);
        add({"cm"}, {length, -2});
        add({"dm"}, {length, -1});
        add({"in", "inch"}, {length, -4, 254});
        add({"ft"}, {length, -4, 3048});
        add({"t", "tonne"}, {mass, 3});
        add({"lb"}, {mass, 0, 0.45359237});
        add({"sec"}, {time});
        add({"min"}, {time, 0, 60});
        add({"h", "hr", "hour", "hours"}, {time, 0, 3600});
        add({"d", "day", "days"}, {time, 0, 86400});
        add({"yr", "year", "years"}, {time, 0, 31557600});
        add({"rpm"}, {rate, 0, 1.0 / 60});
        add({"lbf"}, {force, 0, poundForce});
        add({"dyn"}, {force, -5});
        add({"P"}, {{1, -1, -1}, -1});
        add({"cP"}, {{1, -1, -1}, -3});
        add({"hPa"}, {stress, 2});
        add({"atm"}, {stress, 0, 101325});
        add({"psi"}, {stress, 0, poundForce / (0.0254 * 0.0254)});
        add({"ksi"}, {stress, 3, poundForce / (0.0254 * 0.0254)});
        add({"mol"}, {{0, 0, 0, 1}});
        add({"K"}, {{0, 0, 0, 0, 1}});
        add({"rad"}, {{0, 0, 0, 0, 0, 1}});
        add({"°", "deg", "degree", "degrees"}, {{0, 0, 0, 0, 0, 0, 1}});
        add({"°C", "℃", "degC", "C"}, {{0, 0, 0, 0, 0, 0, 0, 1}});
        add({"%"}, {{}, -2});
        return all;
    }();
    return symbols;
}

struct UnitKind {
    const char* unit;
    const char* words;
};

constexpr std::array<UnitKind, 19> unitKinds{{{"", "a pure number"},
                                              {"m", "a length"},
                                              {"s", "a time"},
                                              {"kg", "a mass"},
                                              {"Hz", "a frequency"},
                                              {"rad/s", "an angular frequency"},
                                              {"Pa", "a stress"},
                                              {"N", "a force"},
                                              {"N/m", "a force per length"},
                                              {"N/m³", "a force per volume"},
                                              {"kg/m³", "a density"},
                                              {"m/s", "a velocity"},
                                              {"m/s²", "an acceleration"},
                                              {"J", "an energy"},
                                              {"J/mol", "an energy per mole"},
                                              {"W/m³", "a power per volume"},
                                              {"Pa s", "a viscosity"},
                                              {"°", "an angle"},
                                              {"°C", "a temperature"}}};

std::string withPlainPowers(std::string_view text) {
    std::string plain = withPlainSigns(text);
    for (const auto& [from, to] : std::initializer_list<std::pair<const char*, const char*>>{{"⁻", "-"},
                                                                                             {"¹", "1"},
                                                                                             {"²", "2"},
                                                                                             {"³", "3"},
                                                                                             {"⁴", "4"},
                                                                                             {"**", ""},
                                                                                             {"^", ""},
                                                                                             {"·", " "},
                                                                                             {"⋅", " "},
                                                                                             {"*", " "},
                                                                                             {"º", "°"},
                                                                                             {"° C", "°C"}})
        replaceEvery(plain, from, to);
    return plain;
}

/// Reads "kg/m3", "N mm^-2" or "1/s". A slash divides by the one symbol after it.
std::optional<UnitScale> parseUnit(std::string_view written) {
    if (trimmed(written).ends_with('^') || trimmed(written).ends_with('*'))
        return std::nullopt;
    const std::string plain = withPlainPowers(written);
    std::string_view text = trimmed(plain);
    UnitScale unit;
    text.remove_prefix(text.starts_with("1/") ? 1 : 0);
    for (bool divided = false; !text.empty(); text = trimmed(text)) {
        const bool divides = text.starts_with('/');
        // Whether "J/mol K" multiplies or divides by K is anybody's guess.
        if (std::exchange(divided, divides) && !divides)
            return std::nullopt;
        text = trimmed(text.substr(divides ? 1 : 0));
        const std::string symbol(text.substr(0, text.find_first_of(" /-0123456789")));
        const auto found = unitSymbols().find(symbol);
        if (found == unitSymbols().end())
            return std::nullopt;
        text.remove_prefix(symbol.size());
        int power = 1;
        text.remove_prefix(std::from_chars(text.data(), text.data() + text.size(), power).ptr - text.data());
        if (power == 0 || power < -9 || power > 9)
            return std::nullopt;
        power *= divides ? -1 : 1;
        for (std::size_t base = 0; base < baseUnits.size(); ++base)
            unit.powers[base] += power * found->second.powers[base];
        unit.decades += power * found->second.decades;
        unit.factor *= std::pow(found->second.factor, power);
    }
    return unit;
}

std::string unitName(const Powers& powers) {
    for (const UnitKind& kind : unitKinds)
        if (parseUnit(kind.unit).value_or(UnitScale{}).powers == powers)
            return kind.unit;
    std::string above;
    std::string below;
    for (std::size_t base = 0; base < baseUnits.size(); ++base) {
        const int size = std::abs(powers[base]);
        if (size > 0)
            (powers[base] > 0 ? above : below) += fmt::format("{}{}{}", powers[base] > 0 ? " " : "/", baseUnits[base],
                                                              size > 1 ? fmt::format("^{}", size) : "");
    }
    return (above.empty() ? "1" : above.substr(1)) + below;
}

double timesPowerOfTen(double number, int decades) {
    const std::string digits = fmt::format("{}", number);
    const std::size_t mark = digits.find('e');
    const int own = mark == std::string::npos ? 0 : std::stoi(digits.substr(mark + 1));
    return parseNumber(fmt::format("{}e{}", digits.substr(0, mark), own + decades))
        .value_or(number * std::pow(10.0, decades));
}

/// The number that a text starts with, and the rest, if that starts as a unit does. No formula looks like this.
std::optional<std::pair<double, std::string>> splitMeasure(std::string_view written) {
    const std::string plain = withPlainSigns(written);
    std::string_view text = trimmed(plain);
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    double number = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (fault != std::errc() || !std::isfinite(number))
        return std::nullopt;
    const std::string_view rest = trimmed(text.substr(end - text.data()));
    const auto first = static_cast<unsigned char>(rest.empty() ? ' ' : rest.front());
    if (std::isalpha(first) == 0 && first < 0x80 && first != '%' && !rest.starts_with("1/"))
        return std::nullopt;
    return std::pair(number, std::string(rest));
}

std::vector<std::string> alternativeUnits(std::string_view units) {
    std::string list(units);
    replaceEvery(list, " or ", ",");
    std::vector<std::string> each;
    for (const std::string_view unit : splitAt(list, ','))
        each.emplace_back(trimmed(unit));
    return each;
}

} // namespace

std::optional<Measure> parseMeasure(std::string_view text) {
    const auto parts = splitMeasure(text);
    if (!parts)
        return std::nullopt;
    const auto& [number, symbols] = *parts;
    if (symbols == "°F" || symbols == "degF")
        return Measure{(number - 32) / 1.8, "°C"};
    const std::optional<UnitScale> unit = parseUnit(symbols);
    const double value = unit ? timesPowerOfTen(number * unit->factor, unit->decades) : NAN;
    if (!unit || !std::isfinite(value))
        return std::nullopt;
    return Measure{value, unitName(unit->powers), symbols == "g"};
}

std::string unitFault(std::string_view text) {
    const auto parts = splitMeasure(text);
    if (!parts || parseMeasure(text))
        return {};
    if (parseUnit(parts->second))
        return "it is too large to compute with.";
    std::vector<std::string> alike;
    for (const auto& symbol : unitSymbols())
        if (lowerCase(symbol.first) == lowerCase(parts->second))
            alike.push_back(symbol.first);
    if (!alike.empty())
        return fmt::format("'{}' is not a unit. Did you mean '{}'?", parts->second, fmt::join(alike, "' or '"));
    return fmt::format("'{}' is not a known unit. Units are written as in \"2 MPa\", \"25 mm\" or \"1.1 g/cm^3\", "
                       "after a lone number. In a formula, a product needs '*'.",
                       parts->second);
}

std::optional<double> valueIn(const Measure& measure, std::string_view units) {
    for (const std::string& wanted : alternativeUnits(units)) {
        const auto goes = [&](std::string_view from, std::string_view to) {
            return measure.unit == from && wanted == to;
        };
        // A key in K is a difference of temperatures.
        if (measure.unit == wanted || goes("°C", "K"))
            return measure.value;
        if (measure.inG && wanted == "m/s²")
            return timesPowerOfTen(measure.value, 3) * standardGravity;
        if (goes("K", "°C"))
            return measure.value - 273.15;
        if (goes("rad", "°"))
            return measure.value * 180 / std::numbers::pi;
        if (goes("°", "rad"))
            return measure.value * std::numbers::pi / 180;
        if (goes("rad/s", "Hz"))
            return measure.value / (2 * std::numbers::pi);
        if (goes("Hz", "rad/s"))
            return measure.value * 2 * std::numbers::pi;
        if (const std::optional<Measure> one = parseMeasure("1 " + wanted); one && one->unit == measure.unit)
            return measure.value / one->value;
    }
    return std::nullopt;
}

std::string describeUnit(std::string_view units) {
    const auto* kind = std::ranges::find_if(unitKinds, [&](const UnitKind& each) { return units == each.unit; });
    return kind != unitKinds.end() ? kind->words : fmt::format("in {}", units);
}

bool dependsOnKey(const Measure& measure) {
    return measure.unit == "K" || measure.unit.starts_with("rad");
}

bool takesPrefix(std::string_view unit) {
    static constexpr std::array units{"m",   "s", "Hz",  "Pa",   "N",     "N/m",  "N/m³",
                                      "m/s", "J", "J/m", "J/m²", "J/mol", "W/m³", "Pa s"};
    return std::ranges::count(units, unit) > 0;
}

PrefixedUnit fittingUnit(double size, std::string_view unit) {
    static constexpr std::array prefixes{"p", "n", "µ", "m", "", "k", "M", "G", "T"};
    int step = 0;
    if (takesPrefix(unit) && std::isnormal(size)) {
        // Nobody counts in kiloseconds or megametres, or says 500 mHz and 200 ms for 0.5 Hz and 0.2 s.
        const int highest = unit == "s" ? 0 : unit.starts_with('m') ? 1 : 4;
        step = std::min(highest, static_cast<int>(std::floor(std::log10(std::abs(size)) / 3 + 1e-14)));
        if (step < -4 || (step == -1 && unit != "m" && std::abs(size) >= 0.1))
            step = 0;
    }
    return {fmt::format("{}{}", prefixes.at(step + 4), unit), 3 * step};
}

std::string formatMeasure(double value, std::string_view unit, int digits) {
    const double rounded = parseNumber(fmt::format("{:.{}g}", value, digits)).value_or(value) + 0.0;
    const PrefixedUnit fitting = fittingUnit(rounded, unit);
    const double shown = fitting.decades == 0 ? rounded : timesPowerOfTen(rounded, -fitting.decades);
    // A large round number is shorter with an exponent.
    const bool isRound = parseNumber(fmt::format("{:g}", shown)) == shown;
    std::string number = fmt::format("{:.{}g}", shown, isRound ? 6 : std::max(digits, 6));
    for (const auto& [padded, plain] : {std::pair("e+0", "e"), std::pair("e+", "e"), std::pair("e-0", "e-")})
        replaceEvery(number, padded, plain);
    return fmt::format("{}{}{}", number, unit.empty() || unit == "°" ? "" : " ", fitting.name);
}

} // namespace fracvisco
