#include "core/reduction/BasisSeeds.h"

#include <algorithm>
#include <cmath>

namespace fracvisco {

BasisSeeds::BasisSeeds(const Excitation& excitation, bool movesHeldAlone)
    : held(excitation.held), prescribed(excitation.prescribed) {
    for (const Source& source : excitation.force.sources)
        if (dot(*source.shape, *source.shape) > 0)
            forces.push_back(source.shape);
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
    for (const Prescribed kind : {Prescribed::Displacement, Prescribed::Velocity, Prescribed::Acceleration}) {
        HeldShape shape{Vector(values.size()), kind};
        for (std::size_t i = 0; i < values.size(); ++i)
            shape.values[i] = prescribed[i] == kind ? values[i] : 0;
        if (largestMagnitude(shape.values) > 0)
            shapes.push_back(std::move(shape));
    }
    return shapes;
}

std::optional<HeldShape> BasisSeeds::newPartOf(HeldShape shape) const {
    const double before = dot(shape.values, shape.values);
    // The second pass removes the rounding of the first.
    for (int pass = 0; pass < 2; ++pass)
        for (const HeldShape& known : heldShapes)
            addScaled(-dot(shape.values, known.values) / dot(known.values, known.values), known.values, shape.values);
    const double after = dot(shape.values, shape.values);
    if (after <= 1e-26 * before)
        return std::nullopt;
    multiply(shape.values, std::sqrt(before / after));
    return shape;
}

void BasisSeeds::addHeld(const Vector& values) {
    for (HeldShape& shape : splitByKind(values))
        if (std::optional<HeldShape> part = newPartOf(std::move(shape)))
            heldShapes.push_back(std::move(*part));
}

bool BasisSeeds::includeHeld(const BasisSeeds& other) {
    if (held != other.held || prescribed != other.prescribed)
        return false;
    for (const HeldShape& shape : other.heldShapes)
        addHeld(shape.values);
    bareHeldShapes = bareHeldShapes || other.bareHeldShapes;
    return true;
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
    Vector coordinates;
    for (const HeldShape& shape : heldShapes)
        coordinates.push_back(dot(values, shape.values) / dot(shape.values, shape.values));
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
           std::ranges::none_of(other.heldShapes,
                                [this](const HeldShape& shape) { return newPartOf(shape).has_value(); });
}

} // namespace fracvisco
