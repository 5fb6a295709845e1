#pragma once

#include "core/base/Point.h"

#include <memory>
#include <vector>

namespace fracvisco {

/// Values on a grid. x runs fastest, and each axis from its low end.
struct Pixels {
    std::array<std::size_t, 3> counts{1, 1, 1};
    std::vector<float> values;
};

/// Pixels that fill a box.
struct Image {
    std::shared_ptr<const Pixels> pixels;
    int dimension = 0;
    Point from{};
    Point to{};

    /// Linear between the pixels' centres, and constant beyond them.
    double at(const Point& place) const;
    bool operator==(const Image&) const = default;
};

} // namespace fracvisco
