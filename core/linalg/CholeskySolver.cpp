#include "core/linalg/CholeskySolver.h"
#include "core/base/Error.h"
#include "core/base/Parallel.h"
#include "core/base/Platform.h"
#include "core/linalg/Cholesky.h"
#include "core/linalg/Projection.h"
#include "core/linalg/TriangularSolver.h"

#include <algorithm>
#include <cmath>
#include <mutex>

namespace fracvisco {
namespace {

std::vector<int> freeAtNodes(const Sparsity& sparsity) {
    std::vector<int> counts(sparsity.pattern->rowCount(), sparsity.perNode);
    for (const int unknown : sparsity.held)
        --counts[unknown / sparsity.perNode];
    for (const auto& projection : sparsity.projections)
        for (const int node : projection->rows().nodes)
            ++counts[node];
    return counts;
}

// The symbolic factorisation, which all factors of one sparsity share.
struct FactorLayout {
    FactorLayout(Sparsity given, const SuggestOrder& suggest)
        : sparsity(std::move(given)), structure(*sparsity.pattern, freeAtNodes(sparsity), sparsity.dimension, suggest),
          triangles(structure), columnOf(structure.columnOfNode.size() * sparsity.perNode) {
        ensure(std::ranges::is_sorted(sparsity.held), "held unknowns are sorted");
        std::vector<int> next = structure.columnOfNode;
        for (const int unknown : sparsity.held)
            columnOf[unknown] = -1;
        for (std::size_t unknown = 0; unknown < columnOf.size(); ++unknown)
            if (columnOf[unknown] == 0)
                columnOf[unknown] = next[unknown / sparsity.perNode]++;
        for (const auto& projection : sparsity.projections) {
            std::vector<int>& columns = extraColumns.emplace_back();
            for (const int node : projection->rows().nodes)
                columns.push_back(next[node]++);
        }
    }

    Sparsity sparsity;
    Supernodes structure;
    TriangularSolver triangles;
    std::vector<int> columnOf;                  ///< For each unknown; -1 if held.
    std::vector<std::vector<int>> extraColumns; ///< For the unknowns of each projection.
};

template <class Number>
class CholeskyFactor final : public Factor<Number> {
public:
    CholeskyFactor(std::shared_ptr<const FactorLayout> layout, const MatrixSum& sum, const std::vector<Number>& factors,
                   const Progress& progress)
        : layout_(std::move(layout)) {
        fill(sum, factors);
        Vector signs(layout_->structure.ofColumn.size(), 1);
        if (!factorInPlace(layout_->structure, signs, values_.get(), progress))
            throw RunError(
                std::is_same_v<Number, Complex>
                    ? "The system is singular to working precision: the frequency is that of an undamped "
                      "mode, or is too low for a body that is free to move. Change it a little, or hold the body. "
                      "Rounding does the same to a body that is very thin."
                    : singularSystem);
        for (int column = 0; column < std::ssize(signs); ++column)
            if (signs[column] < 0)
                negative_.push_back(column);
        if constexpr (std::is_same_v<Number, double>)
            layout_->triangles.pack(values_.get());
    }

    void solve(std::span<const Number> rhs, std::span<Number> x) const override {
        const std::vector<int>& columnOf = layout_->columnOf;
        const auto work = std::make_unique_for_overwrite<Number[]>(layout_->triangles.workSize());
        const auto forFree = [&](auto visit) {
            parallelFor(columnOf.size(), 32768, [&](std::size_t begin, std::size_t end) {
                for (std::size_t unknown = begin; unknown < end; ++unknown)
                    if (columnOf[unknown] >= 0)
                        visit(unknown, columnOf[unknown]);
            });
        };
        forFree([&](std::size_t unknown, int column) { work[column] = rhs[unknown]; });
        for (const std::vector<int>& columns : layout_->extraColumns)
            for (const int column : columns)
                work[column] = 0;
        if (std::ranges::any_of(layout_->sparsity.held, [&](int unknown) { return x[unknown] != 0.0; }))
            for (const Coupling& coupling : couplings_)
                work[coupling.column] -= coupling.value * x[coupling.held];
        layout_->triangles.solve(values_.get(), negative_, work.get());
        forFree([&](std::size_t unknown, int column) { x[unknown] = work[column]; });
    }

    // Each extra unknown brings one negative pivot of its own.
    int unstableShapes() const override {
        auto count = std::ssize(negative_);
        for (const std::vector<int>& columns : layout_->extraColumns)
            count -= std::ssize(columns);
        return static_cast<int>(std::abs(count));
    }

private:
    struct Coupling {
        int column;
        int held;
        Number value;
    };

    void fill(const MatrixSum& sum, const std::vector<Number>& factors) {
        const std::size_t count = layout_->structure.firstValue.back() + TriangularSolver::overrun;
        values_ = std::make_unique_for_overwrite<Number[]>(count);
        preferHugePages(values_.get(), count * sizeof(Number));
        parallelFor(count, 1 << 20, [&](std::size_t begin, std::size_t end) {
            std::fill(values_.get() + begin, values_.get() + end, 0);
        });
        constexpr std::size_t grain = 4096;
        std::vector<std::vector<Coupling>> found(pieceCount(layout_->columnOf.size(), grain));
        parallelFor(layout_->columnOf.size(), grain, [&](std::size_t begin, std::size_t end) {
            for (int unknown = static_cast<int>(begin); unknown < static_cast<int>(end); ++unknown)
                for (std::size_t part = 0; part < sum.size(); ++part)
                    if (layout_->columnOf[unknown] >= 0 && !sum[part].matrix->values.empty())
                        addBlocks(*sum[part].matrix, factors[part] * sum[part].weight, unknown, found[begin / grain]);
        });
        for (const auto& piece : found)
            couplings_.insert(couplings_.end(), piece.begin(), piece.end());
        for (std::size_t part = 0; part < sum.size(); ++part)
            if (sum[part].matrix->projection)
                addProjection(*sum[part].matrix, factors[part] * sum[part].weight);
    }

    void add(int row, int column, Number value) {
        if (!std::isfinite(std::real(value) + std::imag(value)))
            throw RunError("The matrix of a step is not finite. Check the sizes of the density, the moduli, tau and "
                           "the time step, and their units.");
        const Supernodes& structure = layout_->structure;
        const int s = structure.ofColumn[column];
        const std::span<const int> rows = structure.rowsOf(s);
        values_[structure.firstValue[s] + (column - structure.firstColumn[s]) * rows.size() +
                (std::ranges::lower_bound(rows, row) - rows.begin())] += value;
    }

    void addBlocks(const NodeMatrix& matrix, Number weight, int unknown, std::vector<Coupling>& couplings) {
        const int d = layout_->sparsity.perNode;
        const int column = layout_->columnOf[unknown];
        const int axis = unknown % d;
        std::size_t place = matrix.pattern->rowStart[unknown / d];
        for (const int node : matrix.pattern->row(unknown / d)) {
            for (int j = matrix.scalar ? axis : 0; j < (matrix.scalar ? axis + 1 : d); ++j)
                if (const int row = layout_->columnOf[node * d + j]; row >= column)
                    add(row, column, weight * matrix.entry(place, axis, j));
                else if (row < 0)
                    couplings.push_back({column, node * d + j, weight * matrix.entry(place, axis, j)});
            ++place;
        }
    }

    // A + w B' inverse(C) B is what remains of [A, root(w) B'; root(w) B, -C] once the extra unknowns are eliminated.
    // That matrix is quasi-definite, so it has a factor in any order.
    void addProjection(const NodeMatrix& matrix, Number weight) {
        const auto& all = layout_->sparsity.projections;
        const auto isOwn = [&](const auto& known) { return &known->gram() == &matrix.projection->gram(); };
        const std::vector<int>& columns = layout_->extraColumns.at(std::ranges::find_if(all, isOwn) - all.begin());
        const Projection::Rows& b = matrix.projection->rows();
        const NodeMatrix& gram = matrix.projection->gram();
        const Number root = std::sqrt(weight * matrix.projectionWeight);
        const int d = b.dimension;
        for (int i = 0; i < std::ssize(columns); ++i) {
            const double* entry = b.entries[i].data();
            for (const int node : b.pattern->row(b.nodes[i]))
                for (int unknown = node * d; unknown < (node + 1) * d; ++unknown, ++entry)
                    if (const int other = layout_->columnOf[unknown]; other < 0)
                        couplings_.push_back({columns[i], unknown, root * *entry});
                    else
                        add(std::max(other, columns[i]), std::min(other, columns[i]), root * *entry);
            for (int place = gram.pattern->rowStart[i]; place < gram.pattern->rowStart[i + 1]; ++place)
                if (const int row = columns[gram.pattern->columns[place]]; row >= columns[i])
                    add(row, columns[i], Number(-gram.values[place]));
        }
    }

    std::shared_ptr<const FactorLayout> layout_;
    std::unique_ptr<Number[]> values_;
    std::vector<Coupling> couplings_;
    std::vector<int> negative_; ///< The columns with such a pivot.
};

class CholeskySolver final : public LinearSolver {
public:
    CholeskySolver(Sparsity sparsity, SuggestOrder suggest)
        : sparsity_(std::move(sparsity)), suggest_(std::move(suggest)) {}

    const Sparsity& sparsity() const override { return sparsity_; }

    FactorSize size(const Progress& progress) const override {
        const std::scoped_lock lock(mutex_);
        const Supernodes& structure = layout(progress)->structure;
        return {static_cast<double>(structure.firstValue.back()), structure.operations};
    }

    RealFactor factoriseIndefinite(const MatrixSum& sum, const Progress& progress) const override {
        const std::scoped_lock lock(mutex_);
        if (!last_ || lastSum_ != sum) {
            last_.reset();
            lastSum_ = sum;
            last_ = std::make_shared<CholeskyFactor<double>>(layout(progress), sum, Vector(sum.size(), 1), progress);
        }
        return last_;
    }

    ComplexFactor factorise(const MatrixSum& sum, const ComplexVector& factors,
                            const Progress& progress) const override {
        const std::scoped_lock lock(mutex_);
        last_.reset();
        return std::make_shared<CholeskyFactor<Complex>>(layout(progress), sum, factors, progress);
    }

private:
    const std::shared_ptr<const FactorLayout>& layout(const Progress& progress) const {
        if (!layout_) {
            progress.report("Ordering", 0);
            layout_ = std::make_shared<const FactorLayout>(sparsity_, suggest_);
            progress.report("Factorising", 0);
        }
        return layout_;
    }

    Sparsity sparsity_;
    SuggestOrder suggest_;
    mutable std::mutex mutex_; ///< Guards the rest, which only spares work.
    mutable std::shared_ptr<const FactorLayout> layout_;
    mutable MatrixSum lastSum_;
    mutable RealFactor last_;
};

} // namespace

std::shared_ptr<const LinearSolver> makeCholeskySolver(Sparsity sparsity, SuggestOrder suggest) {
    return std::make_shared<const CholeskySolver>(std::move(sparsity), std::move(suggest));
}

} // namespace fracvisco
