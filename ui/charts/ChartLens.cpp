#include "ui/charts/ChartLens.h"

#include <algorithm>
#include <cmath>

namespace fracvisco::ui {
namespace {

bool showsSizes(const AxisChoice& choice, const ChartAxis& axis) {
    return choice.logarithmic.value_or(false) && !axis.logarithmic;
}

void applyChoice(const AxisChoice& choice, ChartAxis& axis, std::vector<Series>& curves,
                 std::vector<double> Series::*values) {
    if (showsSizes(choice, axis)) {
        double largest = 0;
        for (const Series& series : curves)
            for (const double value : series.*values)
                largest = std::isfinite(value) ? std::max(largest, std::abs(value)) : largest;
        bool negative = false;
        for (Series& series : curves)
            for (double& value : series.*values) {
                // What is left of a zero after rounding would take up most of the axis.
                const bool noise = values == &Series::y && std::abs(value) < 1e-12 * largest;
                negative = negative || (value < 0 && !noise && !series.guide);
                value = noise ? 0 : std::abs(value);
            }
        if (const qsizetype unit = axis.title.lastIndexOf(" ("); negative)
            axis.title = u'|' + axis.title.insert(unit < 0 ? axis.title.size() : unit, u'|');
    }
    axis.logarithmic = choice.logarithmic.value_or(axis.logarithmic);
    if (choice.limits)
        axis.limits = choice.limits;
}

} // namespace

Chart ChartLens::applied(Chart chart) const {
    applyChoice(x, chart.x, chart.series, &Series::x);
    applyChoice(y, chart.y, chart.series, &Series::y);
    return chart;
}

QPointF ChartLens::applied(QPointF point, const Chart& chart) const {
    return {showsSizes(x, chart.x) ? std::abs(point.x()) : point.x(),
            showsSizes(y, chart.y) ? std::abs(point.y()) : point.y()};
}

} // namespace fracvisco::ui
