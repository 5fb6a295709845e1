#pragma once

#include "core/base/Formula.h"
#include "core/base/Vectors.h"
#include "core/fem/Space.h"

namespace fracvisco {

/// A factor in space on a stiffness or a density, for one thread. Without a formula it is 1.
class FactorField {
public:
    explicit FactorField(const std::optional<Formula>& formula, int dimension);

    bool varies() const { return evaluator_.has_value(); }
    /// Throws InputError, with the place, unless it is positive.
    double operator()(const Point& at);
    /// For a picture, which must not fail. NaN where it has no value.
    double unchecked(const Point& at);

private:
    const std::optional<Formula>& formula_;
    std::optional<FormulaEvaluator> evaluator_;
    int dimension_;
};

/// For each of these cells, the variance of the factor's logarithm that no polynomial of this degree follows there. A
/// cell cannot yield to such detail, and may be too stiff by about that share.
Vector hiddenDetail(const Formula& factor, const Mesh& mesh, int degree, std::span<const int> cells);

} // namespace fracvisco
