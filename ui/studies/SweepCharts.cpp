#include "ui/studies/SweepCharts.h"

#include "ui/charts/AxisScale.h"
#include "ui/widgets/Text.h"

#include <QObject>

namespace fracvisco::ui {
namespace {

QString withUnit(const QString& label, const QString& unit) {
    return unit.isEmpty() ? label : QString("%1 (%2)").arg(label, unit);
}

/// Each value gets a cell, so the ends reach half a spacing further.
ChartAxis mapAxis(const SweepAxis& axis) {
    const auto [low, high] = std::ranges::minmax(axis.places);
    const AxisScale scale{{low, high > low ? high : low + 1}, axis.logarithmic};
    const double margin = 0.5 / std::max(static_cast<double>(axis.places.size()) - 1, 1.0);
    return {withUnit(axis.key.label, axis.key.unit), axis.logarithmic,
            AxisLimits{scale.value(-margin), scale.value(1 + margin)}};
}

void paintMap(const std::vector<SweepAxis>& axes, Chart& chart) {
    std::optional<AxisLimits> range;
    for (const Series& row : chart.series)
        for (const double value : row.y)
            if (std::isfinite(value))
                range = range ? AxisLimits{std::min(range->low, value), std::max(range->high, value)}
                              : AxisLimits{value, value};
    if (!range)
        return;
    chart.title = chart.y.title;
    chart.x = mapAxis(axes[0]);
    chart.y = mapAxis(axes[1]);
    chart.pictureScale = {ColourMap::Viridis, range->low, range->high > range->low ? range->high : range->low + 1};
    constexpr int pixels = 400;
    const auto cellsAlong = [](const SweepAxis& axis, const ChartAxis& drawn) {
        std::vector<std::size_t> cells(pixels);
        for (int i = 0; i < pixels; ++i)
            cells[i] = axis.nearest(
                AxisScale{drawn.limits.value_or(AxisLimits{}), drawn.logarithmic}.value((i + 0.5) / pixels));
        return cells;
    };
    const std::vector<std::size_t> columns = cellsAlong(axes[0], chart.x);
    const std::vector<std::size_t> rows = cellsAlong(axes[1], chart.y);
    chart.picture = QImage(pixels, pixels, QImage::Format_ARGB32);
    chart.picture.fill(Qt::transparent);
    for (int y = 0; y < pixels; ++y)
        for (int x = 0; x < pixels; ++x)
            if (const double value = chart.series[rows[y]].y[columns[x]]; std::isfinite(value))
                chart.picture.setPixel(x, pixels - 1 - y, chart.pictureScale.colourOf(value));
}

} // namespace

SweepAxis::SweepAxis(SweepKey varied, std::vector<std::string> given, const CaseFile& file)
    : key(std::move(varied)), values(std::move(given)) {
    CaseFile changed = file;
    for (const std::string& value : values) {
        changed.set(key.key, value);
        places.push_back(changed.number(key.key).value_or(static_cast<double>(places.size()) + 1));
    }
    const auto [low, high] = std::ranges::minmax(places);
    const auto below =
        std::ranges::count_if(places, [middle = std::sqrt(low * high)](double place) { return place < middle; });
    logarithmic = low > 0 && high > 9.9 * low && 5 * below >= 2 * (std::ssize(places) - 1);
}

std::size_t SweepAxis::nearest(double place) const {
    const auto distance = [&](double own) { return std::abs(logarithmic ? std::log(own / place) : own - place); };
    return std::ranges::min_element(places, {}, distance) - places.begin();
}

Chart outcomeChart(const std::vector<SweepAxis>& axes, const SweepOutcomes& outcomes, const RunOutcome& shown) {
    const std::size_t rows = axes.size() > 1 ? axes[1].values.size() : 1;
    Chart chart{.x = {withUnit(axes[0].key.label, axes[0].key.unit), axes[0].logarithmic},
                .y = {withUnit(toQt(shown.label), toQt(shown.unit))},
                .placeholder = QObject::tr("No run has this outcome.")};
    const auto add = [&](const QString& name, const std::string& column, std::size_t row) {
        Series series{.name = name, .x = axes[0].places, .marker = MarkerStyle::Circle};
        for (std::size_t run = row; run < outcomes.size(); run += rows) {
            const auto found = std::ranges::find(outcomes[run], column, &RunOutcome::column);
            series.y.push_back(found != outcomes[run].end() ? found->value : std::nan(""));
        }
        chart.series.push_back(std::move(series));
    };
    // A column that is only an ending stands for all that have it.
    if (shown.column.starts_with('.')) {
        for (const RunOutcome& each :
             *std::ranges::max_element(outcomes, {}, [](const auto& run) { return run.size(); }))
            if (each.column.ends_with(shown.column))
                add(toQt(each.label).section(u':', 0, 0), each.column, 0);
        return chart;
    }
    for (std::size_t row = 0; row < rows; ++row)
        add(axes.size() > 1 ? axes[1].key.label + " = " + toQt(axes[1].values[row]) : QString(), shown.column, row);
    if (axes.size() > 1)
        paintMap(axes, chart);
    return chart;
}

} // namespace fracvisco::ui
