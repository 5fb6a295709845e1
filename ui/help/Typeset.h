#pragma once

#include "ui/help/MathBoxes.h"

#include <QImage>

namespace fracvisco::ui {

/// Sets a display formula from the LaTeX that docs/lessons.md lists. Throws InputError for anything else.
MathBox typeset(const QString& latex);

/// With `em` in logical pixels, and `ratio` device pixels to each.
QImage formulaImage(const MathBox& formula, double em, double ratio, const QColor& ink);

} // namespace fracvisco::ui
