#include "core/meshfile/InpPlacement.h"

#include "core/mesh/PointMath.h"

#include <numbers>

namespace fracvisco {
namespace {

constexpr double radiansPerDegree = std::numbers::pi / 180;

/// Entries that a line leaves out are 0.
Point pointFrom(std::vector<double> values, std::size_t first) {
    values.resize(first + 3);
    return {values[first], values[first + 1], values[first + 2]};
}

Point directionOf(const Point& vector, const InpLine& line) {
    if (!(length(vector) > 1e-100))
        line.fail("these points give no axis, since they coincide or lie in line. Move one.");
    return shifted({}, vector, 1 / length(vector));
}

} // namespace

Point InpPlacement::operator()(const Point& point) const {
    return shifted(shifted(shifted(origin, axes[0], point[0]), axes[1], point[1]), axes[2], point[2]);
}

InpPlacement instancePlacement(const InpCard& card) {
    InpPlacement placement;
    for (const InpLine& line : card.data) {
        const std::vector<double> values = line.reals();
        if (values.size() <= 3)
            placement.origin = pointFrom(values, 0);
        if (values.size() < 7 || values[6] == 0)
            continue;
        const Point pivot = pointFrom(values, 0);
        const Point axis = directionOf(difference(pointFrom(values, 3), pivot), line);
        const double angle = values[6] * radiansPerDegree;
        const auto turned = [&](const Point& vector) {
            const Point across = cross(axis, vector);
            return shifted(shifted(vector, across, std::sin(angle)), cross(axis, across), 1 - std::cos(angle));
        };
        placement.origin = shifted(pivot, turned(difference(placement.origin, pivot)));
        std::ranges::transform(placement.axes, placement.axes.begin(), turned);
    }
    return placement;
}

InpPlacement systemPlacement(const InpCard& card) {
    if (card.data.empty())
        return {};
    const InpLine& line = card.data.front();
    const std::vector<double> values = line.reals();
    InpPlacement placement{pointFrom(values, 0)};
    if (values.size() <= 3)
        return placement;
    auto& [x, y, z] = placement.axes;
    x = difference(pointFrom(values, 3), placement.origin);
    if (card.data.size() > 1)
        z = directionOf(cross(x, difference(pointFrom(card.data[1].reals(), 0), placement.origin)), line);
    y = directionOf(cross(z, x), line);
    x = cross(y, z);
    return placement;
}

Point nodePosition(const InpLine& line, std::string_view system) {
    const auto [first, second, third] = pointFrom(line.reals(), 1);
    if (system != "c" && system != "s")
        return {first, second, third};
    const double radius = system == "c" ? first : first * std::cos(third * radiansPerDegree);
    return {radius * std::cos(second * radiansPerDegree), radius * std::sin(second * radiansPerDegree),
            system == "c" ? third : first * std::sin(third * radiansPerDegree)};
}

} // namespace fracvisco
