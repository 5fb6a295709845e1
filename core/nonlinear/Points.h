#pragma once

#include "core/fem/Assembly.h"
#include "core/fem/CellValues.h"
#include "core/nonlinear/FinitePoint.h"
#include "core/system/Body.h"

namespace fracvisco {

/// A column for each node of a cell.
using NodalColumns = Eigen::Matrix<double, 3, Eigen::Dynamic, 0, 3, 35>;

/// The basis at the points of a rule in some cells or on some facets, kept for the many passes of Newton's method.
/// A group is the points of one cell or facet.
class Points {
public:
    Points(const Space& space, std::span<const int> cells);
    Points(const Space& space, std::span<const Facet> facets);

    const Space& space() const { return space_; }
    const Quadrature& rule() const { return rules_.front(); }
    std::size_t groupCount() const { return groups_.size(); }
    std::size_t perGroup() const { return rule().size(); }
    std::size_t size() const { return weights_.size(); }
    CellPoint placeOf(std::size_t point) const;
    std::span<const int> nodesOf(std::size_t group) const { return space_.cellNodes(groups_[group].cell); }
    double weight(std::size_t point) const { return weights_[point]; }
    /// Of each node's function.
    Eigen::Map<const Eigen::VectorXd> values(std::size_t point) const;
    /// Only on facets, and before the body deforms.
    const Eigen::Vector3d& position(std::size_t point) const { return positions_[point]; }
    const Eigen::Vector3d& normal(std::size_t point) const { return normals_[point]; }

    /// One for each point.
    Vector stiffnessFactors(const Body& body) const;

    NodalColumns gather(std::size_t group, std::span<const double> field) const;
    void scatter(std::size_t group, const NodalColumns& columns, std::span<double> field) const;
    /// In a ring it has the hoop strain.
    Eigen::Matrix3d gradient(std::size_t point, const NodalColumns& displacement) const;
    /// F, with the stretch across a plate or a bar.
    Eigen::Matrix3d deformationAt(std::size_t point, const Vector& displacement, double thinning) const;
    /// On a facet: its deformed normal, times the ratio of its area to the first.
    Eigen::Vector3d facingAt(std::size_t point, const Vector& displacement, double thinning) const {
        return cofactorOf(deformationAt(point, displacement, thinning)) * normals_[point];
    }
    /// The work of a stress on each node's gradient.
    NodalColumns forces(std::size_t point, const Eigen::Matrix3d& stress) const;

    /// Adds the work of moduli on each pair of gradients. Row and column 3 node + axis belong to one unknown.
    void addStiffness(std::size_t point, const Moduli& moduli, Eigen::Ref<Eigen::MatrixXd> stiffness) const;
    /// Fills the lower blocks of one group's stiffness, which start as zero. False if it has none.
    using GroupStiffness = std::function<bool(std::size_t group, Eigen::Ref<Eigen::MatrixXd>)>;
    /// Their sum, on all cores.
    NodeMatrix assemble(const std::shared_ptr<const NodePattern>& pattern, const GroupStiffness& stiffnessOf) const;

private:
    void keep(const CellValues& cell);
    Eigen::Map<const Eigen::Matrix3Xd> slopes(std::size_t point) const {
        return {&slopes_[3 * nodeCount_ * point], 3, nodeCount_};
    }

    const Space& space_;
    int nodeCount_;
    std::vector<Quadrature> rules_; ///< One, or one for each side.
    std::vector<Tabulation> tables_;
    std::vector<Facet> groups_;
    Vector weights_;
    Vector slopes_; ///< In a ring, the last of each three is the hoop strain.
    std::vector<Eigen::Vector3d> positions_;
    std::vector<Eigen::Vector3d> normals_;
};

inline Eigen::Vector3d columnOf(const Point& point) {
    return {point[0], point[1], point[2]};
}

} // namespace fracvisco
