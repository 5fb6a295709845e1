#include "core/fractional/Laws.h"
#include "core/fractional/Networks.h"

namespace fracvisco {
namespace {

std::shared_ptr<const RelaxationLaw> makeKelvinVoigt(const ParameterValues& values) {
    requireOrderedPair(values);
    const double alpha = values.number("alpha");
    const double beta = values.number("beta");
    const double tau = values.numberOr("tau", 1);
    return springPotsInParallel(values.numberOr("phi0", 0),
                                {{std::pow(tau, alpha), alpha}, {std::pow(tau, beta), beta}});
}

RheologicalNetwork kelvinVoigtNetwork(const ParameterValues& values) {
    return withRestingSpring(values, {{{values.number("beta"), "β"}}, {{values.number("alpha"), "α"}}});
}

} // namespace

LawKind fractionalKelvinVoigtKind() {
    return {{.name = "fractional-kelvin-voigt",
             .label = "Fractional Kelvin-Voigt",
             .help = "Two spring-pots side by side: fluid-like when loaded quickly and solid-like when loaded slowly, "
                     "as gels and cells are.",
             .parameters = {alphaSpec(false, "The order that rules at short times."),
                            betaSpec("The order that rules at long times; less than alpha."), phi0Spec(),
                            tauSpec("The time at which one spring-pot takes over from the other.")}},
            makeKelvinVoigt,
            kelvinVoigtNetwork,
            {"G(s) = φ₀ + (sτ)^{α} + (sτ)^{β}"}};
}

} // namespace fracvisco
