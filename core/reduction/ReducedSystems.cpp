#include "core/reduction/ReducedSystems.h"

#include "core/base/Error.h"
#include "core/base/Simd.h"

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
    ModalSystem(Vector eigenvalues, const Weights& weights)
        : density_(weights.mass[0]), stiffness_(std::move(eigenvalues)), inverse_(stiffness_.size()) {
        // Rounding may leave a rigid mode slightly below zero.
        for (double& value : stiffness_)
            value = std::max(value, 0.0) * weights.stiffness[0];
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

class DenseSystem final : public System {
public:
    DenseSystem(const ProjectedOperators& operators, std::size_t size, std::size_t heldCount, const Weights& weights)
        : heldCount_(heldCount), mass_(size), stiffness_(operators.stiffness.size(), DenseMatrix(size)) {
        for (std::size_t part = 0; part < operators.mass.size(); ++part)
            mass_.add(weights.mass[part], operators.mass[part]);
        for (std::size_t term = 0; term < stiffness_.size(); ++term)
            stiffness_[term].add(weights.stiffness[term], operators.stiffness[term]);
    }

    void addMass(const Vector& x, Vector& y) const override { mass_.addProduct(1, x, y); }

    void addStiffness(std::size_t term, double factor, const Vector& x, Vector& y) const override {
        stiffness_[term].addProduct(factor, x, y);
    }

    void prepare(double massFactor, const Vector& stiffnessFactors) override {
        matrix_ = DenseMatrix(mass_.size());
        matrix_.add(massFactor, mass_);
        for (std::size_t term = 0; term < stiffness_.size(); ++term)
            matrix_.add(stiffnessFactors[term], stiffness_[term]);
        inverse_ = matrix_.block(heldCount_, matrix_.size());
        if (!inverse_.invert())
            throw RunError("The reduced system is singular to working precision.");
    }

    void solve(const Vector& rhs, Vector& x) override {
        rest_.assign(rhs.begin() + static_cast<std::ptrdiff_t>(heldCount_), rhs.end());
        for (std::size_t held = 0; held < heldCount_; ++held)
            for (std::size_t i = 0; i < rest_.size(); ++i)
                rest_[i] -= matrix_(held, heldCount_ + i) * x[held];
        const std::span<double> free = std::span(x).subspan(heldCount_);
        std::ranges::fill(free, 0);
        inverse_.addProduct(1, rest_, free);
    }

private:
    std::size_t heldCount_;
    DenseMatrix mass_;
    std::vector<DenseMatrix> stiffness_;
    DenseMatrix matrix_;
    DenseMatrix inverse_;
    Vector rest_;
};

} // namespace

std::unique_ptr<System> makeModalSystem(const Vector& eigenvalues, const Weights& weights) {
    return std::make_unique<ModalSystem>(eigenvalues, weights);
}

std::unique_ptr<System> makeDenseSystem(const ProjectedOperators& operators, std::size_t size, std::size_t heldCount,
                                        const Weights& weights) {
    return std::make_unique<DenseSystem>(operators, size, heldCount, weights);
}

} // namespace fracvisco
