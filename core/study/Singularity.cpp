#include "core/study/Singularity.h"

#include "core/mesh/Mapping.h"
#include "core/mesh/Topology.h"
#include "core/model/Binding.h"
#include "core/results/FieldSampler.h"

#include <algorithm>

namespace fracvisco {
namespace {

struct Suspect {
    CellPoint point;
    const char* cause;
    bool certain = false;
};

// An exterior facet, as seen from one of its corners.
struct Flank {
    CellPoint corner;
    Point normal;
    Point inwards; ///< Of unit length, towards its centre.
    int material;
    int heldAxes;
};

std::map<int, std::vector<Flank>> flanksAtVertices(const Case& model, const Mesh& mesh, const Binding& binding) {
    std::map<Facet, int> held;
    for (std::size_t entry = 0; entry < model.boundaries.size(); ++entry)
        if (const Boundary& boundary = model.boundaries[entry]; boundary.prescribesMotion())
            for (const Facet facet : binding.boundaryFacets[entry])
                held[facet] +=
                    boundary.components.empty() ? mesh.dimension : static_cast<int>(boundary.components.size());
    for (const RigidPlace& rigid : binding.rigid)
        for (const Facet facet : rigid.facets)
            held[facet] = mesh.dimension;
    std::map<int, std::vector<Flank>> flanks;
    for (const Facet facet : mesh.exterior)
        for (int corner = 0; corner <= mesh.dimension; ++corner) {
            if (corner == facet.opposite)
                continue;
            CellPoint point{facet.cell};
            point.weights[corner] = 1;
            const FacetGeometry side =
                facetAt(CellMapping(mesh, facet.cell).at(point.weights), mesh.dimension, facet.opposite);
            Point inwards = difference(facetGeometry(mesh, facet).centre, side.centre);
            multiply(inwards, 1 / length(inwards));
            flanks[mesh.cells[facet.cell][corner]].push_back({point, side.normal, inwards,
                                                              binding.cellMaterials[facet.cell],
                                                              std::min(held[facet], mesh.dimension)});
        }
    return flanks;
}

const char* causeAmong(const std::vector<Flank>& flanks, int dimension) {
    const char* cause = nullptr;
    for (const Flank& a : flanks)
        for (const Flank& b : flanks) {
            if (dot(a.normal, b.normal) < 0.85 && dot(a.normal, b.inwards) > 0.3)
                return "a sharp inner corner";
            // A roller that meets a side squarely is a mirror.
            if (a.heldAxes > b.heldAxes && (a.heldAxes == dimension || dot(a.normal, b.normal) > 0.2))
                cause = "the edge of a support";
            else if (a.material != b.material && cause == nullptr)
                cause = "the edge of a joint between materials";
        }
    return cause;
}

std::vector<Suspect> suspectsIn(const Case& model, const Mesh& mesh) {
    const Binding binding = bindToMesh(model, mesh);
    std::vector<Suspect> suspects;
    for (const auto& [points, cause] :
         {std::pair(&binding.loadPoints, "a point force"), std::pair(&binding.boundaryPoints, "a point support")})
        for (const std::optional<CellPoint>& point : *points)
            if (point)
                suspects.push_back({*point, cause, points == &binding.loadPoints});
    for (const auto& [vertex, flanks] : flanksAtVertices(model, mesh, binding))
        if (const char* cause = causeAmong(flanks, mesh.dimension))
            for (const Flank& flank : flanks)
                suspects.push_back({flank.corner, cause});
    return suspects;
}

Vector peakStresses(const TimeHistory& run, std::vector<CellPoint> points) {
    Vector peaks(points.size());
    const FieldSampler sampler(run.body->space, std::move(points));
    for (std::size_t frame = 0; frame < run.frames.size(); ++frame) {
        const auto state = run.stateAt(frame);
        const std::vector<Voigt> stresses = sampler.stresses(*run.body, *state, volumeStrainsOf(*run.body, *state));
        for (std::size_t i = 0; i < peaks.size(); ++i)
            peaks[i] = std::max(peaks[i], largestMagnitude(stresses[i]));
    }
    return peaks;
}

int probeAt(const Case& model, const Point& place, double slack) {
    for (int probe = 0; probe < std::ssize(model.probes); ++probe) {
        if (model.probes[probe].on.empty() && length(difference(pointOf(model.probes[probe].at), place)) <= slack)
            return probe;
    }
    return -1;
}

} // namespace

std::vector<Singularity> findSingularities(const TimeHistory& run, const TimeHistory& richer) {
    const Mesh& mesh = run.body->mesh();
    if (mesh.dimension == 1 || mesh.cells != richer.body->mesh().cells)
        return {};
    const std::vector<Suspect> suspects = suspectsIn(run.model, mesh);
    Barycentric centre{};
    std::fill_n(centre.begin(), mesh.dimension + 1, 1.0 / (mesh.dimension + 1));
    std::vector<CellPoint> points;
    for (const Suspect& suspect : suspects)
        points.insert(points.end(), {suspect.point, {suspect.point.cell, centre}});
    for (std::size_t cell = 0; cell < mesh.cells.size(); cell += 1 + mesh.cells.size() / 4000)
        points.push_back({static_cast<int>(cell), centre});
    const Vector before = peakStresses(run, points);
    const Vector after = peakStresses(richer, points);
    const double peak = largestMagnitude(after);

    std::vector<Singularity> found;
    std::optional<Singularity> atPeak;
    double highest = 0.8 * peak;
    for (std::size_t i = 0; i < suspects.size(); ++i) {
        // Against the middle of its cell, the stress at a corner does not depend on which moments the frames catch.
        const double growth = after[2 * i] / before[2 * i] * std::max(1.0, before[2 * i + 1] / after[2 * i + 1]);
        if (!suspects[i].certain && !(growth > 1.03))
            continue;
        const Point at = positionOf(mesh, suspects[i].point);
        const int probe = probeAt(run.model, at, 1e-3 * longestEdge(mesh, suspects[i].point.cell));
        if (probe >= 0 && std::ranges::count(found, probe, &Singularity::probe) == 0)
            found.push_back({at, suspects[i].cause, probe});
        if (after[2 * i] > highest) {
            highest = after[2 * i];
            atPeak = {at, suspects[i].cause, probe};
        }
    }
    if (atPeak && atPeak->probe < 0)
        found.push_back(*atPeak);
    return found;
}

} // namespace fracvisco
