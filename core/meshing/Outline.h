#pragma once

#include "core/model/Geometry.h"

namespace fracvisco {

/// A polygon with round holes, and the name of each of its edges and holes.
struct Outline {
    std::vector<Point> corners;
    std::vector<std::string> edgeNames; ///< Edge i runs from corner i to the next.
    std::vector<Hole> holes;
    std::vector<std::string> holeNames;
};

/// For a rectangle, l-shape, plate-with-hole or polygon whose lists have the right lengths; otherwise nothing.
/// Throws InputError, with a bare key, if edges cross or a hole is not clear of the edges and of other holes.
std::optional<Outline> outlineOf(const Geometry& geometry);

} // namespace fracvisco
