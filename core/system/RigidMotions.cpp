#include "core/system/RigidMotions.h"
#include "core/mesh/PointMath.h"
#include "core/mesh/Topology.h"

#include <map>

namespace fracvisco {

std::vector<Vector> rigidMotions(const Discretisation& body, const std::vector<int>& held) {
    const Space& space = *body.body->space;
    const int d = space.dimension();
    Partition partition(space.nodeCount());
    for (int cell = 0; cell < space.cellCount(); ++cell)
        for (const int node : space.cellNodes(cell))
            partition.join(node, space.cellNodes(cell)[0]);
    for (const auto& rigid : body.rigid)
        for (const int unknown : rigid->fit.unknowns())
            partition.join(unknown / d, rigid->fit.unknowns().front() / d);
    std::map<int, std::vector<int>> heldInParts;
    for (int node = 0; node < space.nodeCount(); ++node)
        heldInParts.try_emplace(partition.rootOf(node));
    for (const int unknown : held)
        heldInParts[partition.rootOf(unknown / d)].push_back(unknown);
    std::vector<Vector> motions;
    for (const auto& [root, unknowns] : heldInParts)
        for (const RigidFit fit(space, unknowns); const RigidMotion& motion : fit.unseen()) {
            Vector& field = motions.emplace_back(fieldOf(motion, space));
            for (int unknown = 0; unknown < std::ssize(field); ++unknown)
                field[unknown] *= partition.rootOf(unknown / d) == root ? 1 : 0;
            for (const int unknown : unknowns)
                field[unknown] = 0;
        }
    return motions;
}

MassProperties massOf(const Discretisation& body) {
    const Space& space = *body.body->space;
    const int d = space.dimension();
    MassProperties whole;
    const auto add = [&](double mass, const Point& place) {
        whole.mass += mass;
        whole.centre = shifted(whole.centre, place, mass);
    };
    const Vector lift = fieldOf({.translation = unitAlong(d - 1)}, space);
    Vector weights(lift.size());
    for (const auto& [matrix, weight] : body.equation.mass) {
        if (matrix->squares.empty())
            matrix->addProduct(weight, lift, weights);
        for (const auto& rigid : body.rigid)
            add(matrix == rigid->unitMass ? weight : 0, rigid->spread.centre);
    }
    for (int node = 0; node < space.nodeCount(); ++node)
        add(weights[node * d + d - 1], space.positions()[node]);
    multiply(whole.centre, whole.mass > 0 ? 1 / whole.mass : 0);
    whole.centre[0] *= space.isAxisymmetric() ? 0 : 1;
    for (const int i : turningAxes(space)) {
        Vector momentum(lift.size());
        addProduct(body.equation.mass, fieldOf({whole.centre, {}, unitAlong(i)}, space), momentum);
        for (const int j : turningAxes(space))
            whole.inertia[i][j] = dot(momentum, fieldOf({whole.centre, {}, unitAlong(j)}, space));
    }
    return whole;
}

} // namespace fracvisco
