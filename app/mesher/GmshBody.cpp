#include "app/mesher/GmshBody.h"

#include "core/base/Text.h"

#include <algorithm>
#include <fmt/format.h>
#include <gmsh.h>
#include <limits>

namespace fracvisco {

void GmshBody::name(const std::string& name, std::pair<int, int> entity) {
    const auto known = std::ranges::find(groups, name, &NamedEntities::name);
    (known == groups.end() ? groups.emplace_back(NamedEntities{name}) : *known).entities.push_back(entity);
}

BoundingBox GmshBody::box() const {
    constexpr double far = std::numeric_limits<double>::infinity();
    BoundingBox all{{far, far, far}, {-far, -far, -far}};
    for (const auto& [partDimension, tag] : parts) {
        Point low{};
        Point high{};
        gmsh::model::getBoundingBox(partDimension, tag, low[0], low[1], low[2], high[0], high[1], high[2]);
        for (int axis = 0; axis < 3; ++axis) {
            all.low[axis] = std::min(all.low[axis], low[axis]);
            all.high[axis] = std::max(all.high[axis], high[axis]);
        }
    }
    return all;
}

Entities boundaryOf(const Entities& entities) {
    Entities sides;
    gmsh::model::getBoundary(entities, sides, false, false);
    for (auto& side : sides)
        side.second = std::abs(side.second);
    std::ranges::sort(sides);
    sides.erase(std::unique(sides.begin(), sides.end()), sides.end());
    return sides;
}

double gmshOption(const std::string& name) {
    double value = 0;
    gmsh::option::getNumber(name, value);
    return value;
}

void throwIfGmshFailed(const Geometry& geometry) {
    std::vector<std::string> log;
    gmsh::logger::get(log);
    constexpr std::string_view mark = "Error:";
    const auto error = std::ranges::find_if(log, [&](const std::string& line) { return line.starts_with(mark); });
    if (error == log.end())
        return;
    const bool file = !geometry.path.empty();
    throw InputError(
        {.key = file ? "geometry.path" : "geometry"},
        fmt::format("Gmsh reports: {}. {}", trimmed(std::string_view(*error).substr(mark.size())),
                    file ? "Open the file in Gmsh to mend it."
                         : "Try another mesh size, and avoid very thin parts and edges that barely touch."));
}

} // namespace fracvisco
