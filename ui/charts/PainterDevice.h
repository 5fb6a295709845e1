#pragma once

#include "ui/charts/Chart.h"

#include <QPen>

class QFont;
class QPainter;
class vtkContextDevice2D;

namespace fracvisco::ui {

/// A device through which VTK's charts draw with a QPainter, in the painter's font. Charts then need no OpenGL, have
/// every letter that Qt has, and can be written as SVG or PDF. VTK's y runs up from `height`. The caller owns it.
vtkContextDevice2D* newPainterDevice(QPainter& painter, double height);

/// How much heavier lines and markers are drawn with type that is larger than the application's, as on a projector.
double weightFor(const QFont& font);

/// The pen of a curve, and its marker, for the device and for legends. VTK's styles carry these enumerations' values.
QPen curvePen(const QColor& colour, double width, LineStyle style);
void drawMarker(QPainter& painter, QPointF at, MarkerStyle style, const QColor& colour);

} // namespace fracvisco::ui
