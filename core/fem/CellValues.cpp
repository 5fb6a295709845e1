#include "core/fem/CellValues.h"
#include "core/mesh/PointMath.h"

#include <numbers>

namespace fracvisco {

CellValues::CellValues(const Space& space, Quadrature rule, int side)
    : space_(space), rule_(std::move(rule)), table_(space.element(), rule_), nodeCount_(space.element().size()),
      side_(side), points_(rule_.size()), weights_(rule_.size()) {}

void CellValues::moveTo(int cell) {
    cell_ = cell;
    CellMapping(space_.mesh(), cell).at(rule_, curves_, points_);
    for (int q = 0; q < size(); ++q) {
        const MappedPoint& at = points_[q];
        weights_[q] = rule_.weights[q] * (side_ < 0 ? at.volume : facetAt(at, space_.dimension(), side_).area);
        if (space_.isAxisymmetric())
            weights_[q] *= 2 * std::numbers::pi * at.position[0];
    }
}

void CellValues::moveTo(const CellPoint& point) {
    rule_.points[0] = point.weights;
    curves_.reset();
    space_.element().values(point.weights, table_.values);
    space_.element().derivatives(point.weights, table_.derivatives);
    moveTo(point.cell);
}

Gradient CellValues::gradient(int q, std::size_t node, int axis) const {
    Gradient gradient{};
    gradient[axis] = slope(q, node);
    if (axis == 0)
        gradient[2][2] = hoop(q, value(q, node), gradient[0][0]);
    return gradient;
}

FieldValue CellValues::field(int q, const Vector& nodal) const {
    FieldValue result;
    const std::size_t dimension = space_.dimension();
    const int* numbers = nodes().data();
    const double* values = &table_.values[q * nodeCount_];
    const Point* derivatives = &table_.derivatives[q * nodeCount_];
    for (std::size_t axis = 0; axis < dimension; ++axis) {
        double value = 0;
        Point along{};
        for (std::size_t i = 0; i < nodeCount_; ++i) {
            value += nodal[numbers[i] * dimension + axis] * values[i];
            along = shifted(along, derivatives[i], nodal[numbers[i] * dimension + axis]);
        }
        result.value[axis] = value;
        result.gradient[axis] = points_[q].gradientOf(along);
    }
    result.gradient[2][2] += hoop(q, result.value[0], result.gradient[0][0]);
    return result;
}

void forFacets(const Space& space, std::span<const Facet> facets, const std::function<void(const CellValues&)>& visit,
               const std::optional<Formula>& factor) {
    FactorField field(factor, space.dimension());
    for (int side = 0; side <= space.dimension(); ++side) {
        CellValues values(space, facetRule(space.dimension(), side, 11), side);
        for (const Facet facet : facets)
            if (facet.opposite == side) {
                values.moveTo(facet.cell);
                values.scaleWeights(field);
                visit(values);
            }
    }
}

} // namespace fracvisco
