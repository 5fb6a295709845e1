#include "core/base/Image.h"

#include <algorithm>
#include <cmath>

namespace fracvisco {

double Image::at(const Point& place) const {
    std::size_t first = 0;
    std::array<std::size_t, 3> strides{};
    Point shares{};
    for (std::size_t axis = 0, stride = 1; axis < static_cast<std::size_t>(dimension);
         stride *= pixels->counts[axis++]) {
        const auto count = static_cast<double>(pixels->counts[axis]);
        const double along = (place[axis] - from[axis]) / (to[axis] - from[axis]) * count - 0.5;
        if (std::isnan(along))
            return along;
        const double within = std::clamp(along, 0.0, count - 1);
        first += stride * static_cast<std::size_t>(within);
        shares[axis] = within - std::floor(within);
        strides[axis] = shares[axis] > 0 ? stride : 0;
    }
    const auto mix = [](double low, double high, double share) { return low + share * (high - low); };
    const auto row = [&](std::size_t start) {
        return mix(pixels->values[start], pixels->values[start + strides[0]], shares[0]);
    };
    const auto sheet = [&](std::size_t start) { return mix(row(start), row(start + strides[1]), shares[1]); };
    return strides[2] == 0 ? sheet(first) : mix(sheet(first), sheet(first + strides[2]), shares[2]);
}

} // namespace fracvisco
