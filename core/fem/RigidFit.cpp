#include "core/fem/RigidFit.h"

#include "core/linalg/Dense.h"
#include "core/mesh/PointMath.h"

namespace fracvisco {
namespace {

Eigen::Matrix<double, 6, 1> stacked(const Point& first, const Point& second) {
    return {first[0], first[1], first[2], second[0], second[1], second[2]};
}

} // namespace

RigidFit::RigidFit(std::span<const Point> nodes, std::vector<int> unknowns, int dimension, bool ring)
    : unknowns_(std::move(unknowns)), inverse_(Eigen::Matrix<double, 6, 6>::Zero()) {
    std::vector<Point> places;
    for (const int unknown : unknowns_)
        places.push_back(nodes[unknown / dimension]);
    const BoundingBox box = boxAround(places.empty() ? nodes : places);
    middle_ = centreOf(box);
    if (const double own = diagonalOf(box), reach = own > 0 ? own : diagonalOf(boxAround(nodes)); reach > 0)
        reach_ = reach;

    Freedoms allowed = Freedoms::Zero();
    for (int axis = ring ? 1 : 0; axis < dimension; ++axis)
        allowed[axis] = 1;
    for (const int axis : turningAxes(dimension, ring))
        allowed[3 + axis] = 1;
    Eigen::Matrix<double, 6, 6> gram = Eigen::Matrix<double, 6, 6>::Zero();
    for (std::size_t i = 0; i < places.size(); ++i) {
        const Point unit = unitAlong(unknowns_[i] % dimension);
        const Point arm = shifted({}, difference(places[i], middle_), 1 / reach_);
        const Freedoms& shares = shares_.emplace_back(stacked(unit, cross(arm, unit)).cwiseProduct(allowed));
        gram += shares * shares.transpose();
    }
    // What a body of this kind cannot do is kept apart from what is unseen.
    gram.diagonal() += (1 + gram.trace()) * (Freedoms::Ones() - allowed);
    const SymmetricEigen modes(gram);
    for (int k = 0; k < 6; ++k)
        if (const Freedoms mode = modes.vectors.col(k).cwiseProduct(allowed); modes.values[k] <= 1e-14 * gram.trace())
            unseen_.push_back(motionOf(mode));
        else
            inverse_ += mode * mode.transpose() / modes.values[k];
}

RigidMotion RigidFit::motionOf(const Freedoms& freedoms) const {
    return {middle_,
            {freedoms[0], freedoms[1], freedoms[2]},
            {freedoms[3] / reach_, freedoms[4] / reach_, freedoms[5] / reach_}};
}

RigidFit::Freedoms RigidFit::freedomsOf(std::span<const double> field) const {
    Freedoms sum = Freedoms::Zero();
    for (std::size_t i = 0; i < unknowns_.size(); ++i)
        sum += field[unknowns_[i]] * shares_[i];
    return inverse_ * sum;
}

RigidMotion RigidFit::of(std::span<const double> field) const {
    return motionOf(freedomsOf(field));
}

bool RigidFit::isRigid(std::span<const double> field) const {
    const Freedoms freedoms = freedomsOf(field);
    double size = 0;
    double miss = 0;
    for (std::size_t i = 0; i < unknowns_.size(); ++i) {
        size = std::max(size, std::abs(field[unknowns_[i]]));
        miss = std::max(miss, std::abs(field[unknowns_[i]] - shares_[i].dot(freedoms)));
    }
    return miss <= 1e-9 * size;
}

Functional RigidFit::valuesOf(const RigidMotion& motion) const {
    const Freedoms freedoms = stacked(motion.at(middle_), shifted({}, motion.rotation, reach_));
    Functional values{unknowns_};
    for (const Freedoms& shares : shares_)
        values.weights.push_back(shares.dot(freedoms));
    return values;
}

Functional RigidFit::workOf(const Point& place, const Point& force, const Point& moment) const {
    const Point whole = shifted(moment, cross(difference(place, middle_), force));
    return valuesOf(motionOf(inverse_ * stacked(force, shifted({}, whole, 1 / reach_))));
}

std::vector<int> unknownsAt(std::vector<int> nodes, int dimension) {
    std::ranges::sort(nodes);
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    std::vector<int> unknowns;
    for (const int node : nodes)
        for (int axis = 0; axis < dimension; ++axis)
            unknowns.push_back(node * dimension + axis);
    return unknowns;
}

} // namespace fracvisco
