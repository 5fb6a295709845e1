#pragma once

#include "ui/charts/Chart.h"

#include <QLineF>

namespace fracvisco::ui {

class ChartPainter;

/// A place in a chart, in data coordinates, and its values in words.
struct ChartReading {
    QPointF point;
    bool onCurve = false;
    QString text;
};

/// The point of a curve that is nearest to a position, if one is close, and otherwise the position itself.
ChartReading readChart(const Chart& chart, const ChartPainter& layout, QPointF position);

/// The slope of a line between two points as the axes show it: on two logarithmic axes, the exponent of a power law.
QString describeSlope(const Chart& chart, const QLineF& ruler);

} // namespace fracvisco::ui
