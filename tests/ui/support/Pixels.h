#pragma once

#include <QColor>
#include <QImage>

namespace fracvisco::test {

/// The largest difference in red, green or blue.
int colourDistance(const QColor& a, const QColor& b);

/// How many pixels within `reach` of a point have nearly this colour.
int pixelsNear(const QImage& image, QPointF at, const QColor& colour, int reach = 2);

int pixelsOf(const QImage& image, const QColor& colour);

} // namespace fracvisco::test
