#pragma once

#include "core/nonlinear/Points.h"
#include "core/nonlinear/Solid.h"

namespace fracvisco {

/// The pressure of one smooth obstacle, as a penalty on the depth of each point of the facets.
class Contact {
public:
    Contact(const Problem& problem, std::size_t obstacle);

    /// How far it has moved along each axis, and last how far its surface is drawn back.
    using Place = Eigen::Vector4d;
    Place placeAt(double time) const;
    /// Drawn back from a body that it overlaps, so that it can be brought on in steps.
    Place firstPlace(const Vector& displacement) const;
    /// The furthest that it may move against the body at once.
    double stride() const { return given_.isSphere() ? given_.radius / 2 : INFINITY; }

    void suit(const Solid& solid);
    /// Takes its forces from a residual. True if other points touch than in the last tangent.
    bool evaluate(const Vector& displacement, const Place& place, Vector& residual);
    /// Until it is `settled`, a deep point is not taken to carry more than the body could.
    std::shared_ptr<const NodeMatrix> tangent(bool settled);
    /// The share of a change of displacement after which one more point touches.
    double firstTouch(const Vector& change) const;
    /// Stiffens the penalty if the depth is a part of the deformation that matters, as in a confined rubber.
    bool tighten(const Vector& displacement);

    Point centre() const;
    Point shift() const { return {place_[0], place_[1], place_[2]}; }
    /// On the body.
    std::pair<Eigen::Vector3d, Eigen::Vector3d> forceAndMoment() const;
    void addForces(double factor, Vector& nodal) const;
    /// Adds the pressure at each vertex, over the deformed area at large strain.
    void addPressures(const Vector& displacement, const Solid& solid, Vector& pressures) const;

private:
    struct Gap {
        double width = 0;
        Eigen::Vector3d normal;
        Eigen::Vector3d arm; ///< From the obstacle's own point.
    };
    std::vector<Gap> gapsAt(const Vector& displacement, const Place& place) const;
    double pressureAt(std::size_t point) const;

    const Obstacle& given_;
    bool isLarge_;
    std::function<double(double)> amplitude_;
    std::vector<Facet> facets_;
    Points points_;
    std::shared_ptr<const NodePattern> pattern_;
    Vector yields_; ///< For each facet, the depth of the body's own material that would give way as much.
    Vector factors_;
    Vector moduli_;
    double tightness_ = 1;
    Place place_ = Place::Zero();
    std::vector<Gap> gaps_;
    std::vector<bool> inTangent_;
};

} // namespace fracvisco
