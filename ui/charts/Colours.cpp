#include "ui/charts/Colours.h"

#include <array>
#include <cmath>

namespace fracvisco::ui {

bool isDark(const QPalette& palette) {
    return palette.color(QPalette::Base).lightness() < 128;
}

QColor seriesColour(int index, const QPalette& palette) {
    static constexpr std::array<QRgb, 8> onLight{0x1f6fd0, 0xe06c14, 0x16946a, 0xc93a68,
                                                 0x7c55cf, 0x0f9bb5, 0xa88400, 0x7a6152};
    static constexpr std::array<QRgb, 8> onDark{0x5ea8ff, 0xffa252, 0x45cf9c, 0xff7da4,
                                                0xb398ff, 0x4fd3ea, 0xe6c84a, 0xc4a896};
    return {(isDark(palette) ? onDark : onLight)[std::abs(index) % onLight.size()]};
}

QColor inkColour(const QPalette& palette, double strength) {
    return blend(palette.color(QPalette::Base), palette.color(QPalette::Text), strength);
}

QColor inkOn(QRgb background) {
    return qGray(background) < 135 ? QColor(Qt::white) : QColor(16, 20, 28);
}

QColor blend(const QColor& from, const QColor& to, double share) {
    const auto mix = [share](double a, double b) { return static_cast<float>(std::lerp(a, b, share)); };
    return QColor::fromRgbF(mix(from.redF(), to.redF()), mix(from.greenF(), to.greenF()),
                            mix(from.blueF(), to.blueF()));
}

} // namespace fracvisco::ui
