#pragma once

#include "ui/scene/Scene.h"

#include <QPalette>

class QPainter;

namespace fracvisco::ui {

/// Boundaries with their glyphs, outlines, handles and markers, over the scene's last pane.
void paintOverlay(QPainter& painter, const Scene& scene, const Projection& projection, const QPalette& palette);

/// The arrows of a pane, evenly spread over what is seen of it.
void paintArrows(QPainter& painter, const Pane& pane, const ColourScale& colours, const Projection& projection,
                 const QRect& area);

} // namespace fracvisco::ui
