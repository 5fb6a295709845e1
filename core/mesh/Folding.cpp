#include "core/mesh/Folding.h"

#include "core/mesh/PointMath.h"

#include <algorithm>

namespace fracvisco {
namespace {

/// Of the straight cell's Jacobian. Below it, gradients are too large to be trusted.
constexpr double leastJacobian = 0.02;

Barycentric midway(const Barycentric& a, const Barycentric& b) {
    return {(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2, (a[3] + b[3]) / 2};
}

/// The Jacobian is a polynomial, so its Bernstein coefficients bound it, and more tightly in each half of the cell.
class JacobianBound {
public:
    JacobianBound(const Mesh& mesh, int cell, const LagrangeElement& element, std::span<const Point> offsets)
        : dimension_(mesh.dimension), element_(element), offsets_(offsets) {
        for (int edge = 0; edge < dimension_; ++edge)
            edges_[edge] = difference(mesh.vertices[mesh.cells[cell][edge + 1]], mesh.vertices[mesh.cells[cell][0]]);
        floor_ = leastJacobian * determinant(edges_);
    }

    bool holdsIn(const std::array<Barycentric, 4>& corners, int halvingsLeft) const {
        std::array<Tangents, 4> atCorners{};
        for (int corner = 0; corner <= dimension_; ++corner)
            if (atCorners[corner] = tangentsAt(corners[corner]); !(determinant(atCorners[corner]) > floor_))
                return false;
        if (coefficientsHold(controlNet(corners, atCorners)))
            return true;
        const auto halfHolds = [&](int moved, int towards) {
            std::array<Barycentric, 4> half = corners;
            half[moved] = midway(corners[moved], corners[towards]);
            return holdsIn(half, halvingsLeft - 1);
        };
        const auto [a, b] = longestSide(corners);
        return halvingsLeft > 0 && halfHolds(a, b) && halfHolds(b, a);
    }

private:
    using Tangents = std::array<Point, 3>;

    /// One term of the tangents, which are at most quadratic in the weights of the corners.
    struct Term {
        Tangents tangents;
        int powers = 0;   ///< Of the first three weights, as digits to base 7.
        double count = 1; ///< Its multinomial coefficient.
    };

    static double determinant(const Tangents& tangents) { return dot(cross(tangents[0], tangents[1]), tangents[2]); }

    Tangents tangentsAt(const Barycentric& weights) const {
        std::array<Point, 20> derivatives{};
        element_.derivatives(weights, derivatives);
        Tangents tangents = edges_;
        for (std::size_t node = 0; node < offsets_.size(); ++node)
            for (int edge = 0; edge < dimension_; ++edge)
                tangents[edge] = shifted(tangents[edge], offsets_[node], derivatives[node][edge]);
        return tangents;
    }

    std::vector<Term> controlNet(const std::array<Barycentric, 4>& corners,
                                 const std::array<Tangents, 4>& atCorners) const {
        constexpr std::array digit{1, 7, 49, 0};
        std::vector<Term> net;
        for (int a = 0; a <= dimension_; ++a) {
            net.push_back({atCorners[a], 2 * digit[a]});
            for (int b = 0; b < a; ++b) {
                Tangents control = tangentsAt(midway(corners[a], corners[b]));
                for (int i = 0; i < 3; ++i)
                    control[i] = between(between(atCorners[a][i], atCorners[b][i], 0.5), control[i], 2);
                net.push_back({control, digit[a] + digit[b], 2});
            }
        }
        return net;
    }

    bool coefficientsHold(const std::vector<Term>& net) const {
        std::array<double, 343> excess{};
        for (const Term& a : net)
            for (const Term& b : net) {
                const Point normal = cross(a.tangents[0], b.tangents[1]);
                for (const Term& c : net)
                    excess[a.powers + b.powers + c.powers] +=
                        a.count * b.count * c.count * (dot(normal, c.tangents[2]) - floor_);
            }
        return std::ranges::all_of(excess, [](double coefficient) { return coefficient >= 0; });
    }

    std::pair<int, int> longestSide(const std::array<Barycentric, 4>& corners) const {
        std::pair<double, std::pair<int, int>> longest;
        for (int a = 0; a <= dimension_; ++a)
            for (int b = 0; b < a; ++b) {
                double squared = 0;
                for (int i = 0; i < 4; ++i)
                    squared += (corners[a][i] - corners[b][i]) * (corners[a][i] - corners[b][i]);
                longest = std::max(longest, {squared, {a, b}});
            }
        return longest.second;
    }

    int dimension_;
    const LagrangeElement& element_;
    std::span<const Point> offsets_;
    Tangents edges_{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    double floor_ = 0;
};

} // namespace

bool mayFold(const Mesh& mesh, int cell, const LagrangeElement& element, std::span<const Point> offsets) {
    return !JacobianBound(mesh, cell, element, offsets)
                .holdsIn({{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}}, 8);
}

} // namespace fracvisco
