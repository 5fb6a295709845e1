#include "core/fem/LoadVectors.h"

#include "core/base/Parallel.h"
#include "core/fem/FormulaField.h"

#include <algorithm>

namespace fracvisco {
namespace {

// The coarsest meshes of the published tables need degree 6 or more.
int loadRuleDegree(const Space& space) {
    return space.dimension() == 3 && space.element().degree() < 3 ? 7 : 9;
}

bool isUniform(std::span<const Formula> field) {
    return std::ranges::none_of(field, &Formula::usesSpace);
}

void addToNodes(const Space& space, int cell, std::span<const Point> local, Vector& load) {
    const std::span<const int> nodes = space.cellNodes(cell);
    for (std::size_t i = 0; i < nodes.size(); ++i)
        for (int axis = 0; axis < space.dimension(); ++axis)
            load[static_cast<std::size_t>(nodes[i]) * space.dimension() + axis] += local[i][axis];
}

void addShares(const Point& force, double weight, const double* basis, std::span<Point> local) {
    for (std::size_t i = 0; i < local.size(); ++i)
        for (int axis = 0; axis < 3; ++axis)
            local[i][axis] += weight * basis[i] * force[axis];
}

// Cells are integrated on all cores, and added up on one, so that the sum repeats exactly.
template <class Integrate>
Vector sumOverCells(const Space& space, std::span<const int> cells, std::span<const Formula> formulas,
                    Integrate integrate) {
    const std::size_t n = space.element().size();
    std::vector<Point> local(cells.size() * n);
    parallelFor(cells.size(), 1024, [&](std::size_t begin, std::size_t end) {
        FieldEvaluator field(formulas);
        for (std::size_t i = begin; i < end; ++i)
            integrate(field, cells[i], std::span(local).subspan(i * n, n));
    });
    Vector load(space.unknownCount());
    for (std::size_t i = 0; i < cells.size(); ++i)
        addToNodes(space, cells[i], std::span(local).subspan(i * n, n), load);
    return load;
}

template <class Traction>
Vector sumOverFacets(const Space& space, std::span<const Facet> facets, Traction traction) {
    Vector load(space.unknownCount());
    std::vector<Point> local(space.element().size());
    for (int side = 0; side <= space.dimension(); ++side) {
        const Quadrature rule = facetRule(space.dimension(), side, 11);
        const Tabulation basis(space.element(), rule);
        for (const Facet facet : facets) {
            if (facet.opposite != side)
                continue;
            const FacetGeometry geometry = facetGeometry(space.mesh(), facet);
            std::ranges::fill(local, Point{});
            for (int q = 0; q < rule.size(); ++q)
                addShares(traction(positionOf(space.mesh(), {facet.cell, rule.points[q]}), geometry.normal),
                          geometry.area * rule.weights[q], &basis.values[q * local.size()], local);
            addToNodes(space, facet.cell, local, load);
        }
    }
    return load;
}

} // namespace

Vector interpolate(const Space& space, std::span<const Formula> field, double time) {
    Vector values(space.unknownCount());
    parallelFor(field.empty() ? 0 : space.nodeCount(), 8192, [&](std::size_t begin, std::size_t end) {
        FieldEvaluator evaluate(field);
        for (std::size_t node = begin; node < end; ++node)
            std::copy_n(evaluate(space.positions()[node], time).begin(), space.dimension(),
                        &values[node * space.dimension()]);
    });
    return values;
}

Vector volumeLoad(const Space& space, std::span<const int> cells, std::span<const Formula> force, double time) {
    const Quadrature rule =
        simplexRule(space.dimension(), isUniform(force) ? space.element().degree() : loadRuleDegree(space));
    const Tabulation basis(space.element(), rule);
    return sumOverCells(space, cells, force, [&](FieldEvaluator& field, int cell, std::span<Point> local) {
        const double volume = cellGeometry(space.mesh(), cell).volume;
        for (int q = 0; q < rule.size(); ++q)
            addShares(field(positionOf(space.mesh(), {cell, rule.points[q]}), time), volume * rule.weights[q],
                      &basis.values[q * local.size()], local);
    });
}

Vector tractionLoad(const Space& space, std::span<const Facet> facets, std::span<const Formula> traction, double time) {
    FieldEvaluator field(traction);
    return sumOverFacets(space, facets, [&](const Point& at, const Point& /*normal*/) { return field(at, time); });
}

Vector pressureLoad(const Space& space, std::span<const Facet> facets, const Formula& pressure, double time) {
    FormulaEvaluator field(pressure);
    return sumOverFacets(space, facets, [&](const Point& at, const Point& normal) {
        const double value = field(at, time);
        return Point{-value * normal[0], -value * normal[1], -value * normal[2]};
    });
}

Vector strainLoad(const Space& space, std::span<const int> cells, const ElasticTensor& tensor,
                  std::span<const Formula> field) {
    const int dimension = space.dimension();
    const Quadrature rule = simplexRule(dimension, loadRuleDegree(space));
    const Tabulation basis(space.element(), rule);
    const FormulaDifferentiator differentiator(space.element(), rule);
    return sumOverCells(space, cells, field, [&](FieldEvaluator& evaluator, int cell, std::span<Point> local) {
        thread_local std::vector<FieldValue> samples;
        samples.assign(rule.size(), {});
        differentiator.sample(evaluator, 0, space.mesh(), cell, samples);
        const CellGeometry geometry = cellGeometry(space.mesh(), cell);
        for (int q = 0; q < rule.size(); ++q) {
            const Voigt stress = stressOf(tensor, strainOf(samples[q].gradient, dimension));
            for (std::size_t node = 0; node < local.size(); ++node) {
                const Point slope = gradientIn(geometry, basis.derivatives[q * local.size() + node]);
                for (int i = 0; i < dimension; ++i)
                    for (int j = 0; j < dimension; ++j)
                        local[node][i] +=
                            geometry.volume * rule.weights[q] * stress[voigtIndex(dimension, i, j)] * slope[j];
            }
        }
    });
}

} // namespace fracvisco
