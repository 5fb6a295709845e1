#pragma once

#include "core/figures/Figure.h"
#include "core/results/Vibration.h"

namespace fracvisco {

/// The plot that has something to show, where nobody has chosen one.
Plot usualPlotOf(const TimeHistory& results);

/// The plots of a run that have curves, with `first` at the front if it is among them. They follow `shown`, the
/// quantity on the body.
std::vector<Figure> figuresOf(const Results& results, Quantity shown, std::optional<Plot> first);

/// In mm, N/mm and MPa, in g, and in decibels, as far as the view asks for them.
Figure inChosenUnits(Figure figure, const ViewSettings& view);

/// A word of a case's view.plot.
std::optional<Plot> plotNamed(const std::string& word);

/// What an axis of a figure spans: its own limits, or else those of the curves that are no guides. Empty if they have
/// no point that it can show.
std::optional<AxisLimits> reachOf(const Figure& figure, bool ofY);

/// From 0 to 1 between the limits. Not finite for a value that the axis cannot show.
double shareAlong(const FigureAxis& axis, AxisLimits limits, double value);
/// The limits with this share added at either end.
AxisLimits widened(const FigureAxis& axis, AxisLimits limits, double share);

} // namespace fracvisco
