#include "core/reduction/ReducedSystems.h"

#include "core/base/Error.h"
#include "core/base/Simd.h"

#include <Eigen/Cholesky>
#include <algorithm>

namespace fracvisco {
namespace {

// y = keep y + factor matrix x
FRACVISCO_SIMD void applyDiagonal(const Vector& matrix, double factor, const double* x, double keep, double* y) {
    const double* entries = matrix.data();
    const std::size_t size = matrix.size();
#pragma omp simd
    for (std::size_t i = 0; i < size; ++i)
        y[i] = keep * y[i] + factor * entries[i] * x[i];
}

class ModalSystem final : public System {
public:
    ModalSystem(Vector eigenvalues, const Equation& equation)
        : density_(equation.mass[0].weight), stiffness_(std::move(eigenvalues)), inverse_(stiffness_.size()) {
        // Rounding may leave a rigid mode slightly below zero.
        for (double& value : stiffness_)
            value = std::max(value, 0.0) * equation.terms[0].weight;
    }

    void addMass(const Vector& x, Vector& y) const override { addScaled(density_, x, y); }

    void addStiffness(std::size_t /*term*/, double factor, const Vector& x, Vector& y) const override {
        applyDiagonal(stiffness_, factor, x.data(), 1, y.data());
    }

    void prepare(double massFactor, const Vector& stiffnessFactors) override {
        for (std::size_t i = 0; i < inverse_.size(); ++i)
            inverse_[i] = 1 / (massFactor * density_ + stiffnessFactors[0] * stiffness_[i]);
    }

    void solve(const Vector& rhs, Vector& x) override { applyDiagonal(inverse_, 1, rhs.data(), 0, x.data()); }

private:
    double density_;
    Vector stiffness_;
    Vector inverse_;
};

// A product then reads only half of the matrix, so that more of them stay in the cache.
auto symmetric(const Eigen::MatrixXd& matrix) {
    return matrix.selfadjointView<Eigen::Lower>();
}

class DenseSystem final : public System {
public:
    DenseSystem(const ProjectedOperators& operators, Eigen::Index size, Eigen::Index heldCount,
                const Equation& equation)
        : held_(heldCount), free_(size - heldCount), mass_(Eigen::MatrixXd::Zero(size, size)) {
        for (std::size_t part = 0; part < operators.mass.size(); ++part)
            mass_ += equation.mass[part].weight * operators.mass[part].topLeftCorner(size, size);
        // Terms with one law have one memory, so the first of them takes the matrices of all.
        stiffness_.resize(operators.stiffness.size());
        for (std::size_t term = 0; term < stiffness_.size(); ++term) {
            const auto first = std::ranges::find(equation.terms, equation.terms[term].law, &Term::law);
            Eigen::MatrixXd& sum = stiffness_[first - equation.terms.begin()];
            if (sum.size() == 0)
                sum.setZero(size, size);
            sum += equation.terms[term].weight * operators.stiffness[term].topLeftCorner(size, size);
        }
    }

    void addMass(const Vector& x, Vector& y) const override { inPlace(y).noalias() += symmetric(mass_) * asColumn(x); }
    void addStiffness(std::size_t term, double factor, const Vector& x, Vector& y) const override {
        if (stiffness_[term].size() > 0)
            inPlace(y).noalias() += symmetric(stiffness_[term]) * (factor * asColumn(x));
    }

    // A product with the inverse is quicker than two triangular solves.
    void prepare(double massFactor, const Vector& stiffnessFactors) override {
        matrix_ = massFactor * mass_;
        for (std::size_t term = 0; term < stiffness_.size(); ++term)
            if (stiffness_[term].size() > 0)
                matrix_ += stiffnessFactors[term] * stiffness_[term];
        const Eigen::LLT<Eigen::MatrixXd> factor(matrix_.bottomRightCorner(free_, free_));
        if (factor.info() != Eigen::Success)
            throw RunError("The reduced system is singular to working precision.");
        inverse_ = factor.solve(Eigen::MatrixXd::Identity(free_, free_));
    }

    void solve(const Vector& rhs, Vector& x) override {
        rest_ = asColumn(rhs).tail(free_) - matrix_.bottomLeftCorner(free_, held_) * asColumn(x).head(held_);
        if (free_ > 0)
            inPlace(x).tail(free_).noalias() = symmetric(inverse_) * rest_;
    }

private:
    static Eigen::Map<Eigen::VectorXd> inPlace(Vector& x) { return {x.data(), std::ssize(x)}; }

    Eigen::Index held_;
    Eigen::Index free_;
    Eigen::MatrixXd mass_;
    std::vector<Eigen::MatrixXd> stiffness_;
    Eigen::MatrixXd matrix_;
    Eigen::MatrixXd inverse_;
    Eigen::VectorXd rest_;
};

} // namespace

std::unique_ptr<System> makeModalSystem(const Vector& eigenvalues, const Equation& equation) {
    return std::make_unique<ModalSystem>(eigenvalues, equation);
}

std::unique_ptr<System> makeDenseSystem(const ProjectedOperators& operators, std::size_t size, std::size_t heldCount,
                                        const Equation& equation) {
    return std::make_unique<DenseSystem>(operators, size, heldCount, equation);
}

} // namespace fracvisco
