#pragma once

#include "core/mesh/Mesh.h"

namespace fracvisco {

/// The same body, regions and boundaries, with every edge halved.
Mesh subdivide(const Mesh& mesh);

} // namespace fracvisco
