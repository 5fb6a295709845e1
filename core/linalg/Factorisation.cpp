#include "core/linalg/Factorisation.h"
#include "core/base/Error.h"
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

Factorisation::Factorisation(Sparsity sparsity)
    : sparsity_(std::move(sparsity)), structure_(*sparsity_.pattern, freeAtNodes(sparsity_), sparsity_.dimension),
      solver_(structure_), columnOf_(structure_.columnOfNode.size() * sparsity_.perNode),
      signs_(structure_.ofColumn.size(), 1) {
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

void Factorisation::add(int row, int column, double value) {
    if (!std::isfinite(value))
        throw RunError("The matrix of a step is not finite. Check the sizes of the density, the moduli, tau and the "
                       "time step, and their units.");
    const int s = structure_.ofColumn[column];
    const std::span<const int> rows = structure_.rowsOf(s);
    values_[structure_.firstValue[s] + (column - structure_.firstColumn[s]) * rows.size() +
            (std::ranges::lower_bound(rows, row) - rows.begin())] += value;
}

void Factorisation::addBlocks(const NodeMatrix& matrix, double weight, int unknown, std::vector<Coupling>& couplings) {
    const int d = sparsity_.perNode;
    const int column = columnOf_[unknown];
    const int axis = unknown % d;
    std::size_t place = matrix.pattern->rowStart[unknown / d];
    for (const int node : matrix.pattern->row(unknown / d)) {
        for (int j = matrix.scalar ? axis : 0; j < (matrix.scalar ? axis + 1 : d); ++j)
            if (const int row = columnOf_[node * d + j]; row >= column)
                add(row, column, weight * matrix.entry(place, axis, j));
            else if (row < 0)
                couplings.push_back({column, node * d + j, weight * matrix.entry(place, axis, j)});
        ++place;
    }
}

// A + w B' inverse(C) B is what remains of [A, root(w) B'; root(w) B, -C] once the extra unknowns are eliminated.
// That matrix is quasi-definite, so it has a factor in any order, with pivots of known sign.
void Factorisation::addProjection(const NodeMatrix& matrix, double weight) {
    const auto& all = sparsity_.projections;
    const std::vector<int>& columns = extraColumns_.at(std::ranges::find(all, matrix.projection) - all.begin());
    const Projection::Rows& b = matrix.projection->rows();
    const NodeMatrix& gram = matrix.projection->gram();
    const double root = std::sqrt(weight * matrix.projectionWeight);
    const int d = b.dimension;
    for (int i = 0; i < std::ssize(columns); ++i) {
        const double* entry = b.entries[i].data();
        for (const int node : b.pattern->row(b.nodes[i]))
            for (int unknown = node * d; unknown < (node + 1) * d; ++unknown, ++entry)
                if (const int other = columnOf_[unknown]; other < 0)
                    couplings_.push_back({columns[i], unknown, root * *entry});
                else
                    add(std::max(other, columns[i]), std::min(other, columns[i]), root * *entry);
        for (int place = gram.pattern->rowStart[i]; place < gram.pattern->rowStart[i + 1]; ++place)
            if (const int row = columns[gram.pattern->columns[place]]; row >= columns[i])
                add(row, columns[i], -gram.values[place]);
    }
}

void Factorisation::fill(const MatrixSum& sum) {
    if (!values_)
        values_ = std::make_unique_for_overwrite<double[]>(structure_.firstValue.back());
    parallelFor(structure_.firstValue.back(), 1 << 20,
                [&](std::size_t begin, std::size_t end) { std::fill(&values_[begin], &values_[end], 0); });
    constexpr std::size_t grain = 4096;
    std::vector<std::vector<Coupling>> found(pieceCount(columnOf_.size(), grain));
    parallelFor(columnOf_.size(), grain, [&](std::size_t begin, std::size_t end) {
        for (int unknown = static_cast<int>(begin); unknown < static_cast<int>(end); ++unknown)
            for (const auto& [matrix, weight] : sum)
                if (columnOf_[unknown] >= 0 && !matrix->values.empty())
                    addBlocks(*matrix, weight, unknown, found[begin / grain]);
    });
    couplings_.clear();
    for (const std::vector<Coupling>& piece : found)
        couplings_.insert(couplings_.end(), piece.begin(), piece.end());
    for (const auto& [matrix, weight] : sum)
        if (matrix->projection)
            addProjection(*matrix, weight);
}

void Factorisation::factor(const MatrixSum& sum, const Progress& progress) {
    ratio_ = ratioBetween(sum, factored_);
    if (ratio_ > 0)
        return;
    factored_.clear();
    fill(sum);
    if (!factorInPlace(structure_, signs_, values_.get(), progress))
        throw RunError("The system is singular to working precision. A body that is free to move needs a density that "
                       "is not negligible beside its stiffness: hold it, or check the units." +
                       std::string(extraColumns_.empty() ? "" : " If it is held, lower its bulk modulus."));
    factored_ = sum;
    ratio_ = 1;
}

void Factorisation::solve(std::span<const double> rhs, std::span<double> x) const {
    const auto work = std::make_unique_for_overwrite<double[]>(solver_.workSize());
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
    if (std::ranges::any_of(sparsity_.held, [&](int unknown) { return x[unknown] != 0; }))
        for (const Coupling& coupling : couplings_)
            work[coupling.column] -= coupling.value * x[coupling.held];
    solver_.solve(values_.get(), extraColumns_, work.get());
    forFree([&](std::size_t unknown, int column) { x[unknown] = work[column]; });
}

} // namespace fracvisco
