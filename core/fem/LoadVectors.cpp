#include "core/fem/LoadVectors.h"

#include "core/base/Parallel.h"
#include "core/fem/FormulaField.h"
#include "core/mesh/PointMath.h"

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

void addShares(const Point& force, const CellValues& cell, int q, std::span<Point> local) {
    const Point share = shifted({}, force, cell.weight(q));
    for (std::size_t i = 0; i < local.size(); ++i)
        local[i] = shifted(local[i], share, cell.value(q, i));
}

// Cells are integrated on all cores, and added up on one, so that the sum repeats exactly.
template <class Integrate>
Vector sumOverCells(const Space& space, std::span<const int> cells, const Quadrature& rule,
                    std::span<const Formula> formulas, const std::optional<Formula>& factor, Integrate integrate) {
    const std::size_t n = space.element().size();
    std::vector<Point> local(cells.size() * n);
    parallelFor(cells.size(), 1024, [&](std::size_t begin, std::size_t end) {
        FieldEvaluator field(formulas);
        FactorField weight(factor, space.dimension());
        CellValues values(space, rule);
        for (std::size_t i = begin; i < end; ++i) {
            values.moveTo(cells[i]);
            values.scaleWeights(weight);
            integrate(field, values, std::span(local).subspan(i * n, n));
        }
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
    forFacets(space, facets, [&](const CellValues& side) {
        std::ranges::fill(local, Point{});
        for (int q = 0; q < side.size(); ++q)
            addShares(traction(side.point(q).position, side.normal(q)), side, q, local);
        addToNodes(space, side.cell(), local, load);
    });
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

Vector volumeLoad(const Space& space, std::span<const int> cells, std::span<const Formula> force, double time,
                  const std::optional<Formula>& factor) {
    const int degree =
        isUniform(force) && !factor ? space.element().degree() + space.extraDegree() : loadRuleDegree(space);
    return sumOverCells(space, cells, simplexRule(space.dimension(), degree), force, factor,
                        [&](FieldEvaluator& field, const CellValues& cell, std::span<Point> local) {
                            for (int q = 0; q < cell.size(); ++q)
                                addShares(field(cell.point(q).position, time), cell, q, local);
                        });
}

Vector tractionLoad(const Space& space, std::span<const Facet> facets, std::span<const Formula> traction, double time) {
    FieldEvaluator field(traction);
    return sumOverFacets(space, facets, [&](const Point& at, const Point& /*normal*/) { return field(at, time); });
}

Vector pressureLoad(const Space& space, std::span<const Facet> facets, const Formula& pressure, double time) {
    FormulaEvaluator field(pressure);
    return sumOverFacets(space, facets,
                         [&](const Point& at, const Point& normal) { return shifted({}, normal, -field(at, time)); });
}

Vector pointLoad(const Space& space, const CellPoint& point, std::span<const Formula> force, double time) {
    CellValues cell(space);
    cell.moveTo(point);
    const Point value = FieldEvaluator(force)(cell.point(0).position, time);
    std::vector<Point> local;
    local.reserve(cell.nodes().size());
    for (std::size_t node = 0; node < cell.nodes().size(); ++node)
        local.push_back(shifted({}, value, cell.value(0, node)));
    Vector load(space.unknownCount());
    addToNodes(space, point.cell, local, load);
    return load;
}

double areaOf(const Space& space, std::span<const Facet> facets) {
    double area = 0;
    forFacets(space, facets, [&](const CellValues& side) {
        for (int q = 0; q < side.size(); ++q)
            area += side.weight(q);
    });
    return area;
}

Vector strainLoad(const Space& space, std::span<const int> cells, const ElasticTensor& tensor,
                  std::span<const Formula> field, const std::optional<Formula>& factor) {
    const int dimension = space.dimension();
    const Quadrature rule = simplexRule(dimension, loadRuleDegree(space));
    const FormulaDifferentiator differentiator(space.element(), rule);
    const auto integrate = [&](FieldEvaluator& evaluator, const CellValues& cell, std::span<Point> local) {
        thread_local std::vector<FieldValue> samples;
        samples.assign(rule.size(), {});
        differentiator.sample(evaluator, 0, cell, samples);
        for (int q = 0; q < rule.size(); ++q) {
            const Voigt stress = stressOf(tensor, strainOf(samples[q].gradient, dimension));
            for (std::size_t node = 0; node < local.size(); ++node) {
                const Point slope = cell.slope(q, node);
                for (int i = 0; i < dimension; ++i)
                    for (int j = 0; j < dimension; ++j)
                        local[node][i] += cell.weight(q) * stress[voigtIndex(dimension, i, j)] * slope[j];
                if (space.isAxisymmetric())
                    local[node][0] += cell.weight(q) * stress[3] * cell.hoop(q, cell.value(q, node), slope[0]);
            }
        }
    };
    return sumOverCells(space, cells, rule, field, factor, integrate);
}

} // namespace fracvisco
