#include "core/nonlinear/Points.h"

#include "core/base/Parallel.h"
#include "core/base/Simd.h"

namespace fracvisco {
namespace {

// In 2D the third slope, of a radial motion, stands for the entry zz of the gradient.
constexpr int hoopSlope = 6;
constexpr int hoopEntry = 8;

FRACVISCO_SIMD void addPairs(const Moduli& moduli, const double* slopes, int nodes, double* stiffness,
                             Eigen::Index stride) {
    for (int b = 0; b < nodes; ++b) {
        const double* s = slopes + 3 * b;
        const Eigen::Matrix<double, 9, 3> stress =
            s[0] * moduli.leftCols<3>() + s[1] * moduli.middleCols<3>(3) + s[2] * moduli.rightCols<3>();
        for (int k = 0; k < 3; ++k)
            for (int a = b; a < nodes; ++a)
                for (int i = 0; i < 3; ++i)
                    stiffness[(3 * b + k) * stride + 3 * a + i] += slopes[3 * a] * stress(i, k) +
                                                                   slopes[3 * a + 1] * stress(3 + i, k) +
                                                                   slopes[3 * a + 2] * stress(6 + i, k);
    }
}

void addToMatrix(std::span<const int> nodes, const Eigen::Ref<const Eigen::MatrixXd>& stiffness, int firstRow,
                 int endRow, NodeMatrix& matrix) {
    const int d = matrix.dimension;
    for (int a = 0; a < std::ssize(nodes); ++a)
        for (int b = 0; b < std::ssize(nodes) && nodes[a] >= firstRow && nodes[a] < endRow; ++b) {
            double* block = &matrix.values[static_cast<std::size_t>(matrix.pattern->find(nodes[a], nodes[b])) * d * d];
            for (int i = 0; i < d; ++i)
                for (int k = 0; k < d; ++k)
                    block[i * d + k] += a >= b ? stiffness(3 * a + i, 3 * b + k) : stiffness(3 * b + k, 3 * a + i);
        }
}

} // namespace

Points::Points(const Space& space, std::span<const int> cells)
    : space_(space), nodeCount_(space.element().size()),
      rules_{
          simplexRule(space.dimension(), std::max(2 * space.element().degree() - (space.isAxisymmetric() ? 0 : 2), 2))},
      tables_{Tabulation(space.element(), rule())} {
    CellValues values(space, rule());
    for (const int cell : cells) {
        groups_.push_back({cell});
        values.moveTo(cell);
        keep(values);
    }
}

Points::Points(const Space& space, std::span<const Facet> facets)
    : space_(space), nodeCount_(space.element().size()), groups_(facets.begin(), facets.end()) {
    std::vector<CellValues> sides;
    for (int side = 0; side <= space.dimension(); ++side) {
        rules_.push_back(facetRule(space.dimension(), side, 2 * space.element().degree() + 1));
        tables_.emplace_back(space.element(), rules_.back());
        sides.emplace_back(space, rules_.back(), side);
    }
    for (const Facet facet : facets) {
        CellValues& values = sides[facet.opposite];
        values.moveTo(facet.cell);
        keep(values);
        for (int q = 0; q < values.size(); ++q) {
            positions_.push_back(columnOf(values.point(q).position));
            normals_.push_back(columnOf(values.normal(q)));
        }
    }
}

void Points::keep(const CellValues& cell) {
    for (int q = 0; q < cell.size(); ++q) {
        weights_.push_back(cell.weight(q));
        for (int node = 0; node < nodeCount_; ++node) {
            Point slope = cell.slope(q, node);
            slope[2] += cell.hoop(q, cell.value(q, node), slope[0]);
            slopes_.insert(slopes_.end(), slope.begin(), slope.end());
        }
    }
}

CellPoint Points::placeOf(std::size_t point) const {
    const Facet group = groups_[point / perGroup()];
    return {group.cell, rules_[group.opposite].points[point % perGroup()]};
}

Eigen::Map<const Eigen::VectorXd> Points::values(std::size_t point) const {
    return {&tables_[groups_[point / perGroup()].opposite].values[point % perGroup() * nodeCount_], nodeCount_};
}

Vector Points::stiffnessFactors(const Body& body) const {
    std::vector<CellPoint> places(size());
    for (std::size_t point = 0; point < places.size(); ++point)
        places[point] = placeOf(point);
    Vector factors = body.factorsAt(places);
    factors.resize(size(), 1);
    return factors;
}

NodalColumns Points::gather(std::size_t group, std::span<const double> field) const {
    const std::size_t d = space_.dimension();
    NodalColumns columns = NodalColumns::Zero(3, nodeCount_);
    for (int i = 0; const int node : nodesOf(group))
        std::copy_n(&field[node * d], d, &columns(0, i++));
    return columns;
}

void Points::scatter(std::size_t group, const NodalColumns& columns, std::span<double> field) const {
    const std::size_t d = space_.dimension();
    const std::span<const int> nodes = nodesOf(group);
    for (int i = 0; i < nodeCount_; ++i)
        for (std::size_t axis = 0; axis < d; ++axis)
            field[nodes[i] * d + axis] += columns(axis, i);
}

Eigen::Matrix3d Points::gradient(std::size_t point, const NodalColumns& displacement) const {
    Eigen::Matrix3d gradient = Eigen::Matrix3d::Zero();
    for (int i = 0; i < nodeCount_; ++i)
        gradient.noalias() += displacement.col(i) * slopes(point).col(i).transpose();
    if (space_.dimension() == 2)
        gradient.col(2) = Eigen::Vector3d(0, 0, gradient(0, 2));
    return gradient;
}

Eigen::Matrix3d Points::deformationAt(std::size_t point, const Vector& displacement, double thinning) const {
    Eigen::Matrix3d deformation =
        Eigen::Matrix3d::Identity() + gradient(point, gather(point / perGroup(), displacement));
    deformation.diagonal().tail(3 - space_.dimension()) *= thinning;
    return deformation;
}

NodalColumns Points::forces(std::size_t point, const Eigen::Matrix3d& stress) const {
    Eigen::Matrix3d own = weights_[point] * stress;
    if (space_.dimension() == 2)
        own.col(2) = Eigen::Vector3d(own(2, 2), 0, 0);
    return own.lazyProduct(slopes(point));
}

void Points::addStiffness(std::size_t point, const Moduli& moduli, Eigen::Ref<Eigen::MatrixXd> stiffness) const {
    Moduli own = weights_[point] * moduli;
    if (space_.dimension() == 2) {
        own.row(hoopSlope) = own.row(hoopEntry);
        own.col(hoopSlope) = own.col(hoopEntry);
        own.row(hoopSlope + 1).setZero();
        own.col(hoopSlope + 1).setZero();
    }
    addPairs(own, slopes(point).data(), nodeCount_, stiffness.data(), stiffness.outerStride());
}

NodeMatrix Points::assemble(const std::shared_ptr<const NodePattern>& pattern,
                            const GroupStiffness& stiffnessOf) const {
    const int d = space_.dimension();
    const Eigen::Index width = 3 * nodeCount_;
    NodeMatrix matrix{pattern, d, false, Vector(pattern->columns.size() * d * d)};
    constexpr std::size_t batch = 256;
    Eigen::MatrixXd buffer(width, width * batch);
    std::array<bool, batch> used{};
    for (std::size_t first = 0; first < groupCount(); first += batch) {
        const std::size_t count = std::min(batch, groupCount() - first);
        parallelFor(count, 32, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i)
                used[i] = stiffnessOf(first + i, buffer.middleCols(width * i, width).setZero());
        });
        parallelFor(space_.nodeCount(), pieceCount(space_.nodeCount(), 2 * coreCount()),
                    [&](std::size_t begin, std::size_t end) {
                        for (std::size_t i = 0; i < count; ++i)
                            if (used[i])
                                addToMatrix(nodesOf(first + i), buffer.middleCols(width * i, width),
                                            static_cast<int>(begin), static_cast<int>(end), matrix);
                    });
    }
    return matrix;
}

} // namespace fracvisco
