#pragma once

#include "core/mesh/Mesh.h"
#include "core/model/View.h"

#include <QRectF>

class vtkCamera;

namespace fracvisco::ui {

/// What a camera is fitted to.
struct Stage {
    BoundingBox box{{0, 0, 0}, {1, 1, 0}};
    int dimension = 2;
    int upAxis = 1;
};

/// Where a solid is seen from, in degrees about the camera's up and above its horizon. At (0, 0) x runs to the right.
struct Orientation {
    double azimuth = 32;
    double elevation = 24;
};

struct Camera : CameraSettings {
    /// If there are any, zoom 1 fits the body from all of these in place of `direction`, so orbiting keeps its size.
    std::vector<Point> fitted;

    Orientation orientationOn(const Stage& stage) const;
    Point directionFor(const Orientation& orientation, const Stage& stage) const;
    /// This camera, `share` of the way through a turn of so many degrees about its up, all of which it is fitted to.
    Camera orbiting(const Stage& stage, double degrees, double share) const;
    bool operator==(const Camera&) const = default;
};

/// Between the model and the pixels of a picture, as VTK's camera has it.
class Projection {
public:
    /// The stage is fitted to `viewport`.
    Projection(const Camera& camera, const Stage& stage, const QRectF& viewport);

    /// Makes a camera see just this part of the picture.
    void aim(vtkCamera& camera, const QRectF& area) const;

    /// x and y in pixels, and the height towards the viewer in pixels.
    Point toView(const Point& point) const;
    QPointF toScreen(const Point& point) const;
    /// A direction, to the right, down and towards the viewer, at its own length.
    Point turned(const Point& direction) const;
    /// On the plane through the middle of the stage that faces the viewer.
    Point toModel(QPointF position) const;
    /// Along the line of sight through a point, of unit length.
    Point towardsEye(const Point& point) const;
    const Point& towardsEye() const { return axes_[2]; }

    /// In perspective, at the middle of the stage.
    double pixelsPerUnit() const { return scale_; }
    double diagonalPixels() const { return diagonal_ * scale_; }

private:
    void lookAlong(const Point& direction);
    double scaleToFit(const Point& sides, QSizeF room) const;

    bool perspective_;
    Point up_;
    Point centre_;
    double diagonal_ = 1;
    std::array<Point, 3> axes_{}; ///< Right, down, and towards the viewer.
    QPointF origin_;              ///< Where the centre is drawn.
    double scale_ = 1;
    std::array<double, 16> matrix_{}; ///< From the model to pixels from the origin.
};

inline QPointF flat(const Point& view) {
    return {view[0], view[1]};
}

inline double lengthOf(QPointF offset) {
    return std::hypot(offset.x(), offset.y());
}

} // namespace fracvisco::ui
