#include "core/system/RigidMotions.h"
#include "core/mesh/PointMath.h"
#include "core/mesh/Topology.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <map>

namespace fracvisco {
namespace {

using Shares = Eigen::Matrix<double, 6, 1>; // Of three translations and three rotations.

Shares sharesAt(const Point& arm, int axis) {
    Point unit{};
    unit[axis] = 1;
    const Point turn = cross(arm, unit);
    return (Shares() << unit[0], unit[1], unit[2], turn[0], turn[1], turn[2]).finished();
}

void addMotionsOfPart(const Space& space, const std::vector<int>& nodes, const std::vector<int>& held,
                      std::vector<Vector>& motions) {
    const int d = space.dimension();
    BoundingBox box{space.positions()[nodes[0]], space.positions()[nodes[0]]};
    for (const int node : nodes)
        enclose(box, space.positions()[node]);
    const auto at = [&](int node, int axis) {
        const Point arm = difference(space.positions()[node], between(box.low, box.high, 0.5));
        return sharesAt(shifted({}, arm, 1 / length(difference(box.high, box.low))), axis);
    };
    // What a body of this kind cannot do counts as held.
    Shares barred = d == 1 ? Shares(0, 1, 1, 1, 1, 1) : d == 2 ? Shares(0, 0, 1, 1, 1, 0) : Shares::Zero();
    if (space.isAxisymmetric())
        barred = Shares(1, 0, 1, 1, 1, 1);
    Eigen::Matrix<double, 6, 6> resistance = Eigen::Matrix<double, 6, 6>::Zero();
    const Shares allowed = Shares::Ones() - barred;
    for (const int node : nodes)
        for (int axis = 0; axis < d; ++axis)
            if (std::ranges::binary_search(held, node * d + axis)) {
                const Shares shares = at(node, axis).cwiseProduct(allowed);
                resistance += shares * shares.transpose();
            }
    resistance.diagonal() += (1 + resistance.trace()) * barred;
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(resistance);
    for (int k = 0; k < 6 && solver.eigenvalues()[k] <= 1e-14 * resistance.trace(); ++k) {
        Vector& motion = motions.emplace_back(space.unknownCount());
        for (const int node : nodes)
            for (int axis = 0; axis < d; ++axis)
                motion[node * d + axis] = at(node, axis).dot(solver.eigenvectors().col(k));
        for (const int unknown : held)
            motion[unknown] = 0;
    }
}

} // namespace

std::vector<Vector> rigidMotions(const Space& space, const std::vector<int>& held) {
    Partition partition(space.nodeCount());
    for (int cell = 0; cell < space.cellCount(); ++cell)
        for (const int node : space.cellNodes(cell))
            partition.join(node, space.cellNodes(cell)[0]);
    std::map<int, std::vector<int>> parts;
    for (int node = 0; node < space.nodeCount(); ++node)
        parts[partition.rootOf(node)].push_back(node);
    std::vector<Vector> motions;
    for (const auto& [root, nodes] : parts)
        addMotionsOfPart(space, nodes, held, motions);
    return motions;
}

} // namespace fracvisco
