#include "core/meshing/BuildMesh.h"
#include "core/mesh/Bends.h"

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

Mesh buildStructured(const Case& model) {
    const std::vector<double>& size = model.geometry.values.list("size");
    const auto dimension = static_cast<int>(size.size());
    const double cellSize = defaultCellSize(dimension, std::reduce(size.begin(), size.end(), 1.0, std::multiplies()));
    ProblemSize problem{dimension, model.degree, 1};
    std::vector<double> counts;
    for (int axis = 0; axis < dimension; ++axis) {
        const double count = model.mesh.divisions.empty() ? std::clamp(std::round(size[axis] / cellSize), 2.0, 200.0)
                                                          : model.mesh.divisions[axis];
        counts.push_back(std::ldexp(count, model.mesh.subdivisions));
        problem.cells *= (axis + 1) * counts.back();
    }
    for (const double count : counts)
        problem.facets += 2 * problem.cells / (dimension * count);
    requireCapacity(problem, {.key = model.mesh.subdivisions > 0 ? "mesh.subdivide" : "mesh.divisions"},
                    "Use fewer divisions or a lower degree.");
    Mesh mesh = structuredMesh(size, std::vector<int>(counts.begin(), counts.end()));
    markRegions(model.geometry.regions, mesh);
    return mesh;
}

MeshFile readReadyMesh(const Case& model, const Progress& progress) {
    if (!model.mesh.refinements.empty())
        refuseKey("mesh.refine",
                  "a ready mesh cannot be refined locally. Use mesh.subdivide, or refine it where it was made.");
    const std::filesystem::path& path = model.geometry.path;
    MeshFile file = formatOf(path).read(readBytes(path, {.key = "geometry.path"}), path);
    Mesh& mesh = file.mesh;
    for (std::vector<Point>* points : {&mesh.vertices, &mesh.curves.offsets})
        for (Point& point : *points)
            for (double& coordinate : point)
                coordinate *= model.geometry.values.numberOr("scale", 1);
    if (model.mesh.size)
        mesh.notices.emplace_back("mesh.size has no effect on a ready mesh; mesh.subdivide refines one.");
    constexpr std::array planes{"strain", "stress", "axisymmetric"};
    if (file.plane && *file.plane != model.plane)
        mesh.notices.push_back(
            fmt::format("The file's elements are meant for plane = \"{}\", but the case is solved with "
                        "\"{}\". To follow the file, set geometry.plane.",
                        planes[static_cast<int>(*file.plane)], planes[static_cast<int>(model.plane)]));
    requireRoomFor(mesh, model.degree, model.mesh.subdivisions);
    for (int round = 0; round < model.mesh.subdivisions; ++round) {
        progress.report("Meshing", static_cast<double>(round) / model.mesh.subdivisions);
        mesh = subdivide(mesh);
    }
    return file;
}

/// Gmsh opens a missing file silently and loads part of a truncated one, so its files are looked at first.
void checkFileForGmsh(const Case& model, const MeshFormat& format) {
    const std::string bytes = readBytes(model.geometry.path, {.key = "geometry.path"});
    std::string fault = format.faultIn != nullptr ? format.faultIn(bytes) : "";
    if (format.route == MeshFormat::Route::Script && !model.scriptsAllowed)
        fault = "is a Gmsh script, which can run other programs and write files. If you trust it, allow it when the "
                "window asks, or pass --allow-scripts.";
    if (!fault.empty())
        refuseKey("geometry.path", fmt::format("'{}' {}", model.geometry.path.filename().string(), fault));
}

/// Gmsh may fail, or crash, in laying new triangles over a surface. Its own triangles can still be filled.
Mesh fillSurface(MeshJob job, const Progress& progress) {
    try {
        return runMesher(job, progress);
    } catch (const InputError& error) {
        if (error.origin().key.starts_with("mesh"))
            throw;
    } catch (const RunError&) {
        progress.throwIfCancelled();
    }
    job.keepFacets = true;
    return runMesher(job, progress);
}

MeshFile buildFromFile(const Case& model, const Progress& progress) {
    using enum MeshFormat::Route;
    const MeshFormat& format = formatOf(model.geometry.path);
    if (format.route != Ready)
        checkFileForGmsh(model, format);
    const MeshJob job{model.geometry, model.mesh, model.degree};
    MeshFile file = format.route == Ready
                        ? readReadyMesh(model, progress)
                        : MeshFile{format.route == Surface ? fillSurface(job, progress) : runMesher(job, progress)};
    if (format.route != Cad)
        markRegions(model.geometry.regions, file.mesh);
    return file;
}

/// Its curves may still be of a higher degree than the case's.
MeshFile buildUnchecked(const Case& model, const Progress& progress) {
    const Geometry& geometry = model.geometry;
    const ShapeKind& kind = kindOfShape(geometry);
    const bool fromFile = std::holds_alternative<std::filesystem::path>(figureOf(geometry));
    if (!fromFile)
        checkRegions(geometry.regions, kind.dimension);
    checkDivisions(model, kind);
    const bool needsGmsh =
        model.mesh.size || !model.mesh.refinements.empty() || !geometry.regions.empty() || !geometry.holes.empty();
    if (kind.structured && (!model.mesh.divisions.empty() || !needsGmsh))
        return {buildStructured(model)};
    return fromFile ? buildFromFile(model, progress)
                    : MeshFile{runMesher({geometry, model.mesh, model.degree}, progress)};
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

MeshFile buildWithCurves(const Case& model, const Progress& progress) {
    progress.report("Meshing", 0);
    return placingFaultsIn(model, [&] { return buildUnchecked(model, progress); });
}

Mesh withCurvesFor(const Case& model, Mesh mesh) {
    limitCurves(mesh, model.mesh.curved ? model.degree : 1);
    return mesh;
}

std::filesystem::file_time_type timeWritten(const std::filesystem::path& path) {
    std::error_code missing;
    return std::filesystem::last_write_time(path, missing);
}

} // namespace

Mesh buildMesh(const Case& model, const Progress& progress) {
    return withCurvesFor(model, buildWithCurves(model, progress).mesh);
}

std::shared_ptr<const Mesh> MeshCache::meshOf(const Case& model, const Progress& progress) {
    const bool forbidden = !model.scriptsAllowed && isScript(model.geometry.path);
    const bool rewritten =
        std::ranges::any_of(written_, [](const auto& file) { return timeWritten(file.first) != file.second; });
    if (!mesh_ || forbidden || rewritten || geometry_ != model.geometry || settings_ != model.mesh ||
        (followsDegree_ && degree_ != model.degree) || (plane_ && plane_ != model.plane)) {
        const auto written = timeWritten(model.geometry.path);
        MeshFile built = buildWithCurves(model, progress);
        // The degree also decides how exactly subdivision follows a curve.
        followsDegree_ = !built.mesh.curves.first.empty();
        mesh_ = std::make_shared<const Mesh>(withCurvesFor(model, std::move(built.mesh)));
        geometry_ = model.geometry;
        settings_ = model.mesh;
        degree_ = model.degree;
        plane_ = built.plane ? std::optional(model.plane) : std::nullopt;
        written_ = {{model.geometry.path, written}};
        for (const std::filesystem::path& included : built.includes)
            written_[included] = timeWritten(included);
    }
    if (model.degree > degree_) {
        placingFaultsIn(model, [&] { requireRoomFor(*mesh_, model.degree, 0); });
        degree_ = model.degree;
    }
    return mesh_;
}

} // namespace fracvisco
