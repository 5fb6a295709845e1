#pragma once

#include "core/model/View.h"

#include <array>
#include <cstdint>

namespace fracvisco {

/// Red, green and blue, from the third byte down.
using Rgb = std::uint32_t;

/// Evenly spaced, from the low end to the high.
const std::vector<Rgb>& colourStopsOf(ColourMap map);

/// Distinct colours for curves, boundaries, materials and probes, on a light or a dark ground.
const std::array<Rgb, 8>& curveColours(bool dark);

struct ColourRange {
    ColourMap map = ColourMap::Viridis;
    double low = 0;
    double high = 1;
};

/// For a quantity that reaches this size, unless the view fixes them.
ColourRange colourRangeOf(const ViewSettings& view, const Quantity& quantity, double size);

} // namespace fracvisco
