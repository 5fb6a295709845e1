#include "core/lesson/Marks.h"

#include "core/figures/RunFigures.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fracvisco {
namespace {

std::vector<FigureCurve> linesOf(const Figure& figure) {
    std::vector<FigureCurve> lines = figure.curves;
    std::erase_if(lines, [](const FigureCurve& curve) { return curve.guide || curve.line == LineStyle::None; });
    return lines;
}

/// An axis without limits fits its curves anyway.
void makeRoomFor(FigureAxis& axis, const std::vector<double>& values, double margin) {
    for (const double value : values)
        if (const double share = axis.limits ? shareAlong(axis, *axis.limits, value) : 0.5;
            std::isfinite(share) && axis.limits) {
            const AxisLimits limits = *axis.limits;
            axis.limits = {widened(axis, limits, std::max(0.0, margin - share)).low,
                           widened(axis, limits, std::max(0.0, share + margin - 1)).high};
        }
}

} // namespace

bool showsCurve(const Figure& figure, const SampledHistory& curve) {
    const auto same = [](double a, double b) { return std::abs(a - b) <= 1e-9 * std::abs(b); };
    return std::ranges::any_of(figure.curves, [&](const FigureCurve& drawn) {
        // A study is drawn from coarse to fine, and measured the other way.
        return (std::ranges::equal(drawn.x, curve.times, same) && std::ranges::equal(drawn.y, curve.values, same)) ||
               (std::equal(drawn.x.rbegin(), drawn.x.rend(), curve.times.begin(), curve.times.end(), same) &&
                std::equal(drawn.y.rbegin(), drawn.y.rend(), curve.values.begin(), curve.values.end(), same));
    });
}

void addTargets(Figure& figure, const std::vector<Target>& targets, const Outcome& outcome) {
    for (const Target& target : targets) {
        PlacedTarget placed;
        try {
            placed = placeTarget(target, outcome);
        } catch (const InputError&) {
            continue;
        }
        if (!showsCurve(figure, placed.curve))
            continue;
        if (!target.x.empty())
            makeRoomFor(figure.x, placed.x, placed.rings ? 0.03 : 0);
        if (!target.y.empty())
            makeRoomFor(figure.y, placed.y, 0.06);
        const bool listed = std::ranges::count(figure.curves, placed.label, &FigureCurve::name) > 0;
        figure.curves.push_back({.name = listed ? "" : placed.label,
                                 .x = std::move(placed.x),
                                 .y = std::move(placed.y),
                                 .line = placed.rings ? LineStyle::None : LineStyle::Dotted,
                                 .marker = placed.rings ? MarkerStyle::Ring : MarkerStyle::None,
                                 .colourIndex = inkColourIndex});
    }
}

void addFormerCurves(Figure& figure, const Figure& former) {
    const std::vector<FigureCurve> now = linesOf(figure);
    const std::vector<FigureCurve> then = linesOf(former);
    std::string name = "before";
    for (std::size_t i = 0; i < std::min(now.size(), then.size()); ++i)
        if (now[i].x != then[i].x || now[i].y != then[i].y)
            figure.curves.push_back({.name = std::exchange(name, {}),
                                     .x = then[i].x,
                                     .y = then[i].y,
                                     .line = LineStyle::Dashed,
                                     .colourIndex = then[i].colourIndex,
                                     .width = 1});
}

} // namespace fracvisco
