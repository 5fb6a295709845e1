#include "core/fem/RigidMotion.h"

#include "core/mesh/PointMath.h"

namespace fracvisco {

Point RigidMotion::at(const Point& place) const {
    return shifted(translation, cross(rotation, difference(place, about)));
}

std::vector<int> turningAxes(int dimension, bool ring) {
    return dimension == 3 ? std::vector{0, 1, 2} : dimension == 2 && !ring ? std::vector{2} : std::vector<int>();
}

Vector fieldOf(const RigidMotion& motion, const Space& space) {
    Vector field;
    field.reserve(space.unknownCount());
    for (const Point& place : space.positions()) {
        const Point moved = motion.at(place);
        field.insert(field.end(), moved.begin(), moved.begin() + space.dimension());
    }
    return field;
}

} // namespace fracvisco
