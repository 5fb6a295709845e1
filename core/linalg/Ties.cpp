#include "core/linalg/Ties.h"
#include "core/base/Error.h"
#include "core/linalg/Dense.h"

#include <mutex>

namespace fracvisco {
namespace {

// The solution is that with the tied unknowns at rest, plus a share of each shape's balanced extension. The shares come
// from the Schur complement, which says that no shape does work.
template <class Number>
class TiedFactor final : public Factor<Number> {
public:
    TiedFactor(std::shared_ptr<const Factor<Number>> inner, std::shared_ptr<const Ties> ties, std::size_t size,
               const MatrixSum& sum, const std::vector<Number>& factors)
        : inner_(std::move(inner)), ties_(std::move(ties)) {
        for (const Functional& shape : ties_->shapes) {
            std::vector<Number>& force = forces_.emplace_back(size);
            for (std::size_t part = 0; part < sum.size(); ++part) {
                Vector product(size);
                sum[part].matrix->addColumns(sum[part].weight, shape, product);
                for (std::size_t i = 0; i < size; ++i)
                    force[i] += factors[part] * product[i];
            }
            Vector bare(size);
            shape.addTo(1, bare);
            inner_->solve(std::vector<Number>(size), extensions_.emplace_back(bare.begin(), bare.end()));
        }
        const auto count = std::ssize(forces_);
        Eigen::MatrixXcd complement(count, count);
        for (Eigen::Index i = 0; i < count; ++i)
            for (Eigen::Index j = 0; j < count; ++j)
                complement(i, j) = dot(forces_[i], extensions_[j]);
        if (!complement.allFinite())
            throw RunError("The equations of a rigid body are not finite. Check the size and unit of its mass.");
        if (count == 0)
            return;
        const Eigen::VectorXd values = SymmetricEigen(complement.real()).values;
        unstable_ = static_cast<int>((values.array() < -1e-8 * values.maxCoeff()).count());
        complement_.emplace(std::move(complement));
    }

    int unstableShapes() const override { return inner_->unstableShapes() + unstable_; }

    void solve(std::span<const Number> rhs, std::span<Number> x) const override {
        solveBy(&Factor<Number>::solve, rhs, x);
    }
    void estimate(std::span<const Number> rhs, std::span<Number> x) const override {
        solveBy(&Factor<Number>::estimate, rhs, x);
    }

private:
    void solveBy(decltype(&Factor<Number>::solve) method, std::span<const Number> rhs, std::span<Number> x) const {
        for (const int unknown : ties_->unknowns)
            x[unknown] = 0;
        (*inner_.*method)(rhs, x);
        if (!complement_)
            return;
        Eigen::VectorXcd work(forces_.size());
        for (Eigen::Index k = 0; k < work.size(); ++k) {
            const Functional& shape = ties_->shapes[k];
            work[k] = -dot(forces_[k], x);
            for (std::size_t i = 0; i < shape.unknowns.size(); ++i)
                work[k] += shape.weights[i] * rhs[shape.unknowns[i]];
        }
        const Eigen::VectorXcd shares = complement_->solve(work);
        for (Eigen::Index k = 0; k < shares.size(); ++k)
            if constexpr (std::is_same_v<Number, Complex>)
                addScaled(shares[k], extensions_[k], x);
            else
                addScaled(shares[k].real(), extensions_[k], x);
    }

    std::shared_ptr<const Factor<Number>> inner_;
    std::shared_ptr<const Ties> ties_;
    std::vector<std::vector<Number>> forces_; ///< The matrix times each shape.
    std::vector<std::vector<Number>> extensions_;
    std::optional<DenseLu> complement_;
    int unstable_ = 0;
};

class TiedSolver final : public LinearSolver {
public:
    TiedSolver(std::shared_ptr<const LinearSolver> inner, std::shared_ptr<const Ties> ties)
        : inner_(std::move(inner)), ties_(std::move(ties)),
          size_(static_cast<std::size_t>(inner_->sparsity().pattern->rowCount()) * inner_->sparsity().perNode) {}

    const Sparsity& sparsity() const override { return inner_->sparsity(); }
    FactorSize size(const Progress& progress) const override { return inner_->size(progress); }

    RealFactor factoriseIndefinite(const MatrixSum& sum, const Progress& progress) const override {
        const std::scoped_lock lock(mutex_);
        if (!last_ || lastSum_ != sum) {
            last_.reset();
            lastSum_ = sum;
            last_ = std::make_shared<TiedFactor<double>>(inner_->factoriseIndefinite(sum, progress), ties_, size_, sum,
                                                         Vector(sum.size(), 1));
        }
        return last_;
    }

    ComplexFactor factorise(const MatrixSum& sum, const ComplexVector& factors,
                            const Progress& progress) const override {
        const std::scoped_lock lock(mutex_);
        last_.reset();
        return std::make_shared<TiedFactor<Complex>>(inner_->factorise(sum, factors, progress), ties_, size_, sum,
                                                     factors);
    }

private:
    std::shared_ptr<const LinearSolver> inner_;
    std::shared_ptr<const Ties> ties_;
    std::size_t size_;
    mutable std::mutex mutex_; ///< Guards the rest, which only spares work.
    mutable MatrixSum lastSum_;
    mutable RealFactor last_;
};

} // namespace

void Ties::conform(Vector& field) const {
    Vector shares;
    for (const Functional& shape : shapes)
        shares.push_back(shape(field));
    for (const int unknown : unknowns)
        field[unknown] = 0;
    for (std::size_t k = 0; k < shapes.size(); ++k)
        shapes[k].addTo(shares[k], field);
}

std::shared_ptr<const LinearSolver> makeTiedSolver(std::shared_ptr<const LinearSolver> inner,
                                                   std::shared_ptr<const Ties> ties) {
    return std::make_shared<const TiedSolver>(std::move(inner), std::move(ties));
}

} // namespace fracvisco
