#include "core/figures/HistoryFigures.h"

#include "core/comparison/Shock.h"
#include "core/comparison/Waves.h"

namespace fracvisco {
namespace {

std::string noProbes() {
    return "Place a probe on the body to plot what happens there.";
}

template <class CurveOf>
std::vector<FigureCurve> forEachProbe(const TimeHistory& results, CurveOf curveOf) {
    std::vector<FigureCurve> curves(results.probes.size());
    for (std::size_t probe = 0; probe < curves.size(); ++probe)
        curves[probe] = curveOf(probe);
    return curves;
}

double largestAtProbes(const TimeHistory& results, Quantity quantity) {
    double largest = 0;
    for (const ProbeHistory& probe : results.probes)
        for (const ProbeSample& sample : probe.samples)
            if (const double value = probeValue(quantity, sample, results.body->mesh().dimension); std::isfinite(value))
                largest = std::max(largest, std::abs(value));
    return largest;
}

} // namespace

std::vector<Quantity> probeQuantities(const Body& body) {
    std::vector<Quantity> quantities;
    for (const FieldKind field :
         {FieldKind::Displacement, FieldKind::Velocity, FieldKind::Acceleration, FieldKind::Stress, FieldKind::Strain})
        for (const Component component : componentsOf(field, body))
            if (const Quantity quantity{field, component}; component != Component::Magnitude || !quantity.isDerived())
                quantities.push_back(quantity);
    return quantities;
}

FieldKind probeFieldFor(FieldKind shown) {
    using enum FieldKind;
    return unitOf(shown) == "Pa" ? Stress : shown == PrincipalStrain ? Strain : shown > Strain ? Displacement : shown;
}

Quantity probeQuantityFor(Quantity shown, const TimeHistory& results, std::optional<Quantity> previous) {
    const auto offered = probeQuantities(*results.body);
    if (shown.isSigned() && std::ranges::count(offered, shown) > 0)
        return shown;
    const FieldKind field = probeFieldFor(shown.field);
    Quantity best;
    double largest = -1;
    for (const Quantity quantity : offered) {
        if (quantity.field != field || !quantity.isSigned())
            continue;
        if (const double size = largestAtProbes(results, quantity) * (quantity == previous ? 2 : 1); size > largest) {
            largest = size;
            best = quantity;
        }
    }
    return best;
}

FigureCurve probeCurve(const TimeHistory& results, std::size_t probe, Quantity quantity) {
    FigureCurve curve{.name = results.probes[probe].name, .x = results.times, .colourIndex = static_cast<int>(probe)};
    curve.y.reserve(curve.x.size());
    for (const ProbeSample& sample : results.probes[probe].samples)
        curve.y.push_back(probeValue(quantity, sample, results.body->mesh().dimension));
    return curve;
}

Figure probeFigure(const TimeHistory& results, const TimeHistory* pinned, Quantity quantity, const Accuracy* accuracy) {
    const auto curvesOf = [&](const TimeHistory& run) {
        return forEachProbe(run, [&](std::size_t probe) {
            FigureCurve curve = probeCurve(run, probe, quantity);
            if (accuracy != nullptr && !accuracy->bands.empty() && &run == &results)
                for (const ProbeSample& error : accuracy->bands.at(probe).samples)
                    curve.spread.push_back(probeValue(quantity, error, run.body->mesh().dimension));
            return curve;
        });
    };
    return {.x = timeAxis(results),
            .y = {axisTitle(quantity, results)},
            .curves = overlaid(results, pinned, curvesOf),
            .placeholder = noProbes()};
}

Figure energyFigure(const TimeHistory& results, const TimeHistory* pinned) {
    const auto curvesOf = [](const TimeHistory& run) {
        std::vector<FigureCurve> curves;
        for (const auto& [name, part] : {std::pair<const char*, double Energy::*>{"Kinetic", &Energy::kinetic},
                                         {"Stored", &Energy::stored},
                                         {"Dissipated", &Energy::dissipated},
                                         {"Work done", &Energy::work},
                                         {"Of the dissipated: left the body", &Energy::absorbed}}) {
            if (run.energy.empty() || (part == &Energy::absorbed && !run.model.absorbs()))
                continue;
            FigureCurve curve{.name = name, .x = run.times, .colourIndex = static_cast<int>(curves.size())};
            for (const Energy& energy : run.energy)
                curve.y.push_back(energy.*part);
            curves.push_back(std::move(curve));
        }
        return curves;
    };
    return {.x = timeAxis(results),
            .y = {"Energy (" + energyUnit(results) + ")"},
            .curves = overlaid(results, pinned, curvesOf),
            .placeholder =
                results.report.preview ? "The energies come with the exact solve." : "This run kept no energies."};
}

Figure stressStrainFigure(const TimeHistory& results, const TimeHistory* pinned, Component component) {
    const Quantity stress{FieldKind::Stress, component};
    const Quantity strain{FieldKind::Strain, component};
    const auto curvesOf = [&](const TimeHistory& run) {
        return forEachProbe(run, [&](std::size_t probe) {
            FigureCurve curve = probeCurve(run, probe, stress);
            curve.x = probeCurve(run, probe, strain).y;
            return curve;
        });
    };
    return {.x = {axisTitle(strain, results)},
            .y = {axisTitle(stress, results)},
            .curves = overlaid(results, pinned, curvesOf),
            .placeholder = noProbes()};
}

Figure shockFigure(const TimeHistory& results, const TimeHistory* pinned) {
    double damping = 0;
    const auto curvesOf = [&](const TimeHistory& run) {
        const ShockSpectra spectra = shockSpectraOf(run);
        damping = spectra.dampingRatio;
        double peak = 0;
        for (const auto& curve : spectra.curves)
            peak = std::max(peak, largestMagnitude(curve.second));
        std::vector<FigureCurve> curves;
        for (const auto& [column, values] : spectra.curves)
            if (largestMagnitude(values) > 0.02 * peak)
                curves.push_back({.name = column.owner + ", " + column.component,
                                  .x = spectra.frequencies,
                                  .y = values,
                                  .colourIndex = static_cast<int>(curves.size())});
        return curves;
    };
    Figure figure{.x = {"Natural frequency (Hz)", true},
                  .y = {"Peak response (m/s²)", true},
                  .curves = overlaid(results, pinned, curvesOf),
                  .placeholder = noProbes()};
    figure.title = "Shock response spectrum, with " + shortNumber(100 * damping) + "% damping";
    return figure;
}

Figure spectrumFigure(const TimeHistory& results, const TimeHistory* pinned, Quantity quantity) {
    const auto curvesOf = [&](const TimeHistory& run) {
        std::vector<FigureCurve> curves;
        std::size_t needed = 2;
        double peak = 0;
        for (std::size_t probe = 0; probe < run.probes.size(); ++probe) {
            FigureCurve& curve = curves.emplace_back(probeCurve(run, probe, quantity));
            const Spectrum spectrum = spectrumOf(curve.x, curve.y);
            curve.x = spectrum.frequencies;
            curve.y.resize(curve.x.size());
            std::ranges::transform(spectrum.values, curve.y.begin(), [](Complex value) { return std::abs(value); });
            for (const double value : curve.y)
                peak = std::max(peak, value);
        }
        for (const FigureCurve& curve : curves)
            for (std::size_t k = 0; k < curve.y.size(); ++k)
                needed = curve.y[k] > 2e-3 * peak ? std::max(needed, k + 2) : needed;
        for (FigureCurve& curve : curves) {
            curve.x.resize(std::min(needed, curve.x.size()));
            curve.y.resize(curve.x.size());
        }
        return curves;
    };
    const std::string unit = unitOf(quantity, results);
    return {.x = {"Frequency (Hz)"},
            .y = {labelOf(quantity, results) + " (" + (unit.empty() ? "1" : unit) + "/Hz)"},
            .curves = overlaid(results, pinned, curvesOf),
            .placeholder = "Place a probe on the body to see its spectrum."};
}

} // namespace fracvisco
