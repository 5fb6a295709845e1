#pragma once

#include "core/linalg/DenseMatrix.h"
#include "core/system/Operators.h"
#include "core/system/System.h"

#include <memory>

namespace fracvisco {

/// The projections of an Operators on a basis.
struct ProjectedOperators {
    std::vector<DenseMatrix> mass;
    std::vector<DenseMatrix> stiffness;
};

/// One material in its own modes: each coordinate is a scalar problem.
std::unique_ptr<System> makeModalSystem(const Vector& eigenvalues, const Weights& weights);

/// The first `size` coordinates of a basis, of which the first `heldCount` are held.
std::unique_ptr<System> makeDenseSystem(const ProjectedOperators& operators, std::size_t size, std::size_t heldCount,
                                        const Weights& weights);

} // namespace fracvisco
