#include "core/system/FieldParts.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fracvisco {
namespace {

// Adaptive Simpson's rule. It sees both ends, so it closes in on any jump. `slack` is in the unit of the integral.
double simpson(const std::function<double(double)>& rate, double from, double to, std::array<double, 3> values,
               double slack, int depth = 0) {
    const double middle = std::midpoint(from, to);
    const std::array left{values[0], rate(std::midpoint(from, middle)), values[1]};
    const std::array right{values[1], rate(std::midpoint(middle, to)), values[2]};
    const auto mean = [](const std::array<double, 3>& three) { return (three[0] + 4 * three[1] + three[2]) / 6; };
    const double coarse = (to - from) * mean(values);
    const double fine = (to - from) * (mean(left) + mean(right)) / 2;
    if (std::abs(fine - coarse) <= slack + 1e-10 * std::abs(fine) || depth == 30)
        return fine + (fine - coarse) / 15;
    return simpson(rate, from, middle, left, slack, depth + 1) + simpson(rate, middle, to, right, slack, depth + 1);
}

} // namespace

std::function<double(double)> integralOf(std::function<double(double)> rate, double end, int steps,
                                         std::vector<double> knots) {
    std::erase_if(knots, [&](double time) { return time <= 0 || time >= end; });
    const int count = std::max(steps, 512);
    double peak = 0;
    for (int i = 0; i <= count; ++i)
        peak = std::max(peak, std::abs(rate(knots.emplace_back(end * i / count))));
    std::ranges::sort(knots);
    const auto between = [rate = std::move(rate), slack = 1e-10 * peak * end / count](double from, double to) {
        return simpson(rate, from, to, {rate(from), rate(std::midpoint(from, to)), rate(to)}, slack);
    };
    std::vector<double> sums{0};
    for (std::size_t i = 1; i < knots.size(); ++i)
        sums.push_back(sums.back() + between(knots[i - 1], knots[i]));
    // Functions are copied often, and the table is long.
    const auto table = std::make_shared<const std::array<std::vector<double>, 2>>(std::array{knots, sums});
    return [table, between](double time) {
        const auto& [times, integrals] = *table;
        const auto last = std::max<std::ptrdiff_t>(std::ranges::upper_bound(times, time) - times.begin(), 1) - 1;
        return integrals[last] + between(times[last], time);
    };
}

std::vector<FieldPart> splitField(const VectorField& value, const Amplitude& amplitude) {
    std::vector<FieldPart> parts;
    FieldPart steady{VectorField(value.size()), amplitude.function(), false};
    FieldPart changing{VectorField(value.size()), amplitude.function(), true};
    for (std::size_t i = 0; i < value.size(); ++i) {
        if (value[i].usesTime() && !value[i].usesSpace()) {
            const auto product = [a = amplitude.function(), b = Amplitude{value[i]}.function()](double t) {
                return a(t) * b(t);
            };
            parts.push_back({VectorField(value.size()), product, false});
            parts.back().shape[i] = Formula(1);
        } else {
            (value[i].usesTime() ? changing : steady).shape[i] = value[i];
        }
    }
    for (const FieldPart& part : {steady, changing})
        if (!std::ranges::all_of(part.shape, &Formula::isZero))
            parts.push_back(part);
    return parts;
}

} // namespace fracvisco
