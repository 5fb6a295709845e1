#pragma once

#include "core/mesh/Mesh.h"

#include <QRectF>

namespace fracvisco::ui {

/// Where a solid is seen from, in degrees. At (0, 0) x runs to the right.
struct Orientation {
    double azimuth = 32;
    double elevation = 24;
    bool operator==(const Orientation&) const = default;
};

/// A parallel view, relative to whatever it is fitted to, so that it suits any body and any size of picture.
struct Camera {
    Orientation orientation;
    Orientation fitted; ///< At zoom 1 the body fills the view from here, so orbiting keeps its size.
    double zoom = 1;
    QPointF pan; ///< In lengths of the fitted box's diagonal, with y down.
    bool operator==(const Camera&) const = default;
};

/// What a camera is fitted to.
struct Stage {
    BoundingBox box{{0, 0, 0}, {1, 1, 0}};
    int dimension = 2;
    int upAxis = 1;
};

/// The axis that points out of the boundary named "top"; for a solid without one, z.
int upAxisOf(const Mesh& mesh);

/// Between the model and the pixels of one viewport.
class Projection {
public:
    Projection(const Camera& camera, const Stage& stage, const QRectF& viewport);

    /// x and y in pixels, and the height towards the viewer in pixels.
    Point toView(const Point& point) const;
    QPointF toScreen(const Point& point) const;
    /// A direction, along the same axes and at its own length.
    Point turned(const Point& direction) const;
    /// On the plane through the middle of the stage that faces the viewer.
    Point toModel(QPointF position) const;

    double pixelsPerUnit() const { return scale_; }
    double diagonalPixels() const { return diagonal_ * scale_; }

private:
    std::array<Point, 3> axes_; ///< Right, down, and towards the viewer.
    Point centre_;
    QPointF origin_;
    double diagonal_;
    double scale_;
};

inline QPointF flat(const Point& view) {
    return {view[0], view[1]};
}

inline double lengthOf(QPointF offset) {
    return std::hypot(offset.x(), offset.y());
}

} // namespace fracvisco::ui
