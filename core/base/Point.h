#pragma once

#include <array>
#include <cmath>
#include <span>

namespace fracvisco {

/// A position or vector. Components beyond the body's dimension are zero.
using Point = std::array<double, 3>;

inline Point unitAlong(int axis) {
    Point unit{};
    unit.at(axis) = 1;
    return unit;
}

/// The coordinates that a case gives, with zeros for those that it lacks.
inline Point pointOf(std::span<const double> coordinates) {
    Point point{};
    for (std::size_t axis = 0; axis < coordinates.size() && axis < point.size(); ++axis)
        point[axis] = coordinates[axis];
    return point;
}

inline Point difference(const Point& a, const Point& b) {
    return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}

inline double dot(const Point& a, const Point& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline Point cross(const Point& a, const Point& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

inline double length(const Point& a) {
    return std::sqrt(dot(a, a));
}

} // namespace fracvisco
