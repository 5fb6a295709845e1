#include "core/reduction/BasisSeeds.h"

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

// The factor that turns `known` into `given`, if one does.
std::optional<double> multipleOf(const Vector& given, const Vector& known) {
    const double factor = dot(given, known) / dot(known, known);
    Vector rest = given;
    addScaled(-factor, known, rest);
    if (std::isfinite(factor) && dot(rest, rest) <= 1e-26 * dot(given, given))
        return factor;
    return std::nullopt;
}

} // namespace

BasisSeeds::BasisSeeds(const Excitation& excitation, bool movesHeldAlone)
    : held(excitation.held), prescribed(excitation.prescribed) {
    for (const Source& source : excitation.force.sources)
        if (dot(*source.shape, *source.shape) > 0)
            forces.push_back(source.shape);
    const auto addHeld = [this](const Vector& values) {
        for (HeldShape& shape : splitByKind(values))
            if (!find(shape))
                heldShapes.push_back(std::move(shape));
    };
    for (const Source& source : excitation.motion.sources)
        addHeld(*source.shape);
    for (const Vector* initial : {&excitation.displacement, &excitation.velocity}) {
        if (dot(*initial, *initial) > 0) {
            initialValues.push_back(*initial);
            addHeld(heldValuesOf(*initial));
        }
    }
    bareHeldShapes = movesHeldAlone && !heldShapes.empty();
}

std::vector<HeldShape> BasisSeeds::splitByKind(const Vector& values) const {
    std::vector<HeldShape> shapes;
    for (const Prescribed kind : {Prescribed::Displacement, Prescribed::Velocity}) {
        HeldShape shape{Vector(values.size()), kind};
        for (std::size_t i = 0; i < values.size(); ++i)
            shape.values[i] = prescribed[i] == kind ? values[i] : 0;
        if (largestMagnitude(shape.values) > 0)
            shapes.push_back(std::move(shape));
    }
    return shapes;
}

std::optional<std::pair<std::size_t, double>> BasisSeeds::find(const HeldShape& shape) const {
    for (std::size_t i = 0; i < heldShapes.size(); ++i)
        if (const auto factor = multipleOf(shape.values, heldShapes[i].values))
            return std::pair(i, *factor);
    return std::nullopt;
}

Vector BasisSeeds::heldValuesOf(const Vector& field) const {
    Vector values;
    for (const int unknown : held)
        values.push_back(field[unknown]);
    if (dot(values, values) <= 1e-28 * dot(field, field))
        std::ranges::fill(values, 0);
    return values;
}

Vector BasisSeeds::heldCoordinates(const Vector& values) const {
    Vector coordinates(heldShapes.size());
    for (const HeldShape& shape : splitByKind(values)) {
        const auto [index, factor] = find(shape).value();
        coordinates[index] = factor;
    }
    return coordinates;
}

bool BasisSeeds::covers(const BasisSeeds& other) const {
    const auto hasForce = [this](const std::shared_ptr<const Vector>& force) {
        return std::ranges::any_of(forces,
                                   [&](const auto& known) { return known == force || multipleOf(*force, *known); });
    };
    const auto hasInitial = [this](const Vector& initial) {
        return std::ranges::any_of(initialValues,
                                   [&](const Vector& known) { return multipleOf(initial, known).has_value(); });
    };
    return coversHeld(other) && std::ranges::all_of(other.forces, hasForce) &&
           std::ranges::all_of(other.initialValues, hasInitial);
}

bool BasisSeeds::coversHeld(const BasisSeeds& other) const {
    return held == other.held && prescribed == other.prescribed && (bareHeldShapes || !other.bareHeldShapes) &&
           std::ranges::all_of(other.heldShapes, [this](const HeldShape& shape) { return find(shape).has_value(); });
}

} // namespace fracvisco
