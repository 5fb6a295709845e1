#include "core/model/Binding.h"

#include "core/base/Text.h"
#include "core/mesh/Topology.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

template <class Group>
const Group* findGroup(const std::vector<Group>& groups, const std::string& name) {
    const std::optional<std::size_t> found = findName(name, namesOf(groups));
    return found ? &groups[*found] : nullptr;
}

const std::vector<int>& regionCells(const Case& model, int material, const Mesh& mesh) {
    const std::string name = model.materials[material].region.value_or("");
    if (const Region* region = findGroup(mesh.regions, name))
        return region->cells;
    std::string advice = suggestName(name, namesOf(mesh.regions));
    if (mesh.regions.empty())
        advice = "It has no named regions: add a [[geometry.region]], or select cells with a formula in 'where'.";
    if (findGroup(mesh.boundaries, name))
        advice = "That is the name of a boundary. " + advice;
    throw InputError(model.origin(fmt::format("material.{}.region", material)),
                     fmt::format("the body has no region '{}'. {}", name, advice));
}

const std::vector<Facet>& namedFacets(const Case& model, int boundary, const std::string& name, const Mesh& mesh) {
    if (const NamedBoundary* named = findGroup(mesh.boundaries, name); named != nullptr && name != "all")
        return named->facets;
    if (lowerCase(name) == "all")
        return mesh.exterior;
    std::vector<std::string> known = namesOf(mesh.boundaries);
    known.emplace_back("all");
    std::string advice = suggestName(name, known);
    if (mesh.boundaries.empty())
        advice = "It has no named boundaries: use \"all\", or select facets with a formula in 'where'.";
    if (findGroup(mesh.regions, name))
        advice = "That is the name of a region. " + advice;
    throw InputError(model.origin(fmt::format("boundary.{}.on", boundary)),
                     fmt::format("the body has no boundary '{}'. {}", name, advice));
}

std::string describeExtent(const Mesh& mesh) {
    const BoundingBox box = boundingBox(mesh);
    return fmt::format("The body reaches from {} to {}.", describePoint(box.low, mesh.dimension),
                       describePoint(box.high, mesh.dimension));
}

void requireOnePerAxis(const Case& model, const std::string& key, std::size_t count, int dimension) {
    if (count != dimension)
        throw InputError(model.origin(key), fmt::format("has {} {}, but the body is {}D. Give one for each of: {}.",
                                                        count, count == 1 ? "entry" : "entries", dimension,
                                                        std::string_view("x, y, z").substr(0, 3 * dimension - 2)));
}

void checkVectorLengths(const Case& model, int dimension) {
    const auto checkIfGiven = [&](const std::string& key, const VectorField& field) {
        if (!field.empty())
            requireOnePerAxis(model, key, field.size(), dimension);
    };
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
        if (boundary.type == BoundaryType::Displacement || boundary.type == BoundaryType::Velocity ||
            boundary.type == BoundaryType::Traction)
            requireOnePerAxis(model, fmt::format("boundary.{}.value", i), boundary.value.size(), dimension);
        for (const int axis : boundary.components)
            if (axis >= dimension)
                throw InputError(model.origin(fmt::format("boundary.{}.components", i)),
                                 fmt::format("a {}D body does not move along {}. Remove it.", dimension, "xyz"[axis]));
    }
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

std::vector<Facet> requireFacets(const Case& model, int boundary, const Mesh& mesh) {
    std::vector<Facet> facets = selectFacets(model, boundary, mesh);
    const Boundary& entry = model.boundaries[boundary];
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
    return facets;
}

CellPoint placeProbe(const Case& model, int probe, const Mesh& mesh) {
    const Probe& entry = model.probes[probe];
    const std::string key = fmt::format("probe.{}.at", probe);
    requireOnePerAxis(model, key, entry.at.size(), mesh.dimension);
    Point point{};
    std::ranges::copy(entry.at, point.begin());
    if (const std::optional<CellPoint> place = locate(mesh, point))
        return *place;
    throw InputError(model.origin(key),
                     fmt::format("probe '{}' at {} is outside the body. Move it inside. {}", entry.name,
                                 describePoint(point, mesh.dimension), describeExtent(mesh)));
}

} // namespace

std::vector<int> assignMaterials(const Case& model, const Mesh& mesh) {
    std::vector<int> materials(mesh.cells.size(), -1);
    for (int material = 0; material < model.materials.size(); ++material) {
        const Material& entry = model.materials[material];
        std::optional<FormulaEvaluator> test;
        if (entry.where)
            test.emplace(*entry.where);
        const auto claim = [&](int cell) {
            if (!test || (*test)(cellCentre(mesh, cell), 0) != 0)
                materials[cell] = material;
        };
        if (entry.region)
            std::ranges::for_each(regionCells(model, material, mesh), claim);
        else
            for (int cell = 0; cell < materials.size(); ++cell)
                claim(cell);
    }
    return materials;
}

std::vector<Facet> selectFacets(const Case& model, int boundary, const Mesh& mesh) {
    const Boundary& entry = model.boundaries[boundary];
    std::vector<Facet> facets = entry.on.empty() ? mesh.exterior : std::vector<Facet>();
    for (const std::string& name : entry.on) {
        const std::vector<Facet>& named = namedFacets(model, boundary, name, mesh);
        facets.insert(facets.end(), named.begin(), named.end());
    }
    if (!std::ranges::is_sorted(facets))
        std::ranges::sort(facets);
    facets.erase(std::unique(facets.begin(), facets.end()), facets.end());
    if (entry.where) {
        FormulaEvaluator test(*entry.where);
        std::erase_if(facets, [&](Facet facet) { return test(facetGeometry(mesh, facet).centre, 0) == 0; });
    }
    return facets;
}

Binding bindToMesh(const Case& model, const Mesh& mesh) {
    checkVectorLengths(model, mesh.dimension);
    Binding binding{.cellMaterials = coverWithMaterials(model, mesh)};
    for (int material = 0; material < model.materials.size(); ++material)
        binding.tensors.push_back(tensorOf(model, material, mesh.dimension));
    for (int boundary = 0; boundary < model.boundaries.size(); ++boundary)
        binding.boundaryFacets.push_back(requireFacets(model, boundary, mesh));
    for (int probe = 0; probe < model.probes.size(); ++probe)
        binding.probes.push_back(placeProbe(model, probe, mesh));
    return binding;
}

} // namespace fracvisco
