#include "core/linalg/Factorisation.h"
#include "core/base/Error.h"
#include "core/base/Parallel.h"
#include "core/linalg/Cholesky.h"

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

std::vector<int> freeAtNodes(const NodePattern& pattern, int dimension, const std::vector<int>& held) {
    std::vector<int> counts(pattern.rowCount(), dimension);
    for (const int unknown : held)
        --counts[unknown / dimension];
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

Factorisation::Factorisation(std::shared_ptr<const NodePattern> pattern, int dimension, std::vector<int> held)
    : pattern_(std::move(pattern)), dimension_(dimension), held_(std::move(held)),
      structure_(*pattern_, freeAtNodes(*pattern_, dimension, held_), dimension), solver_(structure_),
      columnOf_(static_cast<std::size_t>(pattern_->rowCount()) * dimension) {
    std::vector<int> next = structure_.columnOfNode;
    for (const int unknown : held_)
        columnOf_[unknown] = -1;
    for (std::size_t unknown = 0; unknown < columnOf_.size(); ++unknown)
        if (columnOf_[unknown] == 0)
            columnOf_[unknown] = next[unknown / dimension]++;
}

void Factorisation::add(int column, int unknown, double value, std::vector<Coupling>& couplings) {
    if (!std::isfinite(value))
        throw RunError("The matrix of a step is not finite. Check the sizes of the density, the moduli, tau and the "
                       "time step, and their units.");
    const int row = columnOf_[unknown];
    if (row < 0)
        return couplings.push_back({column, unknown, value});
    if (row < column)
        return;
    const int s = structure_.ofColumn[column];
    const std::span<const int> rows = structure_.rowsOf(s);
    values_[structure_.firstValue[s] + (column - structure_.firstColumn[s]) * rows.size() +
            (std::ranges::lower_bound(rows, row) - rows.begin())] += value;
}

void Factorisation::fill(const MatrixSum& sum) {
    if (!values_)
        values_ = std::make_unique_for_overwrite<double[]>(structure_.firstValue.back());
    parallelFor(structure_.firstValue.back(), 1 << 20,
                [&](std::size_t begin, std::size_t end) { std::fill(&values_[begin], &values_[end], 0); });
    constexpr std::size_t grain = 4096;
    std::vector<std::vector<Coupling>> found(pieceCount(columnOf_.size(), grain));
    parallelFor(columnOf_.size(), grain, [&](std::size_t begin, std::size_t end) {
        const int d = dimension_;
        for (int unknown = static_cast<int>(begin); unknown < static_cast<int>(end); ++unknown)
            for (const auto& [matrix, weight] : sum) {
                const NodePattern& pattern = *matrix->pattern;
                const int node = unknown / d;
                for (int place = pattern.rowStart[node]; columnOf_[unknown] >= 0 && place < pattern.rowStart[node + 1];
                     ++place)
                    for (int j = 0; j < d; ++j)
                        if (const double entry = matrix->entry(place, unknown % d, j); entry != 0)
                            add(columnOf_[unknown], pattern.columns[place] * d + j, weight * entry,
                                found[begin / grain]);
            }
    });
    couplings_.clear();
    for (const std::vector<Coupling>& piece : found)
        couplings_.insert(couplings_.end(), piece.begin(), piece.end());
}

void Factorisation::factor(const MatrixSum& sum, const Progress& progress) {
    ratio_ = ratioBetween(sum, factored_);
    if (ratio_ > 0)
        return;
    factored_.clear();
    fill(sum);
    if (!factorInPlace(structure_, values_.get(), progress))
        throw RunError("The system is singular to working precision. A body that is free to move needs a density that "
                       "is not negligible beside its stiffness: hold it, or check the units.");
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
    if (std::ranges::any_of(held_, [&](int unknown) { return x[unknown] != 0; }))
        for (const Coupling& coupling : couplings_)
            work[coupling.column] -= coupling.value * x[coupling.held];
    solver_.solve(values_.get(), work.get());
    forFree([&](std::size_t unknown, int column) { x[unknown] = work[column]; });
}

} // namespace fracvisco
