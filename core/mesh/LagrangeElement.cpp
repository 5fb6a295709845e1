#include "core/mesh/LagrangeElement.h"

namespace fracvisco {
namespace {

struct Factor {
    double value = 1;
    double slope = 0;
};

// A basis function is the product, over the corners, of this polynomial in the corner's weight.
Factor cornerFactor(int degree, int level, double weight) {
    Factor factor;
    for (int i = 0; i < level; ++i) {
        const double next = (degree * weight - i) / (i + 1);
        factor = {factor.value * next, factor.slope * next + factor.value * degree / (i + 1)};
    }
    return factor;
}

} // namespace

LagrangeElement::LagrangeElement(int dimension, int degree) : dimension_(dimension), degree_(degree) {
    for (int k = 0; k <= (dimension > 2 ? degree : 0); ++k)
        for (int j = 0; j <= (dimension > 1 ? degree - k : 0); ++j)
            for (int i = 0; i <= degree - j - k; ++i)
                nodes_.push_back({degree - i - j - k, i, j, k});
}

Barycentric LagrangeElement::nodeWeights(int node) const {
    Barycentric weights{};
    for (int corner = 0; corner < 4; ++corner)
        weights[corner] = static_cast<double>(nodes_[node][corner]) / degree_;
    return weights;
}

void LagrangeElement::values(const Barycentric& at, std::span<double> out) const {
    for (int node = 0; node < size(); ++node) {
        out[node] = 1;
        for (int corner = 0; corner <= dimension_; ++corner)
            out[node] *= cornerFactor(degree_, nodes_[node][corner], at[corner]).value;
    }
}

void LagrangeElement::derivatives(const Barycentric& at, std::span<Point> out) const {
    for (int node = 0; node < size(); ++node) {
        std::array<double, 4> partial{1, 1, 1, 1};
        for (int corner = 0; corner <= dimension_; ++corner) {
            const Factor factor = cornerFactor(degree_, nodes_[node][corner], at[corner]);
            for (int other = 0; other <= dimension_; ++other)
                partial[other] *= other == corner ? factor.slope : factor.value;
        }
        out[node] = {};
        for (int edge = 0; edge < dimension_; ++edge)
            out[node][edge] = partial[edge + 1] - partial[0];
    }
}

} // namespace fracvisco
