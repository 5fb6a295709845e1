#pragma once

#include "core/mesh/Mesh.h"
#include "core/mesh/Quadrature.h"

#include <optional>
#include <span>

namespace fracvisco {

/// A point of a cell, with the volume and gradients that the cell would have if it were everywhere as it is there.
struct MappedPoint : CellGeometry {
    Point position{};

    /// The gradient in space of a function whose derivatives along the cell's edges are given.
    Point gradientOf(const Point& derivatives) const {
        Point gradient{};
        for (int edge = 0; edge < 3; ++edge)
            for (int axis = 0; axis < 3; ++axis)
                gradient[axis] += derivatives[edge] * gradients[edge + 1][axis];
        return gradient;
    }
};

/// The same for the side opposite one corner, on which the point lies. Its centre is that point.
FacetGeometry facetAt(const MappedPoint& point, int dimension, int opposite);

/// From the barycentric weights of one cell, straight or curved, to space.
class CellMapping {
public:
    CellMapping(const Mesh& mesh, int cell);

    bool isAffine() const { return offsets_.empty(); }
    /// Of the straight cell through the corners.
    const CellGeometry& straight() const { return straight_; }
    MappedPoint at(const Barycentric& weights) const;
    /// The same at all the points of a rule, far sooner in a curved cell. `curves` is filled when first needed.
    void at(const Quadrature& rule, std::optional<Tabulation>& curves, std::span<MappedPoint> points) const;
    /// Some are negative for a point outside the cell.
    Barycentric weightsOf(const Point& point) const;
    /// A box that holds the cell.
    BoundingBox box() const;

private:
    MappedPoint curvedAt(const Barycentric& weights, const double* values, const Point* derivatives) const;

    const Mesh& mesh_;
    int cell_;
    std::array<Point, 3> edges_{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}; ///< From corner 0; unit vectors along unused axes.
    CellGeometry straight_;
    std::span<const Point> offsets_;
};

} // namespace fracvisco
