#pragma once

#include "core/results/Quantity.h"
#include "ui/charts/ColourMap.h"

#include <optional>

namespace fracvisco::ui {

enum class Freshness { Current, Preview, OutOfDate };

enum class RangeMode {
    Typical, ///< Leaves out a hot corner or a singular first moment.
    Full,
    Fixed,
};

/// What the user has chosen to see. It survives every new solve.
struct ViewChoices {
    Quantity quantity;
    double deformation = 1; ///< A factor on the automatic scale.
    bool trueScale = false; ///< In place of that factor.
    bool edges = false;
    bool arrows = false;
    bool boundaries = true; ///< They are drawn anyway while one of them is selected.
    bool probes = true;
    std::optional<ColourMap> map; ///< Without one it suits the quantity.
    RangeMode range = RangeMode::Typical;
    double fixedPeak = 1;
    bool revolved = false; ///< For an axisymmetric body, in place of its section.
    bool cut = false;
    int cutAxis = 0;
    double cutShare = 0.5; ///< Of the way through the body.
    bool cutFlipped = false;
    std::optional<Point> cutTilt; ///< A unit normal, in place of the axis.

    bool operator==(const ViewChoices&) const = default;
};

} // namespace fracvisco::ui
