#pragma once

#include "core/mesh/LagrangeElement.h"

#include <vector>

namespace fracvisco {

/// A rule on a simplex. The weights sum to 1, so multiply by the volume.
struct Quadrature {
    std::vector<Barycentric> points;
    std::vector<double> weights;

    int size() const { return static_cast<int>(weights.size()); }
};

/// Exact for polynomials up to `degree`, in 0 to 3 dimensions.
Quadrature simplexRule(int dimension, int degree);

/// The same on the side of a cell that lies opposite one corner.
Quadrature facetRule(int cellDimension, int opposite, int degree);

/// An element's basis at the points of a rule; entry point * element.size() + node.
struct Tabulation {
    Tabulation(const LagrangeElement& element, const Quadrature& rule);
    std::vector<double> values;
    std::vector<Point> derivatives;
};

} // namespace fracvisco
