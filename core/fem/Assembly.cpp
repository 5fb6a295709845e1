#include "core/fem/Assembly.h"

#include "core/base/Parallel.h"
#include "core/fem/CellValues.h"
#include "core/mesh/Quadrature.h"

#include <Eigen/Core>
#include <algorithm>

namespace fracvisco {
namespace {

// The rows of a matrix that one core owns, so that no two write to one entry.
struct OwnRows {
    const NodePattern& pattern;
    int begin;
    int end;

    bool holds(int node) const { return node >= begin && node < end; }

    // Calls visit(i, j, place) for each pair of a cell's nodes whose row is among these.
    template <class Visit>
    void forPairs(std::span<const int> nodes, Visit visit) const {
        for (std::size_t i = 0; i < nodes.size(); ++i)
            if (holds(nodes[i]))
                for (std::size_t j = 0; j < nodes.size(); ++j)
                    visit(i, j, static_cast<std::size_t>(pattern.find(nodes[i], nodes[j])));
    }
};

// In an affine cell an integral follows from the means of products over the reference cell, of which
// productsAt(table, q, out) gives `count` at one point. The others are visited with their values.
template <class Products, class Affine, class General>
void forCells(const Space& space, const CellSet& set, int degree, std::size_t count, Products productsAt, Affine affine,
              General general) {
    const Quadrature plain = simplexRule(space.dimension(), degree + (set.factor ? 2 : 0));
    const Tabulation table(space.element(), plain);
    Eigen::MatrixXd products(count, plain.size());
    for (int q = 0; q < plain.size(); ++q)
        productsAt(table, q, products.col(q).data());
    const std::size_t share = std::max<std::size_t>(4096, pieceCount(space.nodeCount(), coreCount()));
    parallelFor(space.nodeCount(), share, [&](std::size_t begin, std::size_t end) {
        const OwnRows rows{*set.pattern, static_cast<int>(begin), static_cast<int>(end)};
        CellValues values(space,
                          simplexRule(space.dimension(), degree + std::max(space.extraDegree(), set.factor ? 2 : 0)));
        FactorField factor(set.factor, space.dimension());
        Vector means;
        for (const int cell : set.cells) {
            if (std::ranges::none_of(space.cellNodes(cell), [&](int node) { return rows.holds(node); }))
                continue;
            const double part = set.shares.empty() ? 1 : set.shares[cell];
            const CellMapping mapping(space.mesh(), cell);
            if (!mapping.isAffine() || space.isAxisymmetric()) {
                values.moveTo(cell);
                values.scaleWeights([&](const Point& at) { return part * factor(at); });
                general(values, rows);
                continue;
            }
            if (means.empty() || factor.varies()) {
                means.assign(count, 0);
                for (int q = 0; q < plain.size(); ++q)
                    addScaled(plain.weights[q] * factor(mapping.at(plain.points[q]).position),
                              {products.col(q).data(), count}, means);
            }
            affine(space.cellNodes(cell), CellGeometry{part * mapping.straight().volume, mapping.straight().gradients},
                   means, rows);
        }
    });
}

void addMass(const CellValues& cell, const OwnRows& rows, NodeMatrix& matrix) {
    rows.forPairs(cell.nodes(), [&](std::size_t i, std::size_t j, std::size_t place) {
        for (int q = 0; q < cell.size(); ++q)
            matrix.values[place] += cell.weight(q) * cell.value(q, i) * cell.value(q, j);
    });
}

void addStiffness(const CellValues& cell, const OwnRows& rows, const ElasticTensor& tensor, NodeMatrix& matrix) {
    const std::size_t d = matrix.dimension;
    std::vector<Vector> strains(cell.nodes().size() * d);
    std::vector<Vector> stresses(strains.size());
    for (std::size_t k = 0; k < strains.size(); ++k)
        for (int q = 0; q < cell.size(); ++q) {
            const Voigt strain = cell.strain(q, k / d, static_cast<int>(k % d));
            const Voigt stress = stressOf(tensor, strain);
            for (int c = 0; c < tensor.size(); ++c) {
                strains[k].push_back(cell.weight(q) * strain[c]);
                stresses[k].push_back(stress[c]);
            }
        }
    rows.forPairs(cell.nodes(), [&](std::size_t i, std::size_t j, std::size_t place) {
        for (std::size_t k = 0; k < d * d; ++k)
            matrix.values[place * d * d + k] += dot(strains[i * d + k / d], stresses[j * d + k % d]);
    });
}

template <int D>
void fillStiffness(const Space& space, const CellSet& set, const ElasticTensor& tensor, NodeMatrix& matrix) {
    const int n = space.element().size();
    // Of the derivatives along the cell's edges, for each pair of nodes.
    const auto productsAt = [n](const Tabulation& table, int q, double* out) {
        for (int pair = 0; pair < n * n; ++pair)
            for (int ef = 0; ef < D * D; ++ef)
                *out++ = table.derivatives[q * n + pair / n][ef / D] * table.derivatives[q * n + pair % n][ef % D];
    };
    const auto affine = [&](std::span<const int> nodes, const CellGeometry& geometry, const Vector& products,
                            const OwnRows& rows) {
        // What the product of derivatives along edges e and f adds to entry k of a block.
        std::array<std::array<double, D * D>, D * D> shares{};
        for (int k = 0; k < D * D; ++k)
            for (int g = 0; g < D * D; ++g) {
                const double modulus = tensor.matrix[voigtIndex(D, k / D, g / D)][voigtIndex(D, k % D, g % D)];
                for (int ef = 0; ef < D * D && modulus != 0; ++ef)
                    shares[ef][k] += geometry.volume * modulus * geometry.gradients[ef / D + 1][g / D] *
                                     geometry.gradients[ef % D + 1][g % D];
            }
        rows.forPairs(nodes, [&](std::size_t i, std::size_t j, std::size_t place) {
            std::array<double, D * D> block{};
#pragma GCC unroll 9
            for (int ef = 0; ef < D * D; ++ef)
#pragma GCC unroll 9
                for (int k = 0; k < D * D; ++k)
                    block[k] += products[(i * n + j) * D * D + ef] * shares[ef][k];
            for (int k = 0; k < D * D; ++k)
                matrix.values[place * D * D + k] += block[k];
        });
    };
    forCells(space, set, 2 * space.element().degree() - 2, n * n * D * D, productsAt, affine,
             [&](const CellValues& cell, const OwnRows& rows) { addStiffness(cell, rows, tensor, matrix); });
}

} // namespace

CellSet cellsAlong(const Space& space, std::span<const Facet> facets) {
    std::vector<int> cells(facets.size());
    std::ranges::transform(facets, cells.begin(), &Facet::cell);
    return {space, std::move(cells)};
}

CellSet::CellSet(const Space& space, std::vector<int> members)
    : cells(std::move(members)), pattern(std::make_shared<const NodePattern>(
                                     space.nodeCount(), cells, [&](int cell) { return space.cellNodes(cell); })) {}

NodeMatrix assembleMass(const Space& space, const CellSet& set) {
    const int n = space.element().size();
    const auto productsAt = [n](const Tabulation& table, int q, double* out) {
        for (int pair = 0; pair < n * n; ++pair)
            out[pair] = table.values[q * n + pair / n] * table.values[q * n + pair % n];
    };
    NodeMatrix matrix{set.pattern, space.dimension(), true, Vector(set.pattern->columns.size())};
    const auto affine = [&](std::span<const int> nodes, const CellGeometry& geometry, const Vector& products,
                            const OwnRows& rows) {
        rows.forPairs(nodes, [&](std::size_t i, std::size_t j, std::size_t place) {
            matrix.values[place] += geometry.volume * products[i * n + j];
        });
    };
    forCells(space, set, 2 * space.element().degree(), n * n, productsAt, affine,
             [&](const CellValues& cell, const OwnRows& rows) { addMass(cell, rows, matrix); });
    return matrix;
}

NodeMatrix assembleMass(const Space& space, std::span<const Facet> facets, const std::optional<Formula>& factor) {
    const CellSet set = cellsAlong(space, facets);
    NodeMatrix matrix{set.pattern, space.dimension(), true, Vector(set.pattern->columns.size())};
    forFacets(
        space, facets,
        [&](const CellValues& side) {
            addMass(side, {*set.pattern, 0, space.nodeCount()}, matrix);
        },
        factor);
    return matrix;
}

NodeMatrix assembleNormalMass(const Space& space, std::span<const Facet> facets, const std::optional<Formula>& factor) {
    const CellSet set = cellsAlong(space, facets);
    const std::size_t d = space.dimension();
    NodeMatrix matrix{set.pattern, space.dimension(), false, Vector(set.pattern->columns.size() * d * d)};
    forFacets(
        space, facets,
        [&](const CellValues& side) {
            for (int q = 0; q < side.size(); ++q) {
                const Point normal = side.normal(q);
                OwnRows{*set.pattern, 0, space.nodeCount()}.forPairs(
                    side.nodes(), [&](std::size_t i, std::size_t j, std::size_t place) {
                        for (std::size_t k = 0; k < d * d; ++k)
                            matrix.values[place * d * d + k] +=
                                side.weight(q) * side.value(q, i) * side.value(q, j) * normal[k / d] * normal[k % d];
                    });
            }
        },
        factor);
    return matrix;
}

NodeMatrix assembleStiffness(const Space& space, const CellSet& set, const ElasticTensor& tensor) {
    const int d = space.dimension();
    NodeMatrix matrix{set.pattern, d, false, Vector(set.pattern->columns.size() * d * d)};
    (d == 1 ? fillStiffness<1> : d == 2 ? fillStiffness<2> : fillStiffness<3>)(space, set, tensor, matrix);
    return matrix;
}

} // namespace fracvisco
