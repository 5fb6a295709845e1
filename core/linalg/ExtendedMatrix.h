#pragma once

#include "core/base/Parallel.h"
#include "core/linalg/LinearSolver.h"
#include "core/linalg/Projection.h"
#include "core/linalg/Supernodes.h"

namespace fracvisco {

/// The order of elimination, which all factors of one sparsity share.
struct Ordering {
    Ordering(Sparsity given, const SuggestOrder& suggest);

    int size() const { return structure.firstColumn.back(); }

    Sparsity sparsity;
    Supernodes structure;
    std::vector<int> columnOf;                  ///< For each unknown; -1 if held.
    std::vector<std::vector<int>> extraColumns; ///< For the unknowns of each projection.
};

/// A sum of matrices as it is factorised: in the order of elimination, without the held unknowns, and with those of its
/// projections. A + w B' inverse(C) B is what remains of [A, root(w) B'; root(w) B, -C] once the extra unknowns are
/// eliminated. That matrix is quasi-definite, so it has a factor in any order.
template <class Number>
class ExtendedMatrix {
public:
    using Column = std::vector<Number>;

    /// Each matrix of the sum has one more factor.
    ExtendedMatrix(std::shared_ptr<const Ordering> ordering, const MatrixSum& sum, const Column& factors);

    const std::shared_ptr<const Ordering>& ordering() const { return ordering_; }

    /// Calls add(row, column, value) with parts that sum to the lower triangle. On several threads, no two are in one
    /// column at once. Throws RunError at a value that is not finite.
    template <class Add>
    void forEachEntry(bool onThreads, Add add) const {
        const auto checked = [&](int row, int column, Number value) {
            if (!std::isfinite(std::real(value) + std::imag(value)))
                throw RunError("The matrix of a step is not finite. Check the sizes of the density, the moduli, tau "
                               "and the time step, and their units.");
            add(row, column, value);
        };
        const std::vector<int>& columnOf = ordering_->columnOf;
        parallelFor(columnOf.size(), onThreads ? 4096 : columnOf.size(), [&](std::size_t begin, std::size_t end) {
            for (int unknown = static_cast<int>(begin); unknown < static_cast<int>(end); ++unknown)
                if (const int column = columnOf[unknown]; column >= 0)
                    forRowOfBlocks(unknown, [&](int other, Number value) {
                        if (columnOf[other] >= column)
                            checked(columnOf[other], column, value);
                    });
        });
        forEntriesOfB([&](int extra, int unknown, Number value) {
            if (const int other = columnOf[unknown]; other >= 0)
                checked(std::max(other, extra), std::min(other, extra), value);
        });
        for (const Extension& extension : extensions_) {
            const NodeMatrix& gram = extension.projection->gram();
            const std::vector<int>& columns = *extension.columns;
            for (int i = 0; i < std::ssize(columns); ++i)
                for (int place = gram.pattern->rowStart[i]; place < gram.pattern->rowStart[i + 1]; ++place)
                    if (const int row = columns[gram.pattern->columns[place]]; row >= columns[i])
                        checked(row, columns[i], Number(-gram.values[place]));
        }
    }

    /// The right-hand side of the columns, from nodal forces and the held entries of `x`.
    Column loadOf(std::span<const Number> rhs, std::span<const Number> x) const;
    /// Copies a solution to the entries of `x` that are not held.
    void scatter(const Column& solution, std::span<Number> x) const;
    /// load - matrix solution
    Column residual(Column load, const Column& solution) const;
    /// The largest magnitude, without the extra unknowns, which have other units.
    double sizeOf(const Column& solution) const;

private:
    struct Part {
        std::shared_ptr<const NodeMatrix> matrix;
        Number weight;
    };
    struct Extension {
        const Projection* projection;
        const std::vector<int>* columns;
        Number root;
    };
    struct Coupling {
        int column;
        int held;
        Number value;
    };

    template <class Visit>
    void forRowOfBlocks(int unknown, Visit visit) const {
        const int d = ordering_->sparsity.perNode;
        const int axis = unknown % d;
        for (const auto& [matrix, weight] : parts_) {
            if (matrix->values.empty())
                continue;
            std::size_t place = matrix->pattern->rowStart[unknown / d];
            for (const int node : matrix->pattern->row(unknown / d)) {
                for (int j = matrix->scalar ? axis : 0; j < (matrix->scalar ? axis + 1 : d); ++j)
                    visit(node * d + j, weight * matrix->entry(place, axis, j));
                ++place;
            }
        }
    }

    template <class Visit>
    void forEntriesOfB(Visit visit) const {
        for (const auto& [projection, columns, root] : extensions_) {
            const Projection::Rows& b = projection->rows();
            for (std::size_t i = 0; i < columns->size(); ++i) {
                const double* entry = b.entries[i].data();
                for (const int node : b.pattern->row(b.nodes[i]))
                    for (int unknown = node * b.dimension; unknown < (node + 1) * b.dimension; ++unknown)
                        visit((*columns)[i], unknown, root * *entry++);
            }
        }
    }

    template <class Visit>
    void forFreeUnknowns(Visit visit) const;
    void addProduct(Number factor, const Vector& x, Column& y) const;

    std::shared_ptr<const Ordering> ordering_;
    std::vector<Part> parts_;
    std::vector<Extension> extensions_;
    std::vector<Coupling> couplings_;
};

} // namespace fracvisco
