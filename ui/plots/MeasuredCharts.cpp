#include "ui/plots/MeasuredCharts.h"

#include "core/base/Text.h"
#include "core/comparison/Readings.h"
#include "ui/charts/AxisScale.h"
#include "ui/widgets/Text.h"

#include <QObject>
#include <QPainter>
#include <numeric>
#include <set>

namespace fracvisco::ui {
namespace {

using Shown = MeasuredChoice::Shown;

constexpr std::size_t mostRingsShown = 300;

QString misfitText(std::span<const Comparison> comparisons) {
    const double misfit = misfitOf(comparisons);
    return std::isnan(misfit) ? QObject::tr("The run does not reach the measurement")
                              : QObject::tr("Misfit %1%").arg(formatNumber(100 * misfit, 3));
}

/// "Velocity", or "uy" in a field.
QString kindOfCurve(const MeasuredTable& table, const MeasuredCurve& curve) {
    const std::optional<ColumnName> column = ColumnName::parse(curve.name);
    if (!column || table.isField())
        return column ? toQt(curve.name) : (curve.unit.empty() ? QObject::tr("Damping") : QObject::tr("Frequency"));
    const std::array fields{QObject::tr("Displacement"), QObject::tr("Velocity"), QObject::tr("Acceleration"),
                            QObject::tr("Stress"),       QObject::tr("Strain"),   QObject::tr("Force")};
    return column->part == ColumnName::Part::Phase ? QObject::tr("Phase")
                                                   : fields.at(std::string_view("uvasef").find(column->field));
}

QString withUnit(const QString& title, const std::string& unit) {
    return unit.empty() ? title : QStringLiteral("%1 (%2)").arg(title, toQt(unit));
}

/// The axes 0 to 2 are those of space, and 3 is the time, frequency or mode.
double coordinateOf(const MeasuredTable& table, std::size_t row, int axis) {
    return axis < 3 ? table.points[row][axis] : table.at[row];
}

ChartAxis axisOf(const MeasuredTable& table, int axis) {
    if (axis < 3)
        return {QStringLiteral("%1 (m)").arg(QChar(u'x' + axis))};
    const std::array titles{QObject::tr("Time (s)"), QObject::tr("Frequency (Hz)"), QObject::tr("Mode")};
    const auto [low, high] = std::ranges::minmax(table.at);
    return {titles.at(static_cast<std::size_t>(table.analysis)),
            low > 0 && high > (table.analysis == Analysis::Frequency ? 20 : 1e4) * low};
}

/// Those along which the rows lie, with space first.
std::vector<int> axesOf(const MeasuredTable& table) {
    std::vector<int> axes;
    for (int axis = table.isField() ? 0 : 3; axis < 4; ++axis)
        for (std::size_t row = 1; row < table.at.size() && (axes.empty() || axes.back() != axis); ++row)
            if (coordinateOf(table, row, axis) != coordinateOf(table, 0, axis))
                axes.push_back(axis);
    return axes.empty() ? std::vector{3} : axes;
}

Series seriesAlong(const MeasuredTable& table, const Vector& values, int axis, Series series) {
    std::vector<std::size_t> rows(values.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::ranges::stable_sort(rows, {}, [&](std::size_t row) { return coordinateOf(table, row, axis); });
    const std::size_t most = series.marker == MarkerStyle::Ring ? mostRingsShown : 10 * mostRingsShown;
    for (std::size_t i = 0; i < rows.size(); i += 1 + rows.size() / most) {
        series.x.push_back(coordinateOf(table, rows[i], axis));
        series.y.push_back(values[rows[i]]);
    }
    return series;
}

Series ringsOf(int colour) {
    return {.line = LineStyle::None, .marker = MarkerStyle::Ring, .colourIndex = colour, .width = 1};
}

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
    Chart chart{.x = axisOf(table, axes[0]), .y = axisOf(table, axes[1]), .pictureScale = colours};
    for (int k = 0; k < 2; ++k) {
        std::set<double> places;
        for (const std::size_t row : rows)
            places.insert(coordinateOf(table, row, axes[k]));
        // Scattered points share the area among them.
        const double count =
            2 * places.size() > rows.size() ? std::sqrt(rows.size()) : static_cast<double>(places.size());
        cell[k] = std::max((*places.rbegin() - *places.begin()) / std::max(1.0, count - 1), 1e-30);
        limits[k] = {*places.begin() - cell[k] / 2, *places.rbegin() + cell[k] / 2};
        (k == 0 ? chart.x : chart.y) = {(k == 0 ? chart.x : chart.y).title, false, limits[k]};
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

std::vector<MeasuredChoice> measuredChoices(const Case& model) {
    std::vector<MeasuredChoice> choices;
    std::size_t comparison = 0;
    for (std::size_t entry = 0; entry < model.measured.size(); ++entry) {
        const std::shared_ptr<const MeasuredTable>& table = model.measured[entry].table;
        if (!table || table->analysis != model.analysis)
            continue;
        const QString number = model.measured.size() > 1 ? QStringLiteral("%1: ").arg(entry + 1) : QString();
        for (std::size_t k = 0; k < table->curves.size(); ++k) {
            const QString label = number + kindOfCurve(*table, table->curves[k]);
            const auto same = std::ranges::find_if(choices, [&](const MeasuredChoice& choice) {
                return choice.label == label &&
                       metricOf(*table, table->curves[choice.curves[0]]) == metricOf(*table, table->curves[k]);
            });
            if (axesOf(*table).size() > 1)
                for (const auto& [shown, word] : {std::pair{Shown::Measured, QObject::tr("measured")},
                                                  {Shown::Modelled, QObject::tr("modelled")},
                                                  {Shown::Difference, QObject::tr("difference")}})
                    choices.push_back({comparison, {k}, shown, label + ", " + word});
            else if (same != choices.end())
                same->curves.push_back(k);
            else
                choices.push_back({comparison, {k}, Shown::Curves, label});
        }
        ++comparison;
    }
    return choices;
}

Chart measuredChart(const Comparison& comparison, const MeasuredChoice& choice, double time) {
    const MeasuredTable& table = *comparison.table;
    const std::size_t first = choice.curves.front();
    const MeasuredCurve& lead = table.curves[first];
    const std::vector<int> axes = axesOf(table);
    if (choice.shown != Shown::Curves) {
        const bool isResidual = choice.shown == Shown::Difference;
        const Vector& values = isResidual
                                   ? comparison.residuals[first]
                                   : (choice.shown == Shown::Measured ? lead.values : comparison.modelled[first]);
        const double peak = roundedUp(finitePeakOf(isResidual ? values : lead.values));
        const bool isSigned = isResidual || metricOf(table, lead) != Metric::Logarithm;
        Chart chart = fieldPicture(table, values, axes, time,
                                   {isSigned ? ColourMap::BlueRed : ColourMap::Viridis, isSigned ? -peak : 0, peak});
        chart.title =
            withUnit(choice.label, isResidual && metricOf(table, lead) != Metric::Difference ? "" : lead.unit);
        return chart;
    }
    Chart chart{.x = axisOf(table, axes[0]),
                .y = {withUnit(kindOfCurve(table, lead), lead.unit), metricOf(table, lead) == Metric::Logarithm}};
    for (int colour = 0; const std::size_t k : choice.curves)
        chart.series.push_back(seriesAlong(table, table.curves[k].values, axes[0], ringsOf(colour++)));
    for (int colour = 0; const std::size_t k : choice.curves)
        chart.series.push_back(seriesAlong(table, comparison.modelled[k], axes[0],
                                           {.name = toQt(table.curves[k].name),
                                            .marker = table.at.size() < 12 ? MarkerStyle::Cross : MarkerStyle::None,
                                            .colourIndex = colour++}));
    return chart;
}

Chart measuredResidualChart(const Comparison& comparison, const MeasuredChoice& choice) {
    const MeasuredTable& table = *comparison.table;
    const MeasuredCurve& lead = table.curves[choice.curves.front()];
    const Metric metric = metricOf(table, lead);
    const std::vector<int> axes = axesOf(table);
    Chart chart{.title = misfitText({&comparison, 1}),
                .x = axisOf(table, axes[0]),
                .y = {metric == Metric::Logarithm
                          ? QObject::tr("ln (model / data)")
                          : withUnit(QObject::tr("Residual"), metric == Metric::Angle ? "rad" : lead.unit)}};
    const bool asDots = axes.size() > 1 || table.at.size() < 30;
    for (int colour = 0; const std::size_t k : choice.curves)
        chart.series.push_back(seriesAlong(table, comparison.residuals[k], axes[0],
                                           asDots ? ringsOf(colour++) : Series{.colourIndex = colour++, .width = 1}));
    return chart;
}

ColumnName columnOf(Quantity quantity) {
    return {"", "uvse"[std::min(static_cast<int>(quantity.field), 3)], std::string(nameOf(quantity.component))};
}

void addMeasured(Chart& chart, const Results& results, const ColumnName& column, const Calibration* calibration,
                 double factor) {
    const Case& model = results.source().model;
    if (model.measured.empty())
        return;
    const bool isPhase = column.part == ColumnName::Part::Phase;
    std::vector<Series> rings;
    for (Series& series : chart.series) {
        if (series.line != LineStyle::Solid)
            continue;
        ColumnName own = column;
        own.owner = series.name.toStdString();
        if (calibration != nullptr && calibration->bands.contains(model.analysis))
            if (const CalibrationBands& bands = calibration->bands.at(model.analysis);
                bands.widths.contains(own.text())) {
                series.spread.clear();
                for (const double x : series.x)
                    series.spread.push_back(factor *
                                            std::max(0.0, Stencil(bands.at, x).of(bands.widths.at(own.text()))));
            }
        // A vibration that plays has no history to measure.
        for (const Measured& measured : model.measured) {
            if (!measured.table || measured.table->analysis != model.analysis ||
                (model.analysis != Analysis::Time && column.part == ColumnName::Part::Whole))
                continue;
            const std::optional<Vector> values = valuesUnder(*measured.table, own);
            if (!values)
                continue;
            Series& added = rings.emplace_back(seriesAlong(*measured.table, *values, 3, ringsOf(series.colourIndex)));
            for (std::size_t i = 0; i < added.x.size(); ++i) {
                if (isPhase) { // On the same turn as the curve.
                    const double near = series.y[std::min<std::size_t>(
                        std::ranges::lower_bound(series.x, added.x[i]) - series.x.begin(), series.y.size() - 1)];
                    added.y[i] = near + std::remainder(added.y[i] + 360 * added.x[i] * measured.delay +
                                                           (measured.scale < 0 ? 180 : 0) - near,
                                                       360);
                } else {
                    added.y[i] *=
                        factor / (model.analysis == Analysis::Time ? measured.scale : std::abs(measured.scale));
                }
                added.x[i] -= model.analysis == Analysis::Time ? measured.delay : 0;
            }
        }
    }
    if (rings.empty())
        return;
    rings.front().name = QObject::tr("measured");
    chart.series.insert(chart.series.begin(), rings.begin(), rings.end());
    chart.title = isPhase ? chart.title : misfitText(comparisonsOf(results));
}

void addMeasured(Chart& amplitude, Chart& phase, const FrequencyResponse& results, const ResponseChoice& choice,
                 const Calibration* calibration) {
    using enum ResponseChoice::Kind;
    if (choice.kind == Power)
        return;
    const Shaking shaking = choice.kind == Transmissibility ? shakingOf(results.model) : Shaking{.size = 1};
    ColumnName column = choice.kind == Probes
                            ? columnOf(choice.quantity)
                            : ColumnName{"", choice.kind == Forces ? 'f' : (shaking.ofVelocity ? 'v' : 'u'),
                                         std::string(1, "xyz"[choice.axis])};
    column.part = ColumnName::Part::Abs;
    addMeasured(amplitude, results, column, calibration, 1 / std::abs(shaking.size));
    column.part = ColumnName::Part::Phase;
    if (shaking.size > 0)
        addMeasured(phase, results, column, calibration);
}

} // namespace fracvisco::ui
