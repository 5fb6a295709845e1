#include "core/meshfile/MeshFormats.h"
#include "core/study/Convergence.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace fracvisco {
namespace {

/// Counts far beyond any limit stay within an int, and are refused when the mesh is built.
int cappedCount(double count) {
    return static_cast<int>(std::clamp(std::round(count), 1.0, 1e9));
}

} // namespace

std::optional<MeshSettings> halvedMesh(const Case& model, int halvings) {
    MeshSettings mesh = model.mesh;
    const bool scalable = !isReadyMesh(model.geometry.path) && (mesh.size || !mesh.divisions.empty());
    if (!scalable || mesh.subdivisions > 0) {
        const int subdivisions = std::max(0, mesh.subdivisions + halvings);
        halvings -= subdivisions - mesh.subdivisions;
        mesh.subdivisions = subdivisions;
    }
    if (halvings == 0)
        return mesh;
    if (!scalable)
        return std::nullopt;
    for (int& count : mesh.divisions) {
        const double scaled = std::ldexp(count, halvings);
        // One cell across leaves nothing free between two held sides.
        if (scaled != std::floor(scaled) || (halvings < 0 && scaled < 2))
            return std::nullopt;
        count = cappedCount(scaled);
    }
    if (mesh.size)
        mesh.size = std::ldexp(*mesh.size, -halvings);
    for (Refinement& refinement : mesh.refinements)
        refinement.size = std::ldexp(refinement.size, -halvings);
    return mesh;
}

MeshSettings meshWithDivisions(const Case& model, int count) {
    if (model.mesh.divisions.empty())
        throw InputError(model.origin("mesh"), "has no divisions to vary. Vary its size, or give a number of levels.");
    MeshSettings mesh = model.mesh;
    for (int& along : mesh.divisions)
        along = cappedCount(static_cast<double>(along) * count / model.mesh.divisions.front());
    return mesh;
}

MeshSettings meshWithSize(const Case& model, double size) {
    if (isReadyMesh(model.geometry.path))
        throw InputError(model.origin("geometry.path"),
                         "is a ready mesh, so its size cannot vary. Give a number of levels, and it is subdivided.");
    MeshSettings mesh = model.mesh;
    for (Refinement& refinement : mesh.refinements)
        refinement.size *= size / model.mesh.size.value_or(size);
    mesh.divisions.clear();
    mesh.size = size;
    return mesh;
}

ConvergencePlan planConvergence(const Case& model, int meshLevels, int timeLevels) {
    ConvergencePlan plan;
    for (int halvings = 1 - meshLevels; std::ssize(plan.meshes) < meshLevels; ++halvings)
        if (const auto mesh = halvedMesh(model, halvings))
            plan.meshes.push_back(*mesh);
    // Steps need not divide evenly, since orders are computed from the true ratios.
    for (int halvings = 1 - timeLevels; std::ssize(plan.steps) < timeLevels; ++halvings)
        if (const double steps = std::ldexp(model.time.steps, halvings); halvings >= 0 || steps >= 2)
            plan.steps.push_back(cappedCount(steps));
    return plan;
}

} // namespace fracvisco
