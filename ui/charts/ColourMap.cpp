#include "ui/charts/ColourMap.h"

#include "ui/charts/Colours.h"

#include <array>
#include <cmath>

namespace fracvisco::ui {
namespace {

std::vector<QRgb> rampThrough(const std::vector<QRgb>& stops) {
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
    // Stops close to viridis and inferno (van der Walt and Smith, CC0) and to RdBu (Brewer, ColorBrewer, Apache 2.0).
    static const std::array ramps{
        rampThrough({0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725}),
        rampThrough({0x000004, 0x210c4a, 0x57106e, 0x8a226a, 0xbc3754, 0xe45a31, 0xf98e09, 0xf9cb35, 0xfcffa4}),
        rampThrough({0x053061, 0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b,
                     0x67001f}),
        rampThrough({0xf4f4f4, 0x181818})};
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
