#include "core/system/BasisVectors.h"
#include "core/base/Parallel.h"
#include <algorithm>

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

void BasisVectors::project(std::span<Functional* const> functionals) const {
    // Those that weigh every unknown, as a pressure does, share one pass over the basis.
    std::vector<Functional*> whole;
    std::vector<const double*> wholeWeights;
    for (Functional* functional : functionals) {
        if (functional->weights.empty())
            continue;
        if (functional->unknowns.empty()) {
            whole.push_back(functional);
            wholeWeights.push_back(functional->weights.data());
            continue;
        }
        std::optional<Vector> weights = recall(functional->unknowns, functional->weights);
        if (!weights) {
            Vector along(size());
            parallelFor(size(), 1 + 100000 / functional->weights.size(), [&](std::size_t begin, std::size_t end) {
                for (std::size_t i = begin; i < end; ++i)
                    along[i] = (*functional)(*vectors_[i]);
            });
            note(functional->unknowns, functional->weights, weights.emplace(alongModes(std::move(along))));
        }
        *functional = {{}, std::move(*weights)};
    }
    std::vector<Vector> projected = project(Columns(wholeWeights));
    for (std::size_t i = 0; i < whole.size(); ++i)
        whole[i]->weights = std::move(projected[i]);
}

std::vector<Vector> BasisVectors::project(Columns forces) const {
    const std::size_t length = vectors_.front()->size();
    std::vector<Vector> result;
    std::vector<const double*> unseen;
    for (const double* force : forces)
        if (result.emplace_back(recall({}, {force, length}).value_or(Vector())).empty())
            unseen.push_back(force);
    if (unseen.empty())
        return result;
    std::vector<Vector> along = dotColumns(columns_, unseen, length);
    for (std::size_t i = 0, next = 0; i < result.size(); ++i)
        if (result[i].empty()) {
            result[i] = alongModes(std::move(along[next++]));
            note({}, {forces[i], length}, result[i]);
        }
    return result;
}

void BasisVectors::remember(const std::function<void()>& use) {
    learning_ = true;
    use();
    learning_ = false;
}

void BasisVectors::note(std::span<const int> unknowns, std::span<const double> weights, const Vector& projected) const {
    if (learning_)
        known_.push_back({{{unknowns.begin(), unknowns.end()}, {weights.begin(), weights.end()}}, projected});
}

std::optional<Vector> BasisVectors::recall(std::span<const int> unknowns, std::span<const double> weights) const {
    for (const auto& [given, projected] : known_)
        if (std::ranges::equal(given.unknowns, unknowns))
            if (const std::optional<double> factor = multipleOf(weights, given.weights)) {
                Vector scaled = projected;
                multiply(scaled, *factor);
                return scaled;
            }
    return std::nullopt;
}

} // namespace fracvisco
