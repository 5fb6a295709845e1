#include "core/results/ProbeReader.h"

namespace fracvisco {

ProbeReader::ProbeReader(const Body& body, const CellPoint& point, const BasisVectors* basis)
    : values_(body.space->dimension()), strains_(voigtSize(body.space->dimension())) {
    const Space& space = *body.space;
    const int dimension = space.dimension();
    const std::span<const int> nodes = space.cellNodes(point.cell);
    Vector weights(nodes.size());
    std::vector<Point> derivatives(nodes.size());
    space.element().values(point.weights, weights);
    space.element().derivatives(point.weights, derivatives);
    const CellGeometry geometry = cellGeometry(space.mesh(), point.cell);

    const auto add = [](Functional& functional, int unknown, double weight) {
        functional.unknowns.push_back(unknown);
        functional.weights.push_back(weight);
    };
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        const Point slope = gradientIn(geometry, derivatives[node]);
        for (int i = 0; i < dimension; ++i) {
            add(values_[i], nodes[node] * dimension + i, weights[node]);
            for (int j = 0; j < dimension; ++j)
                add(strains_[voigtIndex(dimension, i, j)], nodes[node] * dimension + i, slope[j]);
        }
    }
    if (basis != nullptr)
        for (auto* functionals : {&values_, &strains_})
            for (Functional& functional : *functionals)
                functional = basis->project(functional);

    for (std::size_t term = 0; term < body.terms.size(); ++term)
        if (body.terms[term].material == body.cellMaterials[point.cell])
            terms_.emplace_back(term, body.terms[term].tensor);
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
    for (const auto& [term, tensor] : terms_)
        addScaled(1, stressOf(tensor, strainIn(state.memory[term])), sample.stress);
    return sample;
}

} // namespace fracvisco
