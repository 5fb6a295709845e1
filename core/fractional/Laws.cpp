#include "core/fractional/Laws.h"

#include "core/base/Error.h"

#include <fmt/format.h>

namespace fracvisco {

ParameterSpec alphaSpec(bool mayBeZero, std::string help) {
    return {.key = "alpha",
            .label = "Fractional order",
            .symbol = "α",
            .help = std::move(help),
            .range = {0, 1, !mayBeZero, false},
            .remedy = "Most polymers and tissues lie between 0.1 and 0.7.",
            .example = "0.5",
            .slider = SliderSpan{mayBeZero ? 0 : 0.01, 1}};
}

ParameterSpec betaSpec(std::string help) {
    return {.key = "beta",
            .label = "Lower order",
            .symbol = "β",
            .help = std::move(help),
            .range = {0, 1, false, true},
            .remedy = "It must also be less than alpha.",
            .example = "0.1",
            .slider = SliderSpan{0, 0.99}};
}

ParameterSpec phi0Spec() {
    return {.key = "phi0",
            .label = "Stiffness at rest",
            .symbol = "φ₀",
            .help = "The part of the stiffness that never relaxes. At 0 the material flows without end.",
            .range = Range::nonNegative(),
            .required = false,
            .fallback = "0.0",
            .example = "0.0",
            .slider = SliderSpan{0, 2}};
}

ParameterSpec tauSpec(std::string help) {
    return {.key = "tau",
            .label = "Time scale",
            .symbol = "τ",
            .unit = "s",
            .help = std::move(help),
            .range = Range::positive(),
            .required = false,
            .fallback = "1.0",
            .example = "1.0",
            .slider = SliderSpan{1e-4, 1e4, true}};
}

void requireOrderedPair(const ParameterValues& values) {
    if (values.number("beta") >= values.number("alpha"))
        throw InputError({.key = "beta"},
                         fmt::format("beta is {}; it must be less than alpha, which is {}. Lower it, or raise alpha.",
                                     values.number("beta"), values.number("alpha")));
}

RheologicalNetwork withRestingSpring(const ParameterValues& values, RheologicalNetwork branches) {
    if (values.numberOr("phi0", 0) > 0)
        branches.insert(branches.begin(), {RheologicalElement{0, "φ₀"}});
    return branches;
}

} // namespace fracvisco
