#include "core/linalg/DirectSolver.h"
#include "core/base/Platform.h"
#include "core/linalg/CholeskyFactoriser.h"

#include <cmath>
#include <mutex>
#include <random>
#include <utility>

namespace fracvisco {
namespace {

// Of the largest entry. For a large body, a factor in double precision errs nearly as much.
constexpr double refinedError = 1e-10;
// A correction changes the volume by its own rounding, which a bulk modulus magnifies; so the last must be very small.
constexpr int leastPasses = 3;
// Corrections that stop shrinking below it have met the rounding of the residual.
constexpr double roundingOfAResidual = 1e-9;
// A factor that needs more substitutions than this for each solve is kept only if one in double would not fit.
constexpr int fewPasses = 6;
constexpr int mostPasses = 40;

template <class Number>
class DirectFactor final : public Factor<Number> {
public:
    using Column = std::vector<Number>;

    DirectFactor(ExtendedMatrix<Number> matrix, std::unique_ptr<const Triangles<Number>> triangles, bool isSingle)
        : matrix_(std::move(matrix)), triangles_(std::move(triangles)), isSingle_(isSingle) {}

    void solve(std::span<const Number> rhs, std::span<Number> x) const override {
        if (!isSingle_)
            return estimate(rhs, x);
        const std::optional<Column> solution = refined(matrix_.loadOf(rhs, x), mostPasses);
        if (!solution)
            throw RunError("A solution could not be refined from single precision. Set solver.precision = \"double\".");
        matrix_.scatter(*solution, x);
    }

    void estimate(std::span<const Number> rhs, std::span<Number> x) const override {
        Column work = matrix_.loadOf(rhs, x);
        triangles_->substitute(work);
        matrix_.scatter(work, x);
    }

    // Each extra unknown brings one negative pivot of its own. A factor that refinement can use has the signs of the
    // exact one, since no matrix between the two is singular.
    int unstableShapes() const override {
        std::ptrdiff_t count = triangles_->negativePivots();
        for (const std::vector<int>& columns : matrix_.ordering()->extraColumns)
            count -= std::ssize(columns);
        return static_cast<int>(std::abs(count));
    }

    // A random force excites every shape, and most of all the soft ones, in which a factor errs most.
    bool convergesWithin(int passes) const {
        std::seed_seq seed{1};
        std::mt19937 random(seed);
        Column force(matrix_.ordering()->columnOf.size());
        for (Number& entry : force)
            entry = std::ldexp(static_cast<double>(random()), -31) - 1;
        const std::optional<Column> solution = refined(matrix_.loadOf(force, Column(force.size())), passes);
        return solution && std::isfinite(matrix_.sizeOf(*solution));
    }

private:
    // The extra unknowns are refined with the rest, so that a large bulk modulus does not magnify the residual.
    std::optional<Column> refined(const Column& load, int passes) const {
        Column solution = load;
        triangles_->substitute(solution);
        const double size = matrix_.sizeOf(solution);
        if (!std::isnormal(size))
            return solution;
        double before = 1;
        for (int pass = 2; pass <= passes; ++pass) {
            Column correction = matrix_.residual(load, solution);
            triangles_->substitute(correction);
            addScaled(1, correction, solution);
            const double change = matrix_.sizeOf(correction) / size;
            const double rate = change / std::exchange(before, change);
            const bool stalled = !(rate < 0.7);
            if (stalled ? change < roundingOfAResidual : pass >= leastPasses && rate * change < refinedError)
                return solution;
            if (stalled)
                break;
        }
        return std::nullopt;
    }

    ExtendedMatrix<Number> matrix_;
    std::unique_ptr<const Triangles<Number>> triangles_;
    bool isSingle_;
};

class DirectSolver final : public LinearSolver {
public:
    DirectSolver(Sparsity sparsity, SuggestOrder suggest, Precision precision,
                 std::shared_ptr<const Factoriser> factoriser)
        : sparsity_(std::move(sparsity)), suggest_(std::move(suggest)), factoriser_(std::move(factoriser)),
          precision_(precision) {}

    const Sparsity& sparsity() const override { return sparsity_; }

    FactorSize size(const Progress& progress) const override {
        const std::scoped_lock lock(mutex_);
        const Supernodes& structure = ordering(progress)->structure;
        return {static_cast<double>(structure.firstValue.back()), structure.operations, precision_};
    }

    RealFactor factoriseIndefinite(const MatrixSum& sum, const Progress& progress) const override {
        const std::scoped_lock lock(mutex_);
        if (!last_ || lastSum_ != sum) {
            last_.reset();
            lastSum_ = sum;
            last_ = factorOf(sum, Vector(sum.size(), 1), singularSystem, progress);
        }
        return last_;
    }

    ComplexFactor factorise(const MatrixSum& sum, const ComplexVector& factors,
                            const Progress& progress) const override {
        const std::scoped_lock lock(mutex_);
        last_.reset();
        return factorOf(sum, factors,
                        "The system is singular to working precision: the frequency is that of an undamped mode, or is "
                        "too low for a body that is free to move. Change it a little, or hold the body. Rounding does "
                        "the same to a body that is very thin.",
                        progress);
    }

private:
    const std::shared_ptr<const Ordering>& ordering(const Progress& progress) const {
        if (!ordering_) {
            progress.report("Ordering", 0);
            ordering_ = std::make_shared<const Ordering>(sparsity_, suggest_);
            progress.report("Factorising", 0);
        }
        return ordering_;
    }

    template <class Number>
    std::shared_ptr<const Factor<Number>> factorOf(const MatrixSum& sum, const std::vector<Number>& factors,
                                                   const char* singular, const Progress& progress) const {
        ExtendedMatrix<Number> matrix(ordering(progress), sum, factors);
        const FactorSize size{static_cast<double>(ordering_->structure.firstValue.back()), 0, precision_};
        // The system would grant the memory, and end the program when it is used.
        const auto fits = [&](std::size_t entry) {
            return static_cast<double>(entry) * size.entries < roomForAFactor();
        };
        const bool single = size.isSingle(sizeof(Number));
        if (!fits(sizeof(Number) / 2))
            throw std::bad_alloc();
        if (auto triangles = single ? factoriser_->factorise(matrix, Precision::Single, progress) : nullptr) {
            auto factor = std::make_shared<const DirectFactor<Number>>(matrix, std::move(triangles), true);
            if (factor->convergesWithin(fits(sizeof(Number)) ? fewPasses : mostPasses / 2))
                return factor;
        }
        if (!fits(sizeof(Number)))
            throw std::bad_alloc();
        auto triangles = factoriser_->factorise(matrix, Precision::Double, progress);
        if (!triangles)
            throw RunError(singular);
        // The next sum of the same matrices would fare no better.
        if (single)
            precision_ = Precision::Double;
        return std::make_shared<const DirectFactor<Number>>(std::move(matrix), std::move(triangles), false);
    }

    Sparsity sparsity_;
    SuggestOrder suggest_;
    std::shared_ptr<const Factoriser> factoriser_;
    mutable std::mutex mutex_; ///< Guards the rest, which only spares work.
    mutable Precision precision_;
    mutable std::shared_ptr<const Ordering> ordering_;
    mutable MatrixSum lastSum_;
    mutable RealFactor last_;
};

} // namespace

std::shared_ptr<const LinearSolver> makeDirectSolver(Sparsity sparsity, SuggestOrder suggest, Precision precision,
                                                     std::shared_ptr<const Factoriser> factoriser) {
    return std::make_shared<const DirectSolver>(std::move(sparsity), std::move(suggest), precision,
                                                factoriser ? std::move(factoriser) : makeCholeskyFactoriser());
}

} // namespace fracvisco
