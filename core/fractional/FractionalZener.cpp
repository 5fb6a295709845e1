#include "core/fractional/Laws.h"
#include "core/fractional/Networks.h"

namespace fracvisco {
namespace {

std::shared_ptr<const RelaxationLaw> makeZener(const ParameterValues& values) {
    return springPotsInSeries(values.numberOr("phi0", 0), values.numberOr("phi1", 1), values.number("alpha"), 0,
                              values.numberOr("tau", 1));
}

RheologicalNetwork zenerNetwork(const ParameterValues& values) {
    return withRestingSpring(values, {{{0, "φ₁"}, {values.number("alpha"), "α"}}});
}

/// G is a ratio of two expressions linear in (s tau)^alpha, and so is G / (1 - compliance G).
ParameterValues lessCompliantZener(const ParameterValues& values, double compliance) {
    const double alpha = values.number("alpha");
    const double phi0 = values.numberOr("phi0", 0);
    const double phi1 = values.numberOr("phi1", 1);
    const double atRest = 1 - compliance * phi0;
    const double glassy = 1 - compliance * (phi0 + phi1);
    return {{{"alpha", {alpha}},
             {"phi0", {phi0 / atRest}},
             {"phi1", {phi1 / (atRest * glassy)}},
             {"tau", {values.numberOr("tau", 1) * std::pow(glassy / atRest, 1 / alpha)}}}};
}

} // namespace

LawKind fractionalZenerKind() {
    ParameterSpec phi0 = phi0Spec();
    phi0.example = "0.5";
    const ParameterSpec phi1{.key = "phi1",
                             .label = "Stiffness that relaxes",
                             .symbol = "φ₁",
                             .help = "The material's stiffness under a sudden load is phi0 + phi1.",
                             .range = Range::positive(),
                             .remedy = "For an elastic material, use the law \"elastic\".",
                             .required = false,
                             .fallback = "1.0",
                             .example = "1.0",
                             .slider = SliderSpan{1e-2, 1e2, true}};
    return {{.name = "fractional-zener",
             .label = "Fractional Zener",
             .help = "A solid that passes from a glassy stiffness to a rubbery one, as most polymers do.",
             .parameters = {alphaSpec(false, "The lower it is, the wider the transition. 1 is the standard solid."),
                            phi0, phi1, tauSpec("The time at the middle of the transition.")}},
            makeZener,
            zenerNetwork,
            {"φ(t) = φ₀ + φ₁ E_{α}(−(t/τ)^{α})"},
            "phi1",
            nullptr,
            lessCompliantZener};
}

} // namespace fracvisco
