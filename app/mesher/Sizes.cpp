#include "app/mesher/Scripts.h"

#include "core/base/Text.h"
#include "core/model/Capacity.h"

#include <algorithm>
#include <fmt/format.h>
#include <gmsh.h>
#include <numbers>

namespace fracvisco {
namespace {

namespace field = gmsh::model::mesh::field;

/// How many cells Gmsh puts in a length, square or cube whose side is the size of a cell.
constexpr std::array<double, 4> cellsPerBox{1, 1, 2.31, 4.6};

/// Cells of `size` on some entities, growing to the general size over `distance`. In Gmsh's lengths.
struct Grading {
    Entities entities;
    double size = 0;
    double distance = 0;
};

double defaultDistance(double fine, double general) {
    constexpr double growthPerCell = 0.25;
    return (general - fine) / growthPerCell;
}

/// The length, area or volume. Only OpenCASCADE knows it, so otherwise the bounding box stands in.
double measureOf(const GmshBody& body, const Entities& entities) {
    double total = 0;
    for (const auto& entity : entities) {
        double measure = 1;
        if (body.source != GmshBody::Source::Cad) {
            const BoundingBox box = GmshBody{.parts = {entity}}.box();
            Point extent = difference(box.high, box.low);
            std::ranges::sort(extent, std::greater());
            for (int axis = 0; axis < entity.first; ++axis)
                measure *= extent[axis];
        } else if (entity.first > 0) {
            gmsh::model::occ::getMass(entity.first, entity.second, measure);
        }
        total += std::abs(measure);
    }
    return total;
}

/// The boundary of that name, or the outline of the region of that name.
Entities sidesNamed(const GmshBody& body, const std::string& name, const Origin& origin) {
    std::vector<std::string> known = namesOf(body.groups);
    if (const std::optional<std::size_t> found = findName(name, known); found && name != "all") {
        const Entities& entities = body.groups[*found].entities;
        if (!entities.empty())
            return entities.front().first == body.dimension ? boundaryOf(entities) : entities;
    }
    if (lowerCase(name) == "all") {
        Entities outside;
        gmsh::model::getBoundary(body.parts, outside, true, false);
        return outside;
    }
    known.emplace_back("all");
    throw InputError(origin,
                     fmt::format("the body has no boundary or region '{}'. {}", name, suggestName(name, known)));
}

Grading gradingOf(const GmshBody& body, const Refinement& refinement, double general, const Origin& origin) {
    Grading grading{.size = refinement.size / body.unit};
    grading.distance = refinement.distance ? *refinement.distance / body.unit : defaultDistance(grading.size, general);
    for (const std::string& name : refinement.on)
        std::ranges::copy(sidesNamed(body, name, origin.child("on")), std::back_inserter(grading.entities));
    return grading;
}

/// The integral of size^-dimension across the graded layer.
double cellsInGrading(const GmshBody& body, const Grading& grading, double general) {
    const double slope = (general - grading.size) / grading.distance;
    const int power = body.dimension - 1;
    const double across = power == 0 ? std::log(general / grading.size) / slope
                                     : (std::pow(grading.size, -power) - std::pow(general, -power)) / (power * slope);
    Entities sides = grading.entities;
    std::erase_if(sides, [&](const auto& entity) { return entity.first != power; });
    return measureOf(body, sides) * (cellsPerBox[body.dimension] * across + std::pow(grading.size, -power));
}

/// Where sizes no longer spread from the boundary by themselves, small circles need a grading of their own.
std::vector<Grading> gradingsRoundCircles(const GmshBody& body, double general, double cellsPerTurn) {
    std::vector<Grading> gradings;
    for (const auto& curve : body.dimension == 2 ? boundaryOf(body.parts) : Entities()) {
        std::vector<double> start;
        std::vector<double> end;
        std::vector<double> curvature;
        gmsh::model::getParametrizationBounds(1, curve.second, start, end);
        gmsh::model::getCurvature(1, curve.second, start, curvature);
        const double size = 2 * std::numbers::pi / (cellsPerTurn * curvature.at(0));
        if (size > 0 && size < general)
            gradings.push_back({{curve}, size, defaultDistance(size, general)});
    }
    return gradings;
}

/// Every size is to be multiplied by `factor`.
int addGradingField(const GmshBody& body, const Grading& grading, double general, double factor) {
    const int distance = field::add("Distance");
    constexpr std::array lists{"PointsList", "CurvesList", "SurfacesList"};
    std::array<std::vector<double>, 3> tags;
    double widest = 0;
    for (const auto& entity : grading.entities) {
        tags.at(entity.first).push_back(entity.second);
        const BoundingBox box = GmshBody{.parts = {entity}}.box();
        widest = std::max(widest, length(difference(box.high, box.low)));
    }
    for (int dimension = 0; dimension < 3; ++dimension)
        field::setNumbers(distance, lists[dimension], tags[dimension]);
    // Distances are to samples, which must be closer together than the cells even round a circle.
    const double mostSamples = body.dimension == 3 ? 500 : 1e5;
    field::setNumber(distance, "NumPointsPerCurve",
                     std::clamp(std::ceil(5 * widest / grading.size), 20.0, mostSamples));

    const int threshold = field::add("Threshold");
    field::setNumber(threshold, "InField", distance);
    field::setNumber(threshold, "SizeMin", grading.size / factor);
    field::setNumber(threshold, "SizeMax", general / factor);
    field::setNumber(threshold, "DistMin", grading.size / 2);
    field::setNumber(threshold, "DistMax", grading.size / 2 + grading.distance);
    field::setNumber(threshold, "StopAtDistMax", 1);
    return threshold;
}

/// OpenCASCADE closes the tip of a cone by a curve of no length, as it does the poles of a sphere.
bool hasPointedFace(const GmshBody& body, double general) {
    for (const auto& face : body.dimension == 3 ? boundaryOf(body.parts) : Entities()) {
        std::string type;
        gmsh::model::getType(2, face.second, type);
        for (const auto& curve : type == "Plane" || type == "Sphere" ? Entities() : boundaryOf({face}))
            if (measureOf(body, {curve}) < 1e-6 * general)
                return true;
    }
    return false;
}

void lowerOption(const std::string& name, double limit) {
    gmsh::option::setNumber(name, std::min(gmshOption(name), limit));
}

void applyGradings(const GmshBody& body, const std::vector<Grading>& gradings, double general, double factor) {
    std::vector<double> fields;
    fields.reserve(gradings.size());
    if (const std::optional<int> own = body.source == GmshBody::Source::Script ? backgroundField() : std::nullopt)
        fields.push_back(*own);
    for (const Grading& grading : gradings) {
        fields.push_back(addGradingField(body, grading, general, factor));
        lowerOption("Mesh.MeshSizeMin", grading.size / factor);
    }
    const int smallest = field::add("Min");
    field::setNumbers(smallest, "FieldsList", fields);
    field::setAsBackgroundMesh(smallest);
}

} // namespace

void chooseSizes(const GmshBody& body, const MeshJob& job, int refinements) {
    using enum GmshBody::Source;
    const MeshSettings& settings = job.settings;
    const double measure = body.source == Facets ? body.enclosedVolume : measureOf(body, body.parts);
    double general = settings.size ? *settings.size / body.unit : defaultCellSize(body.dimension, measure);
    const double scripted = body.source == Script ? std::ldexp(sizeOfScript(), -refinements) : 0;
    const bool ownSizes = body.source == Script && (!settings.size || (scripted > 0 && scripted < general));
    const double factor = std::ldexp(gmshOption("Mesh.MeshSizeFactor"), -refinements);
    if (body.source != Script || settings.size) {
        lowerOption("Mesh.MeshSizeMax", general / factor);
        lowerOption("Mesh.MeshSizeMin", general / factor);
    }
    if (ownSizes && scripted > 0)
        general = scripted;

    const double surface = measureOf(body, boundaryOf(body.parts)) / std::pow(general, body.dimension - 1);
    ProblemSize problem{
        body.dimension, job.degree, 0,
        std::ldexp(cellsPerBox[body.dimension - 1] * surface, (body.dimension - 1) * settings.subdivisions)};
    const auto addCells = [&](double cells, const std::string& key) {
        problem.cells += cells * std::pow(2.0, static_cast<double>(body.dimension) * settings.subdivisions);
        requireCapacity(problem, {.key = key}, "Use larger cells, less subdivision or a lower degree.");
    };
    // A body thinner than a cell has about as many cells as its boundary has facets.
    addCells(std::max(cellsPerBox[body.dimension] * measure / std::pow(general, body.dimension), surface),
             ownSizes                    ? "geometry.path"
             : settings.subdivisions > 0 ? "mesh.subdivide"
                                         : "mesh.size");

    std::vector<Grading> gradings;
    for (std::size_t i = 0; i < settings.refinements.size(); ++i) {
        const Origin origin{.key = fmt::format("mesh.refine.{}", i)};
        Grading grading = gradingOf(body, settings.refinements[i], general, origin);
        if (grading.size >= general)
            continue;
        grading.distance = std::max(grading.distance, grading.size);
        addCells(cellsInGrading(body, grading, general), origin.child("size").key);
        gradings.push_back(std::move(grading));
    }

    if (body.source != Script)
        gmsh::option::setNumber("Mesh.MeshSizeFromPoints", 0);
    // The curvature that Gmsh finds on facets is mostly noise.
    if (body.source == Cad) {
        const double cellsPerTurn = body.dimension == 2 ? 24 : 12;
        gmsh::option::setNumber("Mesh.MeshSizeFromCurvature", cellsPerTurn);
        // The curvature at a tip would ask for cells of no size.
        if (hasPointedFace(body, general))
            gmsh::option::setNumber("Mesh.MeshSizeMin", general / 20);
        if (!gradings.empty()) {
            gmsh::option::setNumber("Mesh.MeshSizeExtendFromBoundary", 0);
            std::ranges::copy(gradingsRoundCircles(body, general, cellsPerTurn), std::back_inserter(gradings));
        }
    }
    if (!gradings.empty())
        applyGradings(body, gradings, general, factor);
}

} // namespace fracvisco
