#include "core/figures/ResponseFigures.h"

#include "core/base/Units.h"
#include "core/figures/ForceFigures.h"
#include "core/figures/HistoryFigures.h"
#include "core/mesh/PointMath.h"
#include "core/resultfile/VibrationTables.h"

#include <fmt/ranges.h>
#include <numeric>

namespace fracvisco {
namespace {

using Kind = ResponseChoice::Kind;

double componentOf(const ForceSample& sample, int axis) {
    return (axis < 3 ? sample.force : sample.moment)[axis % 3];
}

Complex valueOf(const FrequencyResponse& results, const Oscillation& entry, const ResponseChoice& choice,
                std::size_t place) {
    if (choice.kind == Kind::Power)
        return std::reduce(entry.losses.begin(), entry.losses.end());
    if (choice.kind == Kind::Forces)
        return {componentOf(entry.forces[place].re, choice.axis), componentOf(entry.forces[place].im, choice.axis)};
    const auto& [re, im] = entry.probes[place];
    const int dimension = results.body->mesh().dimension;
    if (choice.kind == Kind::Probes)
        return {probeValue(choice.quantity, re, dimension), probeValue(choice.quantity, im, dimension)};
    return shakingOf(results).transmissibility(entry, place);
}

std::vector<StiffnessCurve> stiffnessesOf(const FrequencyResponse& results, bool turning) {
    std::vector<StiffnessCurve> curves =
        results.model.frequency.stiffness.empty() ? results.stiffnesses() : results.directions;
    std::erase_if(curves, [&](const StiffnessCurve& curve) { return curve.turns != turning; });
    return curves;
}

std::vector<StiffnessCurve> complexCurves(const FrequencyResponse& results, const ResponseChoice& choice) {
    if (choice.kind == Kind::Stiffness)
        return stiffnessesOf(results, choice.axis > 2);
    std::vector<StiffnessCurve> curves(choice.kind == Kind::Power    ? 1
                                       : choice.kind == Kind::Forces ? results.forces.size()
                                                                     : results.model.probes.size());
    for (std::size_t place = 0; place < curves.size(); ++place) {
        if (choice.kind != Kind::Power)
            curves[place].name =
                choice.kind == Kind::Forces ? results.forces[place].name : results.model.probes[place].name;
        for (const Oscillation& entry : results.entries) {
            curves[place].frequencies.push_back(entry.frequency());
            curves[place].values.push_back(valueOf(results, entry, choice, place));
        }
    }
    return curves;
}

std::vector<FigureCurve> responseCurves(const FrequencyResponse& results, const ResponseChoice& choice, bool ofPhase) {
    std::vector<FigureCurve> curves;
    for (const StiffnessCurve& given : complexCurves(results, choice)) {
        FigureCurve curve{.name = given.name,
                          .x = given.frequencies,
                          .marker = results.model.frequency.isBand ? MarkerStyle::None : MarkerStyle::Circle,
                          .colourIndex = static_cast<int>(curves.size())};
        for (const Complex value : given.values) {
            const double angle = std::arg(value) * 180 / std::numbers::pi;
            const double size = choice.ofDensity
                                    ? std::norm(value) * results.model.frequency.densityAt(curve.x[curve.y.size()])
                                    : std::abs(value);
            // The phase runs on through whole turns. A jump of half a turn, at an undamped mode, counts as a lag.
            const double last = curve.y.empty() ? 0 : curve.y.back();
            curve.y.push_back(!ofPhase          ? size
                              : curve.y.empty() ? angle
                                                : last - 1 + std::remainder(angle - last + 1, 360));
        }
        curves.push_back(std::move(curve));
    }
    return curves;
}

std::string unitOf(const ResponseChoice& choice, const FrequencyResponse& results) {
    return choice.kind == Kind::Probes      ? unitOf(choice.quantity, results)
           : choice.kind == Kind::Forces    ? forceUnit(results, choice.axis)
           : choice.kind == Kind::Stiffness ? stiffnessUnit(results, choice.axis > 2)
           : choice.kind == Kind::Power     ? "W" + energyUnit(results).substr(1)
                                            : "";
}

std::string sizeTitle(const ResponseChoice& choice, const FrequencyResponse& results) {
    const std::string label = choice.kind == Kind::Probes      ? labelOf(choice.quantity, results)
                              : choice.kind == Kind::Forces    ? forceLabel(choice.axis)
                              : choice.kind == Kind::Stiffness ? "Stiffness"
                              : choice.kind == Kind::Power     ? "Power"
                                                               : choice.label;
    std::string unit = unitOf(choice, results);
    if (choice.ofDensity)
        unit = unit.find_first_of("/ ") == std::string::npos ? unit + "²/Hz" : "(" + unit + ")²/Hz";
    return unit.empty() ? label : fmt::format("{} ({})", label, unit);
}

std::string rmsText(double value, const std::string& unit) {
    return formatMeasure(value, unit, 3) + (unit == "m/s²" ? " = " + shortNumber(value / standardGravity) + " g" : "");
}

/// For each probe or force, its name and its rms value.
std::vector<std::pair<std::string, double>> rmsOf(const FrequencyResponse& results, const ResponseChoice& choice) {
    std::vector<std::pair<std::string, double>> values;
    if (!results.random)
        return values;
    for (std::size_t i = 0; choice.kind == Kind::Probes && i < results.model.probes.size(); ++i)
        values.emplace_back(results.model.probes[i].name,
                            probeValue(choice.quantity, results.random->probes[i], results.body->mesh().dimension));
    for (std::size_t i = 0; choice.kind == Kind::Forces && i < results.forces.size(); ++i)
        values.emplace_back(results.forces[i].name, componentOf(results.random->forces[i], choice.axis));
    return values;
}

std::string rmsTitle(const FrequencyResponse& results, const ResponseChoice& choice) {
    std::vector<std::string> parts;
    for (const auto& [name, value] : rmsOf(results, choice))
        parts.push_back(fmt::format("{}: rms {}, 3σ {}", name, rmsText(value, unitOf(choice, results)),
                                    rmsText(3 * value, unitOf(choice, results))));
    return fmt::format("{}", fmt::join(parts, "  ·  "));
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

void addStiffnessChoices(const FrequencyResponse& results, std::vector<ResponseChoice>& choices) {
    const bool asked = !results.model.frequency.stiffness.empty();
    if (asked || !stiffnessesOf(results, false).empty())
        choices.push_back({Kind::Stiffness, {}, 0, "Dynamic stiffness"});
    if (asked ? !turningAxes(*results.body->space).empty() : !stiffnessesOf(results, true).empty())
        choices.push_back({Kind::Stiffness, {}, 3, "Rotational stiffness"});
}

void addDensityChoices(const FrequencyResponse& results, Quantity shown, std::vector<ResponseChoice>& choices) {
    for (const auto& [field, label] : {std::pair(FieldKind::Acceleration, "Density of acceleration"),
                                       {FieldKind::Displacement, "Density of displacement"},
                                       {FieldKind::Stress, "Density of stress"}})
        if (!results.model.probes.empty())
            choices.push_back({Kind::Probes, liveliestLike({field, shown.component}, results), 0, label, true});
    for (int axis = 0; axis < results.body->mesh().dimension && !results.forces.empty(); ++axis)
        choices.push_back({Kind::Forces, {}, axis, fmt::format("Density of force {}", "xyz"[axis]), true});
}

} // namespace

std::vector<ResponseChoice> responseChoices(const FrequencyResponse& results, Quantity shown) {
    std::vector<ResponseChoice> choices;
    const bool stiffnessFirst = !results.model.frequency.stiffness.empty();
    if (stiffnessFirst)
        addStiffnessChoices(results, choices);
    if (!results.model.frequency.psd.empty())
        addDensityChoices(results, shown, choices);
    if (const Shaking shaking = shakingOf(results); shaking.size != 0 && !results.model.probes.empty())
        choices.push_back({Kind::Transmissibility, {}, shaking.axis, "Transmissibility"});
    if (!results.model.probes.empty())
        choices.push_back({Kind::Probes, liveliestLike(shown, results), 0, "Follow the view"});
    for (const Quantity quantity : probeQuantities(*results.body))
        if (quantity.isSigned() && !results.model.probes.empty())
            choices.push_back({Kind::Probes, quantity, 0, labelOf(quantity, results)});
    choices.push_back({Kind::Power, {}, 0, "Dissipated power"});
    for (const int axis : results.forces.empty() ? std::vector<int>() : forceAxes(results))
        choices.push_back({Kind::Forces, {}, axis, forceLabel(axis)});
    if (!stiffnessFirst)
        addStiffnessChoices(results, choices);
    return choices;
}

Figure amplitudeFigure(const FrequencyResponse& results, const FrequencyResponse* pinned,
                       const ResponseChoice& choice) {
    Figure figure{.title = choice.ofDensity ? rmsTitle(results, choice) : "",
                  .x = frequencyAxis(results),
                  .y = {sizeTitle(choice, results), true},
                  .curves = overlaid(results, pinned,
                                     [&](const FrequencyResponse& run) { return responseCurves(run, choice, false); }),
                  .placeholder = "This is zero at every frequency. Place a probe, or plot something else."};
    if (choice.kind == Kind::Stiffness) {
        figure.placeholder = "The stiffnesses come with the exact solve.";
        return figure;
    }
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
    Figure figure{.x = frequencyAxis(results),
                  .y = {choice.kind == Kind::Stiffness ? "Loss angle (°)" : "Phase (°)"},
                  .placeholder = choice.kind == Kind::Power ? "A mean power has no phase." : " "};
    if (choice.kind != Kind::Power)
        figure.curves =
            overlaid(results, pinned, [&](const FrequencyResponse& run) { return responseCurves(run, choice, true); });
    return figure;
}

TextGrid rmsRows(const FrequencyResponse& results) {
    TextGrid rows{{"Where", "What", "rms", "3σ"}};
    std::vector<ResponseChoice> choices;
    for (const Quantity quantity : probeQuantities(*results.body))
        if (quantity.isSigned() && quantity.field != FieldKind::Strain)
            choices.push_back({Kind::Probes, quantity, 0, labelOf(quantity, results)});
    for (const int axis : forceAxes(results))
        choices.push_back({Kind::Forces, {}, axis, forceLabel(axis)});
    for (const ResponseChoice& choice : choices)
        for (const auto& [name, value] : rmsOf(results, choice))
            if (const std::string unit = unitOf(choice, results); value > 0)
                rows.push_back({name, choice.label, rmsText(value, unit), rmsText(3 * value, unit)});
    return rows;
}

std::string describeMass(const MassProperties& whole, const Results& results) {
    const Space& space = *results.body->space;
    const char* per = std::array{"/m²", "/m", ""}.at(spannedDimensions(results) - 1);
    const double size = diagonalOf(boundingBox(space.mesh()));
    std::vector<std::string> centre;
    centre.reserve(space.dimension());
    for (int axis = 0; axis < space.dimension(); ++axis)
        centre.push_back(formatMeasure(std::abs(whole.centre[axis]) < 1e-6 * size ? 0 : whole.centre[axis], "m", 4));
    std::vector<std::string> inertia;
    for (const int axis : turningAxes(space))
        inertia.push_back(shortNumber(whole.inertia[axis][axis], 4));
    return fmt::format("{} kg{}, centred at ({}){}", shortNumber(whole.mass, 4), per, fmt::join(centre, ", "),
                       inertia.empty() ? "" : fmt::format("; inertia {} kg m²{}", fmt::join(inertia, ", "), per));
}

TextGrid modeRows(const DampedModes& results) {
    const std::vector<std::string> names = lossNames(results.model);
    TextGrid rows{{"Frequency (Hz)", "Damping ratio", "Loss factor", "Energy ratio"}};
    for (const std::string& name : names)
        rows[0].push_back("Loss in " + name);
    rows[0].insert(rows[0].end(), {"Direction", "Effective mass"});
    for (const Oscillation& mode : results.entries) {
        const auto orNone = [](std::optional<double> value) {
            return value ? shortNumber(*value) : "too damped to have one";
        };
        rows.push_back({shortNumber(mode.frequency(), 5), shortNumber(mode.dampingRatio()), orNone(mode.lossFactor()),
                        orNone(mode.energyRatio())});
        for (std::size_t i = 0; i < names.size(); ++i)
            rows.back().push_back(fmt::format("{:.0f}%", 100 * mode.lossShares()[i]));
        const auto [direction, share] = results.directionOf(rows.size() - 2);
        rows.back().insert(rows.back().end(), {direction, fmt::format("{:.0f}%", 100 * share)});
    }
    return rows;
}

} // namespace fracvisco
