#include "core/nonlinear/FollowerPressure.h"

namespace fracvisco {

FollowerPressure::FollowerPressure(const Case& model, const BodySystem& system)
    : facets_(gather(model, system)), points_(*system.body->space, facets_),
      pattern_(cellsAlong(points_.space(), facets_).pattern) {}

std::vector<Facet> FollowerPressure::gather(const Case& model, const BodySystem& system) {
    std::vector<Facet> facets;
    for (std::size_t i = 0; i < model.boundaries.size() && model.strain == StrainTheory::Large; ++i)
        if (const Boundary& entry = model.boundaries[i]; entry.type == BoundaryType::Pressure) {
            const std::vector<Facet>& own = system.supports.facets[i];
            facets.insert(facets.end(), own.begin(), own.end());
            entries_.push_back({FormulaEvaluator(entry.value.front()), entry.amplitude.function(), own.size()});
        }
    return facets;
}

Vector FollowerPressure::pressuresAt(double time) {
    Vector pressures;
    for (Entry& entry : entries_) {
        const double factor = entry.amplitude(time);
        for (std::size_t i = 0; i < entry.facets * points_.perGroup(); ++i) {
            const Eigen::Vector3d& at = points_.position(pressures.size());
            pressures.push_back(factor * entry.value({at[0], at[1], at[2]}, time));
        }
    }
    return pressures;
}

void FollowerPressure::evaluate(const Vector& displacement, const Vector& pressures, const Solid& solid,
                                Vector& residual) const {
    for (std::size_t point = 0; point < pressures.size(); ++point) {
        const std::size_t group = point / points_.perGroup();
        const Eigen::Vector3d gain =
            points_.facingAt(point, displacement, solid.thinningIn(facets_[group].cell)) - points_.normal(point);
        points_.scatter(group, pressures[point] * points_.weight(point) * gain * points_.values(point).transpose(),
                        residual);
    }
}

std::shared_ptr<const NodeMatrix> FollowerPressure::tangent(const Vector& displacement, const Vector& pressures,
                                                            const Solid& solid) const {
    return std::make_shared<const NodeMatrix>(
        points_.assemble(pattern_, [&](std::size_t group, Eigen::Ref<Eigen::MatrixXd> stiffness) {
            for (std::size_t point = group * points_.perGroup(); point < (group + 1) * points_.perGroup(); ++point) {
                const Moduli slope =
                    cofactorSlopeOf(points_.deformationAt(point, displacement, solid.thinningIn(facets_[group].cell)));
                for (int axis = 0; axis < 3; ++axis) {
                    const Entries facing =
                        slope * entriesOf(Eigen::Vector3d::Unit(axis) * points_.normal(point).transpose());
                    const NodalColumns row = pressures[point] * points_.forces(point, facing.reshaped(3, 3));
                    for (Eigen::Index node = 0; node < row.cols(); ++node)
                        stiffness.row(3 * node + axis) += points_.values(point)[node] * row.reshaped().transpose();
                }
            }
            stiffness = ((stiffness + stiffness.transpose()) / 2).eval();
            return true;
        }));
}

} // namespace fracvisco
