#include "core/nonlinear/Contact.h"

#include "core/mesh/PointMath.h"

#include <Eigen/Geometry>

namespace fracvisco {
namespace {

// The penalty gives way as a layer of the body would that is this share of a cell deep, or of the body's thickness. A
// stiffer one makes the pressure ragged, since a facet has more points than nodes.
constexpr double yieldOfACell = 1e-2;
constexpr double yieldOfABody = 3e-4;

} // namespace

Contact::Contact(const Problem& problem, std::size_t obstacle)
    : given_(problem.blank.model.obstacles[obstacle]), isLarge_(problem.body->isLarge),
      amplitude_(given_.amplitude.function()),
      facets_(facetsFacing(problem.blank.model, obstacle, problem.body->mesh())),
      points_(*problem.body->space, facets_), pattern_(cellsAlong(points_.space(), facets_).pattern),
      factors_(points_.stiffnessFactors(*problem.body)), moduli_(facets_.size()), inTangent_(points_.size()) {
    const Mesh& mesh = problem.body->mesh();
    const BoundingBox box = boundingBox(mesh);
    const Point sides = difference(box.high, box.low);
    const double thickness = *std::min_element(sides.begin(), sides.begin() + mesh.dimension);
    for (const Facet facet : facets_)
        yields_.push_back(std::min(yieldOfABody * thickness,
                                   yieldOfACell / length(cellGeometry(mesh, facet.cell).gradients[facet.opposite])));
}

Contact::Place Contact::placeAt(double time) const {
    Place place = Place::Zero();
    place.head<3>() = amplitude_(time) * columnOf(pointOf(given_.value));
    return place;
}

Contact::Place Contact::firstPlace(const Vector& displacement) const {
    Place place = placeAt(0);
    for (const Gap& gap : gapsAt(displacement, place))
        place[3] = std::max(place[3], -gap.width);
    return place;
}

std::vector<Contact::Gap> Contact::gapsAt(const Vector& displacement, const Place& place) const {
    const Eigen::Vector3d own = columnOf(pointOf(given_.at)) + place.head<3>();
    const Eigen::Vector3d facing = columnOf(pointOf(given_.normal)).normalized();
    std::vector<Gap> gaps(points_.size());
    for (std::size_t group = 0, point = 0; group < points_.groupCount(); ++group) {
        const NodalColumns nodal = points_.gather(group, displacement);
        for (; point < (group + 1) * points_.perGroup(); ++point) {
            const Eigen::Vector3d arm = points_.position(point) - own + nodal.lazyProduct(points_.values(point));
            gaps[point] = given_.isSphere() ? Gap{arm.norm() - given_.radius + place[3], arm.normalized(), arm}
                                            : Gap{arm.dot(facing) + place[3], facing, arm};
        }
    }
    return gaps;
}

void Contact::suit(const Solid& solid) {
    for (std::size_t group = 0; group < facets_.size(); ++group)
        moduli_[group] = 3 * factors_[group * points_.perGroup()] * solid.modulusIn(facets_[group].cell);
}

double Contact::pressureAt(std::size_t point) const {
    const std::size_t group = point / points_.perGroup();
    return tightness_ * moduli_[group] / yields_[group] * std::max(-gaps_[point].width, 0.0);
}

void Contact::addForces(double factor, Vector& nodal) const {
    for (std::size_t point = 0; point < gaps_.size(); ++point)
        if (gaps_[point].width < 0)
            points_.scatter(point / points_.perGroup(),
                            factor * points_.weight(point) * pressureAt(point) * gaps_[point].normal *
                                points_.values(point).transpose(),
                            nodal);
}

bool Contact::evaluate(const Vector& displacement, const Place& place, Vector& residual) {
    gaps_ = gapsAt(displacement, place_ = place);
    addForces(-1, residual);
    for (std::size_t point = 0; point < gaps_.size(); ++point)
        if ((gaps_[point].width < 0) != inTangent_[point] && points_.weight(point) > 0)
            return true;
    return false;
}

std::shared_ptr<const NodeMatrix> Contact::tangent(bool settled) {
    for (std::size_t point = 0; point < gaps_.size(); ++point)
        inTangent_[point] = gaps_[point].width < 0;
    return std::make_shared<const NodeMatrix>(
        points_.assemble(pattern_, [&](std::size_t group, Eigen::Ref<Eigen::MatrixXd> stiffness) {
            bool touches = false;
            for (std::size_t point = group * points_.perGroup(); point < (group + 1) * points_.perGroup(); ++point) {
                const Gap& gap = gaps_[point];
                if (gap.width >= 0)
                    continue;
                touches = true;
                const Eigen::Matrix3d across = gap.normal * gap.normal.transpose();
                const double pressure = std::min(pressureAt(point), settled ? INFINITY : moduli_[group]);
                const double turning = given_.isSphere() ? pressure / given_.radius : 0;
                const Eigen::Matrix3d block =
                    points_.weight(point) * (tightness_ * moduli_[group] / yields_[group] * across -
                                             turning * (Eigen::Matrix3d::Identity() - across));
                const auto values = points_.values(point);
                for (Eigen::Index a = 0; a < values.size(); ++a)
                    for (Eigen::Index b = 0; b <= a; ++b)
                        stiffness.block<3, 3>(3 * a, 3 * b) += values[a] * values[b] * block;
            }
            return touches;
        }));
}

double Contact::firstTouch(const Vector& change) const {
    double share = INFINITY;
    for (std::size_t point = 0; point < gaps_.size(); ++point) {
        const std::size_t group = point / points_.perGroup();
        const double closing = -gaps_[point].normal.dot(points_.gather(group, change) * points_.values(point));
        // A little beyond, so that rounding does not decide whether it touches.
        if (gaps_[point].width >= 0 && closing > 0 && points_.weight(point) > 0)
            share = std::min(share, (gaps_[point].width + 1e-3 * yields_[group]) / closing);
    }
    return share;
}

bool Contact::tighten(const Vector& displacement) {
    double slope = 0;
    double depth = 0;
    for (std::size_t point = 0; point < gaps_.size(); ++point)
        if (const std::size_t group = point / points_.perGroup(); gaps_[point].width < 0) {
            slope = std::max(slope, points_.gradient(point, points_.gather(group, displacement)).norm());
            depth = std::max(depth, -gaps_[point].width / yields_[group]);
        }
    // In a body that is free to bulge, the two are about equal.
    const bool isDeep = depth > 5 * slope && depth > 1e-6 && tightness_ < 1e7;
    tightness_ *= isDeep ? 5 : 1;
    return isDeep;
}

Point Contact::centre() const {
    return shifted(pointOf(given_.at), shift(), 1);
}

std::pair<Eigen::Vector3d, Eigen::Vector3d> Contact::forceAndMoment() const {
    Eigen::Vector3d force = Eigen::Vector3d::Zero();
    Eigen::Vector3d moment = Eigen::Vector3d::Zero();
    for (std::size_t point = 0; point < gaps_.size(); ++point) {
        const Eigen::Vector3d own = points_.weight(point) * pressureAt(point) * gaps_[point].normal;
        force += own;
        moment += gaps_[point].arm.cross(own);
    }
    return {force, points_.space().isAxisymmetric() ? Eigen::Vector3d::Zero() : moment};
}

// The mean about each vertex, since the points' own pressures alternate near the edge of the contact.
void Contact::addPressures(const Vector& displacement, const Solid& solid, Vector& pressures) const {
    const Mesh& mesh = points_.space().mesh();
    Vector forces(pressures.size());
    Vector areas(pressures.size());
    for (std::size_t point = 0; point < gaps_.size(); ++point) {
        const CellPoint place = points_.placeOf(point);
        const double stretch =
            !isLarge_ ? 1 : points_.facingAt(point, displacement, solid.thinningIn(place.cell)).norm();
        for (int corner = 0; corner <= mesh.dimension; ++corner)
            // A side that turns away from the obstacle would thin out the pressure at its corner.
            if (gaps_[point].width < 0 || points_.normal(point).dot(gaps_[point].normal) < -0.5) {
                forces[mesh.cells[place.cell][corner]] +=
                    place.weights[corner] * points_.weight(point) * pressureAt(point);
                areas[mesh.cells[place.cell][corner]] += place.weights[corner] * points_.weight(point) * stretch;
            }
    }
    for (std::size_t vertex = 0; vertex < areas.size(); ++vertex)
        pressures[vertex] += forces[vertex] > 0 ? forces[vertex] / areas[vertex] : 0;
}

} // namespace fracvisco
