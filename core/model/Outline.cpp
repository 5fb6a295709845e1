#include "core/model/Outline.h"

#include "core/base/Error.h"

#include <algorithm>
#include <fmt/ranges.h>

namespace fracvisco {
namespace {

/// Gmsh merges features that are closer than about this share of the body.
constexpr double smallestFeature = 1e-6;
constexpr std::size_t mostCorners = 10000;

struct Segment {
    Point from;
    Point to;

    double distanceTo(const Point& point) const {
        const Point along = difference(to, from);
        const Point offset = difference(point, from);
        const double share = std::clamp(dot(offset, along) / dot(along, along), 0.0, 1.0);
        return std::hypot(offset[0] - share * along[0], offset[1] - share * along[1]);
    }

    bool separates(const Segment& other) const {
        const auto side = [&](const Point& point) { return cross(difference(to, from), difference(point, from))[2]; };
        return side(other.from) * side(other.to) < 0;
    }

    bool isFarFrom(const Segment& other, double gap) const {
        for (int axis = 0; axis < 2; ++axis)
            if (std::min(from[axis], to[axis]) > std::max(other.from[axis], other.to[axis]) + gap ||
                std::max(from[axis], to[axis]) < std::min(other.from[axis], other.to[axis]) - gap)
                return true;
        return false;
    }
};

Segment edgeOf(const std::vector<Point>& corners, std::size_t edge) {
    return {corners[edge], corners[(edge + 1) % corners.size()]};
}

double smallestGap(const std::vector<Point>& corners) {
    double reach = 0;
    for (const Point& corner : corners)
        reach = std::max(reach, length(difference(corner, corners.front())));
    return smallestFeature * reach;
}

void checkSimple(const std::vector<Point>& corners) {
    const Origin origin{.key = "geometry.points"};
    const std::size_t count = corners.size();
    if (count < 3 || count > mostCorners)
        throw InputError(origin, fmt::format("has {} corners; a polygon needs from 3 to {}.", count, mostCorners));
    const double gap = smallestGap(corners);
    for (std::size_t i = 0; i < count; ++i)
        if (const Segment edge = edgeOf(corners, i); length(difference(edge.to, edge.from)) <= gap)
            throw InputError(origin,
                             fmt::format("corners {} and {} coincide. Remove one.", i + 1, (i + 1) % count + 1));
    for (std::size_t i = 0; i < count; ++i)
        for (std::size_t j = 0; j < count; ++j) {
            const Segment first = edgeOf(corners, i);
            const Segment second = edgeOf(corners, j);
            if (i == j || first.isFarFrom(second, gap))
                continue;
            const bool touches = j != (i + 1) % count && first.distanceTo(second.from) <= gap;
            if (touches || (first.separates(second) && second.separates(first)))
                throw InputError(origin,
                                 fmt::format("edge{} and edge{} {}. List the corners in order round the outline, "
                                             "so that it never meets itself.",
                                             std::min(i, j) + 1, std::max(i, j) + 1, touches ? "touch" : "cross"));
        }
}

bool encloses(const std::vector<Point>& corners, const Point& point) {
    bool inside = false;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const auto [from, to] = edgeOf(corners, i);
        if ((from[1] > point[1]) != (to[1] > point[1]) &&
            point[0] < std::lerp(from[0], to[0], (point[1] - from[1]) / (to[1] - from[1])))
            inside = !inside;
    }
    return inside;
}

} // namespace

void addHole(Outline& outline, const Hole& hole, const std::string& name, const std::string& key) {
    const auto refuse = [&](const std::string& fault) { throw InputError({.key = key}, name + " " + fault); };
    const double gap = smallestGap(outline.corners);
    if (hole.radius < 10 * gap)
        refuse("is too small to mesh beside the rest of the body. Enlarge or remove it.");
    for (std::size_t edge = 0; edge < outline.corners.size(); ++edge)
        if (edgeOf(outline.corners, edge).distanceTo(hole.centre) <= hole.radius + gap)
            refuse(fmt::format("reaches the boundary '{}'. Make it smaller, or move it.", outline.edgeNames[edge]));
    if (!encloses(outline.corners, hole.centre))
        refuse("lies outside the body. Move it inside.");
    for (std::size_t other = 0; other < outline.holes.size(); ++other)
        if (length(difference(hole.centre, outline.holes[other].centre)) <=
            hole.radius + outline.holes[other].radius + gap)
            refuse(fmt::format("reaches {}. Make it smaller, or move it.", outline.holeNames[other]));
    outline.holes.push_back(hole);
    outline.holeNames.push_back(name);
}

Outline polygonOutline(const std::vector<double>& coordinates) {
    Outline outline;
    for (std::size_t i = 0; i + 1 < coordinates.size(); i += 2)
        outline.corners.push_back({coordinates[i], coordinates[i + 1], 0});
    // Many programs close an outline by repeating its first corner.
    if (outline.corners.size() > 1 && outline.corners.front() == outline.corners.back())
        outline.corners.pop_back();
    checkSimple(outline.corners);
    for (std::size_t i = 0; i < outline.corners.size(); ++i)
        outline.edgeNames.push_back(fmt::format("edge{}", i + 1));
    return outline;
}

Outline rectangleOutline(const std::vector<double>& size) {
    return {{{0, 0, 0}, {size[0], 0, 0}, {size[0], size[1], 0}, {0, size[1], 0}}, {"bottom", "right", "top", "left"}};
}

Outline notchedOutline(const std::vector<double>& size, const std::vector<double>& notch) {
    const double x = size[0] - notch[0];
    const double y = size[1] - notch[1];
    if (std::min({x, y, notch[0], notch[1]}) <= smallestFeature * std::max(size[0], size[1]))
        throw InputError({.key = "geometry.notch"},
                         fmt::format("is [{}]; it must be clearly more than 0 and less than the size, [{}], both ways.",
                                     fmt::join(notch, ", "), fmt::join(size, ", ")));
    return {{{0, 0, 0}, {size[0], 0, 0}, {size[0], y, 0}, {x, y, 0}, {x, size[1], 0}, {0, size[1], 0}},
            {"bottom", "right", "notch", "notch", "top", "left"}};
}

} // namespace fracvisco
