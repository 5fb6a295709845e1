#include "ui/scene/Camera.h"

#include "core/mesh/PointMath.h"

#include <QtMath>

namespace fracvisco::ui {
namespace {

std::array<Point, 3> viewAxes(const Orientation& orientation, const Stage& stage) {
    if (stage.dimension < 3)
        return {{{1, 0, 0}, {0, -1, 0}, {0, 0, 1}}};
    const Point across{1, 0, 0};
    const Point up = stage.upAxis == 1 ? Point{0, 1, 0} : Point{0, 0, 1};
    const Point front = cross(across, up);
    const auto turn = [](const Point& from, const Point& towards, double degrees) {
        const double angle = qDegreesToRadians(degrees);
        return shifted(shifted({}, from, std::cos(angle)), towards, std::sin(angle));
    };
    const Point right = turn(across, front, -orientation.azimuth);
    const Point toViewer = turn(turn(front, across, orientation.azimuth), up, orientation.elevation);
    return {right, cross(right, toViewer), toViewer};
}

double extentAlong(const Point& axis, const Point& sides) {
    return std::abs(axis[0] * sides[0]) + std::abs(axis[1] * sides[1]) + std::abs(axis[2] * sides[2]);
}

} // namespace

int upAxisOf(const Mesh& mesh) {
    const auto top = std::ranges::find(mesh.boundaries, "top", &NamedBoundary::name);
    if (mesh.dimension < 3)
        return 1;
    if (top == mesh.boundaries.end() || top->facets.empty())
        return 2;
    return std::abs(facetGeometry(mesh, top->facets.front()).normal[1]) > 0.7 ? 1 : 2;
}

Projection::Projection(const Camera& camera, const Stage& stage, const QRectF& viewport)
    : axes_(viewAxes(camera.orientation, stage)), centre_(between(stage.box.low, stage.box.high, 0.5)) {
    Point sides = difference(stage.box.high, stage.box.low);
    if (length(sides) == 0)
        sides = {1, 1, 0};
    diagonal_ = length(sides);
    const auto fitted = viewAxes(camera.fitted, stage);
    scale_ = camera.zoom / std::max(extentAlong(fitted[0], sides) / std::max(viewport.width(), 20.0),
                                    extentAlong(fitted[1], sides) / std::max(viewport.height(), 20.0));
    origin_ = viewport.center() + camera.pan * diagonalPixels();
}

Point Projection::turned(const Point& direction) const {
    return {dot(axes_[0], direction), dot(axes_[1], direction), dot(axes_[2], direction)};
}

Point Projection::toView(const Point& point) const {
    return shifted({origin_.x(), origin_.y(), 0}, turned(difference(point, centre_)), scale_);
}

QPointF Projection::toScreen(const Point& point) const {
    return flat(toView(point));
}

Point Projection::toModel(QPointF position) const {
    const QPointF offset = (position - origin_) / scale_;
    return shifted(shifted(centre_, axes_[0], offset.x()), axes_[1], offset.y());
}

} // namespace fracvisco::ui
