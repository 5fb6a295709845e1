#pragma once

#include "core/mesh/Mesh.h"

#include <array>
#include <span>
#include <vector>

namespace fracvisco {

/// The scalar Lagrange basis of any degree on a simplex, with evenly spaced nodes.
class LagrangeElement {
public:
    /// A node's barycentric weights times the degree.
    using Node = std::array<int, 4>;

    LagrangeElement(int dimension, int degree);

    int dimension() const { return dimension_; }
    int degree() const { return degree_; }
    int size() const { return static_cast<int>(nodes_.size()); }
    const std::vector<Node>& nodes() const { return nodes_; }
    Barycentric nodeWeights(int node) const;

    /// Fills the value of each basis function.
    void values(const Barycentric& at, std::span<double> out) const;
    /// Fills each function's derivatives along the edges from corner 0 to corners 1, 2 and 3.
    void derivatives(const Barycentric& at, std::span<Point> out) const;

private:
    int dimension_;
    int degree_;
    std::vector<Node> nodes_;
};

/// The gradient in space of a function whose derivatives along a cell's edges are given.
inline Point gradientIn(const CellGeometry& cell, const Point& derivatives) {
    Point gradient{};
    for (int edge = 0; edge < 3; ++edge)
        for (int axis = 0; axis < 3; ++axis)
            gradient[axis] += derivatives[edge] * cell.gradients[edge + 1][axis];
    return gradient;
}

} // namespace fracvisco
