#include "core/page/PackedFigure.h"

#include "core/base/Units.h"
#include "core/figures/RunFigures.h"

namespace fracvisco {
namespace {

// Of the plot's height and width: less than a pixel.
constexpr double straightEnough = 5e-4;
constexpr std::size_t longestStraight = 64;

using Place = std::array<double, 2>;

bool isStraight(std::span<const Place> places) {
    const Place& from = places.front();
    const Place along{places.back()[0] - from[0], places.back()[1] - from[1]};
    const double square = along[0] * along[0] + along[1] * along[1];
    return std::ranges::all_of(places, [&](const Place& place) {
        const Place off{place[0] - from[0], place[1] - from[1]};
        const double share = std::clamp((off[0] * along[0] + off[1] * along[1]) / (square + 1e-300), 0.0, 1.0);
        return std::hypot(off[0] - share * along[0], off[1] - share * along[1]) < straightEnough;
    });
}

PageJson packedAxis(const FigureAxis& axis, AxisLimits limits) {
    PageJson packed{{"title", axis.title}, {"log", axis.logarithmic}, {"low", limits.low}, {"high", limits.high},
                    {"unit", 1},           {"name", axis.title}};
    const std::size_t open = axis.title.rfind(" (");
    if (axis.clock)
        packed["title"] = axis.title + " (s)";
    if (open == std::string::npos || !axis.title.ends_with(')'))
        return packed;
    packed["name"] = axis.title.substr(0, open);
    if (!axis.logarithmic) {
        const PrefixedUnit unit = fittingUnit(std::max(std::abs(limits.low), std::abs(limits.high)),
                                              axis.title.substr(open + 2, axis.title.size() - open - 3));
        packed["title"] = axis.title.substr(0, open + 2) + unit.name + ')';
        packed["unit"] = std::pow(10.0, unit.decades);
    }
    return packed;
}

} // namespace

PageJson packedFigure(const Figure& figure) {
    const auto limitsOf = [&](bool ofY) {
        const FigureAxis& axis = ofY ? figure.y : figure.x;
        return widened(axis, reachOf(figure, ofY).value_or(AxisLimits{1, 10}), axis.limits ? 0 : ofY ? 0.05 : 0.03);
    };
    const AxisLimits across = limitsOf(false);
    const AxisLimits upwards = limitsOf(true);
    PageJson curves = PageJson::array();
    for (const FigureCurve& curve : figure.curves) {
        std::vector<Place> places(curve.x.size());
        for (std::size_t i = 0; i < places.size(); ++i)
            places[i] = {shareAlong(figure.x, across, curve.x[i]), shareAlong(figure.y, upwards, curve.y[i])};
        PageJson x = PageJson::array();
        PageJson y = PageJson::array();
        for (std::size_t i = 0, kept = 0; i < places.size(); ++i) {
            if (i > 0 && i + 1 < places.size() && curve.marker == MarkerStyle::None && i - kept < longestStraight &&
                isStraight(std::span(places).subspan(kept, i + 2 - kept)))
                continue;
            kept = i;
            const bool isGap = !std::isfinite(places[i][0] + places[i][1]);
            x.push_back(isGap ? PageJson(across.low) : briefly(curve.x[i]));
            y.push_back(isGap ? PageJson() : briefly(curve.y[i]));
        }
        const bool byPosition = curve.colourIndex == -1 && !curve.guide;
        curves.push_back({{"name", curve.name},
                          {"x", std::move(x)},
                          {"y", std::move(y)},
                          {"line", curve.line},
                          {"marker", curve.marker},
                          {"colour", byPosition ? static_cast<int>(curves.size()) : curve.colourIndex},
                          {"width", curve.guide ? 1 : curve.width}});
    }
    return {{"title", figure.title},
            {"x", packedAxis(figure.x, across)},
            {"y", packedAxis(figure.y, upwards)},
            {"curves", std::move(curves)}};
}

} // namespace fracvisco
