#include "core/figures/RunFigures.h"

#include "core/base/Units.h"
#include "core/comparison/Shock.h"
#include "core/figures/ForceFigures.h"
#include "core/figures/HistoryFigures.h"
#include "core/figures/MeasuredFigures.h"
#include "core/model/Schema.h"

namespace fracvisco {
namespace {

using PlottedFigures = std::vector<std::pair<Plot, Figure>>;

PlottedFigures plotsOfKind(const TimeHistory& results, Quantity shown) {
    PlottedFigures plots;
    for (const FieldKind field : {FieldKind::Displacement, FieldKind::Velocity, FieldKind::Stress, FieldKind::Strain}) {
        const Quantity quantity = probeQuantityFor({field, shown.component}, results);
        Figure figure = probeFigure(results, nullptr, quantity);
        addMeasured(figure, results, columnOf(quantity), nullptr);
        plots.emplace(field == probeFieldFor(shown.field) ? plots.begin() : plots.end(), Plot::Probes, figure);
    }
    if (hasShock(results.model) || shown.field == FieldKind::Acceleration)
        plots.emplace(
            shown.field == FieldKind::Acceleration ? plots.begin() : plots.end(), Plot::Probes,
            probeFigure(results, nullptr, probeQuantityFor({FieldKind::Acceleration, shown.component}, results)));
    if (hasShock(results.model))
        plots.emplace_back(Plot::Shock, shockFigure(results, nullptr));
    plots.emplace_back(Plot::Energy, energyFigure(results, nullptr));
    plots.emplace_back(Plot::StressStrain,
                       stressStrainFigure(results, nullptr,
                                          probeQuantityFor({FieldKind::Strain, shown.component}, results).component));
    plots.emplace_back(Plot::Forces, forceFigure(results, nullptr, strongestAxis(results)));
    if (const std::vector<ForceChoice> working = workingForces(results); !working.empty())
        plots.emplace_back(Plot::Loop, loopFigure(results, nullptr, working.front()));
    return plots;
}

PlottedFigures plotsOfKind(const FrequencyResponse& results, Quantity shown) {
    const ResponseChoice choice = responseChoices(results, shown).front();
    PlottedFigures plots{{Plot::Response, amplitudeFigure(results, nullptr, choice)},
                         {Plot::Response, phaseFigure(results, nullptr, choice)}};
    addMeasured(plots[0].second, plots[1].second, results, choice, nullptr);
    return plots;
}

PlottedFigures plotsOfKind(const DampedModes& /*results*/, Quantity /*shown*/) {
    return {};
}

void rescale(Figure& figure, bool ofY, const auto& change) {
    for (FigureCurve& curve : figure.curves) {
        for (double& value : ofY ? curve.y : curve.x)
            value = change(value);
        for (double& value : ofY ? std::span(curve.spread) : std::span<double>())
            value = change(value);
    }
    if (std::optional<AxisLimits>& limits = (ofY ? figure.y : figure.x).limits)
        limits = {change(limits->low), change(limits->high)};
}

void countInDecibels(Figure& figure) {
    std::string& title = figure.y.title;
    const std::size_t bracket = title.find(" (");
    const bool ofPower = title.find("/Hz)") != std::string::npos || title.find("(W") != std::string::npos;
    rescale(figure, true, [=](double value) { return (ofPower ? 10 : 20) * std::log10(value); });
    title = bracket == std::string::npos ? title + " (dB)" : title.insert(bracket + 2, "dB re 1 ");
    figure.y.logarithmic = false;
}

} // namespace

Figure inChosenUnits(Figure figure, const ViewSettings& view) {
    struct Change {
        bool wanted;
        std::string from;
        const char* to;
        double factor;
    };
    const bool mm = view.millimetres;
    for (const Change& change : {Change{mm, " (m)", " (mm)", 1e3},
                                 {mm, " (m/s)", " (mm/s)", 1e3},
                                 {mm, " (Pa)", " (MPa)", 1e-6},
                                 {mm, " (N/m)", " (N/mm)", 1e-3},
                                 {mm, " (N/m²)", " (N/mm²)", 1e-6},
                                 {mm, " (m²/Hz)", " (mm²/Hz)", 1e6},
                                 {mm, " (Pa²/Hz)", " (MPa²/Hz)", 1e-12},
                                 {view.inG, " (m/s²)", " (g)", 1 / standardGravity},
                                 {view.inG, " ((m/s²)²/Hz)", " (g²/Hz)", 1 / (standardGravity * standardGravity)}})
        for (FigureAxis* axis : {&figure.x, &figure.y})
            if (change.wanted && axis->title.ends_with(change.from)) {
                axis->title.replace(axis->title.size() - change.from.size(), change.from.size(), change.to);
                rescale(figure, axis == &figure.y, [&](double value) { return value * change.factor; });
            }
    if (view.decibels && figure.y.logarithmic && figure.x.title.ends_with("(Hz)"))
        countInDecibels(figure);
    return figure;
}

Plot usualPlotOf(const TimeHistory& results) {
    return !results.source().model.measured.empty() ? Plot::Measured
           : !results.probes.empty()                ? Plot::Probes
           : results.body->mesh().dimension == 1    ? Plot::SpaceTime
           : !workingForces(results).empty()        ? Plot::Forces
                                                    : Plot::Energy;
}

std::vector<Figure> figuresOf(const Results& results, Quantity shown, std::optional<Plot> first) {
    PlottedFigures plots = visitKind(results, [&](const auto& kind) { return plotsOfKind(kind, shown); });
    if (const auto* history = results.as<TimeHistory>(); history != nullptr && !first)
        first = usualPlotOf(*history);
    std::stable_partition(plots.begin(), plots.end(), [&](const auto& plot) { return plot.first == first; });
    std::vector<Figure> figures;
    for (auto& [plot, figure] : plots)
        if (reachOf(figure, true))
            figures.push_back(std::move(figure));
    return figures;
}

std::optional<Plot> plotNamed(const std::string& word) {
    const std::vector<std::string>& words = parameterSpec("view", "plot").choices;
    const auto found = std::ranges::find(words, word);
    return found == words.end() ? std::nullopt : std::optional(static_cast<Plot>(found - words.begin()));
}

std::optional<AxisLimits> reachOf(const Figure& figure, bool ofY) {
    const FigureAxis& axis = ofY ? figure.y : figure.x;
    if (axis.limits)
        return axis.limits;
    AxisLimits reach{INFINITY, -INFINITY};
    for (const FigureCurve& curve : figure.curves)
        for (const double value : ofY ? curve.y : curve.x)
            if (!curve.guide && std::isfinite(value) && (value > 0 || !axis.logarithmic))
                reach = {std::min(reach.low, value), std::max(reach.high, value)};
    if (reach.low > reach.high)
        return std::nullopt;
    const double margin = reach.high - reach.low > 1e-9 * std::abs(reach.high) ? 0
                          : reach.high == 0                                    ? 1
                                                                               : std::abs(reach.high) / 2;
    return AxisLimits{reach.low - margin, reach.high + margin};
}

double shareAlong(const FigureAxis& axis, AxisLimits limits, double value) {
    return axis.logarithmic ? std::log(value / limits.low) / std::log(limits.high / limits.low)
                            : (value - limits.low) / (limits.high - limits.low);
}

AxisLimits widened(const FigureAxis& axis, AxisLimits limits, double share) {
    if (!axis.logarithmic)
        return {std::lerp(limits.low, limits.high, -share), std::lerp(limits.low, limits.high, 1 + share)};
    const double factor = std::pow(limits.high / limits.low, share);
    return {limits.low / factor, limits.high * factor};
}

} // namespace fracvisco
