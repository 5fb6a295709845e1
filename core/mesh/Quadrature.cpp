#include "core/mesh/Quadrature.h"

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

struct LinePoint {
    double position;
    double weight;
};

struct JacobiValue {
    double value;
    double slope;
};

// The Jacobi polynomial of order n for the weight (1 - x)^a, by its three-term recurrence.
JacobiValue jacobi(int n, double a, double x) {
    JacobiValue before{1, 0};
    JacobiValue now{(a + (a + 2) * x) / 2, (a + 2) / 2};
    for (int k = 2; k <= n; ++k) {
        const double s = 2 * k + a;
        const double divisor = 2 * k * (k + a) * (s - 2);
        const double slope = (s - 1) * s * (s - 2) / divisor;
        const double factor = (s - 1) * a * a / divisor + slope * x;
        const double back = 2 * (k + a - 1) * (k - 1) * s / divisor;
        const JacobiValue next{factor * now.value - back * before.value,
                               factor * now.slope + slope * now.value - back * before.slope};
        before = now;
        now = next;
    }
    return now;
}

// Gauss points on [0, 1] for the weight (a + 1) (1 - x)^a.
std::vector<LinePoint> gaussJacobi(int n, int a) {
    std::vector<double> roots;
    std::vector<LinePoint> rule;
    for (int i = 0; i < n; ++i) {
        // From the left of all real roots Newton's method cannot miss; dividing out those found gives the next.
        double x = -1;
        for (int iteration = 0; iteration < 100; ++iteration) {
            const JacobiValue p = jacobi(n, a, x);
            double found = 0;
            for (const double root : roots)
                found += 1 / (x - root);
            const double change = p.value / (p.slope - p.value * found);
            x -= change;
            if (std::abs(change) < 1e-15)
                break;
        }
        roots.push_back(x);
        const double slope = jacobi(n, a, x).slope;
        rule.push_back({(1 + x) / 2, (a + 1) / ((1 - x * x) * slope * slope)});
    }
    return rule;
}

} // namespace

// Each simplex is a cone over the one below it.
Quadrature simplexRule(int dimension, int degree) {
    if (dimension == 0)
        return {{{1, 0, 0, 0}}, {1}};
    const Quadrature base = simplexRule(dimension - 1, degree);
    Quadrature rule;
    for (const auto [height, weight] : gaussJacobi(degree / 2 + 1, dimension - 1)) {
        for (int i = 0; i < base.size(); ++i) {
            Barycentric point = base.points[i];
            for (double& share : point)
                share *= 1 - height;
            point[dimension] = height;
            rule.points.push_back(point);
            rule.weights.push_back(weight * base.weights[i]);
        }
    }
    return rule;
}

Quadrature facetRule(int cellDimension, int opposite, int degree) {
    Quadrature rule = simplexRule(cellDimension - 1, degree);
    for (Barycentric& point : rule.points)
        std::rotate(point.begin() + opposite, point.end() - 1, point.end());
    return rule;
}

Tabulation::Tabulation(const LagrangeElement& element, const Quadrature& rule)
    : values(rule.points.size() * element.size()), derivatives(values.size()) {
    for (int point = 0; point < rule.size(); ++point) {
        element.values(rule.points[point], std::span(values).subspan(point * element.size()));
        element.derivatives(rule.points[point], std::span(derivatives).subspan(point * element.size()));
    }
}

} // namespace fracvisco
