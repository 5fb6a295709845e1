#include "core/vibration/Reading.h"

namespace fracvisco {

OscillationReader::OscillationReader(const Case& model, const BodySystem& system,
                                     std::shared_ptr<const BasisVectors> basis, const ProjectedOperators* projected)
    : model_(model), system_(system), basis_(std::move(basis)), projected_(projected),
      gauges_(inBasis(system.gauges, basis_.get())) {
    for (std::size_t probe = 0; probe < system.probes.size(); ++probe)
        probes_.push_back(ProbeReader::of(system, probe, basis_.get()));
}

Phasor<State> statesOf(const Equation& equation, Complex s, const ComplexVector& shape) {
    Phasor<State> state;
    const auto scaled = [&](Complex factor, Vector& re, Vector& im) {
        ComplexVector product = shape;
        multiply(product, factor);
        Phasor<Vector> parts = partsOf(product);
        re = std::move(parts.re);
        im = std::move(parts.im);
    };
    scaled(1, state.re.displacement, state.im.displacement);
    scaled(s, state.re.velocity, state.im.velocity);
    for (const Term& term : equation.terms)
        scaled(term.law->modulus(s), state.re.memory.emplace_back(), state.im.memory.emplace_back());
    return state;
}

Oscillation OscillationReader::read(Complex s, const ComplexVector& shape) const {
    if (!std::isfinite(asColumn(shape).squaredNorm()))
        throw RunError("The response is not finite. Check the sizes and units of the loads, density and moduli.");
    Oscillation entry = sample(s, shape);
    entry.shape = partsOf(shape);
    entry.losses.resize(model_.materials.size() + 1);
    const Equation& equation = system_.equation;
    for (std::size_t k = 0; k < equation.terms.size(); ++k) {
        const Complex modulus = equation.terms[k].law->modulus(s);
        const bool own = equation.terms[k].role == Term::Role::Body;
        if (own)
            entry.moduli.push_back(modulus);
        const double square = equation.terms[k].weight * (squareIn(k, entry.shape.re, equation, projected_) +
                                                          squareIn(k, entry.shape.im, equation, projected_));
        entry.work += equation.terms[k].law->modulus({0, s.imag()}) * square;
        if (modulus.imag() > 0)
            entry.losses[own ? system_.body->terms[k].material : model_.materials.size()] +=
                s.imag() / 2 * modulus.imag() * square;
    }
    return entry;
}

Oscillation OscillationReader::sample(Complex s, const ComplexVector& shape) const {
    const Phasor<State> state = statesOf(system_.equation, s, shape);
    Oscillation entry{.s = s};
    for (const ProbeReader& probe : probes_) {
        auto& [re, im] = entry.probes.emplace_back(Phasor<ProbeSample>{probe.read(state.re), probe.read(state.im)});
        setSum(s.real(), re.velocity, -s.imag(), im.velocity, re.acceleration);
        setSum(s.imag(), re.velocity, s.real(), im.velocity, im.acceleration);
    }
    const auto read = [&](const std::vector<Gauge>& axes, Point ForceSample::*total, Point ForceSample::*motion) {
        auto& [re, im] = entry.forces.back();
        for (std::size_t axis = 0; axis < axes.size(); ++axis) {
            const Gauge& gauge = axes[axis];
            if (!gauge.direct)
                continue;
            Complex force =
                gauge.direct(0) + s * Complex(gauge.momentum(state.re.velocity), gauge.momentum(state.im.velocity));
            for (std::size_t k = 0; k < gauge.terms.size(); ++k)
                force += Complex(gauge.terms[k](state.re.memory[k]), gauge.terms[k](state.im.memory[k]));
            (re.*total)[axis] = force.real();
            (im.*total)[axis] = force.imag();
            (re.*motion)[axis] = gauge.displacement(state.re.displacement) + gauge.moved;
            (im.*motion)[axis] = gauge.displacement(state.im.displacement);
        }
    };
    for (const NamedGauges& gauges : gauges_) {
        entry.forces.emplace_back();
        read(gauges.axes, &ForceSample::force, &ForceSample::displacement);
        read(gauges.turns, &ForceSample::moment, &ForceSample::rotation);
    }
    return entry;
}

void OscillationReader::describe(Vibration& results) const {
    std::tie(results.model, results.body, results.warnings, results.basis) =
        std::tie(model_, system_.body, system_.warnings, basis_);
    for (const NamedGauges& gauges : gauges_)
        results.forces.push_back({gauges.name, gauges.reaction});
    results.report.reduced = basis_ != nullptr;
    results.report.basisSize = basis_ ? static_cast<int>(basis_->size()) : 0;
}

} // namespace fracvisco
