#include "ui/plots/MeasuredChart.h"

#include "core/display/FieldSurvey.h"
#include "ui/widgets/Text.h"

#include <QObject>
#include <QPainter>
#include <numeric>
#include <set>

namespace fracvisco::ui {
namespace {

/// Each row as a patch of colour. Along any other axis, only the layer nearest to the time, or to the middle, is drawn.
Chart fieldPicture(const MeasuredTable& table, const Vector& values, const std::vector<int>& axes, double time,
                   const ColourScale& colours) {
    std::vector<std::size_t> rows(values.size());
    std::iota(rows.begin(), rows.end(), 0);
    for (const int axis : std::span(axes).subspan(2)) {
        const auto at = [&](std::size_t row) { return coordinateOf(table, row, axis); };
        const auto [low, high] = std::ranges::minmax(rows, {}, at);
        const double wanted = axis == 3 ? time : (at(low) + at(high)) / 2;
        const double nearest =
            at(std::ranges::min(rows, {}, [&](std::size_t row) { return std::abs(at(row) - wanted); }));
        const double slack = axis == 3 ? 0 : (at(high) - at(low)) / 40;
        std::erase_if(rows, [&](std::size_t row) { return std::abs(at(row) - nearest) > slack; });
    }
    std::array<AxisLimits, 2> limits;
    std::array<double, 2> cell{};
    Chart chart = chartOf({.x = axisOf(table, axes[0]), .y = axisOf(table, axes[1])});
    chart.pictureScale = colours;
    for (int k = 0; k < 2; ++k) {
        std::set<double> places;
        for (const std::size_t row : rows)
            places.insert(coordinateOf(table, row, axes[k]));
        // Scattered points share the area among them.
        const double count =
            2 * places.size() > rows.size() ? std::sqrt(rows.size()) : static_cast<double>(places.size());
        cell[k] = std::max((*places.rbegin() - *places.begin()) / std::max(1.0, count - 1), 1e-30);
        limits[k] = {*places.begin() - cell[k] / 2, *places.rbegin() + cell[k] / 2};
        ChartAxis& axis = k == 0 ? chart.x : chart.y;
        axis.logarithmic = axis.clock = false;
        axis.limits = limits[k];
    }
    chart.picture = QImage(600, 600, QImage::Format_ARGB32);
    chart.picture.fill(Qt::transparent);
    QPainter painter(&chart.picture);
    const std::array pixels{600 / (limits[0].high - limits[0].low), 600 / (limits[1].high - limits[1].low)};
    Series exported{.name = chart.y.title};
    Series field{.name = QObject::tr("value")};
    for (const std::size_t row : rows) {
        const double x = coordinateOf(table, row, axes[0]);
        const double y = coordinateOf(table, row, axes[1]);
        if (std::isfinite(values[row]))
            painter.fillRect(QRectF((x - cell[0] / 2 - limits[0].low) * pixels[0],
                                    (limits[1].high - y - cell[1] / 2) * pixels[1], cell[0] * pixels[0] + 1,
                                    cell[1] * pixels[1] + 1),
                             QColor(colours.colourOf(values[row])));
        exported.x.push_back(x);
        exported.y.push_back(y);
        field.y.push_back(values[row]);
    }
    field.x = exported.x;
    chart.series = {exported, field};
    return chart;
}

double finitePeakOf(const Vector& values) {
    double peak = 0;
    for (const double value : values)
        peak = std::isfinite(value) ? std::max(peak, std::abs(value)) : peak;
    return peak > 0 ? peak : 1;
}

} // namespace

Chart measuredChart(const Comparison& comparison, const MeasuredChoice& choice, double time) {
    using enum MeasuredChoice::Shown;
    if (choice.shown == Curves)
        return chartOf(measuredFigure(comparison, choice));
    const MeasuredTable& table = *comparison.table;
    const std::size_t first = choice.curves.front();
    const MeasuredCurve& lead = table.curves[first];
    const Metric metric = metricOf(table, lead);
    const bool isResidual = choice.shown == Difference;
    const Vector& values = isResidual ? comparison.residuals[first]
                                      : (choice.shown == Measured ? lead.values : comparison.modelled[first]);
    const double peak = roundedUp(finitePeakOf(isResidual ? values : lead.values));
    const bool isSigned = isResidual || metric != Metric::Logarithm;
    Chart chart = fieldPicture(table, values, axesOf(table), time,
                               {isSigned ? ColourMap::BlueRed : ColourMap::Viridis, isSigned ? -peak : 0, peak});
    const bool hasUnit = !lead.unit.empty() && (!isResidual || metric == Metric::Difference);
    chart.title = toQt(choice.label + (hasUnit ? " (" + lead.unit + ")" : ""));
    return chart;
}

} // namespace fracvisco::ui
