#include "core/linalg/CholeskyFactoriser.h"
#include "core/base/Platform.h"
#include "core/linalg/Cholesky.h"
#include "core/linalg/TriangularSolver.h"

#include <algorithm>

namespace fracvisco {
namespace {

template <class Number, class Stored>
class CholeskyTriangles final : public Triangles<Number> {
public:
    CholeskyTriangles(const ExtendedMatrix<Number>& matrix, std::shared_ptr<const TriangularSolver> solver)
        : ordering_(matrix.ordering()), solver_(std::move(solver)) {
        const Supernodes& structure = ordering_->structure;
        const std::size_t count = structure.firstValue.back() + TriangularSolver::overrun;
        values_ = std::make_unique_for_overwrite<Stored[]>(count);
        preferHugePages(values_.get(), count * sizeof(Stored));
        parallelFor(count, 1 << 20, [&](std::size_t begin, std::size_t end) {
            std::fill(values_.get() + begin, values_.get() + end, Stored());
        });
        matrix.forEachEntry(true, [&](int row, int column, Number value) {
            const int s = structure.ofColumn[column];
            const std::span<const int> rows = structure.rowsOf(s);
            values_[structure.firstValue[s] + (column - structure.firstColumn[s]) * rows.size() +
                    (std::ranges::lower_bound(rows, row) - rows.begin())] += static_cast<Stored>(value);
        });
    }

    bool eliminate(const Progress& progress) {
        Vector signs(ordering_->size(), 1);
        if (!factorInPlace(ordering_->structure, signs, values_.get(), progress))
            return false;
        for (int column = 0; column < std::ssize(signs); ++column)
            if (signs[column] < 0)
                negative_.push_back(column);
        if constexpr (std::is_floating_point_v<Stored>)
            solver_->pack(values_.get());
        return true;
    }

    void substitute(std::vector<Number>& x) const override { solver_->solve(values_.get(), negative_, x); }
    int negativePivots() const override { return static_cast<int>(negative_.size()); }

private:
    std::shared_ptr<const Ordering> ordering_;
    std::shared_ptr<const TriangularSolver> solver_;
    std::unique_ptr<Stored[]> values_;
    std::vector<int> negative_; ///< The columns with such a pivot.
};

class CholeskyFactoriser final : public Factoriser {
public:
    std::unique_ptr<const Triangles<double>> factorise(const ExtendedMatrix<double>& matrix, Precision precision,
                                                       const Progress& progress) const override {
        return precision == Precision::Single ? as<float>(matrix, progress) : as<double>(matrix, progress);
    }

    std::unique_ptr<const Triangles<Complex>> factorise(const ExtendedMatrix<Complex>& matrix, Precision precision,
                                                        const Progress& progress) const override {
        return precision == Precision::Single ? as<SingleOf<Complex>>(matrix, progress) : as<Complex>(matrix, progress);
    }

private:
    template <class Stored, class Number>
    std::unique_ptr<const Triangles<Number>> as(const ExtendedMatrix<Number>& matrix, const Progress& progress) const {
        if (!solver_)
            solver_ = std::make_shared<const TriangularSolver>(matrix.ordering()->structure);
        auto triangles = std::make_unique<CholeskyTriangles<Number, Stored>>(matrix, solver_);
        return triangles->eliminate(progress) ? std::move(triangles) : nullptr;
    }

    mutable std::shared_ptr<const TriangularSolver> solver_;
};

} // namespace

std::shared_ptr<const Factoriser> makeCholeskyFactoriser() {
    return std::make_shared<const CholeskyFactoriser>();
}

} // namespace fracvisco
