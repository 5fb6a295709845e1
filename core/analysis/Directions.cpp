#include "core/analysis/Directions.h"

#include "core/fem/RigidMotion.h"
#include "core/mesh/PointMath.h"
#include "core/model/Binding.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

// The axis that a sleeve goes round: it has normals along both of the others, and hardly along this one.
std::optional<int> axisOfSleeve(const Mesh& mesh, const std::vector<Facet>& facets) {
    Point shares{};
    for (const Facet facet : facets)
        for (int axis = 0; axis < 3; ++axis) {
            const FacetGeometry side = facetGeometry(mesh, facet);
            shares[axis] += side.area * side.normal[axis] * side.normal[axis];
        }
    const auto axis = static_cast<int>(std::ranges::min_element(shares) - shares.begin());
    return 3 * shares[axis] < std::min(shares[(axis + 1) % 3], shares[(axis + 2) % 3]) &&
                   2 * std::min(shares[(axis + 1) % 3], shares[(axis + 2) % 3]) > std::ranges::max(shares)
               ? std::optional(axis)
               : std::nullopt;
}

Case drivenBy(Case model, const RigidMotion& motion, int dimension) {
    for (Boundary& entry : model.boundaries) {
        std::ranges::fill(entry.value, Formula());
        entry.moment.clear();
        entry.rotation.clear();
        if (!entry.prescribesMotion() || entry.name != model.frequency.stiffness)
            continue;
        entry.type = BoundaryType::Displacement;
        entry.components.clear();
        entry.about.assign(motion.about.begin(), motion.about.begin() + dimension);
        entry.value = withTurn(uniformField(motion.translation, dimension), motion.rotation, motion.about);
    }
    for (Obstacle& obstacle : model.obstacles)
        obstacle.oscillation.clear();
    model.loads.clear();
    model.frequency.psd.clear();
    return model;
}

} // namespace

std::vector<DrivenDirection> drivenDirections(const Case& model, const Mesh& mesh) {
    const bool ring = model.plane == Plane::Axisymmetric;
    std::vector<Facet> facets;
    std::optional<Point> about;
    for (int i = 0; i < std::ssize(model.boundaries); ++i)
        if (const Boundary& entry = model.boundaries[i];
            entry.prescribesMotion() && entry.name == model.frequency.stiffness) {
            std::ranges::copy(selectFacets(model, i, mesh), std::back_inserter(facets));
            if (!about && !entry.about.empty())
                about = pointOf(entry.about);
        }
    const Point centre = about.value_or(spreadOf(mesh, facets, ring).centre);
    const std::optional<int> sleeve = ring ? 1 : axisOfSleeve(mesh, facets);
    const auto nameOf = [&](int axis, const char* plain, const char* onAxis, const char* across) {
        return fmt::format("{} {}", !sleeve ? plain : sleeve == axis ? onAxis : across, "xyz"[axis]);
    };
    // The theory is linear, so any size would do that looks like a small strain.
    constexpr double angle = 1e-5;
    std::vector<DrivenDirection> directions;
    for (int axis = ring ? 1 : 0; axis < mesh.dimension; ++axis)
        directions.push_back(
            {nameOf(axis, "along", "axial", "radial"),
             drivenBy(model, {centre, shifted({}, unitAlong(axis), angle * diagonalOf(boundingBox(mesh)))},
                      mesh.dimension)});
    for (const int axis : facets.empty() ? std::vector<int>() : turningAxes(mesh.dimension, ring))
        directions.push_back({nameOf(axis, "about", "torsional", "conical"),
                              drivenBy(model, {centre, {}, shifted({}, unitAlong(axis), angle)}, mesh.dimension)});
    return directions;
}

} // namespace fracvisco
