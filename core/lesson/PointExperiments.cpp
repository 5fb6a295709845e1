#include "core/lesson/Outcome.h"
#include "core/material/PronySeries.h"
#include "core/material/Response.h"
#include "core/materialfile/MaterialModuli.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <numbers>

namespace fracvisco {
namespace {

constexpr double cycleAngle = 2 * std::numbers::pi;
constexpr AxisLimits sixDecades{1e-3, 1e3};
constexpr AxisLimits fourDecades{1e-2, 1e2};
constexpr int pointSamples = 241;

std::vector<double> evenTimes(double end, int count) {
    std::vector<double> times(count);
    for (int i = 0; i < count; ++i)
        times[i] = end * i / (count - 1);
    return times;
}

template <class Function>
SampledHistory sampled(const std::vector<double>& places, const Function& function) {
    SampledHistory curve{places, places};
    std::ranges::transform(places, curve.values.begin(), function);
    return curve;
}

enum class CurveRole { Main, Rival, Guide };

FigureCurve curveOf(std::string name, const SampledHistory& signal, int colour = 0, CurveRole role = CurveRole::Main) {
    return {.name = std::move(name),
            .x = signal.times,
            .y = signal.values,
            .line = role == CurveRole::Rival ? LineStyle::Dashed : LineStyle::Solid,
            .colourIndex = role == CurveRole::Guide ? -1 : colour,
            .width = 2.5,
            .guide = role == CurveRole::Guide};
}

/// The first material of a case under test. A second one is drawn beside it where a figure compares.
class PointTest {
public:
    explicit PointTest(const Case& model)
        : model_(model), point_{materialPoint(model.materials.at(0)).law},
          time_{"Time (s)", false, AxisLimits{0, model.time.end}}, outcome_{.numbers = model.parameters} {}

    Outcome relaxation() {
        const std::vector<double> times = logSpaced(sixDecades.low, sixDecades.high, pointSamples);
        std::vector<FigureCurve> curves;
        for (const Material& material : model_.materials) {
            const auto law = materialPoint(material).law;
            const SampledHistory stress = sampled(times, [&](double time) { return law->relaxation(time); });
            const int place = static_cast<int>(curves.size());
            curves.push_back(curveOf(model_.materials.size() > 1 ? material.name : "", stress, place,
                                     place == 0 ? CurveRole::Main : CurveRole::Rival));
            if (place == 0)
                outcome_.curves["stress"] = stress;
            if (place == 1)
                outcome_.curves["misfit"] = sampled(
                    times, [&](double time) { return law->relaxation(time) / point_.relaxationModulus(time) - 1; });
        }
        outcome_.figures = {
            {"Stretched by 1 at t = 0, and held", time_, {"Stress", false, AxisLimits{0, 3}}, curves},
            {"The same on logarithmic axes", {"Time (s)", true, sixDecades}, {"Stress", true, fourDecades}, curves}};
        return outcome_;
    }

    Outcome creep() {
        const double hold = parameter("hold");
        const auto compliance = [&](double time) { return time > 0 ? point_.creepCompliance(time) : 0.0; };
        std::vector<double> times = evenTimes(model_.time.end, pointSamples);
        // The strain is steepest just after each change of load.
        for (const double delay : logSpaced(1e-6 * hold, 0.1 * hold, 30))
            times.insert(times.end(), {delay, hold + delay});
        times.push_back(hold);
        std::ranges::sort(times);
        const SampledHistory load = sampled(times, [&](double time) { return time > 0 && time <= hold ? 1.0 : 0.0; });
        const SampledHistory strain =
            sampled(times, [&](double time) { return compliance(time) - compliance(time - hold); });
        const double reach = std::max(std::sqrt(model_.time.end), 1.1 * std::ranges::max(strain.values));
        outcome_.curves = {{"stress", load}, {"strain", strain}};
        outcome_.figures = {{"The load", time_, {"Stress", false, AxisLimits{0, 1.5}}, {curveOf("", load, 1)}},
                            {"The response", time_, {"Strain", false, AxisLimits{0, reach}}, {curveOf("", strain)}}};
        return outcome_;
    }

    Outcome memory(const std::vector<double>& drawing) {
        const SampledHistory strain{evenTimes(model_.time.end, static_cast<int>(drawing.size())), drawing};
        const SampledHistory stress{strain.times, stressHistory(point_, strain)};
        const double step = strain.times.at(1);
        const double now = std::min(model_.time.end, parameter("now"));
        const auto integral = [&](double age) { return age > 0 ? point_.law->convolvePower(0, age) : 0.0; };
        SampledHistory share;
        SampledHistory weight;
        double total = 0;
        for (std::size_t i = 1; i < drawing.size() && strain.times[i - 1] < now - 1e-9 * step; ++i) {
            const double end = strain.times[i] > now - 1e-9 * step ? now : strain.times[i];
            const double span = end - strain.times[i - 1];
            const double meanWeight = (integral(now - strain.times[i - 1]) - integral(now - end)) / span;
            weight.times.push_back(end - span / 2);
            weight.values.push_back(meanWeight);
            share.values.push_back(meanWeight * (drawing[i] - drawing[i - 1]) / step);
            total += share.values.back() * span;
        }
        share.times = weight.times;
        const FigureCurve present = curveOf("now", {{now, now}, {-3, 3}}, 0, CurveRole::Guide);
        const FigureCurve level = curveOf("", {{0, model_.time.end}, {0, 0}}, 0, CurveRole::Guide);
        outcome_.curves = {{"strain", strain}, {"stress", stress}, {"share", share}, {"weight", weight}};
        outcome_.numbers["total"] = total;
        outcome_.figures = {
            {"Draw the strain here", time_, {"Strain", false, AxisLimits{-1.1, 1.1}}, {level, curveOf("", strain, 1)}},
            {"What each past moment adds to the stress now",
             time_,
             {"Share", false, AxisLimits{-1, 1}},
             {level, curveOf("weight × strain rate", share, 2),
              curveOf("weight φ(now − t)", weight, 3, CurveRole::Rival), present}},
            {"The stress", time_, {"Stress", false, AxisLimits{-2, 2}}, {level, curveOf("", stress)}}};
        return outcome_;
    }

    Outcome oscillation() {
        const double frequency = parameter("frequency");
        const std::complex<double> modulus = point_.complexModulus(cycleAngle * frequency);
        const HysteresisLoop loop = hysteresisLoop(point_, cycleAngle * frequency, 1);
        const std::vector<double> times = evenTimes(1 / frequency, static_cast<int>(loop.strain.size()));
        const SampledHistory strain{times, loop.strain};
        const SampledHistory stress{times, loop.stress};
        const SampledHistory angle =
            overFrequency([&](double omega) { return degreesOf(point_.complexModulus(omega)); });
        const SampledHistory stiffness =
            overFrequency([&](double omega) { return std::abs(point_.complexModulus(omega)); });
        outcome_.curves = {{"strain", strain},
                           {"stress", stress},
                           {"angle", angle},
                           {"stiffness", stiffness},
                           {"loop", {loop.strain, loop.stress}}};
        outcome_.numbers.insert({{"storage", modulus.real()}, {"loss", modulus.imag()}, {"area", loop.dissipated}});
        const double reach = 1.15 * std::max(1.0, std::abs(modulus));
        const AxisLimits swing{-reach, reach};
        const FigureCurve here = curveOf("this frequency", {{frequency, frequency}, {1e-3, 1e3}}, 0, CurveRole::Guide);
        outcome_.figures = {
            {"One cycle",
             {"Time (s)", false, AxisLimits{0, 1 / frequency}},
             {"Strain and stress", false, swing},
             {curveOf("strain", strain, 1), curveOf("stress", stress)}},
            {"The loop",
             {"Strain", false, AxisLimits{-1.15, 1.15}},
             {"Stress", false, swing},
             {curveOf("", {loop.strain, loop.stress})}},
            {"Loss angle", frequencyAxis(), {"δ (degrees)", false, AxisLimits{-5, 95}}, {curveOf("", angle, 2), here}},
            {"Stiffness", frequencyAxis(), {"Stress amplitude", true, fourDecades}, {curveOf("", stiffness, 3), here}}};
        return outcome_;
    }

    Outcome moduli() {
        const AxisLimits band{1e-4, 1e4};
        const std::vector<double> frequencies = logSpaced(band.low, band.high, pointSamples);
        Figure parts{
            "Storage and loss moduli", {"Frequency (Hz)", true, band}, {"Modulus", true, AxisLimits{1e-2, 1e3}}};
        Figure ratio{"Loss factor", parts.x, {"tan δ", true, AxisLimits{1e-2, 1e1}}};
        for (const Material& material : model_.materials) {
            const MaterialPoint point{materialPoint(material).law};
            const std::string symbol = material.tensorValues.has("shear") || material.bulkLaw ? "G" : "E";
            const bool first = &material == &model_.materials.front();
            const auto add = [&](Figure& figure, const char* key, const std::string& label, int colour, auto part) {
                const SampledHistory curve = sampled(
                    frequencies, [&](double frequency) { return part(point.complexModulus(cycleAngle * frequency)); });
                figure.curves.push_back(curveOf(model_.materials.size() > 1 ? label + ", " + material.name : label,
                                                curve, colour, first ? CurveRole::Main : CurveRole::Rival));
                outcome_.curves.try_emplace(key, curve);
            };
            add(parts, "storage", "storage " + symbol + "′", 0,
                [](std::complex<double> modulus) { return modulus.real(); });
            add(parts, "loss", "loss " + symbol + "″", 1, [](std::complex<double> modulus) { return modulus.imag(); });
            add(ratio, "factor", fmt::format("{0}″ / {0}′", symbol), 2,
                [](std::complex<double> modulus) { return modulus.imag() / modulus.real(); });
        }
        outcome_.figures = {parts, ratio};
        return outcome_;
    }

    /// With a band of frequencies in its case, it is of the material as it is, and in a solid of its shear waves.
    Outcome dispersion() {
        const bool real = model_.frequency.isBand;
        const Material& material = model_.materials.front();
        const std::optional<IsotropicPoint> solid =
            model_.geometry.shape == "interval" ? std::nullopt : isotropicPoint(material);
        MaterialPoint point = !real ? point_ : (solid ? solid->shear : materialPoint(material));
        point.density = real ? material.density : 1;
        const std::vector<double>& band = model_.frequency.values;
        const FigureAxis along =
            real ? FigureAxis{"Frequency (Hz)", model_.frequency.logarithmic, AxisLimits{band.front(), band.back()}}
                 : frequencyAxis();
        const auto over = [&](const auto& function) {
            return real ? sampled(logSpaced(band.front(), band.back(), pointSamples),
                                  [&](double frequency) { return function(cycleAngle * frequency); })
                        : overFrequency(function);
        };
        const SampledHistory speed = over([&](double omega) { return point.waveSpeed(omega); });
        const SampledHistory attenuation = over([&](double omega) { return point.attenuation(omega); });
        const SampledHistory kept = over([&](double omega) {
            return std::exp(-point.attenuation(omega) * cycleAngle * point.waveSpeed(omega) / omega);
        });
        outcome_.curves = {{"speed", speed}, {"attenuation", attenuation}, {"kept", kept}};
        outcome_.figures = {
            {"Speed of the crests",
             along,
             real ? FigureAxis{"Speed (m/s)"} : FigureAxis{"Speed", true, AxisLimits{0.1, 10}},
             {curveOf("", speed)}},
            {"Attenuation",
             along,
             real ? FigureAxis{"Attenuation (1/m)"} : FigureAxis{"Per unit length", true, AxisLimits{1e-4, 1e2}},
             {curveOf("", attenuation, 1)}},
            {"Amplitude left after one wavelength",
             along,
             {"Share", false, AxisLimits{0, 1.05}},
             {curveOf("", kept, 2)}}};
        return outcome_;
    }

    Outcome exponentials() {
        const double last = std::pow(10, parameter("decades") / 2);
        const PronySeries series = pronySeries(*point_.law, 1 / last, last, parameter("tolerance"));
        const AxisLimits span{1e-7, 1e7};
        const std::vector<double> times = logSpaced(span.low, span.high, 2 * pointSamples);
        const SampledHistory law = sampled(times, [&](double time) { return point_.relaxationModulus(time); });
        SampledHistory sum = sampled(times, [&](double /*time*/) { return series.phi0; });
        std::vector<FigureCurve> curves;
        for (std::size_t j = 0; j < series.times.size(); ++j) {
            const SampledHistory term =
                sampled(times, [&](double time) { return series.weights[j] * std::exp(-time / series.times[j]); });
            std::ranges::transform(sum.values, term.values, sum.values.begin(), std::plus());
            curves.push_back(curveOf(j == 0 ? "each exponential" : "", term, 0, CurveRole::Guide));
        }
        curves.push_back(curveOf("the law", law));
        curves.push_back(
            curveOf(fmt::format("a spring and {} exponentials", series.times.size()), sum, 1, CurveRole::Rival));
        SampledHistory misfit = sum;
        std::ranges::transform(sum.values, law.values, misfit.values.begin(),
                               [](double imitation, double exact) { return std::abs(imitation / exact - 1); });
        const double tolerance = parameter("tolerance");
        const FigureCurve allowed =
            curveOf("the band and the tolerance",
                    {{1 / last, 1 / last, last, last}, {1e-9, tolerance, tolerance, 1e-9}}, 0, CurveRole::Guide);
        outcome_.curves = {{"stress", law}, {"misfit", misfit}};
        outcome_.numbers["terms"] = static_cast<double>(series.times.size());
        outcome_.figures = {{"Relaxation", {"Time (s)", true, span}, {"Stress", true, AxisLimits{1e-4, 1e4}}, curves},
                            {"Relative error",
                             {"Time (s)", true, span},
                             {"Error", true, AxisLimits{1e-8, 1}},
                             {curveOf("", misfit, 1), allowed}}};
        return outcome_;
    }

private:
    static double degreesOf(std::complex<double> modulus) { return std::arg(modulus) * 360 / cycleAngle; }
    static FigureAxis frequencyAxis() { return {"Frequency (Hz)", true, AxisLimits{1e-3, 1e1}}; }

    template <class Function>
    static SampledHistory overFrequency(const Function& ofAngularFrequency) {
        return sampled(logSpaced(1e-3, 1e1, pointSamples),
                       [&](double frequency) { return ofAngularFrequency(cycleAngle * frequency); });
    }

    double parameter(const std::string& name) const {
        const auto found = model_.parameters.find(name);
        if (found == model_.parameters.end() || !(found->second > 0))
            throw InputError(model_.origin("parameters." + name),
                             "this experiment needs it, and above 0. Add it to the case's [parameters].");
        return found->second;
    }

    const Case& model_;
    MaterialPoint point_;
    FigureAxis time_;
    Outcome outcome_;
};

} // namespace

Outcome outcomeAtPoint(Experiment experiment, const Case& model, const std::vector<double>& drawing) {
    PointTest test(model);
    switch (experiment) {
    case Experiment::Creep:
        return test.creep();
    case Experiment::Memory:
        return test.memory(drawing);
    case Experiment::Oscillation:
        return test.oscillation();
    case Experiment::Dispersion:
        return test.dispersion();
    case Experiment::Exponentials:
        return test.exponentials();
    case Experiment::Moduli:
        return test.moduli();
    default:
        return test.relaxation();
    }
}

} // namespace fracvisco
