#pragma once

#include "core/base/Progress.h"
#include "core/mesh/Mesh.h"
#include "core/model/Case.h"

#include <memory>

namespace fracvisco {

/// The mesh of a case, with curves of at most its degree. Gmsh, where needed, runs in a child process that cancelling
/// kills.
Mesh buildMesh(const Case& model, const Progress& progress = {});

/// Keeps the last mesh for as long as the geometry, the mesh settings and any files behind them stay the same, and
/// the degree too if the body is curved.
class MeshCache {
public:
    std::shared_ptr<const Mesh> meshOf(const Case& model, const Progress& progress = {});

private:
    Geometry geometry_;
    MeshSettings settings_;
    int degree_ = 0; ///< The highest for which the mesh is known to fit in memory.
    bool followsDegree_ = false;
    std::optional<Plane> plane_; ///< The case's, if the file has a plane to compare it with.
    std::map<std::filesystem::path, std::filesystem::file_time_type> written_;
    std::shared_ptr<const Mesh> mesh_;
};

} // namespace fracvisco
