#pragma once

#include "core/figures/Figure.h"
#include "core/results/Quantity.h"

#include <algorithm>

namespace fracvisco {

/// "10⁻⁶".
std::string raisedTen(int exponent);
/// "0.25", "1500" or "2.5×10⁻⁶".
std::string shortNumber(double value, int digits = 3);
/// "20 ms", "3.2 min", "10 years".
std::string shortDuration(double seconds);
constexpr double secondsInYear = 365.25 * 86400;

/// "Velocity x (m/s)".
std::string axisTitle(Quantity quantity, const Results& results);
FigureAxis timeAxis(const TimeHistory& results);

/// The dimensions that totals such as energy are summed over: 3 for a ring, whose section has 2.
int spannedDimensions(const Results& results);
std::string energyUnit(const Results& results);

/// The look of a pinned run's curve.
FigureCurve asPinned(FigureCurve curve);

/// The curves of the pinned run go first, so that the current ones lie on top.
template <class Kind, class CurvesOf>
std::vector<FigureCurve> overlaid(const Kind& results, const Kind* pinned, CurvesOf curvesOf) {
    std::vector<FigureCurve> curves = pinned ? curvesOf(*pinned) : std::vector<FigureCurve>();
    std::ranges::transform(curves, curves.begin(), asPinned);
    std::ranges::move(curvesOf(results), std::back_inserter(curves));
    return curves;
}

} // namespace fracvisco
