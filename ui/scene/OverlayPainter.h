#pragma once

#include "ui/scene/Scene.h"

#include <QPalette>

class QPainter;

namespace fracvisco::ui {

/// Boundaries with their glyphs, outlines and handles, over the scene's last pane.
void paintOverlay(QPainter& painter, const Scene& scene, const Projection& projection, const QPalette& palette);

/// Where points of a pane's body are drawn, as Projection::toView gives it.
std::vector<Point> drawnPlaces(const Pane& pane, const std::vector<CellPoint>& points, const Projection& projection);

/// Where a point, anywhere, is drawn that moves with the rigid body on which the carriers lie.
Point carriedPlace(const Pane& pane, const std::vector<CellPoint>& carriers, const Point& at,
                   const Projection& projection);

} // namespace fracvisco::ui
