#include "tests/ui/support/Pixels.h"

namespace fracvisco::test {
namespace {

int pixelsIn(const QImage& image, QRect box, const QColor& colour) {
    box &= image.rect();
    int count = 0;
    for (int y = box.top(); y <= box.bottom(); ++y)
        for (int x = box.left(); x <= box.right(); ++x)
            count += colourDistance(image.pixelColor(x, y), colour) <= 20 ? 1 : 0;
    return count;
}

} // namespace

int colourDistance(const QColor& a, const QColor& b) {
    return std::max({std::abs(a.red() - b.red()), std::abs(a.green() - b.green()), std::abs(a.blue() - b.blue())});
}

int pixelsNear(const QImage& image, QPointF at, const QColor& colour, int reach) {
    const QPoint centre = (at * image.devicePixelRatio()).toPoint();
    return pixelsIn(image, QRect(centre, centre).adjusted(-reach, -reach, reach, reach), colour);
}

int pixelsOf(const QImage& image, const QColor& colour) {
    return pixelsIn(image, image.rect(), colour);
}

} // namespace fracvisco::test
