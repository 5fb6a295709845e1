#include "ui/lessons/ChartMarks.h"

#include "core/lesson/Measure.h"
#include "ui/charts/Colours.h"
#include "ui/widgets/Text.h"

#include <QObject>

namespace fracvisco::ui {
namespace {

bool drawsCurve(const Series& series, const SampledHistory& curve) {
    const auto same = [](double a, double b) { return std::abs(a - b) <= 1e-9 * std::abs(b); };
    // A study is drawn from coarse to fine, and measured the other way.
    return (std::ranges::equal(series.x, curve.times, same) && std::ranges::equal(series.y, curve.values, same)) ||
           (std::equal(series.x.rbegin(), series.x.rend(), curve.times.begin(), curve.times.end(), same) &&
            std::equal(series.y.rbegin(), series.y.rend(), curve.values.begin(), curve.values.end(), same));
}

std::vector<Series> linesOf(const Chart& chart) {
    std::vector<Series> lines = chart.series;
    std::erase_if(lines, [](const Series& series) { return series.guide || series.line == LineStyle::None; });
    return lines;
}

} // namespace

void addTargets(Chart& chart, const std::vector<Target>& targets, const Outcome& outcome, const QPalette& palette) {
    for (const Target& target : targets) {
        PlacedTarget placed;
        try {
            placed = placeTarget(target, outcome);
        } catch (const InputError&) {
            continue;
        }
        if (std::ranges::none_of(chart.series, [&](const Series& series) { return drawsCurve(series, placed.curve); }))
            continue;
        const QString name = toQt(placed.label);
        const bool listed = std::ranges::count(chart.series, name, &Series::name) > 0;
        chart.series.push_back({.name = listed ? QString() : name,
                                .x = std::move(placed.x),
                                .y = std::move(placed.y),
                                .line = placed.rings ? LineStyle::None : LineStyle::Dotted,
                                .marker = placed.rings ? MarkerStyle::Ring : MarkerStyle::None,
                                .colour = inkColour(palette, 0.9)});
    }
}

void addFormerCurves(Chart& chart, const Chart& former) {
    const std::vector<Series> now = linesOf(chart);
    const std::vector<Series> then = linesOf(former);
    QString name = QObject::tr("before");
    for (std::size_t i = 0; i < std::min(now.size(), then.size()); ++i)
        if (now[i].x != then[i].x || now[i].y != then[i].y)
            chart.series.push_back({.name = std::exchange(name, {}),
                                    .x = then[i].x,
                                    .y = then[i].y,
                                    .line = LineStyle::Dashed,
                                    .colourIndex = then[i].colourIndex,
                                    .width = 1});
}

} // namespace fracvisco::ui
