#include "core/results/ProbeReader.h"
#include "core/fem/CellValues.h"
#include "core/fem/PressureSpace.h"
#include "core/system/MaterialTerms.h"

namespace fracvisco {
namespace {

Voigt inProbeOrder(const Voigt& whole, int dimension) {
    return dimension == 3 ? whole : dimension == 2 ? Voigt{whole[0], whole[1], whole[5], whole[2]} : Voigt{whole[0]};
}

std::vector<Functional> stressesOf(const Vector& slopes, const CellValues& cell, const CellPoint& point) {
    const int dimension = cell.space().dimension();
    const CellPolynomials polynomials(cell.space());
    std::vector<Functional> stresses(6);
    for (std::size_t node = 0; node < cell.nodes().size(); ++node)
        for (int axis = 0; axis < dimension; ++axis) {
            const Voigt stress =
                inProbeOrder(polynomials.stressAt(point, slopes, cell.gradient(0, node, axis)), dimension);
            for (std::size_t i = 0; i < stresses.size(); ++i)
                stresses[i].add(cell.nodes()[node] * dimension + axis, stress[i]);
        }
    return stresses;
}

} // namespace

ProbeReader::ProbeReader(const Body& body, const CellPoint& point, const BasisVectors* basis)
    : values_(body.space->dimension()), strains_(body.tensorSize()) {
    CellValues cell(*body.space);
    cell.moveTo(point);
    const int dimension = body.space->dimension();
    const Gradient preload = body.isLarge && body.preload ? cell.field(0, *body.preload).gradient : Gradient();
    for (std::size_t node = 0; node < cell.nodes().size(); ++node)
        for (int axis = 0; axis < dimension; ++axis) {
            const int unknown = cell.nodes()[node] * dimension + axis;
            values_[axis].add(unknown, cell.value(0, node));
            const Voigt strain = strainOf(gradientOf(alongDeformed(cell.gradient(0, node, axis), preload)), dimension);
            for (std::size_t i = 0; i < strains_.size(); ++i)
                strains_[i].add(unknown, strain[i]);
        }
    if (body.isLarge && !body.preload) {
        large_.emplace(body, FieldSampler(body.space, {point}));
        return;
    }

    const Vector factors = body.factorsAt({&point, 1});
    const double factor = factors.empty() ? 1 : factors.front();
    for (std::size_t term = 0; term < body.terms.size(); ++term) {
        const StressTerm& stress = body.terms[term];
        if (stress.material != body.cellMaterials[point.cell])
            continue;
        Functional& correction =
            shares_.emplace_back(Share{term, mixtureOf(factor, stress.tensor, 0, stress.tensor)}).correction;
        if (stress.slopes)
            shares_.back().stresses = stressesOf(*stress.slopes, cell, point);
        if (!stress.pressure)
            continue;
        Vector weights = stress.pressure->weightsAt(point);
        for (std::size_t node = 0; node < cell.nodes().size(); ++node)
            for (int axis = 0; axis < dimension; ++axis)
                weights[cell.nodes()[node] * dimension + axis] -=
                    factor * alongDeformed(cell.gradient(0, node, axis), preload).trace();
        multiply(weights, stress.projectedBulk);
        correction = Functional::sparse(weights);
    }

    std::vector<Functional*> all;
    for (auto* functionals : {&values_, &strains_})
        for (Functional& functional : *functionals)
            all.push_back(&functional);
    for (Share& share : shares_) {
        all.push_back(&share.correction);
        for (Functional& stress : share.stresses)
            all.push_back(&stress);
    }
    if (basis != nullptr)
        basis->project(all);
}

ProbeReader ProbeReader::of(const BodySystem& system, std::size_t probe, const BasisVectors* basis) {
    if (system.carriedProbes[probe].empty())
        return {*system.body, system.probes[probe], basis};
    ProbeReader reader;
    reader.values_ = system.carriedProbes[probe];
    std::vector<Functional*> all;
    for (Functional& value : reader.values_)
        all.push_back(&value);
    if (basis != nullptr)
        basis->project(all);
    return reader;
}

Voigt ProbeReader::strainIn(const Vector& field) const {
    Voigt strain{};
    for (std::size_t i = 0; i < strains_.size(); ++i)
        strain[i] = strains_[i](field);
    return strain;
}

ProbeSample ProbeReader::read(const State& state) const {
    ProbeSample sample;
    for (std::size_t axis = 0; axis < values_.size(); ++axis) {
        sample.displacement[axis] = values_[axis](state.displacement);
        sample.velocity[axis] = values_[axis](state.velocity);
    }
    if (large_) {
        const auto& [body, sampler] = *large_;
        sample.stress = inProbeOrder(sampler.stresses(body, state, {}).front(), body.space->dimension());
        sample.strain = strainOf(sampler.strains(body, state.displacement).front(), body.space->dimension());
        return sample;
    }
    sample.strain = strainIn(state.displacement);
    for (const auto& [term, tensor, correction, stresses] : shares_) {
        for (std::size_t i = 0; i < stresses.size(); ++i)
            sample.stress[i] += stresses[i](state.memory[term]);
        if (!stresses.empty())
            continue;
        addScaled(1, stressOf(tensor, strainIn(state.memory[term])), sample.stress);
        addToNormals(correction(state.memory[term]), tensor.dimension, sample.stress);
    }
    return sample;
}

} // namespace fracvisco
