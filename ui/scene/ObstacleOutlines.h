#pragma once

#include "core/model/Case.h"
#include "ui/scene/Overlay.h"

namespace fracvisco::ui {

/// An obstacle that has moved by `shift`, beside a body that fills `box`.
std::vector<Outline> outlinesOf(const Obstacle& obstacle, const Point& shift, const BoundingBox& box, int dimension,
                                const QColor& colour);

/// The part of it that a view of that body should hold.
BoundingBox roomFor(const Obstacle& obstacle, const BoundingBox& box, int dimension);

} // namespace fracvisco::ui
