#include "ui/charts/ColourMap.h"

#include "core/display/Palette.h"
#include "ui/charts/Colours.h"

#include <array>
#include <cmath>

namespace fracvisco::ui {
namespace {

std::vector<QRgb> rampThrough(ColourMap map) {
    const std::vector<Rgb>& stops = colourStopsOf(map);
    std::vector<QRgb> ramp(256);
    for (std::size_t i = 0; i < ramp.size(); ++i) {
        const double place = i * (stops.size() - 1.0) / (ramp.size() - 1.0);
        const std::size_t below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
        ramp[i] = blend(stops[below], stops[below + 1], place - below).rgb();
    }
    return ramp;
}

} // namespace

const std::vector<QRgb>& coloursOf(ColourMap map) {
    static const std::array ramps{rampThrough(ColourMap::Viridis), rampThrough(ColourMap::Inferno),
                                  rampThrough(ColourMap::BlueRed), rampThrough(ColourMap::Grey)};
    return ramps.at(static_cast<std::size_t>(map));
}

QLinearGradient gradientOf(ColourMap map, QPointF low, QPointF high) {
    QLinearGradient gradient(low, high);
    for (int i = 0; i < 256; i += 5)
        gradient.setColorAt(i / 255.0, coloursOf(map)[i]);
    return gradient;
}

QRgb ColourScale::colourOf(double value) const {
    if (!std::isfinite(value))
        return undefinedColour;
    return coloursOf(map)[std::lround(std::clamp(fraction(value), 0.0, 1.0) * 255)];
}

} // namespace fracvisco::ui
