#include "ui/scene/ObstacleOutlines.h"

#include "core/mesh/PointMath.h"

#include <numbers>

namespace fracvisco::ui {
namespace {

// A slab behind the plane, or in 3D a sheet in it, a little wider than the body.
std::vector<Point> plateCorners(const Point& at, const Point& normal, const BoundingBox& box, int dimension) {
    const Point sides = difference(box.high, box.low);
    const auto halfWidth = [&](const Point& way) {
        return 0.6 * (std::abs(way[0]) * sides[0] + std::abs(way[1]) * sides[1] + std::abs(way[2]) * sides[2]);
    };
    const Point middle = shifted(centreOf(box), normal, dot(normal, difference(at, centreOf(box))));
    const Point first = normalised(cross(normal, std::abs(normal[2]) < 0.9 ? Point{0, 0, 1} : Point{1, 0, 0}));
    const Point second = dimension == 3 ? cross(normal, first) : normal;
    const double far = dimension == 3 ? halfWidth(second) : 0;
    const double near = dimension == 3 ? -far : -0.05 * diagonalOf(box);
    std::vector<Point> corners;
    for (const auto& [side, depth] : {std::pair(-1, near), {1, near}, {1, far}, {-1, far}})
        corners.push_back(shifted(shifted(middle, first, side * halfWidth(first)), second, depth));
    return corners;
}

} // namespace

std::vector<Outline> outlinesOf(const Obstacle& obstacle, const Point& shift, const BoundingBox& box, int dimension,
                                const QColor& colour) {
    const Point at = shifted(pointOf(obstacle.at), shift, 1);
    if (!obstacle.isSphere())
        return {{plateCorners(at, normalised(pointOf(obstacle.normal)), box, dimension), true, colour, dimension < 3}};
    std::vector<Outline> circles;
    for (int axis = dimension == 3 ? 0 : 2; axis < 3; ++axis) {
        Outline& circle = circles.emplace_back(Outline{{}, true, colour, dimension < 3});
        constexpr int pieces = 720;
        for (int i = 0; i < pieces; ++i) {
            const double angle = 2 * std::numbers::pi * i / pieces;
            circle.points.push_back(shifted(shifted(at, unitAlong((axis + 1) % 3), obstacle.radius * std::cos(angle)),
                                            unitAlong((axis + 2) % 3), obstacle.radius * std::sin(angle)));
        }
    }
    return circles;
}

BoundingBox roomFor(const Obstacle& obstacle, const BoundingBox& box, int dimension) {
    BoundingBox room = box;
    const double reach = 0.25 * diagonalOf(box);
    for (const Outline& outline : outlinesOf(obstacle, {}, box, dimension, {}))
        for (Point point : outline.points) {
            for (int axis = 0; axis < 3; ++axis)
                point[axis] = std::clamp(point[axis], box.low[axis] - reach, box.high[axis] + reach);
            enclose(room, point);
        }
    return room;
}

} // namespace fracvisco::ui
