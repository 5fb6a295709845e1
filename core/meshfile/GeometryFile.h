#pragma once

#include <filesystem>

namespace fracvisco {

enum class FileFormat { Msh, Script, Step, Brep };

/// Goes by the file's extension. Throws InputError, at geometry.path, for any other.
FileFormat formatOf(const std::filesystem::path& path);

/// Whether meshing this file runs it, and so needs Case::scriptsAllowed.
bool isScript(const std::filesystem::path& path);

/// Whether the file holds cells already, so that no size can be asked of it.
bool isReadyMesh(const std::filesystem::path& path);

/// Gmsh opens a missing file silently and loads part of a truncated one, so its files are looked at first. Throws
/// InputError, at geometry.path, also for a script that is not allowed.
void checkFileForGmsh(const std::filesystem::path& path, bool scriptsAllowed);

} // namespace fracvisco
