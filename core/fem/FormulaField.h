#pragma once

#include "core/base/Formula.h"
#include "core/base/Vectors.h"
#include "core/fem/CellValues.h"
#include "core/fem/Strain.h"
#include "core/mesh/Quadrature.h"

#include <span>
#include <vector>

namespace fracvisco {

/// One formula for each component of a vector, compiled for one thread.
class FieldEvaluator {
public:
    explicit FieldEvaluator(std::span<const Formula> formulas) : components_(formulas.begin(), formulas.end()) {}

    Point operator()(const Point& at, double time) {
        Point value{};
        for (std::size_t i = 0; i < components_.size(); ++i)
            value[i] = components_[i](at, time);
        return value;
    }

private:
    std::vector<FormulaEvaluator> components_;
};

/// Gives formulas a gradient, by interpolating them in each cell at a far higher degree than the solution's.
/// Unlike difference quotients, this sees a jump in the formula, and needs no step size.
class FormulaDifferentiator {
public:
    FormulaDifferentiator(const LagrangeElement& solutionElement, const Quadrature& rule);

    /// Fills one value for each point of the rule.
    void sample(FieldEvaluator& field, double time, const CellValues& cell, std::span<FieldValue> out) const;

private:
    LagrangeElement element_;
    std::vector<Barycentric> nodes_;
    Vector table_; ///< For each point of the rule and each node: three derivatives and the value.
};

} // namespace fracvisco
