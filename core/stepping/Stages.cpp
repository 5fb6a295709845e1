#include "core/stepping/Stages.h"

namespace fracvisco::sdirk {

// In a stage of span c, z = a (start + c w) with a = 1 / (1 + rate c).
Weights::Weights(const RelaxationSpectrum& spectrum, double span) : lead(spectrum.dashpot) {
    const auto add = [&](double weight, double rate) {
        const double a = 1 / (1 + rate * span);
        const double kept = a * (1 - reach + reach * a);
        recurrences.push_back({kept, {reach * a * a * span, a * span}, {weight * a, weight * kept}});
        lead += weight * a * span;
        carry += weight * reach * a * a * span;
    };
    add(spectrum.spring, 0);
    for (std::size_t j = 0; j < spectrum.weights.size(); ++j)
        add(spectrum.weights[j], spectrum.rates[j]);
}

Targets::Targets(const Excitation& excitation)
    : values{Vector(excitation.held.size()), Vector(excitation.held.size())}, excitation_(excitation),
      atStart_(excitation.held.size()) {}

void Targets::find(double from, double to, double span) {
    // The ends of the step are taken from just inside it, so that a jump there falls wholly between steps.
    const double margin = 1e-14 * to;
    times = {from + span, to - margin};
    if (excitation_.motion.sources.empty() && excitation_.motion.changing.empty())
        return;
    excitation_.motion.evaluate(from + margin, atStart_);
    for (int stage = 0; stage < 2; ++stage)
        excitation_.motion.evaluate(times[stage], values[stage]);
    // The first stage overshoots a free displacement by c^2 u'' / 2. A prescribed one must do the same, or its
    // velocity, and with it the stress, would be only of first order.
    for (std::size_t i = 0; i < atStart_.size(); ++i)
        if (excitation_.prescribed[i] == Prescribed::Displacement)
            values[0][i] += diagonal * ((values[1][i] - values[0][i]) / reach - (values[0][i] - atStart_[i]));
}

} // namespace fracvisco::sdirk
