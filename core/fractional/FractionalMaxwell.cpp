#include "core/fractional/Laws.h"
#include "core/fractional/Networks.h"

namespace fracvisco {
namespace {

std::shared_ptr<const RelaxationLaw> makeMaxwell(const ParameterValues& values) {
    requireOrderedPair(values);
    return springPotsInSeries(values.numberOr("phi0", 0), 1, values.number("alpha"), values.number("beta"),
                              values.numberOr("tau", 1));
}

RheologicalNetwork maxwellNetwork(const ParameterValues& values) {
    return withRestingSpring(values, {{{values.number("beta"), "β"}, {values.number("alpha"), "α"}}});
}

} // namespace

LawKind fractionalMaxwellKind() {
    return {{.name = "fractional-maxwell",
             .label = "Fractional Maxwell",
             .help = "Two spring-pots in series: solid-like when loaded quickly and fluid-like when loaded slowly, "
                     "as melts and dough are.",
             .parameters = {alphaSpec(false, "The order that rules at long times."),
                            betaSpec("The order that rules at short times; less than alpha."), phi0Spec(),
                            tauSpec("The time at which one spring-pot takes over from the other.")}},
            makeMaxwell,
            maxwellNetwork,
            {"G(s) = φ₀ + 1 / ((sτ)^{−α} + (sτ)^{−β})"}};
}

} // namespace fracvisco
