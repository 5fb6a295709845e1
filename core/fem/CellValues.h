#pragma once

#include "core/base/Vectors.h"
#include "core/fem/Factor.h"
#include "core/fem/Strain.h"
#include "core/mesh/Mapping.h"
#include "core/mesh/Quadrature.h"

#include <functional>

namespace fracvisco {

/// The basis of a space at the points of a rule, in one cell after another. For one thread.
class CellValues {
public:
    /// For a rule on one side of the cell, `side` is the corner opposite.
    CellValues(const Space& space, Quadrature rule, int side = -1);
    /// For single points.
    explicit CellValues(const Space& space) : CellValues(space, simplexRule(0, 0)) {}

    void moveTo(int cell);
    void moveTo(const CellPoint& point);
    /// By a function of position, until the next move.
    template <class FactorAt>
    void scaleWeights(FactorAt&& factorAt) {
        for (int q = 0; q < size(); ++q)
            weights_[q] *= factorAt(points_[q].position);
    }

    const Space& space() const { return space_; }
    int cell() const { return cell_; }
    std::span<const int> nodes() const { return space_.cellNodes(cell_); }
    int size() const { return rule_.size(); }
    const MappedPoint& point(int q) const { return points_[q]; }
    /// The share of an integral over the cell or side that a point stands for.
    double weight(int q) const { return weights_[q]; }
    /// Outward, for a rule on a side.
    Point normal(int q) const { return facetAt(points_[q], space_.dimension(), side_).normal; }

    double value(int q, std::size_t node) const { return table_.values[q * nodeCount_ + node]; }
    Point slope(int q, std::size_t node) const {
        return points_[q].gradientOf(table_.derivatives[q * nodeCount_ + node]);
    }
    /// In a ring, the strain of a radial motion with this value and slope along x. Otherwise 0.
    double hoop(int q, double value, double slope) const {
        return !space_.isAxisymmetric() ? 0 : onAxis(q) ? slope : value / points_[q].position[0];
    }
    /// Of one node's function along one axis.
    Gradient gradient(int q, std::size_t node, int axis) const;
    Voigt strain(int q, std::size_t node, int axis) const {
        return strainOf(gradient(q, node, axis), space_.dimension());
    }
    /// `nodal` has the values of all the space's unknowns.
    FieldValue field(int q, const Vector& nodal) const;

private:
    bool onAxis(int q) const { return points_[q].position[0] * length(points_[q].gradients[0]) < 1e-7; }

    const Space& space_;
    Quadrature rule_;
    Tabulation table_;
    std::optional<Tabulation> curves_;
    std::size_t nodeCount_;
    int side_;
    int cell_ = -1;
    std::vector<MappedPoint> points_;
    Vector weights_;
};

/// Visits the values on each facet, at the points of a rule that is ample for any load.
void forFacets(const Space& space, std::span<const Facet> facets, const std::function<void(const CellValues&)>& visit,
               const std::optional<Formula>& factor = {});

} // namespace fracvisco
