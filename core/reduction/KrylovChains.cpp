#include "core/reduction/KrylovChains.h"

namespace fracvisco {

double expansionFrequency(const TimeSettings& time) {
    return std::min(6 * std::sqrt(time.steps) / time.end, 2 / time.step());
}

Vector extendHeldShape(const ReducedBasis& basis, std::size_t shape, Factorisation* factorisation) {
    const BasisSeeds& seeds = basis.seeds();
    Vector field(basis.equation().size());
    for (std::size_t i = 0; i < seeds.held.size(); ++i)
        field[seeds.held[i]] = seeds.heldShapes[shape].values[i];
    if (factorisation != nullptr)
        factorisation->solve(Vector(field.size()), field);
    return field;
}

} // namespace fracvisco
