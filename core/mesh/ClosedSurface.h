#pragma once

#include "core/base/Error.h"
#include "core/base/Point.h"

#include <numbers>
#include <vector>

namespace fracvisco {

/// Triangles that fold by more than this, in radians, belong to different patches.
constexpr double creaseAngle = 40 * std::numbers::pi / 180;

/// Triangles that enclose one or more solids. Those of a shell all face away from what it encloses.
struct ClosedSurface {
    std::vector<Point> vertices;
    std::vector<std::array<int, 3>> triangles;
    std::vector<std::array<int, 3>> neighbours; ///< Of each triangle, across the edge that starts at each corner.
    std::vector<int> shells;                    ///< The connected part that each triangle is in.
    std::vector<int> patches;                   ///< Its smooth part. They are numbered from the largest down.
    int patchCount = 0;
    std::vector<std::vector<int>> solids; ///< The outer shell of each, then those of its cavities.
    double volume = 0;
    double reach = 0; ///< The diagonal of the bounding box.
    std::vector<std::string> notices;
};

/// From three corners for each triangle, turning either way. Throws InputError at `origin` if the surface is open,
/// branches or passes through itself.
ClosedSurface closeSurface(const std::vector<Point>& corners, const Origin& origin);

/// Edges that cut each ruled patch, such as the side of a cylinder, into strips that are nearly flat.
std::vector<std::array<int, 2>> findSeams(const ClosedSurface& surface);

/// How many patches there would be with another crease angle.
int countPatches(const ClosedSurface& surface, double angle);

} // namespace fracvisco
