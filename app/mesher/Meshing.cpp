#include "app/mesher/Guides.h"
#include "app/mesher/Scripts.h"
#include "app/mesher/Surfaces.h"

#include "core/mesh/RawMesh.h"

#include <algorithm>
#include <fmt/format.h>
#include <gmsh.h>
#include <unordered_map>

namespace fracvisco {
namespace {

struct ElementLists {
    std::vector<int> types;
    std::vector<std::vector<std::size_t>> numbers;
    std::vector<std::vector<std::size_t>> nodes;

    explicit ElementLists(std::pair<int, int> entity) {
        gmsh::model::mesh::getElements(types, numbers, nodes, entity.first, entity.second);
    }
};

using NodeIndices = std::unordered_map<std::size_t, int>;

NodeIndices copyNodes(double unit, RawMesh& raw) {
    std::vector<std::size_t> tags;
    std::vector<double> coordinates;
    std::vector<double> parameters;
    gmsh::model::mesh::getNodes(tags, coordinates, parameters, -1, -1, false, false);
    NodeIndices indices;
    for (std::size_t i = 0; i < tags.size(); ++i) {
        indices[tags[i]] = static_cast<int>(i);
        raw.nodes.push_back({unit * coordinates[3 * i], unit * coordinates[3 * i + 1], unit * coordinates[3 * i + 2]});
    }
    return indices;
}

/// The elements join the last of the lists of groups.
void copyElements(const ElementLists& lists, const NodeIndices& indices, const Origin& origin, RawMesh& raw) {
    for (std::size_t list = 0; list < lists.types.size(); ++list) {
        const std::optional<ElementType> type = gmshElementType(lists.types[list]);
        if (!type)
            throw InputError(origin,
                             fmt::format("element type {} is not supported. Mesh with elements of order 1 or 2.",
                                         lists.types[list]));
        std::vector<int> nodes(type->nodes);
        for (std::size_t i = 0; i < lists.numbers[list].size(); ++i) {
            for (int node = 0; node < type->nodes; ++node)
                nodes[node] = indices.at(lists.nodes[list][i * type->nodes + node]);
            raw.add(*type, static_cast<int>(raw.groupLists.size()) - 1, lists.numbers[list][i], nodes);
        }
    }
}

Mesh copyMesh(const GmshBody& body, const Origin& origin) {
    RawMesh raw;
    const NodeIndices indices = copyNodes(body.unit, raw);
    std::map<std::pair<int, int>, std::vector<int>> groupsOf;
    for (const auto& part : body.parts)
        groupsOf.try_emplace(part);
    for (int group = 0; group < std::ssize(body.groups); ++group)
        for (const auto& entity : body.groups[group].entities) {
            groupsOf[entity].push_back(group);
            raw.groupNames[{entity.first, group}] = body.groups[group].name;
        }
    for (const auto& [entity, groups] : groupsOf) {
        const ElementLists lists(entity);
        if (lists.types.empty() && entity.first == body.dimension)
            throw InputError(origin, "Gmsh left a part of the body without cells. Try a smaller mesh.size.");
        raw.groupLists.push_back(groups);
        copyElements(lists, indices, origin, raw);
    }
    return assembleMesh(raw, origin);
}

} // namespace

Mesh meshBody(GmshBody body, const MeshJob& job) {
    // A script may have meshed the model itself.
    const bool meshed =
        std::ranges::none_of(body.parts, [](const auto& part) { return ElementLists(part).types.empty(); });
    if (!meshed || job.settings.size || !job.settings.refinements.empty()) {
        const int refinements = meshed ? undoScriptsMesh() : 0;
        chooseSizes(body, job, refinements);
        if (body.source == GmshBody::Source::Script)
            gmsh::model::mesh::clear();
        gmsh::model::mesh::generate(body.dimension);
        for (int round = 0; round < refinements; ++round)
            gmsh::model::mesh::refine();
        throwIfGmshFailed(job.geometry);
    }
    const Guides guides(body);
    Mesh mesh = guides.follow(copyMesh(body, {.key = job.geometry.path.empty() ? "geometry" : "geometry.path"}), job);
    std::ranges::copy(body.notices, std::back_inserter(mesh.notices));
    if (body.source == GmshBody::Source::Facets)
        compareVolumes(body, job, mesh);
    return mesh;
}

} // namespace fracvisco
