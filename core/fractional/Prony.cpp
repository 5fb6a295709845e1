#include "core/base/Error.h"
#include "core/fractional/Laws.h"
#include "core/fractional/Networks.h"
#include "core/fractional/Spectrum.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

RelaxationSpectrum pronySpectrum(const ParameterValues& values) {
    const std::vector<double>& weights = values.list("weights");
    const std::vector<double>& times = values.list("times");
    if (weights.size() != times.size())
        throw InputError({.key = "times"}, fmt::format("times has {} entries and weights has {}. Give one time for "
                                                       "each weight.",
                                                       times.size(), weights.size()));
    RelaxationSpectrum spectrum{.spring = values.numberOr("phi0", 0)};
    for (std::size_t j = 0; j < weights.size(); ++j)
        if (weights[j] > 0) {
            spectrum.weights.push_back(weights[j]);
            spectrum.rates.push_back(1 / times[j]);
        }
    if (spectrum.spring == 0 && spectrum.weights.empty())
        throw InputError({.key = "weights"},
                         "phi0 and every weight are 0, so the material has no stiffness. Make one of them positive.");
    return spectrum;
}

std::shared_ptr<const RelaxationLaw> makeProny(const ParameterValues& values) {
    return sumOfExponentials(pronySpectrum(values));
}

ParameterValues lessCompliantProny(const ParameterValues& values, double compliance) {
    const RelaxationSpectrum spectrum = spectraInSeries(pronySpectrum(values), {.spring = -1 / compliance});
    std::vector<double> times(spectrum.rates.rbegin(), spectrum.rates.rend());
    std::ranges::transform(times, times.begin(), [](double rate) { return 1 / rate; });
    return {{{"phi0", {spectrum.spring}},
             {"weights", {spectrum.weights.rbegin(), spectrum.weights.rend()}},
             {"times", times}}};
}

RheologicalNetwork pronyNetwork(const ParameterValues& values) {
    RheologicalNetwork branches;
    for (std::size_t j = 1; j <= values.list("weights").size(); ++j)
        branches.push_back({{0, fmt::format("g_{{{}}}", j)}, {1, fmt::format("τ_{{{}}}", j)}});
    return withRestingSpring(values, std::move(branches));
}

} // namespace

LawKind pronyKind() {
    ParameterSpec phi0 = phi0Spec();
    phi0.example = "0.5";
    const ParameterSpec weights{.key = "weights",
                                .label = "Weights",
                                .symbol = "g",
                                .help = "The stiffness that each term adds at first, relative to the tensor.",
                                .kind = ValueKind::Reals,
                                .range = Range::nonNegative(),
                                .example = "[0.5, 0.5]"};
    const ParameterSpec times{.key = "times",
                              .label = "Relaxation times",
                              .symbol = "τ",
                              .unit = "s",
                              .help = "One for each weight.",
                              .kind = ValueKind::Reals,
                              .range = Range::positive(),
                              .example = "[0.1, 1.0]"};
    return {{.name = "prony",
             .label = "Prony series",
             .help = "A sum of exponentials, the generalised Maxwell model of most finite element programs.",
             .parameters = {phi0, weights, times}},
            makeProny,
            pronyNetwork,
            {"φ(t) = φ₀ + Σ g_{j} exp(−t/τ_{j})"},
            {},
            nullptr,
            lessCompliantProny};
}

} // namespace fracvisco
