#include "core/mesh/MidNodes.h"

#include "core/mesh/PointMath.h"

#include <algorithm>
#include <limits>

namespace fracvisco {
namespace {

class CurvedElement {
public:
    CurvedElement(const RawElement& element, std::span<const Point> nodes, double rounding, Bends& bends)
        : element_(element), facts_(factsOf(element.shape)), nodes_(nodes), bends_(bends) {
        double shortest = std::numeric_limits<double>::infinity();
        for (const std::vector<int>& edge : facts_.edges) {
            tolerance_ = std::max(tolerance_, rounding * std::max(length(nodes[edge[0]]), length(nodes[edge[1]])));
            if (vertex(edge[0]) != vertex(edge[1]))
                shortest = std::min(shortest, length(difference(nodes[edge[0]], nodes[edge[1]])));
        }
        tolerance_ = std::min(tolerance_, 1e-3 * shortest);
    }

    void bend() {
        const int perEdge = element_.order - 1;
        int next = facts_.corners;
        for (const std::vector<int>& edge : facts_.edges) {
            bendEdge(edge[0], edge[1], nodes_.subspan(next, perEdge));
            next += perEdge;
        }
        for (const std::vector<int>& face : facts_.faces) {
            // Of a face's own nodes only a central one is used; otherwise the face is blended from its edges.
            const int count = face.size() == 3 ? perEdge * (perEdge - 1) / 2 : perEdge * perEdge;
            const Point* centre = count == 1 && next < std::ssize(nodes_) ? &nodes_[next] : nullptr;
            next += count;
            if (repeatsVertex(face))
                continue;
            if (face.size() == 4)
                bendQuadrilateral(face, centre);
            else if (centre != nullptr && facts_.dimension == 3)
                bendTriangle(face[0], face[1], face[2], *centre);
        }
        if (element_.shape == ElementShape::Hexahedron && bent_ && !repeatsVertex({0, 1, 2, 3, 4, 5, 6, 7}))
            bendInside();
    }

private:
    int vertex(int corner) const { return element_.corners[corner]; }
    Point offset(int a, int b, double share) const { return bends_.edgeOffset(vertex(a), vertex(b), share); }

    bool repeatsVertex(const std::vector<int>& corners) const {
        return std::ranges::any_of(corners, [&](int corner) {
            return std::ranges::count(corners, vertex(corner), [&](int other) { return vertex(other); }) > 1;
        });
    }

    /// `pathAt` gives the points from corner a to corner b.
    void bendAlong(int a, int b, const std::function<Point(double)>& pathAt) {
        bends_.setEdge(
            vertex(a), vertex(b),
            [&](double share) { return difference(pathAt(share), between(nodes_[a], nodes_[b], share)); }, tolerance_);
    }

    void bendEdge(int a, int b, std::span<const Point> inner) {
        if (vertex(a) == vertex(b))
            return;
        const int order = element_.order;
        bendAlong(a, b, [&](double share) {
            Point point{};
            for (int i = 0; i <= order; ++i) {
                double weight = 1;
                for (int j = 0; j <= order; ++j)
                    weight *= j == i ? 1 : (order * share - j) / (i - j);
                point = shifted(point, i == 0 ? nodes_[a] : i == order ? nodes_[b] : inner[i - 1], weight);
            }
            return point;
        });
        bent_ = bent_ || offset(a, b, 0.4) != Point{};
    }

    void bendTriangle(int a, int b, int c, const Point& centre) {
        bends_.setFace(vertexSet(std::array{vertex(a), vertex(b), vertex(c)}),
                       difference(centre, centreOf(nodes_[a], nodes_[b], nodes_[c])), tolerance_);
    }

    Point bilinear(const std::vector<int>& face, double u, double v) const {
        return between(between(nodes_[face[0]], nodes_[face[1]], u), between(nodes_[face[3]], nodes_[face[2]], u), v);
    }

    /// Coons's patch through the four edges.
    Point patch(const std::vector<int>& face, double u, double v) const {
        return shifted(
            shifted(bilinear(face, u, v), between(offset(face[0], face[1], u), offset(face[3], face[2], u), v)),
            between(offset(face[0], face[3], v), offset(face[1], face[2], v), u));
    }

    /// Bends both diagonals, and the four triangles that they can make.
    void bendQuadrilateral(std::vector<int> face, const Point* centre) {
        const Point bulge = centre != nullptr ? difference(*centre, patch(face, 0.5, 0.5)) : Point{};
        if (!bent_ && length(bulge) <= tolerance_)
            return;
        const auto at = [&](double u, double v) {
            return shifted(patch(face, u, v), bulge, 16 * u * (1 - u) * v * (1 - v));
        };
        bendAlong(face[0], face[2], [&](double share) { return at(share, share); });
        bendAlong(face[1], face[3], [&](double share) { return at(1 - share, share); });
        for (int turn = 0; turn < 4 && facts_.dimension == 3;
             ++turn, std::rotate(face.begin(), face.begin() + 1, face.end()))
            bendTriangle(face[0], face[1], face[2], at(2.0 / 3, 1.0 / 3));
    }

    /// The diagonals through a hexahedron, without which a thin curved one would fold.
    void bendInside() {
        const auto at = [&](double u, double v, double w) {
            const Point rising =
                between(between(offset(0, 4, w), offset(1, 5, w), u), between(offset(3, 7, w), offset(2, 6, w), u), v);
            return shifted(between(patch({0, 1, 2, 3}, u, v), patch({4, 5, 6, 7}, u, v), w), rising);
        };
        bendAlong(0, 6, [&](double t) { return at(t, t, t); });
        bendAlong(1, 7, [&](double t) { return at(1 - t, t, t); });
        bendAlong(2, 4, [&](double t) { return at(1 - t, 1 - t, t); });
        bendAlong(3, 5, [&](double t) { return at(t, 1 - t, t); });
    }

    const RawElement& element_;
    const ShapeFacts& facts_;
    std::span<const Point> nodes_;
    Bends& bends_;
    double tolerance_ = 0;
    bool bent_ = false; ///< Whether any edge is. If none is, the element is split as one of first order.
};

} // namespace

void bendThroughNodes(const RawElement& element, std::span<const Point> nodes, double rounding, Bends& bends) {
    CurvedElement(element, nodes, rounding, bends).bend();
}

} // namespace fracvisco
