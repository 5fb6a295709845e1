#include "app/mesher/CadFiles.h"
#include "app/mesher/Scripts.h"
#include "app/mesher/Surfaces.h"

#include "core/mesh/Structured.h"
#include "core/meshfile/MeshFormats.h"
#include "core/meshing/Regions.h"

#include <algorithm>
#include <fmt/format.h>
#include <gmsh.h>

namespace fracvisco {
namespace {

namespace occ = gmsh::model::occ;

/// A power of two, so that coordinates survive the scaling exactly.
double unitNear(double reach) {
    return std::ldexp(1.0, std::ilogb(reach));
}

int addSpan(double from, double to) {
    const int start = occ::addPoint(from, 0, 0);
    return occ::addLine(start, occ::addPoint(to, 0, 0));
}

/// An interval, rectangle or box between two corners.
int addBlock(int dimension, const Point& low, const Point& high) {
    const Point size = difference(high, low);
    if (dimension == 1)
        return addSpan(low[0], high[0]);
    if (dimension == 2)
        return occ::addRectangle(low[0], low[1], 0, size[0], size[1]);
    return occ::addBox(low[0], low[1], low[2], size[0], size[1], size[2]);
}

int addBall(int dimension, const Point& centre, double radius) {
    if (dimension == 1)
        return addSpan(centre[0] - radius, centre[0] + radius);
    if (dimension == 2)
        return occ::addDisk(centre[0], centre[1], 0, radius, radius);
    return occ::addSphere(centre[0], centre[1], centre[2], radius);
}

Point inUnits(const Point& point, double unit) {
    return {point[0] / unit, point[1] / unit, point[2] / unit};
}

/// Names each side of a body of one part by `nameAt(centre of the side's bounding box, its size)`.
template <class NameAt>
void nameSides(GmshBody& body, int part, const NameAt& nameAt) {
    occ::synchronize();
    body.parts = {{body.dimension, part}};
    for (const auto& side : boundaryOf(body.parts)) {
        const auto [low, high] = GmshBody{.parts = {side}}.box();
        body.name(std::string(nameAt(Point{(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2},
                                     difference(high, low))),
                  side);
    }
}

GmshBody buildFigure(const BlockFigure& block) {
    const std::vector<double>& size = block.size;
    GmshBody body{static_cast<int>(size.size()), unitNear(std::ranges::max(size))};
    Point high{};
    std::ranges::transform(size, high.begin(), [&](double length) { return length / body.unit; });
    nameSides(body, addBlock(body.dimension, {}, high), [&](const Point& centre, const Point& extent) {
        const auto axis = std::min_element(extent.begin(), extent.begin() + body.dimension) - extent.begin();
        return sideNames[2 * axis + (centre[axis] > high[axis] / 2)];
    });
    return body;
}

GmshBody buildFigure(const DiskFigure& disk) {
    GmshBody body{2, unitNear(disk.radius)};
    nameSides(body, addBall(2, shifted({}, disk.centre, 1 / body.unit), disk.radius / body.unit),
              [](const Point&, const Point&) { return "rim"; });
    return body;
}

GmshBody buildFigure(const TubeFigure& tube) {
    GmshBody body{3, unitNear(std::max(tube.radius, tube.height))};
    const double radius = tube.radius / body.unit;
    const double bore = tube.bore / body.unit;
    const double height = tube.height / body.unit;
    Entities solid{{3, occ::addCylinder(0, 0, 0, 0, 0, height, radius)}};
    if (bore > 0) {
        std::vector<Entities> origins;
        occ::cut(Entities(solid), {{3, occ::addCylinder(0, 0, -height, 0, 0, 3 * height, bore)}}, solid, origins);
    }
    nameSides(body, solid.at(0).second, [&](const Point& centre, const Point& extent) {
        if (extent[2] < height / 2)
            return centre[2] < height / 2 ? "bottom" : "top";
        return extent[0] > radius + bore ? "side" : "bore";
    });
    return body;
}

GmshBody buildFigure(const EllipsoidFigure& ellipsoid) {
    const std::vector<double>& radii = ellipsoid.radii;
    GmshBody body{3, unitNear(std::ranges::max(radii))};
    const int ball = addBall(3, {}, radii[0] / body.unit);
    if (radii[1] != radii[0] || radii[2] != radii[0])
        occ::dilate({{3, ball}}, 0, 0, 0, 1, radii[1] / radii[0], radii[2] / radii[0]);
    nameSides(body, ball, [](const Point&, const Point&) { return "surface"; });
    return body;
}

GmshBody buildFigure(const Outline& outline) {
    double reach = 0;
    for (const Point& corner : outline.corners)
        reach = std::max(reach, length(difference(corner, outline.corners.front())));
    GmshBody body{2, unitNear(reach)};
    std::vector<int> points;
    points.reserve(outline.corners.size());
    for (const Point& corner : outline.corners)
        points.push_back(occ::addPoint(corner[0] / body.unit, corner[1] / body.unit, 0));
    std::vector<int> lines;
    for (std::size_t i = 0; i < points.size(); ++i) {
        lines.push_back(occ::addLine(points[i], points[(i + 1) % points.size()]));
        body.name(outline.edgeNames[i], {1, lines.back()});
    }
    std::vector<int> loops{occ::addCurveLoop(lines)};
    for (std::size_t i = 0; i < outline.holes.size(); ++i) {
        const Point centre = inUnits(outline.holes[i].centre, body.unit);
        const int circle = occ::addCircle(centre[0], centre[1], 0, outline.holes[i].radius / body.unit);
        loops.push_back(occ::addCurveLoop({circle}));
        body.name(outline.holeNames[i], {1, circle});
    }
    body.parts = {{2, occ::addPlaneSurface(loops)}};
    occ::synchronize();
    return body;
}

/// Names entities "face1", "face2" and so on, by their tags.
void nameByNumber(GmshBody& body, const Entities& entities) {
    constexpr std::array words{"point", "edge", "face", "solid"};
    for (const auto& entity : entities)
        body.name(fmt::format("{}{}", words[entity.first], entity.second), entity);
}

/// As when Gmsh saves a mesh, physical groups of the body's dimension choose its parts.
void adoptPhysicalGroups(GmshBody& body) {
    Entities groups;
    gmsh::model::getPhysicalGroups(groups);
    Entities chosen;
    bool sidesNamed = false;
    for (const auto& [dimension, number] : groups) {
        std::string name;
        std::vector<int> tags;
        gmsh::model::getPhysicalName(dimension, number, name);
        gmsh::model::getEntitiesForPhysicalGroup(dimension, number, tags);
        sidesNamed = sidesNamed || dimension == body.dimension - 1;
        for (const int tag : tags) {
            body.name(name.empty() ? std::to_string(number) : name, {dimension, tag});
            if (dimension == body.dimension)
                chosen.emplace_back(dimension, tag);
        }
    }
    if (chosen.empty())
        nameByNumber(body, body.parts);
    else
        std::erase_if(body.parts, [&](const auto& part) { return std::ranges::count(chosen, part) == 0; });
    if (!sidesNamed)
        nameByNumber(body, boundaryOf(body.parts));
}

GmshBody loadFile(const MeshJob& job) {
    const Geometry& geometry = job.geometry;
    const MeshFormat& format = formatOf(geometry.path);
    if (format.route == MeshFormat::Route::Surface)
        return loadSurface(job);
    GmshBody body{.unit = geometry.values.numberOr("scale", 1)};
    const std::string path = std::filesystem::absolute(geometry.path).string();
    if (format.route == MeshFormat::Route::Script) {
        runScript(path, body);
    } else {
        importCad(path, format.extensions.front().substr(1), body);
    }
    throwIfGmshFailed(geometry);
    body.dimension = gmsh::model::getDimension();
    if (body.dimension < 1)
        throw InputError({.key = "geometry.path"},
                         fmt::format("'{}' holds no curve, surface or solid.", geometry.path.filename().string()));
    gmsh::model::getEntities(body.parts, body.dimension);
    adoptPhysicalGroups(body);
    if (!format.unscaledNotice.empty() && !geometry.values.has("scale"))
        body.notices.push_back(format.unscaledNotice);
    return body;
}

GmshBody buildShape(const MeshJob& job) {
    const auto build = [&](const auto& figure) {
        if constexpr (std::is_same_v<decltype(figure), const std::filesystem::path&>)
            return loadFile(job);
        else
            return buildFigure(figure);
    };
    return std::visit(build, figureOf(job.geometry));
}

int addRegion(const GmshBody& body, std::span<const RegionShape> regions, std::size_t index) {
    const RegionShape& region = regions[index];
    if (region.kind == RegionShape::Kind::Circle)
        return addBall(body.dimension, inUnits(region.centre, body.unit), region.radius / body.unit);
    const BoundingBox box = body.box();
    const double reach = length(difference(box.high, box.low));
    BoundingBox layer = box;
    for (int axis = 0; axis < 3; ++axis) {
        layer.low[axis] -= reach;
        layer.high[axis] += reach;
    }
    // A face of the layer that lies in a face of the body is moved out of the way.
    const double slack = 1e-6 * reach;
    if (region.from / body.unit > box.low[region.axis] + slack)
        layer.low[region.axis] = region.from / body.unit;
    if (region.to / body.unit < box.high[region.axis] - slack)
        layer.high[region.axis] = region.to / body.unit;
    if (layer.high[region.axis] - layer.low[region.axis] < slack)
        refuseEmptyRegion(regions, index);
    return addBlock(body.dimension, layer.low, layer.high);
}

/// Cuts the parts and regions along each other, so that they share their faces and the mesh conforms.
void cutAndJoin(GmshBody& body, std::span<const RegionShape> regions) {
    Entities inputs = boundaryOf(body.parts);
    std::ranges::copy(body.parts, std::back_inserter(inputs));
    const std::size_t firstRegion = inputs.size();
    for (std::size_t i = 0; i < regions.size(); ++i)
        inputs.emplace_back(body.dimension, addRegion(body, regions, i));
    Entities pieces;
    std::vector<Entities> piecesOf;
    // If Gmsh deletes the inputs itself it reuses their tags, and then maps sides to the wrong pieces.
    gmsh::option::setNumber("Geometry.OCCBooleanPreserveNumbering", 0);
    occ::fragment(inputs, {}, pieces, piecesOf, -1, false, false);

    const auto descendants = [&](const Entities& entities) {
        Entities found;
        for (const auto& entity : entities)
            std::ranges::copy(piecesOf.at(std::ranges::find(inputs, entity) - inputs.begin()),
                              std::back_inserter(found));
        std::ranges::sort(found);
        found.erase(std::unique(found.begin(), found.end()), found.end());
        return found;
    };
    body.parts = descendants(body.parts);
    for (NamedEntities& group : body.groups)
        group.entities = descendants(group.entities);
    const auto inBody = [&](const auto& piece) { return std::ranges::binary_search(body.parts, piece); };
    for (std::size_t i = 0; i < regions.size(); ++i) {
        if (std::ranges::none_of(piecesOf.at(firstRegion + i), inBody))
            refuseEmptyRegion(regions, i);
        for (const auto& piece : piecesOf[firstRegion + i])
            if (inBody(piece))
                body.name(regions[i].name, piece);
    }
    Entities leftovers;
    occ::getEntities(leftovers, body.dimension);
    std::erase_if(leftovers, inBody);
    occ::remove(leftovers, true);
    occ::synchronize();
}

} // namespace

GmshBody buildBody(const MeshJob& job) {
    const Geometry& geometry = job.geometry;
    GmshBody body = buildShape(job);
    checkRegions(geometry.regions, body.dimension);
    if (body.source == GmshBody::Source::Cad && (body.parts.size() > 1 || !geometry.regions.empty()))
        cutAndJoin(body, geometry.regions);
    throwIfGmshFailed(geometry);
    return body;
}

} // namespace fracvisco
