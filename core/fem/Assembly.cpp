#include "core/fem/Assembly.h"

#include "core/base/Parallel.h"
#include "core/mesh/Quadrature.h"

#include <algorithm>

namespace fracvisco {
namespace {

// Calls visit(i, j, place) for each pair of a cell's nodes whose row lies in [begin, end).
template <class Visit>
void forPairs(std::span<const int> nodes, const NodePattern& pattern, std::size_t begin, std::size_t end, Visit visit) {
    for (std::size_t i = 0; i < nodes.size(); ++i)
        if (nodes[i] >= begin && nodes[i] < end)
            for (std::size_t j = 0; j < nodes.size(); ++j)
                visit(i * nodes.size() + j, static_cast<std::size_t>(pattern.find(nodes[i], nodes[j])));
}

// Each core owns a range of rows and visits the cells that touch it, so that no two write to one entry.
template <class Visit>
void forCellsByRows(const Space& space, std::span<const int> cells, Visit visit) {
    const std::size_t rows = std::max<std::size_t>(4096, pieceCount(space.nodeCount(), coreCount()));
    parallelFor(space.nodeCount(), rows, [&](std::size_t begin, std::size_t end) {
        for (const int cell : cells)
            if (std::ranges::any_of(space.cellNodes(cell), [&](int node) { return node >= begin && node < end; }))
                visit(cell, begin, end);
    });
}

template <int D>
using Block = std::array<std::array<double, D>, D>;

// The means over a cell of the products of derivatives along its edges, for each pair of nodes.
template <int D>
std::vector<Block<D>> referenceProducts(const LagrangeElement& element) {
    const Quadrature rule = simplexRule(D, 2 * element.degree() - 2);
    const Tabulation table(element, rule);
    const int n = element.size();
    std::vector<Block<D>> products(n * n);
    for (int q = 0; q < rule.size(); ++q)
        for (int pair = 0; pair < n * n; ++pair)
            for (int e = 0; e < D; ++e)
                for (int f = 0; f < D; ++f)
                    products[pair][e][f] += rule.weights[q] * table.derivatives[q * n + pair / n][e] *
                                            table.derivatives[q * n + pair % n][f];
    return products;
}

// Cells are affine, so the products of gradients are summed first, and D is applied once to each block.
template <int D>
void fillStiffness(const Space& space, std::span<const int> cells, const ElasticTensor& tensor, NodeMatrix& matrix) {
    const std::vector<Block<D>> products = referenceProducts<D>(space.element());
    forCellsByRows(space, cells, [&](int cell, std::size_t begin, std::size_t end) {
        const CellGeometry geometry = cellGeometry(space.mesh(), cell);
        forPairs(space.cellNodes(cell), *matrix.pattern, begin, end, [&](std::size_t pair, std::size_t place) {
            Block<D> half{};
            for (int e = 0; e < D; ++e)
                for (int f = 0; f < D; ++f)
                    for (int b = 0; b < D; ++b)
                        half[e][b] += products[pair][e][f] * geometry.gradients[f + 1][b];
            for (int e = 0; e < D; ++e)
                for (int k = 0; k < D * D; ++k)
                    matrix.values[place * D * D + k] +=
                        geometry.volume * geometry.gradients[e + 1][k / D] * half[e][k % D];
        });
    });

    Block<D * D> map{};
    for (int k = 0; k < D * D; ++k)
        for (int g = 0; g < D * D; ++g)
            map[k][g] = tensor.matrix[voigtIndex(D, k / D, g / D)][voigtIndex(D, k % D, g % D)];
    parallelFor(matrix.pattern->columns.size(), 65536, [&](std::size_t begin, std::size_t end) {
        for (std::size_t place = begin; place < end; ++place) {
            std::array<double, D * D> block{};
            for (int k = 0; k < D * D; ++k)
                for (int g = 0; g < D * D; ++g)
                    block[k] += map[k][g] * matrix.values[place * D * D + g];
            std::ranges::copy(block, &matrix.values[place * D * D]);
        }
    });
}

} // namespace

NodeMatrix assembleMass(const Space& space, std::span<const int> cells, std::shared_ptr<const NodePattern> pattern) {
    const Quadrature rule = simplexRule(space.dimension(), 2 * space.element().degree());
    const Tabulation table(space.element(), rule);
    const int n = space.element().size();
    Vector products(n * n);
    for (int q = 0; q < rule.size(); ++q)
        for (int pair = 0; pair < n * n; ++pair)
            products[pair] += rule.weights[q] * table.values[q * n + pair / n] * table.values[q * n + pair % n];

    NodeMatrix matrix{std::move(pattern), space.dimension(), true};
    matrix.values.resize(matrix.pattern->columns.size());
    forCellsByRows(space, cells, [&](int cell, std::size_t begin, std::size_t end) {
        const double volume = cellGeometry(space.mesh(), cell).volume;
        forPairs(space.cellNodes(cell), *matrix.pattern, begin, end,
                 [&](std::size_t pair, std::size_t place) { matrix.values[place] += volume * products[pair]; });
    });
    return matrix;
}

NodeMatrix assembleStiffness(const Space& space, std::span<const int> cells, std::shared_ptr<const NodePattern> pattern,
                             const ElasticTensor& tensor) {
    const int dimension = space.dimension();
    NodeMatrix matrix{std::move(pattern), dimension, false};
    matrix.values.resize(matrix.pattern->columns.size() * dimension * dimension);
    if (dimension == 1)
        fillStiffness<1>(space, cells, tensor, matrix);
    else if (dimension == 2)
        fillStiffness<2>(space, cells, tensor, matrix);
    else
        fillStiffness<3>(space, cells, tensor, matrix);
    return matrix;
}

} // namespace fracvisco
