#include "core/linalg/Factorisation.h"
#include "core/base/Error.h"
#include "core/base/HugePages.h"
#include "core/base/Parallel.h"
#include "core/linalg/Cholesky.h"
#include "core/linalg/Projection.h"

#include <algorithm>
#include <cmath>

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

// The factor by which `next` exceeds `known`, or 0 if it is no multiple of it.
double ratioBetween(const MatrixSum& next, const MatrixSum& known) {
    const double ratio = known.empty() ? 0 : next[0].weight / known[0].weight;
    const auto follows = [ratio](const ScaledMatrix& a, const ScaledMatrix& b) {
        return a.matrix == b.matrix && std::abs(a.weight - ratio * b.weight) <= 4e-16 * a.weight;
    };
    return std::ranges::equal(next, known, follows) ? ratio : 0;
}

} // namespace

Factorisation::Factorisation(Sparsity sparsity, const SuggestOrder& suggest)
    : sparsity_(std::move(sparsity)),
      structure_(*sparsity_.pattern, freeAtNodes(sparsity_), sparsity_.dimension, suggest), solver_(structure_),
      columnOf_(structure_.columnOfNode.size() * sparsity_.perNode), signs_(structure_.ofColumn.size(), 1) {
    std::vector<int> next = structure_.columnOfNode;
    for (const int unknown : sparsity_.held)
        columnOf_[unknown] = -1;
    for (std::size_t unknown = 0; unknown < columnOf_.size(); ++unknown)
        if (columnOf_[unknown] == 0)
            columnOf_[unknown] = next[unknown / sparsity_.perNode]++;
    for (const auto& projection : sparsity_.projections) {
        std::vector<int>& columns = extraColumns_.emplace_back();
        for (const int node : projection->rows().nodes)
            signs_[columns.emplace_back(next[node]++)] = -1;
    }
}

template <class Number>
void Factorisation::add(int row, int column, Number value, Number* values) const {
    if (!std::isfinite(std::real(value) + std::imag(value)))
        throw RunError("The matrix of a step is not finite. Check the sizes of the density, the moduli, tau and the "
                       "time step, and their units.");
    const int s = structure_.ofColumn[column];
    const std::span<const int> rows = structure_.rowsOf(s);
    values[structure_.firstValue[s] + (column - structure_.firstColumn[s]) * rows.size() +
           (std::ranges::lower_bound(rows, row) - rows.begin())] += value;
}

template <class Number>
void Factorisation::addBlocks(const NodeMatrix& matrix, Number weight, int unknown, Number* values,
                              std::vector<Coupling<Number>>& couplings) const {
    const int d = sparsity_.perNode;
    const int column = columnOf_[unknown];
    const int axis = unknown % d;
    std::size_t place = matrix.pattern->rowStart[unknown / d];
    for (const int node : matrix.pattern->row(unknown / d)) {
        for (int j = matrix.scalar ? axis : 0; j < (matrix.scalar ? axis + 1 : d); ++j)
            if (const int row = columnOf_[node * d + j]; row >= column)
                add(row, column, weight * matrix.entry(place, axis, j), values);
            else if (row < 0)
                couplings.push_back({column, node * d + j, weight * matrix.entry(place, axis, j)});
        ++place;
    }
}

// A + w B' inverse(C) B is what remains of [A, root(w) B'; root(w) B, -C] once the extra unknowns are eliminated.
// That matrix is quasi-definite, so it has a factor in any order, with pivots of known sign.
template <class Number>
void Factorisation::addProjection(const NodeMatrix& matrix, Number weight, Numbers<Number>& numbers) const {
    const auto& all = sparsity_.projections;
    const std::vector<int>& columns = extraColumns_.at(std::ranges::find(all, matrix.projection) - all.begin());
    const Projection::Rows& b = matrix.projection->rows();
    const NodeMatrix& gram = matrix.projection->gram();
    const Number root = std::sqrt(weight * matrix.projectionWeight);
    const int d = b.dimension;
    for (int i = 0; i < std::ssize(columns); ++i) {
        const double* entry = b.entries[i].data();
        for (const int node : b.pattern->row(b.nodes[i]))
            for (int unknown = node * d; unknown < (node + 1) * d; ++unknown, ++entry)
                if (const int other = columnOf_[unknown]; other < 0)
                    numbers.couplings.push_back({columns[i], unknown, root * *entry});
                else
                    add(std::max(other, columns[i]), std::min(other, columns[i]), root * *entry, numbers.values.get());
        for (int place = gram.pattern->rowStart[i]; place < gram.pattern->rowStart[i + 1]; ++place)
            if (const int row = columns[gram.pattern->columns[place]]; row >= columns[i])
                add(row, columns[i], Number(-gram.values[place]), numbers.values.get());
    }
}

template <class Number>
void Factorisation::fill(const MatrixSum& sum, const std::vector<Number>& weights, Numbers<Number>& numbers) const {
    const std::size_t count = structure_.firstValue.back() + TriangularSolver::overrun;
    if (!numbers.values) {
        numbers.values = std::make_unique_for_overwrite<Number[]>(count);
        preferHugePages(numbers.values.get(), count * sizeof(Number));
    }
    Number* values = numbers.values.get();
    parallelFor(count, 1 << 20,
                [&](std::size_t begin, std::size_t end) { std::fill(values + begin, values + end, 0); });
    constexpr std::size_t grain = 4096;
    std::vector<std::vector<Coupling<Number>>> found(pieceCount(columnOf_.size(), grain));
    parallelFor(columnOf_.size(), grain, [&](std::size_t begin, std::size_t end) {
        for (int unknown = static_cast<int>(begin); unknown < static_cast<int>(end); ++unknown)
            for (std::size_t part = 0; part < sum.size(); ++part)
                if (columnOf_[unknown] >= 0 && !sum[part].matrix->values.empty())
                    addBlocks(*sum[part].matrix, weights[part], unknown, values, found[begin / grain]);
    });
    numbers.couplings.clear();
    for (const auto& piece : found)
        numbers.couplings.insert(numbers.couplings.end(), piece.begin(), piece.end());
    for (std::size_t part = 0; part < sum.size(); ++part)
        if (sum[part].matrix->projection)
            addProjection(*sum[part].matrix, weights[part], numbers);
}

void Factorisation::factor(const MatrixSum& sum, const ComplexVector& factors, const Progress& progress) {
    factored_.clear();
    real_ = {};
    ratio_ = 1;
    ComplexVector weights = factors;
    for (std::size_t part = 0; part < sum.size(); ++part)
        weights[part] *= sum[part].weight;
    fill(sum, weights, complex_);
    if (!factorInPlace(structure_, signs_, complex_.values.get(), progress))
        throw RunError("The system is singular to working precision: the frequency is that of an undamped mode, or is "
                       "too low for a body that is free to move. Change it a little, or hold the body.");
}

void Factorisation::factor(const MatrixSum& sum, const Progress& progress) {
    ratio_ = ratioBetween(sum, factored_);
    if (ratio_ > 0)
        return;
    factored_.clear();
    complex_ = {};
    Vector weights(sum.size());
    std::ranges::transform(sum, weights.begin(), &ScaledMatrix::weight);
    fill(sum, weights, real_);
    if (!factorInPlace(structure_, signs_, real_.values.get(), progress))
        throw RunError("The system is singular to working precision. A body that is free to move needs a density that "
                       "is not negligible beside its stiffness: hold it, or check the units." +
                       std::string(extraColumns_.empty() ? "" : " If it is held, lower its bulk modulus."));
    solver_.pack(real_.values.get());
    factored_ = sum;
    ratio_ = 1;
}

template <class Number>
void Factorisation::solveWith(const Numbers<Number>& numbers, std::span<const Number> rhs, std::span<Number> x) const {
    const auto work = std::make_unique_for_overwrite<Number[]>(solver_.workSize());
    const auto forFree = [this](auto visit) {
        parallelFor(columnOf_.size(), 32768, [&](std::size_t begin, std::size_t end) {
            for (std::size_t unknown = begin; unknown < end; ++unknown)
                if (columnOf_[unknown] >= 0)
                    visit(unknown, columnOf_[unknown]);
        });
    };
    forFree([&, factor = 1 / ratio_](std::size_t unknown, int column) { work[column] = factor * rhs[unknown]; });
    for (const std::vector<int>& columns : extraColumns_)
        for (const int column : columns)
            work[column] = 0;
    if (std::ranges::any_of(sparsity_.held, [&](int unknown) { return x[unknown] != 0.0; }))
        for (const Coupling<Number>& coupling : numbers.couplings)
            work[coupling.column] -= coupling.value * x[coupling.held];
    solver_.solve(numbers.values.get(), extraColumns_, work.get());
    forFree([&](std::size_t unknown, int column) { x[unknown] = work[column]; });
}

void Factorisation::solve(std::span<const double> rhs, std::span<double> x) const {
    solveWith(real_, rhs, x);
}

void Factorisation::solve(std::span<const Complex> rhs, std::span<Complex> x) const {
    solveWith(complex_, rhs, x);
}

} // namespace fracvisco
