#include "core/model/Amplitude.h"

#include <algorithm>

namespace fracvisco {

std::function<double(double)> Amplitude::function() const {
    if (times.empty())
        return [evaluator = std::make_shared<FormulaEvaluator>(formula)](double t) { return (*evaluator)({}, t); };
    return [knots = times, heights = values](double t) {
        const std::size_t next = std::ranges::upper_bound(knots, t) - knots.begin();
        if (next == 0)
            return heights.front();
        if (next == knots.size())
            return heights.back();
        return std::lerp(heights[next - 1], heights[next], (t - knots[next - 1]) / (knots[next] - knots[next - 1]));
    };
}

} // namespace fracvisco
