#include "core/meshing/BuildMesh.h"

#include "core/base/Files.h"
#include "core/mesh/Structured.h"
#include "core/mesh/Subdivide.h"
#include "core/meshfile/MeshFormats.h"
#include "core/meshing/MesherProcess.h"
#include "core/meshing/Regions.h"
#include "core/model/Capacity.h"

#include <algorithm>
#include <fmt/format.h>
#include <numeric>

namespace fracvisco {
namespace {

[[noreturn]] void refuseKey(const std::string& key, const std::string& message) {
    throw InputError({.key = key}, message);
}

void checkDivisions(const Case& model, const ShapeKind& kind) {
    if (model.mesh.divisions.empty())
        return;
    if (!kind.structured)
        refuseKey("mesh.divisions", fmt::format("only an interval, rectangle or box takes divisions. For shape '{}', "
                                                "remove them and use size or subdivide.",
                                                kind.name));
    requireOneForEachAxis("mesh.divisions", std::ssize(model.mesh.divisions), kind);
    if (model.mesh.size)
        refuseKey("mesh.size", "the mesh has both divisions and size. Keep one of them.");
    if (!model.mesh.refinements.empty() || !model.geometry.holes.empty())
        refuseKey("mesh.divisions",
                  "a structured mesh can have neither holes nor local refinement. Give size instead.");
}

double cellsPerSubdividedCell(const Case& model, int dimension) {
    return std::pow(2.0, static_cast<double>(dimension) * model.mesh.subdivisions);
}

Mesh buildStructured(const Case& model) {
    const std::vector<double>& size = model.geometry.values.list("size");
    const auto dimension = static_cast<int>(size.size());
    const double cellSize = defaultCellSize(dimension, std::reduce(size.begin(), size.end(), 1.0, std::multiplies()));
    ProblemSize problem{dimension, model.degree, 1};
    std::vector<double> counts;
    for (int axis = 0; axis < dimension; ++axis) {
        const double count = model.mesh.divisions.empty() ? std::clamp(std::round(size[axis] / cellSize), 2.0, 200.0)
                                                          : model.mesh.divisions[axis];
        counts.push_back(count * cellsPerSubdividedCell(model, 1));
        problem.cells *= (axis + 1) * counts.back();
        problem.extent[axis] = counts.back();
    }
    requireCapacity(problem, {.key = model.mesh.subdivisions > 0 ? "mesh.subdivide" : "mesh.divisions"},
                    "Use fewer divisions or a lower degree.");
    Mesh mesh = structuredMesh(size, std::vector<int>(counts.begin(), counts.end()));
    markRegions(model.geometry.regions, mesh);
    return mesh;
}

void requireRoomFor(const Mesh& mesh, const Case& model, double cellsPerCell) {
    const BoundingBox box = boundingBox(mesh);
    requireCapacity({mesh.dimension, model.degree, static_cast<double>(mesh.cells.size()) * cellsPerCell,
                     difference(box.high, box.low)},
                    {.key = cellsPerCell > 1 ? "mesh.subdivide" : "mesh.degree"},
                    "Use a coarser mesh or a lower degree.");
}

Mesh subdivideAsAsked(Mesh mesh, const Case& model, const Progress& progress) {
    requireRoomFor(mesh, model, cellsPerSubdividedCell(model, mesh.dimension));
    for (int round = 0; round < model.mesh.subdivisions; ++round) {
        progress.report("Meshing", static_cast<double>(round) / model.mesh.subdivisions);
        mesh = subdivide(mesh);
    }
    return mesh;
}

Mesh readReadyMesh(const Case& model, const MeshFormat& format) {
    if (!model.mesh.refinements.empty())
        refuseKey("mesh.refine",
                  "a ready mesh cannot be refined locally. Use mesh.subdivide, or refine it where it was made.");
    Mesh mesh = format.read(readBytes(model.geometry.path, {.key = "geometry.path"}), model.geometry.path.string());
    const double scale = model.geometry.values.numberOr("scale", 1);
    for (Point& vertex : mesh.vertices)
        for (double& coordinate : vertex)
            coordinate *= scale;
    if (model.mesh.size)
        mesh.notices.emplace_back("mesh.size has no effect on a ready mesh; mesh.subdivide refines one.");
    return mesh;
}

/// Gmsh opens a missing file silently and loads part of a truncated one, so its files are looked at first.
void checkFileForGmsh(const Case& model, const MeshFormat& format) {
    const std::string bytes = readBytes(model.geometry.path, {.key = "geometry.path"});
    std::string_view fault = format.faultIn != nullptr ? format.faultIn(bytes) : "";
    if (format.route == MeshFormat::Route::Script && !model.scriptsAllowed)
        fault = "is a Gmsh script, which can run other programs and write files. If you trust it, allow it when the "
                "window asks, or pass --allow-scripts.";
    if (!fault.empty())
        refuseKey("geometry.path", fmt::format("'{}' {}", model.geometry.path.filename().string(), fault));
}

Mesh buildUnchecked(const Case& model, const Progress& progress) {
    const Geometry& geometry = model.geometry;
    const ShapeKind& kind = kindOfShape(geometry);
    const bool fromFile = std::holds_alternative<std::filesystem::path>(figureOf(geometry));
    if (!fromFile)
        checkRegions(geometry.regions, kind.dimension);
    checkDivisions(model, kind);
    const bool needsGmsh =
        model.mesh.size || !model.mesh.refinements.empty() || !geometry.regions.empty() || !geometry.holes.empty();
    if (kind.structured && (!model.mesh.divisions.empty() || !needsGmsh))
        return buildStructured(model);

    const bool ready = isReadyMesh(geometry.path);
    if (fromFile && !ready)
        checkFileForGmsh(model, formatOf(geometry.path));
    Mesh mesh = subdivideAsAsked(ready ? readReadyMesh(model, formatOf(geometry.path))
                                       : runMesher({geometry, model.mesh, model.degree}, progress),
                                 model, progress);
    if (ready || isScript(geometry.path))
        markRegions(geometry.regions, mesh);
    return mesh;
}

/// Gives the faults that know only their key the place of that key in the case.
template <class Work>
auto placingFaultsIn(const Case& model, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        if (!error.origin().file.empty())
            throw InputError({error.origin().file, error.origin().line, "geometry.path"}, error.message());
        throw InputError(model.origin(error.origin().key), error.message());
    }
}

} // namespace

Mesh buildMesh(const Case& model, const Progress& progress) {
    progress.report("Meshing", 0);
    return placingFaultsIn(model, [&] { return buildUnchecked(model, progress); });
}

std::shared_ptr<const Mesh> MeshCache::meshOf(const Case& model, const Progress& progress) {
    std::error_code missing;
    const auto written = std::filesystem::last_write_time(model.geometry.path, missing);
    const bool forbidden = !model.scriptsAllowed && isScript(model.geometry.path);
    if (!mesh_ || forbidden || geometry_ != model.geometry || settings_ != model.mesh || written_ != written) {
        mesh_ = std::make_shared<const Mesh>(buildMesh(model, progress));
        geometry_ = model.geometry;
        settings_ = model.mesh;
        written_ = written;
        degree_ = model.degree;
    }
    if (model.degree > degree_) {
        placingFaultsIn(model, [&] { requireRoomFor(*mesh_, model, 1); });
        degree_ = model.degree;
    }
    return mesh_;
}

} // namespace fracvisco
