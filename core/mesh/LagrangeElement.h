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

} // namespace fracvisco
