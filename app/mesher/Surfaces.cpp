#include "app/mesher/Surfaces.h"

#include "core/base/Files.h"
#include "core/meshfile/StlReader.h"

#include <algorithm>
#include <fmt/format.h>
#include <gmsh.h>
#include <map>
#include <numbers>

namespace fracvisco {
namespace {

/// A surface for each patch. Nodes and triangles are numbered from 1, in their order.
void addPatches(const ClosedSurface& surface, double divisor) {
    std::vector<std::vector<std::size_t>> numbers(surface.patchCount);
    std::vector<std::vector<std::size_t>> nodes(surface.patchCount);
    std::vector<int> patchOfVertex(surface.vertices.size(), -1);
    for (std::size_t i = 0; i < surface.triangles.size(); ++i) {
        numbers[surface.patches[i]].push_back(i + 1);
        for (const int vertex : surface.triangles[i]) {
            nodes[surface.patches[i]].push_back(vertex + 1);
            patchOfVertex[vertex] = surface.patches[i];
        }
    }
    std::vector<std::vector<std::size_t>> owned(surface.patchCount);
    for (std::size_t vertex = 0; vertex < patchOfVertex.size(); ++vertex)
        if (patchOfVertex[vertex] >= 0)
            owned[patchOfVertex[vertex]].push_back(vertex + 1);
    for (int patch = 0; patch < surface.patchCount; ++patch) {
        std::vector<double> coordinates;
        for (const std::size_t node : owned[patch])
            for (const double coordinate : surface.vertices[node - 1])
                coordinates.push_back(coordinate / divisor);
        gmsh::model::addDiscreteEntity(2, patch + 1);
        if (!coordinates.empty())
            gmsh::model::mesh::addNodes(2, patch + 1, owned[patch], coordinates);
    }
    constexpr int triangleType = 2;
    for (int patch = 0; patch < surface.patchCount; ++patch)
        gmsh::model::mesh::addElementsByType(patch + 1, triangleType, numbers[patch], nodes[patch]);
}

/// Gmsh would lay a tube flat as a ring, and so distort it that its cells had any size.
void addSeams(const ClosedSurface& surface) {
    std::vector<std::size_t> numbers;
    std::vector<std::size_t> nodes;
    for (const auto [a, b] : findSeams(surface)) {
        numbers.push_back(surface.triangles.size() + numbers.size() + 1);
        nodes.push_back(a + 1);
        nodes.push_back(b + 1);
    }
    constexpr int lineType = 1;
    if (!numbers.empty())
        gmsh::model::mesh::addElementsByType(gmsh::model::addDiscreteEntity(1), lineType, numbers, nodes);
}

/// Gentler folds than those between patches are kept as edges too, unless they are the facets of something round.
double foldToKeep(const ClosedSurface& surface) {
    constexpr double gentle = 17 * std::numbers::pi / 180;
    return countPatches(surface, gentle) <= 2 * surface.patchCount ? gentle : 0.99 * creaseAngle;
}

/// A crease gets at least 12 segments for each full turn, as a circle of a CAD model does, if it had so many.
void keepRound(int crease, const GmshBody& body, const MeshJob& job) {
    std::vector<std::size_t> nodes;
    std::vector<double> at;
    std::vector<double> parameters;
    gmsh::model::mesh::getNodesByElementType(1, nodes, at, parameters, crease, false);
    double turning = 0;
    double total = 0;
    Point last{};
    for (std::size_t i = 0; i + 6 <= at.size(); i += 6) {
        const Point along{at[i + 3] - at[i], at[i + 4] - at[i + 1], at[i + 5] - at[i + 2]};
        turning += i == 0 ? 0 : std::atan2(length(cross(last, along)), dot(last, along));
        total += length(along);
        last = along;
    }
    const double segments = std::min(std::ceil(6 * turning / std::numbers::pi), static_cast<double>(nodes.size()) / 2);
    double size = job.settings.size ? *job.settings.size / body.unit : defaultCellSize(3, body.enclosedVolume);
    for (const Refinement& refinement : job.settings.refinements)
        size = std::min(size, refinement.size / body.unit);
    if (segments > 1 && segments * size > total)
        gmsh::model::mesh::setTransfiniteCurve(crease, static_cast<int>(segments) + 1);
}

/// Gmsh cuts a patch into pieces that it can lay flat. The cuts are no creases.
void findSmoothParts(const std::vector<Entities>& patches, GmshBody& body, const MeshJob& job) {
    std::map<std::pair<int, int>, int> patchesAlong;
    for (const Entities& patch : patches) {
        body.smoothParts.push_back(patch);
        for (const auto& curve : boundaryOf(patch))
            ++patchesAlong[curve];
    }
    for (const auto& [curve, count] : patchesAlong)
        if (count > 1) {
            body.smoothParts.push_back({curve});
            keepRound(curve.second, body, job);
        }
}

} // namespace

GmshBody loadSurface(const MeshJob& job) {
    const ClosedSurface surface = parseStl(readBytes(job.geometry.path), {.key = "geometry.path"});
    // Gmsh looks for the nearest facet within 0.1 at first, which should be few. A power of two scales exactly.
    const double divisor = std::ldexp(1.0, std::ilogb(surface.reach) - 4);
    GmshBody body{.dimension = 3,
                  .unit = divisor * job.geometry.values.numberOr("scale", 1),
                  .source = GmshBody::Source::Facets,
                  .notices = surface.notices,
                  .enclosedVolume = surface.volume / std::pow(divisor, 3)};
    addPatches(surface, divisor);
    if (job.keepFacets) {
        body.notices.emplace_back("Gmsh could not lay new triangles over the surface, so the file's own were kept. "
                                  "mesh.size applies only inside; mesh.subdivide refines all.");
    } else {
        addSeams(surface);
        gmsh::model::mesh::classifySurfaces(foldToKeep(surface), true, true, std::numbers::pi);
    }
    throwIfGmshFailed(job.geometry);

    Entities pieces;
    gmsh::model::getEntities(pieces, 2);
    std::vector<Entities> patches(surface.patchCount);
    std::map<int, std::vector<int>> shells;
    for (const auto& piece : pieces) {
        std::vector<std::size_t> numbers;
        std::vector<std::size_t> nodes;
        gmsh::model::mesh::getElementsByType(2, numbers, nodes, piece.second);
        if (numbers.empty())
            continue;
        patches[surface.patches.at(numbers.front() - 1)].push_back(piece);
        shells[surface.shells.at(numbers.front() - 1)].push_back(piece.second);
    }
    for (int patch = 0; patch < surface.patchCount; ++patch)
        body.groups.push_back({fmt::format("face{}", patch + 1), patches[patch]});
    if (!job.keepFacets)
        gmsh::model::mesh::createGeometry();
    for (const std::vector<int>& solid : surface.solids) {
        std::vector<int> loops;
        loops.reserve(solid.size());
        for (const int shell : solid)
            loops.push_back(gmsh::model::geo::addSurfaceLoop(shells.at(shell)));
        body.parts.emplace_back(3, gmsh::model::geo::addVolume(loops));
        body.groups.push_back({fmt::format("solid{}", body.parts.size()), {body.parts.back()}});
    }
    gmsh::model::geo::synchronize();
    if (!job.keepFacets)
        findSmoothParts(patches, body, job);
    return body;
}

void compareVolumes(const GmshBody& body, const MeshJob& job, Mesh& mesh) {
    Mesh used{mesh.dimension, mesh.vertices, mesh.cells};
    if (job.settings.curved && job.degree > 1)
        used.curves = mesh.curves;
    const double excess = totalVolume(used) / (body.enclosedVolume * std::pow(body.unit, 3)) - 1;
    if (std::abs(excess) > 0.01)
        mesh.notices.push_back(
            fmt::format("The cells fill {:.2g}% {} than the surface encloses. A smaller mesh.size follows it "
                        "more closely.",
                        100 * std::abs(excess), excess > 0 ? "more" : "less"));
}

} // namespace fracvisco
