#pragma once

#include "ui/scene/Scene.h"

#include <QPalette>

class QPainter;

namespace fracvisco::ui {

/// What the mouse can take hold of while no tool is in use. Grips are no part of an exported picture.
enum class Grip { None, LineStart, LineEnd, CutKnob };

Grip gripAt(const Scene& scene, const Projection& projection, QPointF position);
void paintGrips(QPainter& painter, const Scene& scene, const Projection& projection, const QPalette& palette);
/// How to use the grips of a scene. Empty if it has none.
QString gripHint(const Scene& scene);

/// The normal of the cutting plane whose knob is nearest to a position. It keeps facing the way it does, towards the
/// viewer or away.
Point normalTowards(const Scene& scene, const CutPlane& cut, const Projection& projection, QPointF position);

} // namespace fracvisco::ui
