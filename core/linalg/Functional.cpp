#include "core/linalg/Functional.h"

#include <cmath>

namespace fracvisco {

Functional Functional::sparse(const Vector& all) {
    Functional kept;
    const double negligible = 1e-18 * largestMagnitude(all);
    for (int unknown = 0; unknown < std::ssize(all); ++unknown)
        if (std::abs(all[unknown]) > negligible)
            kept.add(unknown, all[unknown]);
    return 4 * kept.unknowns.size() > all.size() ? Functional{{}, all} : kept;
}

double Functional::operator()(std::span<const double> field) const {
    if (unknowns.empty())
        return dot(weights, field);
    double sum = 0;
    for (std::size_t i = 0; i < unknowns.size(); ++i)
        sum += weights[i] * field[unknowns[i]];
    return sum;
}

void Functional::addTo(double factor, std::span<double> field) const {
    for (std::size_t i = 0; i < weights.size(); ++i)
        field[unknowns.empty() ? i : unknowns[i]] += factor * weights[i];
}

} // namespace fracvisco
