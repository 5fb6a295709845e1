#pragma once

#include "core/mesh/LagrangeElement.h"

namespace fracvisco {

/// False only if a cell whose nodes had these offsets would have a clearly positive Jacobian at every point.
bool mayFold(const Mesh& mesh, int cell, const LagrangeElement& element, std::span<const Point> offsets);

} // namespace fracvisco
