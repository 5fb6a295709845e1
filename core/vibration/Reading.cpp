#include "core/vibration/Reading.h"

namespace fracvisco {

OscillationReader::OscillationReader(const Case& model, const BodySystem& system,
                                     std::shared_ptr<const BasisVectors> basis, const ProjectedOperators* projected)
    : model_(model), system_(system), basis_(std::move(basis)), projected_(projected),
      gauges_(inBasis(system.gauges, basis_.get())) {
    for (const CellPoint& point : system.probes)
        probes_.emplace_back(*system.body, point, basis_.get());
}

double OscillationReader::squareIn(std::size_t term, const Vector& part) const {
    if (projected_ != nullptr)
        return asColumn(part).dot(projected_->stiffness[term].topLeftCorner(std::ssize(part), std::ssize(part)) *
                                  asColumn(part));
    Vector product(part.size());
    system_.equation.terms[term].matrix->addProduct(1, part, product);
    return dot(part, product);
}

Oscillation OscillationReader::read(Complex s, const ComplexVector& shape) const {
    const auto scaled = [&](Complex factor) {
        ComplexVector product = shape;
        multiply(product, factor);
        return partsOf(product);
    };
    Oscillation entry{.s = s, .shape = partsOf(shape), .losses = Vector(model_.materials.size() + 1)};
    const Phasor<Vector> velocity = scaled(s);
    Phasor<State> state{{entry.shape.re, velocity.re}, {entry.shape.im, velocity.im}};
    const std::vector<Term>& terms = system_.equation.terms;
    for (std::size_t k = 0; k < terms.size(); ++k) {
        const Complex modulus = terms[k].law->modulus(s);
        Phasor<Vector> memory = scaled(modulus);
        state.re.memory.push_back(std::move(memory.re));
        state.im.memory.push_back(std::move(memory.im));
        const bool own = k < system_.body->terms.size();
        if (own)
            entry.moduli.push_back(modulus);
        if (modulus.imag() > 0)
            entry.losses[own ? system_.body->terms[k].material : model_.materials.size()] +=
                s.imag() / 2 * modulus.imag() * terms[k].weight *
                std::max(squareIn(k, entry.shape.re) + squareIn(k, entry.shape.im), 0.0);
    }
    for (const ProbeReader& probe : probes_)
        entry.probes.push_back({probe.read(state.re), probe.read(state.im)});
    for (const NamedGauges& gauges : gauges_) {
        Phasor<ForceSample>& sample = entry.forces.emplace_back();
        for (std::size_t axis = 0; axis < gauges.axes.size(); ++axis) {
            const Gauge& gauge = gauges.axes[axis];
            Complex force = gauge.direct(0) + s * Complex(gauge.momentum(velocity.re), gauge.momentum(velocity.im));
            for (std::size_t k = 0; k < gauge.terms.size(); ++k)
                force += Complex(gauge.terms[k](state.re.memory[k]), gauge.terms[k](state.im.memory[k]));
            sample.re.force[axis] = force.real();
            sample.im.force[axis] = force.imag();
            sample.re.displacement[axis] = gauge.displacement(entry.shape.re);
            sample.im.displacement[axis] = gauge.displacement(entry.shape.im);
        }
    }
    return entry;
}

Results OscillationReader::resultsOf(std::vector<Oscillation> entries, Vector resonances) const {
    Results results{.model = model_, .body = system_.body, .warnings = system_.warnings};
    for (const Probe& probe : model_.probes)
        results.probes.push_back({probe.name});
    for (const NamedGauges& gauges : gauges_)
        results.forces.push_back({gauges.name, gauges.reaction});
    results.report.reduced = basis_ != nullptr;
    results.report.basisSize = basis_ ? static_cast<int>(basis_->size()) : 0;
    results.vibration = std::make_shared<const Vibration>(Vibration{std::move(entries), basis_, std::move(resonances)});
    const std::size_t entry = strikingEntry(results);
    return playing(std::move(results), entry);
}

} // namespace fracvisco
