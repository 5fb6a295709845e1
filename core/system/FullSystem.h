#pragma once

#include "core/linalg/Factorisation.h"
#include "core/system/System.h"

namespace fracvisco {

/// All the finite element unknowns.
class FullSystem final : public System {
public:
    FullSystem(std::shared_ptr<const Operators> operators, Weights weights, Factorisation& factorisation)
        : operators_(std::move(operators)), weights_(std::move(weights)), factorisation_(factorisation) {}

    void addMass(const Vector& x, Vector& y) const override { operators_->addMassProduct(weights_.mass, x, y); }

    void addStiffness(std::size_t term, double factor, const Vector& x, Vector& y) const override {
        operators_->stiffness[term].addProduct(factor * weights_.stiffness[term], x, y);
    }

    bool touches(std::size_t term, std::size_t begin, std::size_t end) const override {
        const NodeMatrix& matrix = operators_->stiffness[term];
        const std::vector<int>& rowStart = matrix.pattern->rowStart;
        return rowStart[begin / matrix.dimension] < rowStart[(end - 1) / matrix.dimension + 1];
    }

    void prepare(double massFactor, const Vector& stiffnessFactors) override {
        factorisation_.factor(operators_, weights_.times(massFactor, stiffnessFactors));
    }

    void solve(const Vector& rhs, Vector& x) override { factorisation_.solve(rhs, x); }

private:
    std::shared_ptr<const Operators> operators_;
    Weights weights_;
    Factorisation& factorisation_;
};

} // namespace fracvisco
