#include "core/fem/PressureSpace.h"
#include "core/fem/FormulaField.h"
#include "core/mesh/PointMath.h"

#include <algorithm>

namespace fracvisco {
namespace {

constexpr int mostPressureNodes = 20; // Degree 3 in 3D, for the accuracy check.

// A node on the same corner or edge, and so with the same neighbours.
std::size_t hostOf(const LagrangeElement::Node& node, const LagrangeElement& hosts) {
    const auto sameCorners = [&](const LagrangeElement::Node& host) {
        return std::ranges::equal(node, host, [](int a, int b) { return (a > 0) == (b > 0); });
    };
    return std::ranges::find_if(hosts.nodes(), sameCorners) - hosts.nodes().begin();
}

// `basis` has the values of the cell's pressure functions at each point.
void addGram(const CellValues& cell, std::span<const int> unknowns, const Vector& basis, double smoothing,
             NodeMatrix& gram) {
    const std::size_t n = unknowns.size();
    std::array<double, mostPressureNodes> integrals{};
    double volume = 0;
    for (int q = 0; q < cell.size(); ++q) {
        volume += cell.weight(q);
        addScaled(cell.weight(q), std::span(basis).subspan(q * n, n), std::span(integrals).first(n));
    }
    for (std::size_t i = 0; i < n; ++i)
        for (std::size_t j = 0; j < n; ++j) {
            double product = 0;
            for (int q = 0; q < cell.size(); ++q)
                product += cell.weight(q) * basis[q * n + i] * basis[q * n + j];
            gram.values[gram.pattern->find(unknowns[i], unknowns[j])] +=
                product + smoothing * (product - integrals[i] * integrals[j] / volume);
        }
}

void addDivergence(const CellValues& cell, std::span<const int> unknowns, const Vector& basis, Projection::Rows& rows) {
    const std::size_t n = unknowns.size();
    for (std::size_t node = 0; node < cell.nodes().size(); ++node) {
        std::array<Point, mostPressureNodes> sums{};
        for (int q = 0; q < cell.size(); ++q) {
            Point divergence = cell.slope(q, node);
            divergence[0] += cell.hoop(q, cell.value(q, node), divergence[0]);
            for (std::size_t i = 0; i < n; ++i)
                sums[i] = shifted(sums[i], divergence, cell.weight(q) * basis[q * n + i]);
        }
        for (std::size_t i = 0; i < n; ++i)
            rows.add(unknowns[i], cell.nodes()[node], sums[i].data());
    }
}

} // namespace

// Returns the displacement's node at which each unknown sits.
std::vector<int> PressureSpace::number(const Space& space, const CellSet& set) {
    const Space own(space.sharedMesh(), element_.degree());
    std::vector<int> numbers(own.nodeCount(), -1);
    std::vector<int> hosts;
    const std::size_t n = element_.size();
    cellUnknowns_.resize(space.cellCount() * n);
    for (const int cell : set.cells)
        for (std::size_t i = 0; i < n; ++i) {
            int& unknown = numbers[own.cellNodes(cell)[i]];
            if (unknown < 0) {
                unknown = static_cast<int>(hosts.size());
                hosts.push_back(space.cellNodes(cell)[hostOf(element_.nodes()[i], space.element())]);
            }
            cellUnknowns_[cell * n + i] = unknown;
        }
    return hosts;
}

PressureSpace::PressureSpace(const Space& space, const CellSet& set, double smoothing)
    : element_(space.dimension(), std::max(space.element().degree() - 1, 1)), smoothing_(smoothing) {
    Projection::Rows rows{set.pattern, space.dimension(), number(space, set)};
    for (const int node : rows.nodes)
        rows.entries.emplace_back(set.pattern->row(node).size() * space.dimension());
    const auto pattern = std::make_shared<const NodePattern>(static_cast<int>(rows.nodes.size()), set.cells,
                                                             [this](int cell) { return unknownsOf(cell); });
    NodeMatrix gram{pattern, 1, true, Vector(pattern->columns.size())};

    const Quadrature rule =
        simplexRule(space.dimension(), 2 * element_.degree() + std::max(space.extraDegree(), set.factor ? 2 : 0));
    const Tabulation basis(element_, rule);
    CellValues values(space, rule);
    FactorField factor(set.factor, space.dimension());
    for (const int cell : set.cells) {
        values.moveTo(cell);
        addDivergence(values, unknownsOf(cell), basis.values, rows);
        values.scaleWeights([&](const Point& at) { return 1 / factor(at); });
        addGram(values, unknownsOf(cell), basis.values, smoothing, gram);
    }
    projection_ = std::make_shared<const Projection>(std::move(rows), std::move(gram));
}

std::shared_ptr<const PressureSpace> PressureSpace::withRows(Projection::Rows rows) const {
    const auto deformed = std::make_shared<PressureSpace>(*this);
    deformed->projection_ = std::make_shared<const Projection>(*projection_, std::move(rows));
    return deformed;
}

template <class Visit>
void PressureSpace::forFunctionsAt(const CellPoint& point, Visit visit) const {
    std::array<double, mostPressureNodes> values{};
    element_.values(point.weights, values);
    for (int i = 0; i < element_.size(); ++i)
        visit(unknownsOf(point.cell)[i], values[i]);
}

double PressureSpace::valueAt(const CellPoint& point, const Vector& projected) const {
    double sum = 0;
    forFunctionsAt(point, [&](int unknown, double value) { sum += value * projected[unknown]; });
    return sum;
}

Vector PressureSpace::weightsAt(const CellPoint& point) const {
    Vector values(projection_->size());
    forFunctionsAt(point, [&](int unknown, double value) { values[unknown] = value; });
    const Projection::Rows& rows = projection_->rows();
    Vector weights(static_cast<std::size_t>(rows.pattern->rowCount()) * rows.dimension);
    projection_->addTransposed(1, projection_->solve(values), weights);
    return weights;
}

Vector PressureSpace::load(const Space& space, const CellSet& set, std::span<const Formula> field) const {
    // The bulk modulus magnifies any error here, so the rule is exact for the interpolated formulas.
    const Quadrature rule = simplexRule(space.dimension(), element_.degree() + space.element().degree() +
                                                               (space.dimension() == 3 ? 2 : 4) + space.extraDegree());
    const Tabulation basis(element_, rule);
    const FormulaDifferentiator differentiator(space.element(), rule);
    FieldEvaluator evaluator(field);
    CellValues values(space, rule);
    std::vector<FieldValue> samples(rule.size());
    Vector moments(projection_->size());
    for (const int cell : set.cells) {
        values.moveTo(cell);
        differentiator.sample(evaluator, 0, values, samples);
        for (int q = 0; q < rule.size(); ++q)
            for (int i = 0; i < element_.size(); ++i)
                moments[unknownsOf(cell)[i]] +=
                    values.weight(q) * basis.values[q * element_.size() + i] * traceOf(samples[q].gradient);
    }
    Vector result(space.unknownCount());
    projection_->addTransposed(1, projection_->solve(moments), result);
    return result;
}

} // namespace fracvisco
