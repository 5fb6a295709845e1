#include "core/linalg/ExtendedMatrix.h"

#include <algorithm>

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

} // namespace

Ordering::Ordering(Sparsity given, const SuggestOrder& suggest)
    : sparsity(std::move(given)), structure(*sparsity.pattern, freeAtNodes(sparsity), sparsity.dimension, suggest),
      columnOf(structure.columnOfNode.size() * sparsity.perNode) {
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

template <class Number>
ExtendedMatrix<Number>::ExtendedMatrix(std::shared_ptr<const Ordering> ordering, const MatrixSum& sum,
                                       const Column& factors)
    : ordering_(std::move(ordering)) {
    const auto& all = ordering_->sparsity.projections;
    for (std::size_t i = 0; i < sum.size(); ++i) {
        const Part& part = parts_.emplace_back(Part{sum[i].matrix, factors[i] * sum[i].weight});
        const Projection* projection = part.matrix->projection.get();
        if (projection == nullptr)
            continue;
        const auto isOwn = [&](const auto& known) { return &known->gram() == &projection->gram(); };
        extensions_.push_back({projection, &ordering_->extraColumns.at(std::ranges::find_if(all, isOwn) - all.begin()),
                               std::sqrt(part.weight * part.matrix->projectionWeight)});
    }
    const std::vector<int>& columnOf = ordering_->columnOf;
    for (const int held : ordering_->sparsity.held)
        forRowOfBlocks(held, [&](int other, Number value) {
            if (columnOf[other] >= 0)
                couplings_.push_back({columnOf[other], held, value});
        });
    forEntriesOfB([&](int extra, int unknown, Number value) {
        if (columnOf[unknown] < 0)
            couplings_.push_back({extra, unknown, value});
    });
}

template <class Number>
template <class Visit>
void ExtendedMatrix<Number>::forFreeUnknowns(Visit visit) const {
    const std::vector<int>& columnOf = ordering_->columnOf;
    parallelFor(columnOf.size(), 32768, [&](std::size_t begin, std::size_t end) {
        for (std::size_t unknown = begin; unknown < end; ++unknown)
            if (columnOf[unknown] >= 0)
                visit(unknown, columnOf[unknown]);
    });
}

template <class Number>
std::vector<Number> ExtendedMatrix<Number>::loadOf(std::span<const Number> rhs, std::span<const Number> x) const {
    Column load(ordering_->size());
    forFreeUnknowns([&](std::size_t unknown, int column) { load[column] = rhs[unknown]; });
    if (std::ranges::any_of(ordering_->sparsity.held, [&](int unknown) { return x[unknown] != 0.0; }))
        for (const Coupling& coupling : couplings_)
            load[coupling.column] -= coupling.value * x[coupling.held];
    return load;
}

template <class Number>
void ExtendedMatrix<Number>::scatter(const Column& solution, std::span<Number> x) const {
    forFreeUnknowns([&](std::size_t unknown, int column) { x[unknown] = solution[column]; });
}

template <class Number>
void ExtendedMatrix<Number>::addProduct(Number factor, const Vector& x, Column& y) const {
    Vector nodal(ordering_->columnOf.size());
    forFreeUnknowns([&](std::size_t unknown, int column) { nodal[unknown] = x[column]; });
    Vector force(nodal.size());
    const auto collect = [&](Number weight) {
        forFreeUnknowns([&](std::size_t unknown, int column) { y[column] += weight * force[unknown]; });
        std::ranges::fill(force, 0);
    };
    for (const auto& [matrix, weight] : parts_)
        if (!matrix->values.empty()) {
            matrix->addProductOfBlocks(1, nodal, force);
            collect(factor * weight);
        }
    for (const auto& [projection, columns, root] : extensions_) {
        Vector extra(columns->size());
        for (std::size_t i = 0; i < extra.size(); ++i)
            extra[i] = x[(*columns)[i]];
        projection->addTransposed(1, extra, force);
        collect(factor * root);
        const Vector load = projection->loadOf(nodal);
        Vector yielded(extra.size());
        projection->gram().addProduct(1, extra, yielded);
        for (std::size_t i = 0; i < extra.size(); ++i)
            y[(*columns)[i]] += factor * (root * load[i] - yielded[i]);
    }
}

template <class Number>
std::vector<Number> ExtendedMatrix<Number>::residual(Column load, const Column& solution) const {
    if constexpr (std::is_same_v<Number, Complex>) {
        const Phasor<Vector> parts = partsOf(solution);
        addProduct(-1, parts.re, load);
        addProduct({0, -1}, parts.im, load);
    } else {
        addProduct(-1, solution, load);
    }
    return load;
}

template <class Number>
double ExtendedMatrix<Number>::sizeOf(const Column& solution) const {
    double largest = 0;
    for (const int column : ordering_->columnOf) {
        const double size =
            column < 0 ? 0 : std::abs(std::real(solution[column])) + std::abs(std::imag(solution[column]));
        if (std::isnan(size))
            return size;
        largest = std::max(largest, size);
    }
    return largest;
}

template class ExtendedMatrix<double>;
template class ExtendedMatrix<Complex>;

} // namespace fracvisco
