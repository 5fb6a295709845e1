#pragma once

#include "core/base/Point.h"
#include "core/meshfile/InpDeck.h"

namespace fracvisco {

/// A rigid motion, which takes nodes from where a file lists them to where they are.
struct InpPlacement {
    Point origin{};
    std::array<Point, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

    Point operator()(const Point& point) const;
};

/// Of an *INSTANCE: a translation, and then a rotation.
InpPlacement instancePlacement(const InpCard& card);
/// Of a *SYSTEM, in which the nodes after it are given.
InpPlacement systemPlacement(const InpCard& card);
/// The point that a line of *NODE gives after the node's number. `system` is in lower case.
Point nodePosition(const InpLine& line, std::string_view system);

} // namespace fracvisco
