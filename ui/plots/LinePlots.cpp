#include "ui/plots/LinePlots.h"

#include "core/mesh/PointMath.h"
#include "ui/charts/AxisScale.h"
#include "ui/runs/RunLabels.h"
#include "ui/runs/SceneComposer.h"
#include "ui/widgets/Text.h"

namespace fracvisco::ui {
namespace {

constexpr int linePoints = 401;

/// A line along an axis is measured by that coordinate, and any other from its start.
struct LineAxis {
    QString title = QObject::tr("Distance along the line (m)");
    std::vector<double> places;

    LineAxis(const PlotLine& line, const LineSampler& sampler) : places(sampler.distances()) {
        const Point along = difference(line.to, line.from);
        const auto axis = std::ranges::max_element(along) - along.begin();
        if (std::ranges::count(along, 0.0) != 2 || along[axis] <= 0)
            return;
        title = QStringLiteral("%1 (m)").arg(QChar(u'x' + static_cast<int>(axis)));
        for (double& place : places)
            place += line.from[axis];
    }

    ChartAxis axis() const { return {title, false, AxisLimits{places.front(), places.back()}}; }
};

} // namespace

std::vector<std::pair<QString, PlotLine>> suggestedLines(const TimeHistory& results) {
    const int dimension = results.body->mesh().dimension;
    const BoundingBox box = boundingBox(results.body->mesh());
    std::vector<std::pair<QString, PlotLine>> lines;
    const auto addThrough = [&](const QString& name, const Point& point) {
        for (int axis = 0; axis < dimension; ++axis) {
            PlotLine line{point, point};
            line.from[axis] = box.low[axis];
            line.to[axis] = box.high[axis];
            lines.emplace_back(QObject::tr("Along %1 through %2").arg(QChar(u'x' + axis), name), line);
        }
    };
    addThrough(QObject::tr("the centre"), between(box.low, box.high, 0.5));
    for (const Probe& probe : results.model.probes) {
        Point at{};
        std::copy_n(probe.at.begin(), std::min(probe.at.size(), at.size()), at.begin());
        if (dimension > 1)
            addThrough(toQt(probe.name), at);
    }
    return lines;
}

LinePlots::LinePlots(std::function<void()> onSampled) : onSampled_(std::move(onSampled)) {}

void LinePlots::clear() {
    job_.cancel();
    samplers_ = {};
    records_ = {};
}

const std::shared_ptr<const LineSampler>& LinePlots::samplerFor(std::size_t slot, const TimeHistory& results,
                                                                const PlotLine& line) {
    const auto& space = results.body->space;
    Sampled& kept = samplers_.at(slot);
    if (kept.space != space || kept.line != line)
        kept = {space, line, std::make_shared<LineSampler>(space, line.from, line.to, linePoints)};
    return kept.sampler;
}

void LinePlots::Record::sample(const Progress& progress) {
    for (std::size_t frame = 0; frame < results->frames.size(); ++frame) {
        progress.throwIfCancelled();
        frames.push_back(sampler->values(quantity, *results, *results->stateAt(frame), results->frames[frame].time));
        for (const double value : frames.back())
            if (std::isfinite(value))
                limits = {std::min(limits.low, value), std::max(limits.high, value)};
    }
}

const LinePlots::Record* LinePlots::recordOf(std::size_t slot, const SceneComposer& runs, const PlotLine& line) {
    const auto& results = (slot == 0 ? runs.current : runs.pinned).results();
    const Record wanted{results, samplerFor(slot, *results, line), runs.quantity()};
    Record& kept = records_.at(slot);
    const bool alike = kept.sampler == wanted.sampler && kept.quantity == wanted.quantity;
    // Work under way is left to finish, or a stream of results would starve it.
    if ((!alike || kept.results != results) && !job_.isRunning()) {
        const auto work = [wanted](const Progress& progress) {
            Record record = wanted;
            record.sample(progress);
            return record;
        };
        job_.start(work, [this, &kept](Record record) {
            kept = std::move(record);
            onSampled_();
        });
    }
    return alike ? &kept : nullptr;
}

Chart LinePlots::profileChart(SceneComposer& runs, const PlotLine& line, double time) {
    const Record* held = runs.showsPinned() ? recordOf(1, runs, line) : nullptr;
    const Record* record = recordOf(0, runs, line);
    const LineAxis along(line, *samplers_[0].sampler);
    Chart chart{.x = along.axis(),
                .y = {toQt(axisTitle(runs.quantity(), *runs.current.results()))},
                .placeholder = QObject::tr("The line does not pass through the body.")};
    const auto curveOf = [&](std::size_t slot, RunDisplay& run) {
        const auto& sampler = samplerFor(slot, *run.results(), line);
        return FigureCurve{
            .name = runs.showsPinned() ? "Field" : "",
            .x = along.places,
            .y = sampler->values(runs.quantity(), *run.results(), *run.stateNear(time), run.frameTime(time)),
            .colourIndex = 0};
    };
    if (runs.showsPinned())
        chart.series.push_back(seriesOf(asPinned(curveOf(1, runs.pinned))));
    chart.series.push_back(seriesOf(curveOf(0, runs.current)));
    chart.y.limits = runs.scales().curve;
    if (record && record->limits.high > record->limits.low) {
        const AxisLimits& other = (held ? held : record)->limits;
        const AxisScale span{{std::min(record->limits.low, other.low), std::max(record->limits.high, other.high)}};
        chart.y.limits = AxisLimits{span.value(-0.06), span.value(1.06)};
    }
    return chart;
}

PlacedTraces LinePlots::traces(SceneComposer& runs, const PlotLine& line) {
    const Record* record = recordOf(0, runs, line);
    PlacedTraces placed;
    if (record == nullptr)
        return placed;
    for (const Frame& frame : record->results->frames)
        placed.times.push_back(frame.time);
    for (int point = 0; point < linePoints; point += 20) {
        Vector trace;
        for (const std::vector<double>& values : record->frames)
            trace.push_back(values[point]);
        if (std::isfinite(trace.front())) {
            placed.places.push_back(between(line.from, line.to, point / (linePoints - 1.0)));
            placed.traces.push_back(std::move(trace));
        }
    }
    return placed;
}

Chart LinePlots::spaceTimeChart(SceneComposer& runs, const PlotLine& line) {
    const Record* record = recordOf(0, runs, line);
    if (!record)
        return {.placeholder = QObject::tr("Sampling the line…")};
    const TimeHistory& results = *record->results;
    const LineAxis along(line, *record->sampler);
    Chart chart = chartOf({.title = axisTitle(record->quantity, results), .x = timeAxis(results)});
    chart.y = along.axis();
    chart.pictureScale = runs.scales().colours;
    // The line may see much less than the body does.
    if (const double peak = std::max(-record->limits.low, record->limits.high);
        peak > 0 && peak < chart.pictureScale.high && !runs.choices.range) {
        chart.pictureScale.high = roundedUp(peak);
        chart.pictureScale.low = record->quantity.isSigned() ? -chart.pictureScale.high : 0;
    }
    const int columns = std::clamp(results.model.time.steps + 1, 200, 600);
    chart.picture = QImage(columns, linePoints, QImage::Format_ARGB32);
    chart.picture.fill(Qt::transparent);
    for (int column = 0; column < columns; ++column) {
        const double time =
            AxisScale{chart.x.limits.value_or(AxisLimits{}), chart.x.logarithmic}.value((column + 0.5) / columns);
        if (time > results.frames.back().time)
            break;
        const std::vector<double>& values = record->frames[frameNear(results, time)];
        for (int point = 0; point < linePoints; ++point)
            if (std::isfinite(values[point]))
                chart.picture.setPixel(column, linePoints - 1 - point, chart.pictureScale.colourOf(values[point]));
    }
    for (int point = 0; point < linePoints; point += 2) {
        Series series{.name = along.title + " = " + QString::number(along.places[point])};
        for (std::size_t frame = 0; frame < record->frames.size(); ++frame) {
            series.x.push_back(results.frames[frame].time);
            series.y.push_back(record->frames[frame][point]);
        }
        chart.series.push_back(std::move(series));
    }
    return chart;
}

} // namespace fracvisco::ui
