#pragma once

#include "core/display/DisplayMesh.h"
#include "ui/charts/Chart.h"
#include "ui/charts/ColourMap.h"
#include "ui/scene/Camera.h"
#include "ui/scene/Overlay.h"

#include <functional>

namespace fracvisco::ui {

/// One body in a scene, at one moment.
struct Pane {
    std::shared_ptr<const DisplayMesh> mesh;
    QString caption;
    std::vector<Point> positions; ///< Of each vertex, as drawn. Empty for the undeformed body.
    std::vector<double> values;   ///< Of each vertex. Empty for a bare mesh, which takes the colours of its groups.
    std::vector<Point> arrows;    ///< At each vertex, of length 1 where longest. Empty for none.
    /// The value at a point of the body, exact rather than interpolated. May be empty.
    std::function<double(const CellPoint&)> valueAt;
    /// How far points of the body are drawn from their places. Empty for the undeformed body.
    std::function<std::vector<Point>(std::vector<CellPoint>)> shiftsAt;
};

/// A marker, with the cell that carries it as the body deforms.
struct PlacedMarker {
    Marker marker;
    std::optional<CellPoint> cell;
};

/// Everything in a picture of the body, as a value that can be drawn at any size.
struct Scene {
    std::vector<Pane> panes; ///< One, or two to compare. The overlay belongs to the last.
    Stage stage;
    bool edges = false;
    std::vector<QColor> groupColours; ///< For a bare mesh; one that is not valid is the body's own colour.
    std::optional<ColourScale> colours;
    std::optional<Chart> curve; ///< Drawn below a bar, and in line with it.
    QString title;
    QString unit;
    QString subtitle;
    QString badge; ///< "Preview", "Out of date".
    bool faded = false;
    QString hint;
    QString placeholder;

    std::vector<FacetGroup> facetGroups;
    std::vector<std::pair<QColor, QString>> legend;
    std::vector<PlacedMarker> markers;
    std::vector<Point> handles;
    std::vector<Outline> outlines;
    std::optional<CutPlane> cut;
    std::optional<std::array<Point, 2>> plotLine; ///< Its ends, which the mouse may move.
    bool axis = false;                            ///< The line x = 0, about which a section turns.
    bool grid = false;                            ///< Coordinates behind a plane body, to draw by.
};

} // namespace fracvisco::ui
