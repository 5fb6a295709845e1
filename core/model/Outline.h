#pragma once

#include "core/base/Point.h"

#include <string>
#include <vector>

namespace fracvisco {

struct Hole {
    Point centre{};
    double radius = 0;
    bool operator==(const Hole&) const = default;
};

/// A polygon with round holes, and the name of each of its edges and holes.
struct Outline {
    std::vector<Point> corners;
    std::vector<std::string> edgeNames; ///< Edge i runs from corner i to the next.
    std::vector<Hole> holes;
    std::vector<std::string> holeNames;
};

// These throw InputError, with a bare key, if edges cross or a hole is not clear of the edges and of other holes.
Outline polygonOutline(const std::vector<double>& coordinates);
Outline rectangleOutline(const std::vector<double>& size);
Outline notchedOutline(const std::vector<double>& size, const std::vector<double>& notch);
void addHole(Outline& outline, const Hole& hole, const std::string& name, const std::string& key);

} // namespace fracvisco
