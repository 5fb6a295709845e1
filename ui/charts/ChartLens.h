#pragma once

#include "ui/charts/Chart.h"

#include <QPointF>

namespace fracvisco::ui {

/// What the user has chosen for an axis, in place of what the chart asks for.
struct AxisChoice {
    std::optional<bool> logarithmic;
    std::optional<AxisLimits> limits;
    bool operator==(const AxisChoice&) const = default;
};

/// How the user looks at a chart. It outlasts new data, so that a slider can be watched close up.
struct ChartLens {
    AxisChoice x;
    AxisChoice y;
    bool operator==(const ChartLens&) const = default;

    /// An axis that the user has made logarithmic shows the sizes of negative numbers, and says so in its title.
    Chart applied(Chart chart) const;
    /// Where a point of `chart` lies once this is applied.
    QPointF applied(QPointF point, const Chart& chart) const;
};

} // namespace fracvisco::ui
