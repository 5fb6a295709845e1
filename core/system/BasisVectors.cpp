#include "core/system/BasisVectors.h"
#include "core/base/Parallel.h"

namespace fracvisco {

BasisVectors::BasisVectors(std::vector<std::shared_ptr<const Vector>> vectors, std::vector<Vector> modes)
    : vectors_(std::move(vectors)), modes_(std::move(modes)) {
    for (const auto& vector : vectors_)
        columns_.push_back(vector->data());
}

Vector BasisVectors::mixture(const Vector& coordinates) const {
    if (modes_.empty())
        return coordinates;
    Vector sum(size());
    for (std::size_t i = 0; i < modes_.size(); ++i)
        addScaled(coordinates[i], modes_[i], sum);
    return sum;
}

Vector BasisVectors::alongModes(Vector alongVectors) const {
    if (modes_.empty())
        return alongVectors;
    Vector result;
    for (const Vector& mode : modes_)
        result.push_back(dot(mode, alongVectors));
    return result;
}

State BasisVectors::expand(const State& coordinates) const {
    const std::size_t length = vectors_.front()->size();
    State state{Vector(length), Vector(length), std::vector(coordinates.memory.size(), Vector(length))};
    std::vector<Vector> factors{mixture(coordinates.displacement), mixture(coordinates.velocity)};
    std::vector<double*> fields{state.displacement.data(), state.velocity.data()};
    for (std::size_t term = 0; term < state.memory.size(); ++term) {
        factors.push_back(mixture(coordinates.memory[term]));
        fields.push_back(state.memory[term].data());
    }
    addColumns(columns_, factors, fields, length);
    return state;
}

Functional BasisVectors::project(const Functional& functional) const {
    if (functional.weights.empty())
        return {};
    Vector weights(size());
    parallelFor(size(), 1 + 100000 / functional.weights.size(), [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            weights[i] = functional(*vectors_[i]);
    });
    return {{}, alongModes(std::move(weights))};
}

std::vector<Vector> BasisVectors::project(Columns forces) const {
    std::vector<Vector> result = dotColumns(columns_, forces, vectors_.front()->size());
    for (Vector& force : result)
        force = alongModes(std::move(force));
    return result;
}

} // namespace fracvisco
