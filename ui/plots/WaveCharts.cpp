#include "ui/plots/WaveCharts.h"

#include "core/base/Text.h"
#include "core/comparison/Readings.h"
#include "core/figures/HistoryFigures.h"
#include "core/figures/MeasuredFigures.h"
#include "core/mesh/PointMath.h"
#include "ui/document/Inspection.h"
#include "ui/widgets/Text.h"

#include <QObject>

namespace fracvisco::ui {
namespace {

/// From the first place to the one farthest from it. Empty unless all lie near that line.
std::optional<Point> directionOfRow(const std::vector<Point>& places) {
    if (places.size() < 2)
        return std::nullopt;
    const Point along = difference(
        std::ranges::max(places, {}, [&](const Point& place) { return length(difference(place, places[0])); }),
        places[0]);
    const auto isNear = [&](const Point& place) {
        return length(cross(difference(place, places[0]), along)) <= 0.05 * dot(along, along);
    };
    return length(along) > 0 && std::ranges::all_of(places, isNear) ? std::optional(normalised(along)) : std::nullopt;
}

/// A ring spreads from the axis, or else from the first point force, or else from the origin.
Dispersion dispersionAlong(const PlacedTraces& placed, const Case& model, bool cylindrical) {
    const std::optional<Point> direction = directionOfRow(placed.places);
    if (!direction)
        return {};
    const auto atPoint = std::ranges::find(model.loads, false, [](const Load& load) { return load.at.empty(); });
    const Point source =
        atPoint == model.loads.end() || model.plane == Plane::Axisymmetric ? Point{} : pointOf(atPoint->at);
    const Point first = difference(placed.places.front(), source);
    const double outwards =
        dot(first, *direction) + dot(difference(placed.places.back(), source), *direction) < 0 ? -1 : 1;
    TraceRow row{placed.times, {}, placed.traces};
    for (const Point& place : placed.places)
        row.distances.push_back(outwards * dot(difference(place, source), *direction));
    return dispersionOf(row, cylindrical);
}

} // namespace

PlacedTraces probeTraces(const TimeHistory& results, Quantity quantity) {
    PlacedTraces placed{results.times};
    for (std::size_t probe = 0; probe < results.probes.size(); ++probe) {
        placed.places.push_back(pointOf(results.model.probes[probe].at));
        placed.traces.push_back(probeCurve(results, probe, quantity).y);
    }
    return placed;
}

PlacedTraces measuredTraces(const Case& model, Quantity quantity) {
    for (const Measured& measured : model.measured) {
        if (!measured.table || measured.table->analysis != Analysis::Time || measured.table->isField())
            continue;
        for (ColumnName column :
             {columnOf(quantity), ColumnName::parse(measured.table->curves.front().name).value_or(ColumnName())}) {
            PlacedTraces placed{measured.table->at};
            for (const Probe& probe : model.probes) {
                column.owner = probe.name;
                if (const std::optional<Vector> values = valuesUnder(*measured.table, column)) {
                    placed.places.push_back(pointOf(probe.at));
                    placed.traces.push_back(*values);
                }
            }
            if (placed.traces.size() > 1)
                return placed;
        }
    }
    return {};
}

WaveCharts waveCharts(const TimeHistory& results, Quantity quantity, const PlacedTraces& run,
                      const PlacedTraces& measured, bool cylindrical) {
    const QString hint = QObject::tr("This needs two probes or more in a row, along the way of a wave.");
    WaveCharts charts{
        {.x = {QObject::tr("Frequency (Hz)")}, .y = {QObject::tr("Phase speed (m/s)")}, .placeholder = hint},
        {.x = {QObject::tr("Frequency (Hz)")},
         .y = {QObject::tr("Attenuation (1/m)")},
         .placeholder = QStringLiteral(" ")}};
    const Dispersion own = dispersionAlong(run, results.model, cylindrical);
    const Dispersion seen = dispersionAlong(measured, results.model, cylindrical);
    const PlacedTraces& lead = seen.frequencies.empty() ? run : measured;
    const std::optional<Point> direction = directionOfRow(lead.places);
    const std::optional<CellPoint> place = direction ? locate(results.body->mesh(), lead.places.front()) : std::nullopt;
    if (!direction || !place || (own.frequencies.empty() && seen.frequencies.empty()))
        return charts;
    const auto material = static_cast<std::size_t>(results.body->cellMaterials[place->cell]);
    const ColumnName column = columnOf(quantity);
    const bool shear = column.component.size() == 2 ? column.component[0] != column.component[1]
                                                    : std::abs((*direction)[std::clamp(column.axis(), 0, 2)]) < 0.7;
    const int dimension = results.body->mesh().dimension;
    Vector frequencies = own.frequencies;
    frequencies.insert(frequencies.end(), seen.frequencies.begin(), seen.frequencies.end());
    std::ranges::sort(frequencies);
    const auto add = [&](const Dispersion& dispersion, Series series) {
        series.x = dispersion.frequencies;
        for (const auto& [chart, values] :
             {std::pair{&charts.speed, &dispersion.speeds}, {&charts.attenuation, &dispersion.attenuations}}) {
            series.y = *values;
            if (!series.x.empty())
                chart->series.push_back(series);
        }
    };
    add(seen, {.name = QObject::tr("measured"),
               .line = LineStyle::None,
               .marker = MarkerStyle::Ring,
               .colourIndex = 1,
               .width = 1});
    add(own, {.name = QObject::tr("run"), .colourIndex = 0});
    add(dispersionOf(results.model, material, dimension, shear, frequencies),
        {.name = dimension == 1 ? QObject::tr("law")
                                : (shear ? QObject::tr("law, in shear") : QObject::tr("law, in pressure")),
         .line = LineStyle::Dashed,
         .colourIndex = 2});
    charts.table = dispersionCsv(seen.frequencies.empty() ? own : seen, results.model.materials[material].density,
                                 dimension > 1 && shear);
    return charts;
}

} // namespace fracvisco::ui
