#pragma once

#include "core/mesh/Mesh.h"

#include <string_view>

namespace fracvisco {

/// The mesh in a Gmsh file of format 2.2 or 4.1, text or binary. Nothing in the file is ever run.
/// Throws InputError, naming `fileName` and the line.
Mesh parseMsh(std::string_view bytes, const std::string& fileName);

} // namespace fracvisco
