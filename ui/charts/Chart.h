#pragma once

#include "core/figures/Figure.h"
#include "ui/charts/ColourMap.h"

#include <QColor>
#include <QImage>
#include <QString>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace fracvisco::ui {

/// A FigureCurve as the window holds it.
struct Series {
    QString name; ///< Without one it stays out of the legend.
    std::vector<double> x;
    std::vector<double> y;
    LineStyle line = LineStyle::Solid;
    MarkerStyle marker = MarkerStyle::None;
    int colourIndex = -1; ///< For seriesColour(); -1 takes the position of the series.
    QColor colour;        ///< If valid, it overrides the index.
    double width = 2;
    bool guide = false; ///< A slope or a zero line: thin, grey unless coloured, and left out of the axis limits.
    std::vector<double> spread; ///< If given, a band reaches this far above and below each y.
};

struct ChartAxis {
    QString title;
    bool logarithmic = false;
    std::optional<AxisLimits> limits; ///< Without them the axis fits the data.
    bool clock = false;               ///< Its seconds are labelled in minutes, days and years.
};

/// A shaded stretch of the x axis.
struct Band {
    double from = 0;
    double to = 0;
    QString label;

    bool isInSight(const AxisLimits& axis) const { return std::max(from, axis.low) <= std::min(to, axis.high); }
};

/// Everything that a chart shows, as a plain value. All text is plain Unicode.
struct Chart {
    QString title;
    ChartAxis x;
    ChartAxis y;
    std::vector<Series> series;
    std::vector<Band> bands;
    /// Stretched over the limits of both axes, behind the curves. The series are then exported but not drawn.
    QImage picture;
    ColourScale pictureScale; ///< Its key stands beside the title.
    QString placeholder;      ///< Shown while there is nothing to draw.
};

Series seriesOf(FigureCurve curve);
Chart chartOf(Figure figure);

/// The numbers of a chart: one x column if all series share it, otherwise two columns for each series.
std::string chartCsv(const Chart& chart);

} // namespace fracvisco::ui
