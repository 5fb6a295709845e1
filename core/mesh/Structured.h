#pragma once

#include "core/mesh/Mesh.h"

#include <span>
#include <string_view>

namespace fracvisco {

/// The low and the high side along x, then y, then z.
constexpr std::array<std::string_view, 6> sideNames{"left", "right", "bottom", "top", "back", "front"};

/// An interval, rectangle or box from the origin, with one size and one count of divisions for each axis. All the
/// cells of a square or cube share its diagonal from the lowest corner to the highest.
Mesh structuredMesh(std::span<const double> size, std::span<const int> divisions);

} // namespace fracvisco
