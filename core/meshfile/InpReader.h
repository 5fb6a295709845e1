#pragma once

#include "core/meshfile/MeshFormats.h"

namespace fracvisco {

/// The mesh and the names in an Abaqus or CalculiX input file. It may include files beside or below `path`.
/// Throws InputError, naming the file and the line.
MeshFile parseInp(std::string_view bytes, const std::filesystem::path& path);

} // namespace fracvisco
