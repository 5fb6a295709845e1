#pragma once

#include "ui/scene/Scene.h"

namespace fracvisco::ui {

struct Hit {
    std::size_t triangle = 0;
    double depth = 0;
    Point position{}; ///< Undeformed, and in the mesh.
    CellPoint point;
};

/// The triangle nearest to the viewer at a position on the screen. `view` holds the projected vertices.
std::optional<Hit> hitAt(const DisplayMesh& mesh, const std::vector<Point>& view, QPointF position);

/// What lies at a position, in the scene's last pane.
Pick pickAt(const Scene& scene, const Projection& projection, QPointF position);

/// Corner 0, 1 or 2 of a facet.
CellPoint cornerOf(const Mesh& mesh, Facet facet, int corner);
/// From one point of a cell towards another.
CellPoint partWay(CellPoint from, const CellPoint& to, double share);

} // namespace fracvisco::ui
