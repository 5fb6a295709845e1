#include "core/meshing/Regions.h"

#include "core/mesh/Topology.h"

#include <algorithm>
#include <fmt/format.h>
#include <limits>
#include <utility>

namespace fracvisco {
namespace {

double depthWithin(const RegionShape& region, const Point& point) {
    if (region.kind == RegionShape::Kind::Circle)
        return region.radius - length(difference(point, region.centre));
    return std::min(point[region.axis] - region.from, region.to - point[region.axis]);
}

/// Whether the edge of the region passes through a cell, beyond rounding.
bool cutsCell(const RegionShape& region, const Mesh& mesh, int cell, bool centreInside) {
    const double slack = 1e-6 * longestEdge(mesh, cell);
    const bool round = region.kind == RegionShape::Kind::Circle && mesh.dimension > 1;
    const int axis = region.kind == RegionShape::Kind::Layer ? region.axis : 0;
    double low = std::numeric_limits<double>::infinity();
    double high = -low;
    for (int corner = 0; corner <= mesh.dimension; ++corner) {
        const Point& vertex = mesh.vertices[mesh.cells[cell][corner]];
        if ((centreInside ? -1 : 1) * depthWithin(region, vertex) > slack)
            return true;
        low = std::min(low, vertex[axis]);
        high = std::max(high, vertex[axis]);
    }
    // A thin layer can pass between the corners and the centre.
    const double inner = region.kind == RegionShape::Kind::Layer ? (region.from + region.to) / 2 : region.centre[0];
    return !round && !centreInside && low < inner && inner < high;
}

} // namespace

void checkRegions(std::span<const RegionShape> regions, int dimension) {
    for (std::size_t i = 0; i < regions.size(); ++i) {
        const Origin origin{.key = fmt::format("geometry.region.{}", i)};
        if (regions[i].kind == RegionShape::Kind::Layer && regions[i].axis >= dimension)
            throw InputError(origin.child("axis"), fmt::format("a {}D body has no {} axis. Choose another.", dimension,
                                                               "xyz"[regions[i].axis]));
        for (int axis = dimension; axis < 3; ++axis)
            if (regions[i].centre[axis] != 0)
                throw InputError(origin.child("centre"),
                                 fmt::format("has too many entries for a {}D body. Remove the last.", dimension));
    }
}

void refuseEmptyRegion(std::span<const RegionShape> regions, std::size_t index) {
    throw InputError({.key = fmt::format("geometry.region.{}", index)},
                     fmt::format("region '{}' holds no cell. Move it into the body, enlarge it, or refine the mesh.",
                                 regions[index].name));
}

void markRegions(std::span<const RegionShape> regions, Mesh& mesh) {
    checkRegions(regions, mesh.dimension);
    for (std::size_t i = 0; i < regions.size(); ++i) {
        std::vector<int> cells;
        int cut = 0;
        for (int cell = 0; cell < std::ssize(mesh.cells); ++cell) {
            const bool inside = depthWithin(regions[i], cellCentre(mesh, cell)) > 0;
            if (inside)
                cells.push_back(cell);
            cut += cutsCell(regions[i], mesh, cell, inside);
        }
        if (cells.empty())
            refuseEmptyRegion(regions, i);
        if (cut > 0)
            mesh.notices.push_back(fmt::format(
                "The mesh does not conform to region '{}': its edge runs through {} cells, which go by their centres. "
                "Built-in shapes and CAD models that are meshed by mesh.size do conform.",
                regions[i].name, cut));
        auto same = std::ranges::find(mesh.regions, regions[i].name, &Region::name);
        Region& region = same == mesh.regions.end() ? mesh.regions.emplace_back(Region{regions[i].name}) : *same;
        const std::vector<int> before = std::exchange(region.cells, {});
        std::ranges::set_union(before, cells, std::back_inserter(region.cells));
    }
}

} // namespace fracvisco
