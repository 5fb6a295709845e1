#include "ui/lab/FitCharts.h"

#include "ui/widgets/Text.h"

#include <QObject>

#include <numbers>

namespace fracvisco::ui {
namespace {

/// One curve's share of a list that holds storage moduli and then loss moduli, as at most a few thousand points.
Series curveOf(const Measurement& measured, const std::vector<double>& values, int curve, Series series) {
    const std::size_t count = measured.abscissa.size();
    const double unit = shownUnit(measured).factor;
    for (std::size_t i = 0; i < count; i += 1 + count / 3000) {
        series.x.push_back(measured.abscissa[i] / unit);
        series.y.push_back(values[curve * count + i]);
    }
    return series;
}

Series markersOf(int curve, const QString& name = {}) {
    return {.name = name, .line = LineStyle::None, .marker = MarkerStyle::Ring, .colourIndex = curve};
}

ChartAxis abscissaOf(const Measurement& measured) {
    if (measured.kind != TestKind::Oscillation)
        return {QObject::tr("Time (s)"), !measured.isHistory()};
    return {measured.inHertz ? QObject::tr("Frequency (Hz)") : QObject::tr("Angular frequency (rad/s)"), true};
}

int curveCount(const Measurement& measured) {
    return measured.kind == TestKind::Oscillation ? 2 : 1;
}

Series sweepSeries(std::size_t sweep, std::size_t count) {
    return {.line = LineStyle::None, .marker = MarkerStyle::Circle, .colour = sweepColour(sweep, count)};
}

} // namespace

Chart dataChart(const Measurement& measured, const std::optional<Fit>& fit) {
    const std::array<QString, 5> titles{QObject::tr("Relaxation modulus (Pa)"), QObject::tr("Creep compliance (1/Pa)"),
                                        QObject::tr("Modulus (Pa)"), QObject::tr("Stress (Pa)"), QObject::tr("Strain")};
    Chart chart{.x = abscissaOf(measured), .y = {titles[static_cast<int>(measured.kind)], !measured.isHistory()}};
    const bool paired = curveCount(measured) == 2;
    for (int curve = 0; curve < curveCount(measured); ++curve)
        chart.series.push_back(
            curveOf(measured, measured.values, curve,
                    markersOf(curve, !paired ? QObject::tr("Measured")
                                             : (curve == 0 ? QObject::tr("Storage") : QObject::tr("Loss")))));
    for (int curve = 0; curve < curveCount(measured) && fit; ++curve)
        chart.series.push_back(curveOf(
            measured, fit->predicted, curve,
            {.name = curve == 0 ? toQt(lawKind(fit->lawName).label) : QString(), .colourIndex = curveCount(measured)}));
    return chart;
}

Chart residualChart(const Measurement& measured, const Fit& fit) {
    Chart chart{.x = abscissaOf(measured), .y = {QObject::tr("log₁₀ (fit / data)")}};
    const double unit = shownUnit(measured).factor;
    chart.series.push_back(
        {.x = {measured.abscissa.front() / unit, measured.abscissa.back() / unit}, .y = {0, 0}, .guide = true});
    for (int curve = 0; curve < curveCount(measured); ++curve)
        chart.series.push_back(curveOf(measured, fit.residuals, curve, markersOf(curve)));
    return chart;
}

QColor sweepColour(std::size_t sweep, std::size_t count) {
    const float warmth = static_cast<float>(sweep) / static_cast<float>(std::max<std::size_t>(count, 2) - 1);
    return QColor::fromHsvF(0.64F * (1 - warmth), 0.8F, 0.8F);
}

Chart sweepsChart(const std::vector<Sweep>& sweeps, const ShownFactors& factors) {
    const Measurement& first = sweeps.front().measurement;
    Chart chart = dataChart(first, {});
    chart.series.clear();
    if (curveCount(first) == 2)
        chart.y.title = QObject::tr("Storage ● and loss ○ (Pa)");
    for (int curve = 0; curve < curveCount(first); ++curve)
        for (const auto& [sweep, factor] : factors) {
            Measurement measured = sweeps[sweep].measurement;
            measured.inHertz = first.inHertz;
            Series series = curveOf(measured, measured.values, curve, sweepSeries(sweep, sweeps.size()));
            series.marker = curve == 0 ? MarkerStyle::Circle : MarkerStyle::Ring;
            for (double& x : series.x)
                x = reducedAbscissa(first.kind, x, factor);
            chart.series.push_back(std::move(series));
        }
    return chart;
}

Chart shiftChart(const MasterCurve& master, std::size_t sweepCount) {
    const ShiftFactors& factors = master.factors;
    const auto [least, most] = std::ranges::minmax(factors.log10Factors);
    const double margin = 0.1 * (most - least) + 0.05;
    Chart chart{.x = {QObject::tr("Temperature (°C)")},
                .y = {QObject::tr("log₁₀ a"), false, AxisLimits{least - margin, most + margin}}};
    for (const FittedShift& shift : master.shifts) {
        if (!shift.isUsable || shift.name == "table")
            continue;
        const ShiftFactors line = sampledShift(shiftKind(shift.name), shift.values, 60);
        chart.series.push_back({.name = toQt(shiftKind(shift.name).label),
                                .x = line.temperatures,
                                .y = line.log10Factors,
                                .line = shift.name == "wlf" ? LineStyle::Solid : LineStyle::Dashed,
                                .width = 1.4});
    }
    for (std::size_t k = 0; k < master.used.size(); ++k) {
        Series& point = chart.series.emplace_back(sweepSeries(master.used[k], sweepCount));
        point.x = {factors.temperatures[k]};
        point.y = {factors.log10Factors[k]};
    }
    return chart;
}

// Without a phase, the slope on logarithmic axes serves: it is nearly the phase over 90 degrees.
Chart unshiftableChart(const std::vector<Sweep>& sweeps, const ShownFactors& factors) {
    const Measurement& first = sweeps.front().measurement;
    const bool oscillates = curveCount(first) == 2;
    Chart chart{.x = {oscillates ? QObject::tr("Complex modulus (Pa)") : dataChart(first, {}).y.title, true},
                .y = {oscillates ? QObject::tr("Phase (°)") : QObject::tr("Logarithmic slope")}};
    for (const auto& [sweep, factor] : factors) {
        const std::vector<double>& at = sweeps[sweep].measurement.abscissa;
        const std::vector<double>& values = sweeps[sweep].measurement.values;
        Series& series = chart.series.emplace_back(sweepSeries(sweep, sweeps.size()));
        for (std::size_t i = 0; i < at.size(); i += 1 + at.size() / 300) {
            if (oscillates) {
                series.x.push_back(std::hypot(values[i], values[at.size() + i]));
                series.y.push_back(std::atan2(values[at.size() + i], values[i]) * 180 / std::numbers::pi);
            } else if (const auto j = static_cast<std::size_t>(std::ranges::lower_bound(at, 2 * at[i]) - at.begin());
                       j < at.size()) {
                series.x.push_back(std::sqrt(values[i] * values[j]));
                series.y.push_back(std::abs(std::log(values[j] / values[i]) / std::log(at[j] / at[i])));
            }
        }
    }
    return chart;
}

} // namespace fracvisco::ui
