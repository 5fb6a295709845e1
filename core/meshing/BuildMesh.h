#pragma once

#include "core/base/Progress.h"
#include "core/mesh/Mesh.h"
#include "core/model/Case.h"

#include <memory>

namespace fracvisco {

/// The mesh of a case. Gmsh, where needed, runs in a child process that cancelling kills.
Mesh buildMesh(const Case& model, const Progress& progress = {});

/// Keeps the last mesh for as long as the geometry, the mesh settings and any file behind them stay the same.
class MeshCache {
public:
    std::shared_ptr<const Mesh> meshOf(const Case& model, const Progress& progress = {});

private:
    Geometry geometry_;
    MeshSettings settings_;
    int degree_ = 0; ///< The highest for which the mesh is known to fit in memory.
    std::filesystem::file_time_type written_;
    std::shared_ptr<const Mesh> mesh_;
};

} // namespace fracvisco
