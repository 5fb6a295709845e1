#include "core/mesh/Crossings.h"

#include "core/mesh/PointMath.h"

#include <numeric>
#include <span>

namespace fracvisco {
namespace {

/// A tree of boxes, held implicitly: the triangles of node n are split evenly between nodes 2n and 2n + 1.
class CrossingSearch {
public:
    explicit CrossingSearch(const ClosedSurface& surface)
        : surface_(surface), order_(surface.triangles.size()), boxes_(4 * order_.size()) {
        std::iota(order_.begin(), order_.end(), 0);
        build({1, order_});
    }

    std::optional<Point> find() { return search({1, order_}, {1, order_}); }

private:
    struct Node {
        std::size_t number;
        std::span<int> triangles;

        Node lower() const { return {2 * number, triangles.first(triangles.size() / 2)}; }
        Node upper() const { return {2 * number + 1, triangles.subspan(triangles.size() / 2)}; }
    };

    const Point& corner(int triangle, int i) const { return surface_.vertices[surface_.triangles[triangle][i % 3]]; }

    void build(const Node& node) {
        BoundingBox& box = boxes_[node.number];
        box.low = box.high = corner(node.triangles.front(), 0);
        for (const int triangle : node.triangles)
            for (int i = 0; i < 3; ++i)
                enclose(box, corner(triangle, i));
        if (node.triangles.size() == 1)
            return;
        const Point extent = difference(box.high, box.low);
        const auto axis = std::ranges::max_element(extent) - extent.begin();
        std::ranges::nth_element(
            node.triangles, node.triangles.begin() + std::ssize(node.triangles) / 2, {}, [&](int triangle) {
                return corner(triangle, 0)[axis] + corner(triangle, 1)[axis] + corner(triangle, 2)[axis];
            });
        build(node.lower());
        build(node.upper());
    }

    std::optional<Point> search(const Node& a, const Node& b) const {
        for (int axis = 0; axis < 3; ++axis)
            if (boxes_[a.number].low[axis] > boxes_[b.number].high[axis] ||
                boxes_[b.number].low[axis] > boxes_[a.number].high[axis])
                return std::nullopt;
        if (a.triangles.size() == 1 && b.triangles.size() == 1)
            return piercing(a.triangles.front(), b.triangles.front());
        const bool splitFirst = a.triangles.size() >= b.triangles.size();
        const std::optional<Point> found = splitFirst ? search(a.lower(), b) : search(a, b.lower());
        return found ? found : splitFirst ? search(a.upper(), b) : search(a, b.upper());
    }

    /// Where an edge of one triangle passes through another, with which that edge shares no vertex.
    std::optional<Point> piercing(int edges, int target) const {
        const Point normal =
            cross(difference(corner(target, 1), corner(target, 0)), difference(corner(target, 2), corner(target, 0)));
        const double slack = 1e-6 * surface_.reach * length(normal);
        for (int i = 0; i < 3; ++i) {
            const double from = dot(normal, difference(corner(edges, i), corner(target, 0)));
            const double to = dot(normal, difference(corner(edges, i + 1), corner(target, 0)));
            if (std::min(from, to) >= -slack || std::max(from, to) <= slack)
                continue;
            const Point point = between(corner(edges, i), corner(edges, i + 1), from / (from - to));
            const auto within = [&](int side) {
                return dot(normal, cross(difference(corner(target, side), point),
                                         difference(corner(target, side + 1), point))) >= -1e-9 * dot(normal, normal);
            };
            if (within(0) && within(1) && within(2))
                return point;
        }
        return std::nullopt;
    }

    const ClosedSurface& surface_;
    std::vector<int> order_;
    std::vector<BoundingBox> boxes_;
};

} // namespace

std::optional<Point> findCrossing(const ClosedSurface& surface) {
    return CrossingSearch(surface).find();
}

} // namespace fracvisco
