#include "core/material/TemperatureShift.h"

#include "core/base/Error.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>

namespace fracvisco {
namespace {

constexpr double mostShiftDecades = 50;

double wlfShape(double aboveReference, double c2) {
    return -aboveReference / (c2 + aboveReference);
}

double wlfFactor(const ParameterValues& values, double temperature) {
    const double reference = values.number("reference");
    const double c2 = values.number("c2");
    if (temperature <= reference - c2)
        throw InputError({.key = "temperature"},
                         fmt::format("is {:g} °C, but the WLF shift has its pole at {:g} °C and means nothing there or "
                                     "below. Choose a warmer one, or give the shift as a table.",
                                     temperature, reference - c2));
    return values.number("c1") * wlfShape(temperature - reference, c2);
}

double arrheniusShape(double temperature, double reference) {
    return (1 / (temperature - absoluteZero) - 1 / (reference - absoluteZero)) / (gasConstant * std::numbers::ln10);
}

double arrheniusFactor(const ParameterValues& values, double temperature) {
    return values.number("energy") * arrheniusShape(temperature, values.number("reference"));
}

double tabulatedFactor(const ParameterValues& values, double temperature) {
    const std::vector<double>& at = values.list("temperatures");
    const std::vector<double>& factors = values.list("log10_factors");
    const bool rising = at.front() < at.back();
    std::size_t k = 1;
    while (k + 1 < at.size() && (at[k] < temperature) == rising)
        ++k;
    return std::lerp(factors[k - 1], factors[k], (temperature - at[k - 1]) / (at[k] - at[k - 1]));
}

struct ScaledShape {
    double scale = 0;
    double sumOfSquares = 0;
};

template <class Shape>
ScaledShape scaledToFactors(const ShiftFactors& factors, const Shape& shape) {
    double along = 0;
    double square = 0;
    for (std::size_t k = 0; k < factors.temperatures.size(); ++k) {
        along += shape(factors.temperatures[k]) * factors.log10Factors[k];
        square += std::pow(shape(factors.temperatures[k]), 2);
    }
    ScaledShape best{along / square};
    for (std::size_t k = 0; k < factors.temperatures.size(); ++k)
        best.sumOfSquares += std::pow(best.scale * shape(factors.temperatures[k]) - factors.log10Factors[k], 2);
    return best;
}

ParameterValues withMeasuredRange(ParameterValues values, const ShiftFactors& factors) {
    values.entries["reference"] = {factors.reference};
    values.entries["coldest"] = {factors.temperatures.front()};
    values.entries["warmest"] = {factors.temperatures.back()};
    return values;
}

// c1 enters linearly, so only the pole is searched for: from 1 K to 10,000 K below the coldest temperature.
ParameterValues fittedWlf(const ShiftFactors& factors) {
    const auto c2At = [&](double decades) {
        return std::max(0.0, factors.reference - factors.temperatures.front()) + std::pow(10, decades);
    };
    const auto fitAt = [&](double decades) {
        return scaledToFactors(factors, [&](double at) { return wlfShape(at - factors.reference, c2At(decades)); });
    };
    double best = 2;
    // One factor beside the reference's says nothing of the pole.
    for (double step = 0.1; step > 1e-9 && factors.temperatures.size() > 2; step /= 10) {
        const double middle = best;
        for (int k = -20; k <= 20; ++k)
            if (const double trial = std::clamp(middle + k * step, 0.0, 4.0);
                fitAt(trial).sumOfSquares < fitAt(best).sumOfSquares)
                best = trial;
    }
    return withMeasuredRange({{{"c1", {fitAt(best).scale}}, {"c2", {c2At(best)}}}}, factors);
}

ParameterValues fittedArrhenius(const ShiftFactors& factors) {
    const auto shape = [&](double at) { return arrheniusShape(at, factors.reference); };
    return withMeasuredRange({{{"energy", {scaledToFactors(factors, shape).scale}}}}, factors);
}

ParameterValues factorsAsTable(const ShiftFactors& factors) {
    return {{{"temperatures", factors.temperatures}, {"log10_factors", factors.log10Factors}}};
}

ParameterSpec celsiusKey(const char* key, const char* label, const char* help, const char* example, bool required) {
    return {.key = key,
            .label = label,
            .unit = "°C",
            .help = help,
            .range = {.low = absoluteZero, .lowOpen = true},
            .required = required,
            .example = example};
}

std::vector<ShiftKind> declaredShiftKinds() {
    const ParameterSpec reference =
        celsiusKey("reference", "Reference", "The temperature at which the laws hold as they are written.", "20", true);
    const ParameterSpec coldest =
        celsiusKey("coldest", "Measured from", "A colder temperature gets a warning.", "0", false);
    const ParameterSpec warmest =
        celsiusKey("warmest", "Measured to", "A warmer temperature gets a warning.", "60", false);
    const ParameterSpec c1{.key = "c1",
                           .label = "Constant",
                           .symbol = "C₁",
                           .help = "The decades by which the material would speed up if it were heated without end.",
                           .range = Range::positive(),
                           .example = "8.86",
                           .slider = SliderSpan{1, 100, true}};
    const ParameterSpec c2{.key = "c2",
                           .label = "Constant",
                           .symbol = "C₂",
                           .unit = "K",
                           .help = "How far below the reference the pole lies.",
                           .range = Range::positive(),
                           .example = "101.6",
                           .slider = SliderSpan{10, 1000, true}};
    const ParameterSpec energy{.key = "energy",
                               .label = "Activation energy",
                               .unit = "J/mol",
                               .help = "The higher it is, the more temperature matters.",
                               .range = Range::positive(),
                               .example = "100000",
                               .slider = SliderSpan{1e4, 1e6, true}};
    ParameterSpec temperatures =
        celsiusKey("temperatures", "Temperatures", "Two or more, rising or falling.", "[0, 20, 60]", true);
    temperatures.kind = ValueKind::Reals;
    const ParameterSpec factors{.key = "log10_factors",
                                .label = "log₁₀ a",
                                .help = "One for each temperature. Where it is 0, the laws hold as they are written.",
                                .kind = ValueKind::Reals,
                                .example = "[2.2, 0, -2.5]"};
    return {
        {{.name = "wlf",
          .label = "WLF",
          .help = "Williams, Landel and Ferry's, for polymers above their glass transition: log₁₀ a = −c1 (T − "
                  "reference) / (c2 + T − reference).",
          .parameters = {reference, c1, c2, coldest, warmest}},
         wlfFactor,
         fittedWlf},
        {{.name = "arrhenius",
          .label = "Arrhenius",
          .help = "For glasses and crystalline polymers: ln a = energy / R (1 / T − 1 / reference), with both in "
                  "kelvin.",
          .parameters = {reference, energy, coldest, warmest}},
         arrheniusFactor,
         fittedArrhenius},
        {{.name = "table",
          .label = "Table",
          .help = "Straight lines between measured factors. Beyond the table its last line goes on, with a warning.",
          .parameters = {temperatures, factors}},
         tabulatedFactor,
         factorsAsTable}};
}

} // namespace

const std::vector<ShiftKind>& shiftKinds() {
    static const std::vector<ShiftKind> kinds = declaredShiftKinds();
    return kinds;
}

const ShiftKind& shiftKind(const std::string& name) {
    const auto kind = std::ranges::find(shiftKinds(), name, &ShiftKind::name);
    if (kind == shiftKinds().end())
        throw std::out_of_range(fmt::format("there is no shift called '{}'", name));
    return *kind;
}

void checkShift(const ParameterValues& values) {
    if (!values.has("temperatures")) {
        const Range measured = measuredTemperatures(values);
        if (measured.high <= measured.low)
            throw InputError({.key = "warmest"}, fmt::format("is {:g}; it must be more than 'coldest', which is {:g}.",
                                                             measured.high, measured.low));
        return;
    }
    const std::vector<double>& at = values.list("temperatures");
    if (at.size() < 2)
        throw InputError({.key = "temperatures"}, "needs two entries or more, between which the shift is drawn.");
    if (const std::size_t count = values.list("log10_factors").size(); count != at.size())
        throw InputError({.key = "log10_factors"},
                         fmt::format("has {} entries for {} temperatures. Give one for each.", count, at.size()));
    for (std::size_t k = 1; k < at.size(); ++k)
        if (at[k] == at[k - 1] || (at[k] > at[k - 1]) != (at[1] > at[0]))
            throw InputError({.key = "temperatures"},
                             fmt::format("has {:g} after {:g}. Put them in order, each once.", at[k], at[k - 1]));
}

double shiftFactor(const ShiftKind& kind, const ParameterValues& values, double temperature) {
    const double decades = kind.log10Factor(values, temperature);
    if (!std::isfinite(decades) || std::abs(decades) > mostShiftDecades)
        throw InputError({.key = "temperature"},
                         fmt::format("is {:g} °C, which shifts the material by {:.3g} decades; no measurement covers "
                                     "that. Choose one nearer to {:g} °C, or check the shift.",
                                     temperature, decades, referenceTemperature(values)));
    return std::pow(10, decades);
}

double referenceTemperature(const ParameterValues& values) {
    if (values.has("reference"))
        return values.number("reference");
    const std::vector<double>& at = values.list("temperatures");
    const std::vector<double>& factors = values.list("log10_factors");
    for (std::size_t k = 1; k < at.size(); ++k)
        if (factors[k - 1] * factors[k] < 0)
            return std::lerp(at[k - 1], at[k], factors[k - 1] / (factors[k - 1] - factors[k]));
    return at[std::ranges::min_element(factors, {}, [](double factor) { return std::abs(factor); }) - factors.begin()];
}

Range measuredTemperatures(const ParameterValues& values) {
    if (!values.has("temperatures"))
        return {values.numberOr("coldest", Range().low), values.numberOr("warmest", Range().high)};
    const auto [coldest, warmest] = std::ranges::minmax(values.list("temperatures"));
    return {coldest, warmest};
}

SliderSpan usualTemperatures(const ParameterValues& values) {
    const Range measured = measuredTemperatures(values);
    const double reference = referenceTemperature(values);
    const double toPole = std::min(values.numberOr("c2", Range().high), reference - absoluteZero);
    const double low = std::isfinite(measured.low) && measured.low > reference - toPole
                           ? measured.low
                           : reference - std::min(40.0, toPole / 3);
    return {low, std::isfinite(measured.high) && measured.high > low ? measured.high : std::max(low, reference) + 60};
}

ShiftFactors sampledShift(const ShiftKind& kind, const ParameterValues& values, int count) {
    const SliderSpan span = usualTemperatures(values);
    ShiftFactors factors{referenceTemperature(values)};
    for (int k = 0; k < count; ++k) {
        factors.temperatures.push_back(std::lerp(span.low, span.high, k / (count - 1.0)));
        factors.log10Factors.push_back(kind.log10Factor(values, factors.temperatures.back()));
    }
    return factors;
}

} // namespace fracvisco
