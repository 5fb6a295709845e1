#include "core/model/Binding.h"
#include "core/fem/Factor.h"

#include "core/base/Text.h"
#include "core/fem/RigidMotion.h"
#include "core/mesh/PointMath.h"
#include "core/mesh/Topology.h"
#include "core/model/WhereTest.h"

#include <algorithm>
#include <fmt/format.h>
#include <set>
#include <utility>

namespace fracvisco {
namespace {

template <class Group>
const Group* findGroup(const std::vector<Group>& groups, const std::string& name) {
    const std::optional<std::size_t> found = findName(name, namesOf(groups));
    return found ? &groups[*found] : nullptr;
}

const std::vector<int>& regionCells(const std::string& name, const Origin& origin, const Mesh& mesh) {
    if (const Region* region = findGroup(mesh.regions, name))
        return region->cells;
    std::string advice = suggestName(name, namesOf(mesh.regions));
    if (mesh.regions.empty())
        advice = "It has no named regions: add a [[geometry.region]], or select cells with a formula in 'where'.";
    if (findGroup(mesh.boundaries, name))
        advice = "That is the name of a boundary. " + advice;
    throw InputError(origin, fmt::format("the body has no region '{}'. {}", name, advice));
}

const std::vector<Facet>& namedFacets(const Case& model, const std::string& entry, const std::string& name,
                                      const Mesh& mesh) {
    if (const NamedBoundary* named = findGroup(mesh.boundaries, name); named != nullptr && name != "all")
        return named->facets;
    if (lowerCase(name) == "all")
        return mesh.exterior;
    std::vector<std::string> known = namesOf(mesh.boundaries);
    std::ranges::copy(namesOf(mesh.marks), std::back_inserter(known));
    known.emplace_back("all");
    if (entry.starts_with("boundary"))
        std::ranges::copy(namesOf(model.rigid), std::back_inserter(known));
    std::string advice = suggestName(name, known);
    if (mesh.boundaries.empty())
        advice = "It has no named boundaries: use \"all\", or select facets with a formula in 'where'.";
    if (findGroup(mesh.regions, name))
        advice = "That is the name of a region. " + advice;
    throw InputError(model.origin(entry + ".on"), fmt::format("the body has no boundary '{}'. {}", name, advice));
}

bool namesEdges(const std::string& name, const Mesh& mesh) {
    return !findGroup(mesh.boundaries, name) && lowerCase(name) != "all" &&
           (findGroup(mesh.marks, name) || name.find('&') != std::string::npos);
}

using EdgeSet = std::set<std::array<int, 2>>;

/// The edges and vertices of a group. Names joined by '&' give those that the groups have in common.
EdgeSet namedEdges(const Case& model, int boundary, const std::string& name, const Mesh& mesh) {
    EdgeSet edges;
    const auto addPairs = [&](std::span<const int> vertices) {
        for (const int a : vertices)
            for (const int b : vertices)
                edges.insert({std::min(a, b), std::max(a, b)});
    };
    if (!namesEdges(name, mesh)) {
        for (const Facet facet : namedFacets(model, fmt::format("boundary.{}", boundary), name, mesh))
            addPairs(std::span<const int>(facetVertices(mesh, facet)).first(mesh.dimension));
    } else if (const NamedEdges* marks = findGroup(mesh.marks, name)) {
        std::ranges::for_each(marks->edges, addPairs);
    } else {
        const auto of = [&](std::string_view part) {
            return namedEdges(model, boundary, std::string(trimmed(part)), mesh);
        };
        const std::size_t sign = name.find('&');
        std::ranges::set_intersection(of(name.substr(0, sign)), of(name.substr(sign + 1)),
                                      std::inserter(edges, edges.end()));
        if (edges.empty())
            throw InputError(model.origin(fmt::format("boundary.{}.on", boundary)),
                             fmt::format("the parts of '{}' do not meet. Name boundaries that touch.", name));
    }
    return edges;
}

std::string describeExtent(const Mesh& mesh) {
    const BoundingBox box = boundingBox(mesh);
    return fmt::format("The body reaches from {} to {}.", describePoint(box.low, mesh.dimension),
                       describePoint(box.high, mesh.dimension));
}

void requireOnePerAxis(const Case& model, const std::string& key, std::size_t count, int dimension) {
    if (std::cmp_not_equal(count, dimension))
        throw InputError(model.origin(key), fmt::format("has {} {}, but the body is {}D. Give one for each of: {}.",
                                                        count, count == 1 ? "entry" : "entries", dimension,
                                                        std::string_view("x, y, z").substr(0, 3 * dimension - 2)));
}

/// A rotation, a moment or an inertia.
void checkTurn(const Case& model, const std::string& key, std::size_t count, int dimension) {
    const std::size_t axes = turningAxes(dimension, model.plane == Plane::Axisymmetric).size();
    if (count > 0 && count != axes)
        throw InputError(model.origin(key), axes == 0   ? "cannot be, since a bar or a ring does not turn. Remove it."
                                            : axes == 1 ? "must be one number, since a plane body turns only about z."
                                                        : "must have an entry for each of x, y and z.");
}

void checkVectorLengths(const Case& model, int dimension) {
    const auto checkIfGiven = [&](const std::string& key, const auto& field) {
        if (!field.empty())
            requireOnePerAxis(model, key, field.size(), dimension);
    };
    checkIfGiven("gravity", model.gravity);
    for (std::size_t i = 0; i < model.rigid.size(); ++i) {
        checkIfGiven(fmt::format("rigid.{}.at", i), model.rigid[i].at);
        checkTurn(model, fmt::format("rigid.{}.inertia", i), std::min<std::size_t>(model.rigid[i].inertia.size(), 3),
                  dimension);
    }
    for (std::size_t i = 0; i < model.probes.size(); ++i)
        checkIfGiven(fmt::format("probe.{}.at", i), model.probes[i].at);
    for (std::size_t i = 0; i < model.loads.size(); ++i) {
        checkIfGiven(fmt::format("load.{}.at", i), model.loads[i].at);
        checkIfGiven(fmt::format("load.{}.oscillation", i), model.loads[i].oscillation);
    }
    for (std::size_t i = 0; i < model.obstacles.size(); ++i) {
        const Obstacle& obstacle = model.obstacles[i];
        requireOnePerAxis(model, fmt::format("obstacle.{}.at", i), obstacle.at.size(), dimension);
        checkIfGiven(fmt::format("obstacle.{}.normal", i), obstacle.normal);
        checkIfGiven(fmt::format("obstacle.{}.value", i), obstacle.value);
        checkIfGiven(fmt::format("obstacle.{}.oscillation", i), obstacle.oscillation);
    }
    checkIfGiven("initial.displacement", model.initialDisplacement);
    checkIfGiven("initial.velocity", model.initialVelocity);
    checkIfGiven("exact.displacement", model.exactDisplacement);
    checkIfGiven("exact.velocity", model.exactVelocity);
    for (std::size_t i = 0; i < model.loads.size(); ++i)
        requireOnePerAxis(model, fmt::format("load.{}.force", i), model.loads[i].force.size(), dimension);
    for (std::size_t i = 0; i < model.manufactured.size(); ++i)
        requireOnePerAxis(model, fmt::format("manufactured.{}.shape", i), model.manufactured[i].shape.size(),
                          dimension);
    for (std::size_t i = 0; i < model.boundaries.size(); ++i) {
        const Boundary& boundary = model.boundaries[i];
        checkTurn(model, fmt::format("boundary.{}.rotation", i), boundary.rotation.size(), dimension);
        checkTurn(model, fmt::format("boundary.{}.moment", i), boundary.moment.size(), dimension);
        checkIfGiven(fmt::format("boundary.{}.about", i), boundary.about);
        if (boundary.type != BoundaryType::Pressure)
            checkIfGiven(fmt::format("boundary.{}.oscillation", i), boundary.oscillation);
        if (boundary.type != BoundaryType::Free && boundary.type != BoundaryType::Fixed &&
            boundary.type != BoundaryType::Pressure && boundary.type != BoundaryType::Absorbing)
            requireOnePerAxis(model, fmt::format("boundary.{}.value", i), boundary.value.size(), dimension);
        for (const int axis : boundary.components)
            if (axis >= dimension)
                throw InputError(model.origin(fmt::format("boundary.{}.components", i)),
                                 fmt::format("a {}D body does not move along {}. Remove it.", dimension, "xyz"[axis]));
    }
}

void checkRing(const Case& model, const Mesh& mesh) {
    const BoundingBox box = boundingBox(mesh);
    if (mesh.dimension != 2)
        throw InputError(model.origin("geometry.plane"),
                         fmt::format("an axisymmetric body is given by its 2D section, but this one is {}D. Choose a "
                                     "plane shape, or remove this key.",
                                     mesh.dimension));
    if (pointOf(model.gravity)[0] != 0)
        throw InputError(model.origin("gravity"), "must lie along the axis of a ring, which is y.");
    if (box.low[0] < -1e-9 * box.high[0])
        throw InputError(model.origin("geometry.plane"),
                         fmt::format("x is the radius of an axisymmetric body, so its section must lie at x >= 0. {} "
                                     "Give only the half to the right of the axis.",
                                     describeExtent(mesh)));
}

std::vector<int> coverWithMaterials(const Case& model, const Mesh& mesh) {
    std::vector<int> materials = assignMaterials(model, mesh);
    const auto bare = std::ranges::find(materials, -1);
    if (bare != materials.end())
        throw InputError(
            model.origin("material"),
            fmt::format("no material is given for {} of the {} cells, such as the one at {}. Let the first "
                        "[[material]] have neither 'region' nor 'where', so that it fills the rest.",
                        std::ranges::count(materials, -1), materials.size(),
                        describePoint(cellCentre(mesh, static_cast<int>(bare - materials.begin())), mesh.dimension)));
    return materials;
}

ElasticTensor tensorOf(const Case& model, int material, int dimension) {
    try {
        const Material& entry = model.materials[material];
        return makeTensor(entry.tensorKind, entry.tensorValues, dimension, model.plane);
    } catch (const InputError& error) {
        const std::string& key = error.origin().key;
        throw InputError(model.origin(fmt::format("material.{}.tensor{}{}", material, key.empty() ? "" : ".", key)),
                         error.message());
    }
}

std::vector<Facet> requireFacets(const Case& model, int boundary, const Mesh& mesh, bool hasEdges) {
    std::vector<Facet> facets = selectFacets(model, boundary, mesh);
    const Boundary& entry = model.boundaries[boundary];
    if (hasEdges && !entry.prescribesMotion())
        throw InputError(model.origin(fmt::format("boundary.{}.on", boundary)),
                         "names points or lines, which can only be held or moved. Name a boundary; or for a force at a "
                         "point, add a [[load]] with 'at'.");
    if (hasEdges || !entry.at.empty())
        return facets;
    if (facets.empty() && entry.where)
        throw InputError(
            model.origin(fmt::format("boundary.{}.where", boundary)),
            fmt::format("'{}' is true at the centre of no facet. Widen the selection or refine the mesh. {}",
                        entry.where->text(), describeExtent(mesh)));
    if (facets.empty())
        throw InputError(model.origin(fmt::format("boundary.{}.on", boundary)),
                         "selects no facet of the mesh. Choose another boundary.");
    if (entry.type == BoundaryType::Pressure && !std::ranges::includes(mesh.exterior, facets))
        throw InputError(model.origin(fmt::format("boundary.{}.on", boundary)),
                         "lies partly inside the body, where a pressure has no side to push from. Use a traction.");
    if (entry.type == BoundaryType::Absorbing && !std::ranges::includes(mesh.exterior, facets))
        throw InputError(model.origin(fmt::format("boundary.{}.on", boundary)),
                         "lies partly inside the body, where waves cannot leave. Choose a part of the outside.");
    return facets;
}

CellPoint place(const Case& model, const std::string& key, const std::vector<double>& at, const std::string& what,
                const Mesh& mesh) {
    requireOnePerAxis(model, key, at.size(), mesh.dimension);
    const Point point = pointOf(at);
    if (const std::optional<CellPoint> found = locate(mesh, point))
        return *found;
    throw InputError(model.origin(key), fmt::format("{} at {} is outside the body. Move it inside. {}", what,
                                                    describePoint(point, mesh.dimension), describeExtent(mesh)));
}

std::vector<Facet> narrowed(std::vector<Facet> facets, const std::optional<Formula>& where, const Case& model,
                            const Mesh& mesh) {
    if (!std::ranges::is_sorted(facets))
        std::ranges::sort(facets);
    facets.erase(std::unique(facets.begin(), facets.end()), facets.end());
    if (where) {
        WhereTest test(*where, mesh, model.whereRule);
        std::erase_if(facets, [&](Facet facet) { return !test.claims(facet); });
    }
    return facets;
}

std::vector<Facet> facetsRound(const std::vector<int>& cells, const Mesh& mesh) {
    std::map<VertexSet, Facet> unpaired;
    for (const int cell : cells)
        for (Facet facet{cell, 0}; facet.opposite <= mesh.dimension; ++facet.opposite)
            if (const auto [known, isNew] = unpaired.emplace(facetVertices(mesh, facet), facet); !isNew)
                unpaired.erase(known);
    std::vector<Facet> facets;
    facets.reserve(unpaired.size());
    for (const auto& entry : unpaired)
        facets.push_back(entry.second);
    return facets;
}

// At the vertices. The integrals check their own points.
void checkFactors(const Case& model, const Binding& binding, const Mesh& mesh) {
    for (int index = 0; index < std::ssize(model.materials); ++index)
        for (const auto part : {&Material::stiffnessFactor, &Material::densityFactor}) {
            FactorField factor(model.materials[index].*part, mesh.dimension);
            std::vector<bool> seen(factor.varies() ? mesh.vertices.size() : 0);
            for (std::size_t cell = 0; cell < mesh.cells.size() && factor.varies(); ++cell)
                for (int corner = 0; corner <= mesh.dimension && binding.cellMaterials[cell] == index; ++corner)
                    if (const int vertex = mesh.cells[cell][corner]; !seen[vertex])
                        seen[vertex] = factor(mesh.vertices[vertex]) > 0;
        }
}

// An overlap is an interference fit, but not one that swallows all that could touch.
void checkObstacle(const Case& model, std::size_t index, const Mesh& mesh) {
    const Obstacle& obstacle = model.obstacles[index];
    facetsFacing(model, index, mesh);
    const bool swallows = std::ranges::all_of(mesh.vertices, [&](const Point& vertex) {
        const Point arm = difference(vertex, pointOf(obstacle.at));
        return obstacle.isSphere() ? length(arm) < obstacle.radius
                                   : dot(arm, normalised(pointOf(obstacle.normal))) < 1e-6 * length(arm) + 1e-300;
    });
    if (swallows)
        throw InputError(model.origin(fmt::format("obstacle.{}.{}", index, obstacle.isSphere() ? "at" : "normal")),
                         fmt::format("the whole body lies {}. {}",
                                     obstacle.isSphere() ? "within the ball. Move it, or make it smaller"
                                                         : "behind the plane. Let the normal point towards the body",
                                     describeExtent(mesh)));
}

template <class Entry>
std::vector<std::optional<CellPoint>> placeEach(const Case& model, const std::vector<Entry>& entries, const char* table,
                                                const Mesh& mesh) {
    std::vector<std::optional<CellPoint>> points(entries.size());
    for (std::size_t i = 0; i < entries.size(); ++i)
        if (!entries[i].at.empty() && entries[i].on.empty())
            points[i] = place(model, fmt::format("{}.{}.at", table, i), entries[i].at, "the point", mesh);
    return points;
}

} // namespace

std::vector<int> assignMaterials(const Case& model, const Mesh& mesh) {
    std::vector<int> materials(mesh.cells.size(), -1);
    for (int material = 0; material < std::ssize(model.materials); ++material) {
        const Material& entry = model.materials[material];
        std::optional<WhereTest> test;
        if (entry.where)
            test.emplace(*entry.where, mesh, model.whereRule);
        const auto claim = [&](int cell) {
            if (!test || test->claims(cell))
                materials[cell] = material;
        };
        if (entry.region)
            std::ranges::for_each(
                regionCells(*entry.region, model.origin(fmt::format("material.{}.region", material)), mesh), claim);
        else
            for (int cell = 0; cell < std::ssize(materials); ++cell)
                claim(cell);
    }
    return materials;
}

std::vector<Facet> selectFacets(const Case& model, int boundary, const Mesh& mesh) {
    const Boundary& entry = model.boundaries[boundary];
    std::vector<Facet> facets = entry.on.empty() && entry.at.empty() ? mesh.exterior : std::vector<Facet>();
    for (const std::string& name : entry.on)
        if (const std::optional<std::size_t> rigid = model.rigidNamed(name))
            std::ranges::copy(placeRigid(model, *rigid, mesh).facets, std::back_inserter(facets));
        else if (!namesEdges(name, mesh))
            std::ranges::copy(namedFacets(model, fmt::format("boundary.{}", boundary), name, mesh),
                              std::back_inserter(facets));
    return narrowed(std::move(facets), entry.where, model, mesh);
}

std::vector<Facet> facetsFacing(const Case& model, std::size_t obstacle, const Mesh& mesh) {
    const std::vector<std::string>& names = model.obstacles[obstacle].on;
    std::vector<Facet> facets = names.empty() ? mesh.exterior : std::vector<Facet>();
    for (const std::string& name : names)
        std::ranges::copy(namedFacets(model, fmt::format("obstacle.{}", obstacle), name, mesh),
                          std::back_inserter(facets));
    return narrowed(std::move(facets), std::nullopt, model, mesh);
}

RigidPlace placeRigid(const Case& model, std::size_t rigid, const Mesh& mesh) {
    const RigidBody& body = model.rigid[rigid];
    const std::string entry = fmt::format("rigid.{}", rigid);
    RigidPlace place;
    if (body.region) {
        place.cells = regionCells(*body.region, model.origin(entry + ".region"), mesh);
        place.facets = facetsRound(place.cells, mesh);
    } else if (body.on.empty()) {
        place.facets = mesh.exterior;
    }
    for (const std::string& name : body.on)
        std::ranges::copy(namedFacets(model, entry, name, mesh), std::back_inserter(place.facets));
    place.facets = narrowed(std::move(place.facets), body.where, model, mesh);
    if (place.facets.empty())
        throw InputError(model.origin(entry), "is bonded to no facet of the mesh. Widen the selection, or refine the "
                                              "mesh. " +
                                                  describeExtent(mesh));
    return place;
}

Spread spreadOf(const Case& model, std::size_t rigid, const RigidPlace& place, const Mesh& mesh) {
    const bool ring = model.plane == Plane::Axisymmetric;
    Spread spread = place.cells.empty() ? spreadOf(mesh, place.facets, ring) : spreadOf(mesh, place.cells, ring);
    if (!model.rigid[rigid].at.empty())
        spread.centre = pointOf(model.rigid[rigid].at);
    return spread;
}

std::vector<std::array<int, 2>> selectEdges(const Case& model, int boundary, const Mesh& mesh) {
    const Boundary& entry = model.boundaries[boundary];
    EdgeSet edges;
    for (const std::string& name : entry.on)
        if (!model.rigidNamed(name) && namesEdges(name, mesh))
            edges.merge(namedEdges(model, boundary, name, mesh));
    if (entry.where) {
        FormulaEvaluator test(*entry.where);
        std::erase_if(edges, [&](const std::array<int, 2>& ends) {
            return test(between(mesh.vertices[ends[0]], mesh.vertices[ends[1]], 0.5), 0) == 0;
        });
    }
    return {edges.begin(), edges.end()};
}

Binding bindToMesh(const Case& model, const Mesh& mesh) {
    if (model.plane == Plane::Axisymmetric)
        checkRing(model, mesh);
    checkVectorLengths(model, mesh.dimension);
    Binding binding{.cellMaterials = coverWithMaterials(model, mesh)};
    for (int material = 0; material < std::ssize(model.materials); ++material)
        binding.tensors.push_back(tensorOf(model, material, mesh.dimension));
    for (std::size_t rigid = 0; rigid < model.rigid.size(); ++rigid)
        binding.rigid.push_back(placeRigid(model, rigid, mesh));
    for (int boundary = 0; boundary < std::ssize(model.boundaries); ++boundary) {
        const bool hasEdges = !binding.boundaryEdges.emplace_back(selectEdges(model, boundary, mesh)).empty();
        binding.boundaryFacets.push_back(requireFacets(model, boundary, mesh, hasEdges));
    }
    checkFactors(model, binding, mesh);
    for (std::size_t obstacle = 0; obstacle < model.obstacles.size(); ++obstacle)
        checkObstacle(model, obstacle, mesh);
    binding.boundaryPoints = placeEach(model, model.boundaries, "boundary", mesh);
    binding.loadPoints = placeEach(model, model.loads, "load", mesh);
    for (const Probe& probe : model.probes)
        binding.probes.push_back(!probe.on.empty() ? CellPoint()
                                                   : place(model, fmt::format("probe.{}.at", binding.probes.size()),
                                                           probe.at, fmt::format("probe '{}'", probe.name), mesh));
    return binding;
}

} // namespace fracvisco
