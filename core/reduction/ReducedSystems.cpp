#include "core/reduction/ReducedSystems.h"

#include "core/base/Error.h"
#include "core/base/Simd.h"
#include "core/linalg/Dense.h"
#include "core/linalg/SmallMatrix.h"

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
        : density_(equation.hasInertia ? equation.mass[0].weight : 0), stiffness_(std::move(eigenvalues)),
          inverse_(stiffness_.size()) {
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

class DenseSystem final : public System {
public:
    DenseSystem(const ProjectedOperators& operators, Eigen::Index size, Eigen::Index heldCount,
                const Equation& equation)
        : held_(heldCount), free_(size - heldCount), stiffness_(operators.stiffness.size()), rest_(free_) {
        mass_.entries = operators.massOf(equation, size);
        mass_.packed = {mass_.entries, held_};
        // Terms with one law have one memory, so the first of them takes the matrices of all.
        for (const std::vector<std::size_t>& terms : termsByLaw(equation)) {
            Operator& sum = stiffness_[terms.front()];
            sum.entries = operators.sumOf(terms, equation, size);
            sum.packed = {sum.entries, held_};
        }
    }

    void addMass(const Vector& x, Vector& y) const override { mass_.packed.addProduct(1, x, y); }
    void addStiffness(std::size_t term, double factor, const Vector& x, Vector& y) const override {
        stiffness_[term].packed.addProduct(factor, x, y);
    }

    // A product with the inverse is quicker than two triangular solves.
    void prepare(double massFactor, const Vector& stiffnessFactors) override {
        matrix_ = massFactor * mass_.entries;
        for (std::size_t term = 0; term < stiffness_.size(); ++term)
            if (stiffness_[term].entries.size() > 0)
                matrix_ += stiffnessFactors[term] * stiffness_[term].entries;
        const std::optional<Eigen::MatrixXd> inverse = definiteInverse(matrix_.bottomRightCorner(free_, free_));
        if (!inverse)
            throw RunError("The reduced system is singular to working precision.");
        // Its entries may span many decades, so none of them is taken for rounding.
        inverse_ = {*inverse, free_};
    }

    void solve(const Vector& rhs, Vector& x) override {
        std::copy(rhs.begin() + held_, rhs.end(), rest_.begin());
        for (Eigen::Index i = 0; i < held_; ++i)
            addScaled(-x[i], std::span(matrix_.col(i).data() + held_, free_), rest_);
        const std::span<double> found = std::span(x).last(free_);
        std::ranges::fill(found, 0);
        inverse_.addProduct(1, rest_, found);
    }

private:
    struct Operator {
        Eigen::MatrixXd entries;
        SmallMatrix packed;
    };

    Eigen::Index held_;
    Eigen::Index free_;
    Operator mass_;
    std::vector<Operator> stiffness_;
    Eigen::MatrixXd matrix_;
    SmallMatrix inverse_;
    Vector rest_;
};

double squareThrough(const NodeMatrix& matrix, const Eigen::MatrixXd* projection, const Vector& x) {
    Vector product(x.size());
    if (projection == nullptr && !x.empty())
        matrix.addProduct(1, x, product);
    for (std::size_t j = 0; projection != nullptr && j < x.size(); ++j)
        addScaled(x[j], std::span(projection->col(j).data(), x.size()), product);
    return std::max(dot(x, product), 0.0);
}

} // namespace

double squareIn(std::size_t term, const Vector& x, const Equation& equation, const ProjectedOperators* projected) {
    return squareThrough(*equation.terms[term].matrix, projected != nullptr ? &projected->stiffness[term] : nullptr, x);
}

// A stiffness matrix is that of a tensor of size 1, so it gives the square of the stress to within a small factor.
FieldSquares squaresOf(const State& state, const Equation& equation, const ProjectedOperators* projected) {
    FieldSquares squares;
    for (std::size_t part = 0; part < equation.mass.size() && equation.mass[part].matrix->squares.empty(); ++part) {
        const Eigen::MatrixXd* projection = projected != nullptr ? &projected->mass[part] : nullptr;
        squares.displacement += squareThrough(*equation.mass[part].matrix, projection, state.displacement);
        squares.velocity += squareThrough(*equation.mass[part].matrix, projection, state.velocity);
    }
    for (std::size_t term = 0; term < state.memory.size(); ++term)
        if (equation.terms[term].role < Term::Role::Dashpot)
            squares.stress += std::pow(equation.terms[term].weight, 2) *
                              std::abs(squareIn(term, state.memory[term], equation, projected));
    return squares;
}

std::vector<std::vector<std::size_t>> termsByLaw(const Equation& equation) {
    std::vector<std::vector<std::size_t>> groups;
    for (std::size_t term = 0; term < equation.terms.size(); ++term) {
        const auto lawOf = [&](const std::vector<std::size_t>& group) { return equation.terms[group.front()].law; };
        const auto known = std::ranges::find(groups, equation.terms[term].law, lawOf);
        (known != groups.end() ? *known : groups.emplace_back()).push_back(term);
    }
    return groups;
}

Eigen::MatrixXd ProjectedOperators::massOf(const Equation& equation, Eigen::Index size) const {
    Eigen::MatrixXd sum = Eigen::MatrixXd::Zero(size, size);
    for (std::size_t part = 0; part < mass.size() && equation.hasInertia; ++part)
        sum += equation.mass[part].weight * mass[part].topLeftCorner(size, size);
    return sum;
}

Eigen::MatrixXd ProjectedOperators::sumOf(std::span<const std::size_t> terms, const Equation& equation,
                                          Eigen::Index size) const {
    Eigen::MatrixXd sum = Eigen::MatrixXd::Zero(size, size);
    for (const std::size_t term : terms)
        sum += equation.terms[term].weight * stiffness[term].topLeftCorner(size, size);
    return sum;
}

std::unique_ptr<System> makeModalSystem(const Vector& eigenvalues, const Equation& equation) {
    return std::make_unique<ModalSystem>(eigenvalues, equation);
}

std::unique_ptr<System> makeDenseSystem(const ProjectedOperators& operators, std::size_t size, std::size_t heldCount,
                                        const Equation& equation) {
    return std::make_unique<DenseSystem>(operators, size, heldCount, equation);
}

} // namespace fracvisco
