#pragma once

#include "core/base/Vectors.h"
#include "core/fem/Space.h"

namespace fracvisco {

/// A small motion without strain: the translation of one point, and a rotation in radians.
struct RigidMotion {
    Point about{};
    Point translation{};
    Point rotation{};

    Point at(const Point& place) const;
};

/// The axes that a body can turn about: z in a plane, and none in a bar or a ring.
std::vector<int> turningAxes(int dimension, bool ring);
inline std::vector<int> turningAxes(const Space& space) {
    return turningAxes(space.dimension(), space.isAxisymmetric());
}

/// The nodal values of a motion of the whole.
Vector fieldOf(const RigidMotion& motion, const Space& space);

} // namespace fracvisco
