#pragma once

#include "core/figures/Figure.h"
#include "core/page/Parcel.h"

namespace fracvisco {

/// With the limits of its axes, and without the points that lie on a straight line between others.
PageJson packedFigure(const Figure& figure);

} // namespace fracvisco
