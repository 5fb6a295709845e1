#pragma once

#include "core/material/ElasticTensor.h"
#include "core/mesh/Mesh.h"

#include <filesystem>
#include <string_view>

namespace fracvisco {

/// A mesh, and what its file says besides.
struct MeshFile {
    Mesh mesh;
    std::optional<Plane> plane; ///< What its elements are meant for.
    std::vector<std::filesystem::path> includes;
};

/// A kind of file that a body can be taken from. Its extension tells which.
struct MeshFormat {
    /// Whether it holds cells already, or what Gmsh is to do with it.
    enum class Route { Ready, Script, Cad, Surface };

    std::string label;
    std::vector<std::string> extensions; ///< The usual one first.
    Route route = Route::Ready;
    MeshFile (*read)(std::string_view bytes, const std::filesystem::path& path) = nullptr; ///< For a ready mesh.
    /// Gmsh loads what it can of a damaged file. This says what is wrong with one, or nothing.
    std::string (*faultIn)(std::string_view bytes) = nullptr;
    std::string unscaledNotice; ///< For a case that gives no scale.
    double metres = 0;          ///< In one of its lengths, if the format settles that.
};

const std::vector<MeshFormat>& meshFormats();

/// Null for an unknown extension.
const MeshFormat* findMeshFormat(const std::filesystem::path& path);
/// Throws InputError, at geometry.path, for an unknown extension.
const MeshFormat& formatOf(const std::filesystem::path& path);

/// Whether meshing this file runs it, and so needs Case::scriptsAllowed.
bool isScript(const std::filesystem::path& path);
/// Whether the file holds cells already, so that no size can be asked of it.
bool isReadyMesh(const std::filesystem::path& path);

/// "a Gmsh mesh (.msh), ... or a BREP model (.brep)"
std::string describeMeshFormats();

} // namespace fracvisco
