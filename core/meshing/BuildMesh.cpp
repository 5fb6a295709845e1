#include "core/meshing/BuildMesh.h"

#include "core/mesh/Structured.h"
#include "core/model/Capacity.h"

namespace fracvisco {

Mesh buildMesh(const Case& model, const Progress& progress) {
    progress.report("Meshing", 0);
    if (!model.geometry.values.has("size") || model.geometry.values.list("size").size() != model.mesh.divisions.size())
        throw InputError(model.origin("mesh.divisions"), "needs one entry for each entry of geometry.size.");
    return structuredMesh(model.geometry.values.list("size"), model.mesh.divisions);
}

std::shared_ptr<const Mesh> MeshCache::meshOf(const Case& model, const Progress& progress) {
    std::error_code missing;
    const auto written = std::filesystem::last_write_time(model.geometry.path, missing);
    if (!mesh_ || geometry_ != model.geometry || settings_ != model.mesh || written_ != written) {
        mesh_ = std::make_shared<const Mesh>(buildMesh(model, progress));
        geometry_ = model.geometry;
        settings_ = model.mesh;
        written_ = written;
    }
    return mesh_;
}

} // namespace fracvisco
