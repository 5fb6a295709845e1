#include "ui/charts/Chart.h"

#include "core/formats/Csv.h"
#include "ui/widgets/Text.h"

#include <algorithm>
#include <limits>

namespace fracvisco::ui {

Series seriesOf(FigureCurve curve) {
    return {.name = toQt(curve.name),
            .x = std::move(curve.x),
            .y = std::move(curve.y),
            .line = curve.line,
            .marker = curve.marker,
            .colourIndex = curve.colourIndex,
            .width = curve.width,
            .guide = curve.guide,
            .spread = std::move(curve.spread)};
}

Chart chartOf(Figure figure) {
    const auto along = [](const FigureAxis& axis) {
        return ChartAxis{toQt(axis.title), axis.logarithmic, axis.limits, axis.clock};
    };
    Chart chart{.title = toQt(figure.title),
                .x = along(figure.x),
                .y = along(figure.y),
                .placeholder = toQt(figure.placeholder)};
    for (FigureCurve& curve : figure.curves)
        chart.series.push_back(seriesOf(std::move(curve)));
    return chart;
}

std::string chartCsv(const Chart& chart) {
    std::vector<const Series*> curves;
    for (const Series& series : chart.series)
        if (!series.guide || !series.name.isEmpty())
            curves.push_back(&series);
    const bool shared = std::ranges::all_of(curves, [&](const Series* series) { return series->x == curves[0]->x; });

    Csv csv;
    std::vector<const std::vector<double>*> columns;
    std::size_t rows = 0;
    for (const Series* series : curves) {
        const QString prefix = series->name.isEmpty() ? QString() : series->name + ": ";
        if (!shared || columns.empty()) {
            csv.add(((shared ? QString() : prefix) + chart.x.title).toStdString());
            columns.push_back(&series->x);
        }
        csv.add((prefix + chart.y.title).toStdString());
        columns.push_back(&series->y);
        rows = std::max(rows, series->x.size());
    }
    csv.endRow();
    for (std::size_t row = 0; row < rows; ++row) {
        for (const auto* column : columns)
            csv.add(row < column->size() ? (*column)[row] : std::numeric_limits<double>::quiet_NaN());
        csv.endRow();
    }
    return csv.text();
}

} // namespace fracvisco::ui
