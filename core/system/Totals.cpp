#include "core/system/Totals.h"

#include "core/fem/LoadVectors.h"
#include "core/mesh/PointMath.h"

namespace fracvisco {

LoadedFace::LoadedFace(const Case& model, const Boundary& entry, const std::vector<Facet>& facets,
                       const Discretisation& body)
    : space_(*body.body->space), facets_(facets), area_(areaOf(space_, facets_)) {
    if (const std::optional<std::size_t> rigid = model.rigidUnder(entry))
        through_ = body.rigid[*rigid]->spread.centre;
}

LoadedFace::LoadedFace(const Case& model, const Load& load, const Discretisation& body)
    : space_(*body.body->space), facets_(body.rigid[model.rigidNamed(load.on).value_or(0)]->place.facets),
      area_(areaOf(space_, facets_)),
      through_(load.at.empty() ? body.rigid[model.rigidNamed(load.on).value_or(0)]->spread.centre : pointOf(load.at)) {}

VectorField LoadedFace::carrying(const VectorField& force, const Point& moment) const {
    if (turningAxes(space_).empty() || (!through_ && length(moment) == 0))
        return force;
    const Spread spread = spreadOf(space_.mesh(), facets_, false);
    Point total{};
    std::ranges::transform(force, total.begin(), &Formula::constantValue);
    const Point couple = shifted(moment, cross(difference(through_.value_or(spread.centre), spread.centre), total));
    const auto& [a, b, c] = spread.inertia;
    const Point turn = space_.dimension() == 2
                           ? Point{0, 0, couple[2] / c[2]}
                           : shifted({}, {dot(couple, cross(b, c)), dot(couple, cross(c, a)), dot(couple, cross(a, b))},
                                     1 / dot(a, cross(b, c)));
    return withTurn(uniformField(total, space_.dimension()), shifted({}, turn, area_), spread.centre);
}

} // namespace fracvisco
