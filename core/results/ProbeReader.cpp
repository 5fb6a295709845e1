#include "core/results/ProbeReader.h"
#include "core/fem/CellValues.h"
#include "core/fem/PressureSpace.h"

namespace fracvisco {

ProbeReader::ProbeReader(const Body& body, const CellPoint& point, const BasisVectors* basis)
    : values_(body.space->dimension()), strains_(body.tensorSize()) {
    CellValues cell(*body.space);
    cell.moveTo(point);
    const int dimension = body.space->dimension();
    for (std::size_t node = 0; node < cell.nodes().size(); ++node)
        for (int axis = 0; axis < dimension; ++axis) {
            const int unknown = cell.nodes()[node] * dimension + axis;
            values_[axis].add(unknown, cell.value(0, node));
            for (std::size_t i = 0; i < strains_.size(); ++i)
                strains_[i].add(unknown, cell.strain(0, node, axis)[i]);
        }

    for (std::size_t term = 0; term < body.terms.size(); ++term) {
        const StressTerm& stress = body.terms[term];
        if (stress.material != body.cellMaterials[point.cell])
            continue;
        Functional& correction = shares_.emplace_back(Share{term, stress.tensor}).correction;
        if (!stress.pressure)
            continue;
        Vector weights = stress.pressure->weightsAt(point);
        for (std::size_t node = 0; node < cell.nodes().size(); ++node)
            for (int axis = 0; axis < dimension; ++axis)
                weights[cell.nodes()[node] * dimension + axis] -= traceOf(cell.gradient(0, node, axis));
        multiply(weights, stress.projectedBulk);
        correction = Functional::sparse(weights);
    }

    std::vector<Functional*> all;
    for (auto* functionals : {&values_, &strains_})
        for (Functional& functional : *functionals)
            all.push_back(&functional);
    for (Share& share : shares_)
        all.push_back(&share.correction);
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
    sample.strain = strainIn(state.displacement);
    for (const auto& [term, tensor, correction] : shares_) {
        addScaled(1, stressOf(tensor, strainIn(state.memory[term])), sample.stress);
        addToNormals(correction(state.memory[term]), tensor.dimension, sample.stress);
    }
    return sample;
}

} // namespace fracvisco
