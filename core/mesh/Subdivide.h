#pragma once

#include "core/mesh/Mesh.h"

namespace fracvisco {

/// The same body, with the same curves and names, and every edge halved. The old vertices keep their numbers.
Mesh subdivide(const Mesh& mesh);

} // namespace fracvisco
