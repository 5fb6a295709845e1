#pragma once

#include <QColor>
#include <QPalette>

namespace fracvisco::ui {

bool isDark(const QPalette& palette);

/// Distinct colours for curves, boundaries, materials and probes, readable on the palette's base. They repeat after 8.
QColor seriesColour(int index, const QPalette& palette);

/// The palette's text colour at `strength` 1, fading into its base at 0.
QColor inkColour(const QPalette& palette, double strength);

/// White or nearly black, whichever shows on this colour.
QColor inkOn(QRgb background);

/// `from` at 0 and `to` at 1.
QColor blend(const QColor& from, const QColor& to, double share);

} // namespace fracvisco::ui
