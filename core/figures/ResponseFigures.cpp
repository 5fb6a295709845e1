#include "core/figures/ResponseFigures.h"

#include "core/figures/ForceFigures.h"
#include "core/figures/HistoryFigures.h"
#include "core/resultfile/VibrationTables.h"

#include <fmt/format.h>
#include <numeric>

namespace fracvisco {
namespace {

using Kind = ResponseChoice::Kind;

Complex valueOf(const FrequencyResponse& results, const Oscillation& entry, const ResponseChoice& choice,
                std::size_t place) {
    if (choice.kind == Kind::Power)
        return std::reduce(entry.losses.begin(), entry.losses.end());
    if (choice.kind == Kind::Forces)
        return {entry.forces[place].re.force[choice.axis], entry.forces[place].im.force[choice.axis]};
    const auto& [re, im] = entry.probes[place];
    const int dimension = results.body->mesh().dimension;
    if (choice.kind == Kind::Probes)
        return {probeValue(choice.quantity, re, dimension), probeValue(choice.quantity, im, dimension)};
    return shakingOf(results.model).transmissibility(entry, place);
}

std::vector<FigureCurve> responseCurves(const FrequencyResponse& results, const ResponseChoice& choice, bool ofPhase) {
    std::vector<FigureCurve> curves(choice.kind == Kind::Power    ? 1
                                    : choice.kind == Kind::Forces ? results.forces.size()
                                                                  : results.model.probes.size());
    for (std::size_t place = 0; place < curves.size(); ++place) {
        FigureCurve& curve = curves[place];
        curve.colourIndex = static_cast<int>(place);
        if (choice.kind != Kind::Power)
            curve.name = choice.kind == Kind::Forces ? results.forces[place].name : results.model.probes[place].name;
        curve.marker = results.model.frequency.isBand ? MarkerStyle::None : MarkerStyle::Circle;
        for (const Oscillation& entry : results.entries) {
            const Complex value = valueOf(results, entry, choice, place);
            const double angle = std::arg(value) * 180 / std::numbers::pi;
            // The phase runs on through whole turns. A jump of half a turn, at an undamped mode, counts as a lag.
            const double last = curve.y.empty() ? 0 : curve.y.back();
            curve.x.push_back(entry.frequency());
            curve.y.push_back(!ofPhase          ? std::abs(value)
                              : curve.y.empty() ? angle
                                                : last - 1 + std::remainder(angle - last + 1, 360));
        }
    }
    return curves;
}

FigureAxis frequencyAxis(const FrequencyResponse& results) {
    return {"Frequency (Hz)", results.model.frequency.logarithmic};
}

Quantity liveliestLike(Quantity shown, const FrequencyResponse& results) {
    const FieldKind field = probeFieldFor(shown.field);
    Quantity best;
    double largest = -1;
    for (const Quantity quantity : probeQuantities(*results.body)) {
        if (quantity.field != field || !quantity.isSigned())
            continue;
        if (quantity.component == shown.component)
            return quantity;
        for (const FigureCurve& curve : responseCurves(results, {Kind::Probes, quantity}, false))
            if (const double peak = largestMagnitude(curve.y); peak > largest)
                std::tie(best, largest) = std::pair(quantity, peak);
    }
    return best;
}

} // namespace

std::vector<ResponseChoice> responseChoices(const FrequencyResponse& results, Quantity shown) {
    std::vector<ResponseChoice> choices;
    if (const Shaking shaking = shakingOf(results.model); shaking.size != 0 && !results.model.probes.empty())
        choices.push_back({Kind::Transmissibility, {}, shaking.axis, "Transmissibility"});
    if (!results.model.probes.empty())
        choices.push_back({Kind::Probes, liveliestLike(shown, results), 0, "Follow the view"});
    for (const Quantity quantity : probeQuantities(*results.body))
        if (quantity.isSigned() && !results.model.probes.empty())
            choices.push_back({Kind::Probes, quantity, 0, labelOf(quantity, results)});
    choices.push_back({Kind::Power, {}, 0, "Dissipated power"});
    for (int axis = 0; axis < results.body->mesh().dimension && !results.forces.empty(); ++axis)
        choices.push_back({Kind::Forces, {}, axis, forceLabel(axis)});
    return choices;
}

Figure amplitudeFigure(const FrequencyResponse& results, const FrequencyResponse* pinned,
                       const ResponseChoice& choice) {
    const std::string title = choice.kind == Kind::Probes   ? axisTitle(choice.quantity, results)
                              : choice.kind == Kind::Forces ? fmt::format("{} ({})", choice.label, forceUnit(results))
                              : choice.kind == Kind::Power  ? "Power (W" + energyUnit(results).substr(1) + ")"
                                                            : choice.label;
    Figure figure{.x = frequencyAxis(results),
                  .y = {title, true},
                  .curves = overlaid(results, pinned,
                                     [&](const FrequencyResponse& run) { return responseCurves(run, choice, false); }),
                  .placeholder = "This is zero at every frequency. Place a probe, or plot something else."};
    FigureCurve modes{.name = "modes", .line = LineStyle::None, .marker = MarkerStyle::Diamond, .colourIndex = 7};
    const std::vector<FigureCurve> own = responseCurves(results, choice, false);
    for (const double resonance : results.resonances) {
        modes.x.push_back(resonance);
        double& top = modes.y.emplace_back();
        for (const FigureCurve& curve : own)
            top = std::max(top, curve.y[results.entryNear(resonance)]);
    }
    if (!modes.x.empty())
        figure.curves.push_back(std::move(modes));
    return figure;
}

Figure phaseFigure(const FrequencyResponse& results, const FrequencyResponse* pinned, const ResponseChoice& choice) {
    Figure figure{.x = frequencyAxis(results), .y = {"Phase (°)"}, .placeholder = "A mean power has no phase."};
    if (choice.kind != Kind::Power)
        figure.curves =
            overlaid(results, pinned, [&](const FrequencyResponse& run) { return responseCurves(run, choice, true); });
    return figure;
}

TextGrid modeRows(const DampedModes& results) {
    const std::vector<std::string> names = lossNames(results.model);
    TextGrid rows{{"Frequency (Hz)", "Damping ratio", "Loss factor", "Energy ratio"}};
    for (const std::string& name : names)
        rows[0].push_back("Loss in " + name);
    for (const Oscillation& mode : results.entries) {
        const auto orNone = [](std::optional<double> value) {
            return value ? shortNumber(*value) : "too damped to have one";
        };
        rows.push_back({shortNumber(mode.frequency(), 5), shortNumber(mode.dampingRatio()), orNone(mode.lossFactor()),
                        orNone(mode.energyRatio())});
        for (std::size_t i = 0; i < names.size(); ++i)
            rows.back().push_back(fmt::format("{:.0f}%", 100 * mode.lossShares()[i]));
    }
    return rows;
}

} // namespace fracvisco
