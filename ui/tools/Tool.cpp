#include "ui/tools/Tool.h"

#include "ui/document/CaseText.h"

#include <numbers>

namespace fracvisco::ui {

int Workspace::dimension() const {
    const int implied = shapeDimension(document.file());
    return implied > 0 ? implied : body() != nullptr ? body()->mesh->dimension : 2;
}

bool Workspace::isBodyCurrent() const {
    const std::shared_ptr<const Case>& model = document.model();
    return body() != nullptr && model && body()->model->mesh == model->mesh &&
           body()->model->geometry == model->geometry;
}

BoundingBox Workspace::box() const {
    return body() != nullptr ? body()->statistics.box : BoundingBox{{0, 0, 0}, {2, 1, 0}};
}

Point onGrid(const Point& point, const Pick& pick, double pixels) {
    const double grain = pixels * pick.pixelSize;
    return {snapped(point[0], grain), snapped(point[1], grain), snapped(point[2], grain)};
}

std::optional<CellPoint> placeInBody(const Pick& pick) {
    constexpr double reachPixels = 10;
    if (pick.cell || !pick.mesh || !pick.facet || pick.facetPixels > reachPixels)
        return pick.cell;
    return locate(*pick.mesh, pick.onFacet);
}

Point pushAt(const Pick& pick) {
    if (pick.facet && pick.facetPixels < 15)
        return difference({}, facetGeometry(*pick.mesh, *pick.facet).normal);
    return pick.mesh->dimension == 1 ? Point{1, 0, 0} : Point{0, -1, 0};
}

Outline circleOutline(const Point& centre, double radius) {
    constexpr int sides = 64;
    Outline outline;
    for (int i = 0; i < sides; ++i) {
        const double angle = 2 * std::numbers::pi * i / sides;
        outline.points.push_back({centre[0] + radius * std::cos(angle), centre[1] + radius * std::sin(angle), 0});
    }
    return outline;
}

} // namespace fracvisco::ui
