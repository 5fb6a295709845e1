#pragma once

#include "core/base/Point.h"
#include "core/material/ElasticTensor.h"

#include <array>

namespace fracvisco {

/// Voigt order, of which the first voigtSize(dimension) entries count. Strains have engineering shear.
using Voigt = std::array<double, 6>;

/// Row i is the gradient of component i.
using Gradient = std::array<Point, 3>;

struct FieldValue {
    Point value{};
    Gradient gradient{};
};

/// The strain of a gradient, in the Voigt order of `dimension`.
inline Voigt strainOf(const Gradient& gradient, int dimension) {
    Voigt strain{};
    for (int i = 0; i < dimension; ++i)
        for (int j = 0; j < dimension; ++j)
            strain[voigtIndex(dimension, i, j)] += gradient[i][j];
    return strain;
}

inline Voigt stressOf(const ElasticTensor& tensor, const Voigt& strain) {
    Voigt stress{};
    const int size = voigtSize(tensor.dimension);
    for (int i = 0; i < size; ++i)
        for (int j = 0; j < size; ++j)
            stress[i] += tensor.matrix[i][j] * strain[j];
    return stress;
}

} // namespace fracvisco
