#include "core/lesson/Measure.h"

#include "core/base/Text.h"
#include "core/casefile/Variation.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace fracvisco {
namespace {

constexpr std::array<std::string_view, 7> curveFunctions{"at", "last", "highest", "lowest", "peak", "when", "integral"};
constexpr int deepestMeasure = 8;

double valueOnCurve(const SampledHistory& curve, double place) {
    const double slack = 1e-9 * (curve.times.back() - curve.times.front());
    if (place < curve.times.front() - slack || place > curve.times.back() + slack)
        throw InputError({}, fmt::format("{:g} is outside the curve, which runs from {:g} to {:g}.", place,
                                         curve.times.front(), curve.times.back()));
    const auto after = static_cast<std::size_t>(std::ranges::lower_bound(curve.times, place) - curve.times.begin());
    if (after == 0 || after == curve.times.size())
        return after == 0 ? curve.values.front() : curve.values.back();
    return std::lerp(curve.values[after - 1], curve.values[after],
                     (place - curve.times[after - 1]) / (curve.times[after] - curve.times[after - 1]));
}

SampledHistory stretchOf(const SampledHistory& curve, double from, double to) {
    SampledHistory part;
    for (std::size_t i = 0; i < curve.times.size(); ++i)
        if (curve.times[i] >= from && curve.times[i] <= to) {
            part.times.push_back(curve.times[i]);
            part.values.push_back(curve.values[i]);
        }
    if (part.times.empty())
        throw InputError({}, fmt::format("the curve has no point from {:g} to {:g}.", from, to));
    return part;
}

/// The top of the parabola through the largest sample and its neighbours, so that it moves smoothly with a slider.
double placeOfPeak(const SampledHistory& curve, std::size_t top) {
    if (top == 0 || top + 1 == curve.times.size())
        return curve.times[top];
    const double before = curve.values[top - 1];
    const double after = curve.values[top + 1];
    const double bend = before - 2 * curve.values[top] + after;
    const double spacing = (curve.times[top + 1] - curve.times[top - 1]) / 2;
    return curve.times[top] + (bend == 0 ? 0 : spacing * (before - after) / (2 * bend));
}

double reduceCurve(std::string_view function, const SampledHistory& curve) {
    if (function == "last")
        return curve.values.back();
    if (function == "highest" || function == "lowest")
        return function == "highest" ? std::ranges::max(curve.values) : std::ranges::min(curve.values);
    if (function == "integral") {
        double sum = 0;
        for (std::size_t i = 1; i < curve.times.size(); ++i)
            sum += (curve.values[i - 1] + curve.values[i]) / 2 * (curve.times[i] - curve.times[i - 1]);
        return sum;
    }
    const auto top = std::ranges::max_element(curve.values, {}, [](double value) { return std::abs(value); });
    return function == "peak" ? std::abs(*top) : placeOfPeak(curve, top - curve.values.begin());
}

double measureNested(const std::string& formula, const Outcome& outcome, int depth);

const SampledHistory& curveNamed(const std::string& name, const Outcome& outcome, const Origin& origin = {}) {
    const auto found = outcome.curves.find(name);
    if (found == outcome.curves.end() || found->second.times.empty()) {
        std::vector<std::string> names;
        names.reserve(outcome.curves.size());
        for (const auto& entry : outcome.curves)
            names.push_back(entry.first);
        throw InputError(origin, fmt::format("there is no curve '{}'. {}", name, suggestName(name, names)));
    }
    return found->second;
}

double callOnCurve(std::string_view function, std::string_view inside, const Outcome& outcome, int depth) {
    const std::vector<std::string> arguments = splitValues(inside);
    const SampledHistory& curve = curveNamed(arguments.at(0), outcome);
    const auto number = [&](std::size_t i) { return measureNested(arguments[i], outcome, depth + 1); };
    if (function == "at" && arguments.size() == 2)
        return valueOnCurve(curve, number(1));
    if (function == "at" || (arguments.size() != 1 && arguments.size() != 3))
        throw InputError({}, function == "at" ? "write at(curve, place)."
                                              : fmt::format("write {0}(curve) or {0}(curve, from, to).", function));
    return reduceCurve(function, arguments.size() == 1 ? curve : stretchOf(curve, number(1), number(2)));
}

std::size_t closingBracket(const std::string& text, std::size_t opening) {
    int open = 0;
    for (std::size_t i = opening; i < text.size(); ++i) {
        open += text[i] == '(' ? 1 : (text[i] == ')' ? -1 : 0);
        if (open == 0)
            return i;
    }
    throw InputError({}, "a bracket is never closed.");
}

/// Each call on a curve is replaced by its value, and what remains is an ordinary formula.
double measureNested(const std::string& formula, const Outcome& outcome, int depth) {
    if (depth > deepestMeasure)
        throw InputError({}, "the formula is nested too deeply.");
    const auto inName = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    std::string plain;
    for (std::size_t begin = 0; begin < formula.size();) {
        std::size_t end = begin;
        while (end < formula.size() && inName(formula[end]))
            ++end;
        const std::string word = formula.substr(begin, std::max<std::size_t>(1, end - begin));
        const std::size_t opening = formula.find_first_not_of(' ', end);
        if (std::ranges::count(curveFunctions, word) > 0 && opening != std::string::npos && formula[opening] == '(') {
            const std::size_t closing = closingBracket(formula, opening);
            plain += fmt::format("({})",
                                 callOnCurve(word, formula.substr(opening + 1, closing - opening - 1), outcome, depth));
            begin = closing + 1;
        } else {
            plain += word;
            begin += word.size();
        }
    }
    const Formula value(plain, outcome.numbers);
    if (!value.isConstant())
        throw InputError({}, "it is one number, and cannot use x, y, z or t.");
    return value.constantValue();
}

} // namespace

double measure(const std::string& formula, const Outcome& outcome, const Origin& origin) {
    try {
        return measureNested(formula, outcome, 0);
    } catch (const InputError& error) {
        throw InputError(origin, fmt::format("\"{}\" cannot be measured: {}", formula, error.message()));
    }
}

Reading judge(const Goal& goal, const Outcome& outcome) {
    const auto number = [&](const std::string& formula) { return measure(formula, outcome, goal.origin); };
    const double value = number(goal.value);
    const bool close = goal.is.empty() || std::abs(value - number(goal.is)) <= number(goal.within);
    const bool high = goal.above.empty() || value > number(goal.above);
    const bool low = goal.below.empty() || value < number(goal.below);
    return {value, close && high && low};
}

PlacedTarget placeTarget(const Target& target, const Outcome& outcome) {
    PlacedTarget placed{target.label, curveNamed(target.curve, outcome, target.origin)};
    const auto number = [&](const std::string& formula) { return measure(formula, outcome, target.origin); };
    if (!target.x.empty() && !target.y.empty()) {
        std::ranges::transform(target.x, std::back_inserter(placed.x), number);
        std::ranges::transform(target.y, std::back_inserter(placed.y), number);
        placed.rings = !target.joined;
        return placed;
    }
    const bool level = target.x.empty();
    const auto [low, high] = std::ranges::minmax(level ? placed.curve.times : placed.curve.values);
    std::vector<double>& along = level ? placed.x : placed.y;
    std::vector<double>& across = level ? placed.y : placed.x;
    for (const std::string& formula : level ? target.y : target.x) {
        along.insert(along.end(), {low, high, std::nan("")});
        across.insert(across.end(), 3, number(formula));
    }
    return placed;
}

} // namespace fracvisco
