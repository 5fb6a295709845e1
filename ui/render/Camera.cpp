#include "ui/render/Camera.h"

#include "core/mesh/PointMath.h"

#include <QtMath>

#include <vtkCamera.h>
#include <vtkMatrix4x4.h>
#include <vtkNew.h>

namespace fracvisco::ui {
namespace {

/// In diagonals of the stage. The eye stays this far away, and zooming narrows its angle, so it never enters the body.
constexpr double eyeDistance = 2.5;
/// Straight above the body, up would point at the eye.
constexpr double steepestElevation = 89.99;

/// The directions that an Orientation counts from.
struct Turntable {
    Point up{};
    Point front;
    Point across;

    Turntable(const Camera& camera, const Stage& stage) {
        up[stage.dimension < 3 ? 1 : stage.upAxis] = 1;
        up = stage.dimension < 3 ? up : camera.up.value_or(up);
        front = normalised(cross(std::abs(up[0]) < 0.9 ? Point{1, 0, 0} : Point{0, 1, 0}, up));
        across = cross(up, front);
    }
};

Point turnedTowards(const Point& from, const Point& towards, double degrees) {
    const double angle = qDegreesToRadians(degrees);
    return shifted(shifted({}, from, std::cos(angle)), towards, std::sin(angle));
}

} // namespace

Orientation Camera::orientationOn(const Stage& stage) const {
    if (stage.dimension < 3)
        return {0, 0};
    if (!direction)
        return {};
    const Turntable table(*this, stage);
    // Adding zero turns -0 into 0, whose angle is not half a turn.
    const double forward = dot(*direction, table.front) + 0.0;
    const double sideways = dot(*direction, table.across);
    return {qRadiansToDegrees(std::atan2(sideways, forward)),
            qRadiansToDegrees(std::atan2(dot(*direction, table.up), std::hypot(forward, sideways)))};
}

Point Camera::directionFor(const Orientation& orientation, const Stage& stage) const {
    const Turntable table(*this, stage);
    return turnedTowards(turnedTowards(table.front, table.across, orientation.azimuth), table.up,
                         std::clamp(orientation.elevation, -steepestElevation, steepestElevation));
}

Camera Camera::orbiting(const Stage& stage, double degrees, double share) const {
    if (degrees == 0 || stage.dimension < 3)
        return *this;
    const Orientation start = orientationOn(stage);
    const auto after = [&](double turn) { return directionFor({start.azimuth + turn, start.elevation}, stage); };
    Camera camera = *this;
    camera.direction = after(share * degrees);
    constexpr int stops = 24;
    for (int stop = 0; stop <= stops; ++stop)
        camera.fitted.push_back(after(std::clamp(degrees, -360.0, 360.0) * stop / stops));
    return camera;
}

Projection::Projection(const Camera& camera, const Stage& stage, const QRectF& viewport)
    : perspective_(camera.perspective && stage.dimension == 3), up_(Turntable(camera, stage).up),
      centre_(centreOf(stage.box)), scale_(INFINITY) {
    const Point sides = diagonalOf(stage.box) > 0 ? difference(stage.box.high, stage.box.low) : Point{1, 1, 0};
    diagonal_ = length(sides);
    const Point direction = camera.directionFor(camera.orientationOn(stage), stage);
    for (const Point& from : camera.fitted.empty() || stage.dimension < 3 ? std::vector{direction} : camera.fitted) {
        lookAlong(from);
        scale_ = std::min(scale_, camera.zoom * scaleToFit(sides, viewport.size().expandedTo({20, 20})));
    }
    lookAlong(direction);
    origin_ = viewport.center() + QPointF(camera.pan[0], -camera.pan[1]) * diagonalPixels();
    const vtkNew<vtkCamera> lens;
    aim(*lens, {origin_ - QPointF(1, 1), QSizeF(2, 2)});
    vtkMatrix4x4::DeepCopy(matrix_.data(), lens->GetCompositeProjectionTransformMatrix(1, -1, 1));
}

void Projection::lookAlong(const Point& direction) {
    const Point right = normalised(cross(up_, direction));
    axes_ = {right, cross(right, direction), direction};
}

double Projection::scaleToFit(const Point& sides, QSizeF room) const {
    double reach = 0;
    for (const double x : {-0.5, 0.5})
        for (const double y : {-0.5, 0.5})
            for (const double z : {-0.5, 0.5}) {
                const Point corner = turned({x * sides[0], y * sides[1], z * sides[2]});
                const double shrinking = perspective_ ? 1 - corner[2] / (eyeDistance * diagonal_) : 1;
                reach = std::max({reach, std::abs(corner[0]) / room.width() / shrinking,
                                  std::abs(corner[1]) / room.height() / shrinking});
            }
    return 0.5 / reach;
}

void Projection::aim(vtkCamera& camera, const QRectF& area) const {
    const double distance = eyeDistance * diagonal_;
    const double halfHeight = area.height() / 2 / scale_;
    camera.SetPosition(shifted(centre_, axes_[2], distance).data());
    camera.SetFocalPoint(centre_.data());
    camera.SetViewUp(shifted({}, axes_[1], -1).data());
    camera.SetParallelProjection(!perspective_);
    camera.SetParallelScale(halfHeight);
    camera.SetViewAngle(qRadiansToDegrees(2 * std::atan(halfHeight / distance)));
    const QPointF aside = area.center() - origin_;
    camera.SetWindowCenter(2 * aside.x() / area.width(), -2 * aside.y() / area.height());
    camera.SetClippingRange(distance / 5, 2 * distance);
}

Point Projection::turned(const Point& direction) const {
    return {dot(axes_[0], direction), dot(axes_[1], direction), dot(axes_[2], direction)};
}

Point Projection::toView(const Point& point) const {
    std::array<double, 4> seen{point[0], point[1], point[2], 1};
    vtkMatrix4x4::MultiplyPoint(matrix_.data(), seen.data(), seen.data());
    return {origin_.x() + seen[0] / seen[3], origin_.y() - seen[1] / seen[3],
            scale_ * dot(axes_[2], difference(point, centre_))};
}

QPointF Projection::toScreen(const Point& point) const {
    return flat(toView(point));
}

Point Projection::toModel(QPointF position) const {
    const QPointF offset = (position - origin_) / scale_;
    return shifted(shifted(centre_, axes_[0], offset.x()), axes_[1], offset.y());
}

Point Projection::towardsEye(const Point& point) const {
    return perspective_ ? normalised(difference(shifted(centre_, axes_[2], eyeDistance * diagonal_), point)) : axes_[2];
}

} // namespace fracvisco::ui
