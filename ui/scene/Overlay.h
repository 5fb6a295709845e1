#pragma once

#include "core/mesh/Mesh.h"
#include "core/model/Case.h"

#include <QColor>
#include <QString>

#include <memory>
#include <optional>
#include <vector>

namespace fracvisco::ui {

enum class Glyph {
    None,
    Fixed,    ///< Filled triangles against the facets.
    Roller,   ///< Rings against the facets.
    Motion,   ///< Open arrows along the direction.
    Force,    ///< Filled arrows along the direction.
    Pressure, ///< Filled arrows against the normal; along it if direction[0] is negative.
    Volume,   ///< Open arrows along the direction, at points within the body.
};

/// A support or load: on facets, or on lines and points.
struct FacetGroup {
    std::vector<Facet> facets;
    QColor colour;
    Glyph glyph = Glyph::None;
    Point direction{}; ///< Of any length. If zero, arrows follow the normal. For a roller, an axis that it holds.
    QString label;
    bool selected = false;                       ///< Drawn heavier.
    std::vector<std::array<CellPoint, 2>> edges; ///< Each within one cell. A point has both ends the same.
    std::optional<Point> centre;                 ///< Of the mass of a rigid body.
    std::vector<CellPoint> carriers;             ///< A few points of that body, which tell its motion.
};

struct CellGroup {
    std::vector<int> cells;
    QColor colour;
    QString label;
};

struct Marker {
    Point at{};
    QString label;
    QColor colour; ///< If not valid, seriesColour() of its position, which the plots of probes use too.
    bool selected = false;
    std::vector<CellPoint> carriers; ///< Of the rigid body that it is on, if any.
};

struct Outline {
    std::vector<Point> points;
    bool closed = true;
    QColor colour; ///< If not valid, the palette's highlight.
    bool filled = false;
};

/// What is drawn over the body to show and edit the model.
struct Overlay {
    /// The mesh that the groups refer to. They are drawn only while the same mesh, or an equal one, is on show.
    std::shared_ptr<const Mesh> mesh;
    std::vector<FacetGroup> facetGroups;
    std::vector<CellGroup> cellGroups; ///< They colour the bare mesh, not a field.
    std::vector<Obstacle> obstacles;   ///< Beside the bare mesh. Results bring their own.
    std::vector<Marker> markers;
    std::vector<Point> handles; ///< Drawn as grips, and reported by Pick::handle.
    std::vector<Outline> outlines;
    /// The view fits this box as well as the body: room to draw in, even with no mesh.
    std::optional<BoundingBox> canvas;
    bool axisymmetric = false; ///< Whether the bare mesh is the section of a body of revolution.
};

/// What lies under the mouse, on the undeformed body.
struct Pick {
    /// In 1D and 2D always present, also off the body. In 3D, the point of the surface that was hit; on a
    /// revolved body, the point of the section that sweeps through it.
    std::optional<Point> position;
    std::optional<CellPoint> cell;
    /// In 1D and 2D the nearest exterior or named facet, however far; in 3D the facet that was hit.
    std::optional<Facet> facet;
    Point onFacet{};        ///< The point of `facet` nearest to the mouse.
    double facetPixels = 0; ///< How far the mouse is from that point.
    int handle = -1;        ///< The handle and the marker within reach of the mouse, if any.
    int marker = -1;
    double pixelSize = 0; ///< The length in the model of one pixel, for tolerances and rounding.
    Qt::MouseButtons buttons;
    Qt::KeyboardModifiers modifiers;
    std::shared_ptr<const Mesh> mesh; ///< What `cell` and `facet` refer to.
};

} // namespace fracvisco::ui
