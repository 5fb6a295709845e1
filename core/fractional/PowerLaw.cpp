#include "core/base/Error.h"
#include "core/fractional/Laws.h"
#include "core/fractional/Networks.h"

namespace fracvisco {
namespace {

std::shared_ptr<const RelaxationLaw> makePowerLaw(const ParameterValues& values) {
    const double alpha = values.number("alpha");
    if (values.has("phi1") && alpha == 1)
        throw InputError({.key = "phi1"}, "at alpha = 1, phi1 / t has no finite integral. Give tau in place of phi1, "
                                          "which makes a dashpot, or lower alpha.");
    const double coefficient = values.has("phi1") ? values.number("phi1") * std::tgamma(1 - alpha)
                                                  : std::pow(values.numberOr("tau", 1), alpha);
    return springPotsInParallel(values.numberOr("phi0", 0), {{coefficient, alpha}});
}

RheologicalNetwork powerLawNetwork(const ParameterValues& values) {
    return withRestingSpring(values, {{{values.number("alpha"), "α"}}});
}

/// Two ways to give one size: phi1 = tau^alpha / Gamma(1 - alpha).
ParameterValues powerLawEquivalents(const ParameterValues& values) {
    const double alpha = values.numberOr("alpha", 0);
    if (values.has("phi1"))
        return {{{"tau", {std::pow(values.number("phi1") * std::tgamma(1 - alpha), 1 / alpha)}}}};
    return {{{"phi1", {std::pow(values.numberOr("tau", 1), alpha) / std::tgamma(1 - alpha)}}}};
}

} // namespace

LawKind powerLawKind() {
    const ParameterSpec phi1{.key = "phi1",
                             .label = "Coefficient",
                             .symbol = "φ₁",
                             .unit = "s^α",
                             .help = "In place of tau: phi is phi0 + phi1 t^-alpha, for alpha below 1.",
                             .range = Range::positive(),
                             .example = "1.0",
                             .slider = SliderSpan{1e-2, 1e2, true}};
    return {
        {.name = "power-law",
         .label = "Power law",
         .help = "A spring-pot beside a spring. Stress relaxes as a power of time, with no time scale of its own.",
         .parameters = {alphaSpec(true, "0 is an elastic spring and 1 a viscous dashpot."), phi0Spec(),
                        tauSpec("At the angular frequency 1 / tau, the spring-pot is as stiff as the tensor."), phi1},
         .alternatives = {{"tau"}, {"phi1"}}},
        makePowerLaw,
        powerLawNetwork,
        {"φ(t) = φ₀ + (t/τ)^{−α} / Γ(1 − α)", "φ(t) = φ₀ + φ₁ t^{−α}"},
        "tau",
        powerLawEquivalents};
}

} // namespace fracvisco
