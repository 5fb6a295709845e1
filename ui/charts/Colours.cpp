#include "ui/charts/Colours.h"

#include "core/display/Palette.h"

#include <cmath>

namespace fracvisco::ui {

bool isDark(const QPalette& palette) {
    return palette.color(QPalette::Base).lightness() < 128;
}

QColor seriesColour(int index, const QPalette& palette) {
    const auto& colours = curveColours(isDark(palette));
    return {colours[std::abs(index) % colours.size()]};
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
