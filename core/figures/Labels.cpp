#include "core/figures/Labels.h"

#include "core/base/Text.h"

#include <cmath>
#include <fmt/format.h>

namespace fracvisco {

std::string raisedTen(int exponent) {
    constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    std::string text = exponent < 0 ? "10⁻" : "10";
    for (const char digit : std::to_string(std::abs(exponent)))
        text += raised.at(digit - '0');
    return text;
}

std::string shortNumber(double value, int digits) {
    if (!std::isfinite(value))
        return std::isnan(value) ? "undefined" : "unbounded";
    if (value == 0)
        return "0";
    const std::string scientific = fmt::format("{:.{}e}", std::abs(value), digits - 1);
    const double rounded = parseNumber(scientific).value_or(0);
    const std::string sign = value < 0 ? "−" : "";
    if (rounded >= 1e-3 && rounded < 1e5)
        return sign + fmt::format("{:.{}g}", rounded, std::max(digits, 6));
    const std::size_t split = scientific.find('e');
    return fmt::format("{}{:.{}g}×{}", sign, parseNumber(scientific.substr(0, split)).value_or(0), digits,
                       raisedTen(std::stoi(scientific.substr(split + 1))));
}

std::string shortDuration(double seconds) {
    struct Unit {
        double size;
        const char* one;
        const char* many;
    };
    constexpr std::array<Unit, 7> units{{{secondsInYear, "year", "years"},
                                         {86400, "day", "days"},
                                         {3600, "h", "h"},
                                         {60, "min", "min"},
                                         {1, "s", "s"},
                                         {1e-3, "ms", "ms"},
                                         {1e-6, "µs", "µs"}}};
    for (const auto& [size, one, many] : units)
        if (seconds >= 0.9995 * size) {
            const std::string number = shortNumber(seconds / size);
            return number + ' ' + (number == "1" ? one : many);
        }
    return shortNumber(seconds) + " s";
}

std::string axisTitle(Quantity quantity, const Results& results) {
    const std::string unit = unitOf(quantity, results);
    return labelOf(quantity, results) + (unit.empty() ? "" : " (" + unit + ")");
}

FigureAxis timeAxis(const TimeHistory& results) {
    if (const TimeSettings& span = results.model.time; span.grows())
        return {.title = "Time", .logarithmic = true, .limits = AxisLimits{span.first, span.end}, .clock = true};
    return {"Time (s)", false, AxisLimits{0, results.model.time.end}};
}

int spannedDimensions(const Results& results) {
    return results.body->space->isAxisymmetric() ? 3 : results.body->mesh().dimension;
}

std::string energyUnit(const Results& results) {
    return std::array{"J/m²", "J/m", "J"}.at(spannedDimensions(results) - 1);
}

FigureCurve asPinned(FigureCurve curve) {
    if (!curve.name.empty())
        curve.name += ", pinned";
    curve.line = LineStyle::Dashed;
    curve.width = 1.3;
    return curve;
}

} // namespace fracvisco
