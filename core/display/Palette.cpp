#include "core/display/Palette.h"

#include "core/display/FieldSurvey.h"

namespace fracvisco {

const std::vector<Rgb>& colourStopsOf(ColourMap map) {
    // Close to viridis and inferno (van der Walt and Smith, CC0) and to RdBu (Brewer, ColorBrewer, Apache 2.0).
    static const std::array<std::vector<Rgb>, 4> stops{
        {{0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725},
         {0x000004, 0x210c4a, 0x57106e, 0x8a226a, 0xbc3754, 0xe45a31, 0xf98e09, 0xf9cb35, 0xfcffa4},
         {0x053061, 0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b, 0x67001f},
         {0xf4f4f4, 0x181818}}};
    return stops.at(static_cast<std::size_t>(map));
}

const std::array<Rgb, 8>& curveColours(bool dark) {
    static constexpr std::array<Rgb, 8> onLight{0x1f6fd0, 0xe06c14, 0x16946a, 0xc93a68,
                                                0x7c55cf, 0x0f9bb5, 0xa88400, 0x7a6152};
    static constexpr std::array<Rgb, 8> onDark{0x5ea8ff, 0xffa252, 0x45cf9c, 0xff7da4,
                                               0xb398ff, 0x4fd3ea, 0xe6c84a, 0xc4a896};
    return dark ? onDark : onLight;
}

ColourRange colourRangeOf(const ViewSettings& view, const Quantity& quantity, double size) {
    const double peak = quantity.field == FieldKind::Phase ? 180 : size > 1e-290 ? roundedUp(size) : 1;
    const auto [low, high] = view.range.value_or(std::array{quantity.isSigned() ? -peak : 0, peak});
    // White must mean zero.
    return {view.colours.value_or(low == -high ? ColourMap::BlueRed : ColourMap::Viridis), low, high};
}

} // namespace fracvisco
