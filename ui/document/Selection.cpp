#include "ui/document/Selection.h"

#include "core/base/Text.h"
#include "core/mesh/PointMath.h"
#include "core/mesh/Topology.h"
#include "core/model/Binding.h"
#include "ui/document/FacetFormula.h"

#include <algorithm>
#include <deque>
#include <fmt/ranges.h>
#include <map>
#include <numbers>
#include <set>

namespace fracvisco::ui {
namespace {

std::vector<Facet> sortedFacets(std::vector<Facet> facets) {
    std::ranges::sort(facets);
    facets.erase(std::unique(facets.begin(), facets.end()), facets.end());
    return facets;
}

/// Walks breadth first over facets that share a vertex. Gives each facet reached, with the one it was reached from.
template <class MayCross>
std::map<Facet, Facet> walkFrom(const Mesh& mesh, const std::vector<Facet>& ground, Facet start,
                                const MayCross& mayCross) {
    std::multimap<int, Facet> atVertex;
    for (const Facet facet : ground)
        for (const int vertex : facetVertices(mesh, facet))
            if (vertex != noVertex)
                atVertex.emplace(vertex, facet);
    std::map<Facet, Facet> reached{{start, start}};
    for (std::deque<Facet> queue{start}; !queue.empty(); queue.pop_front())
        for (const int vertex : facetVertices(mesh, queue.front()))
            for (auto [next, last] = atVertex.equal_range(vertex); next != last; ++next)
                if (!reached.contains(next->second) && mayCross(queue.front(), next->second)) {
                    reached.emplace(next->second, queue.front());
                    queue.push_back(next->second);
                }
    return reached;
}

std::vector<Facet> smoothPatch(const Mesh& mesh, Facet start, double degrees) {
    const auto smooth = [&mesh, least = std::cos(degrees * std::numbers::pi / 180)](Facet a, Facet b) {
        return dot(facetGeometry(mesh, a).normal, facetGeometry(mesh, b).normal) > least;
    };
    std::vector<Facet> patch;
    for (const auto& step : walkFrom(mesh, mesh.exterior, start, smooth))
        patch.push_back(step.first);
    return patch;
}

std::vector<Facet> facetsNamed(const Mesh& mesh, const Words& names) {
    std::vector<Facet> facets;
    for (const NamedBoundary& boundary : mesh.boundaries)
        if (std::ranges::count(names, boundary.name) > 0)
            facets.insert(facets.end(), boundary.facets.begin(), boundary.facets.end());
    return sortedFacets(facets);
}

/// Names that together cover the facets, or none if some facet has no name.
Words namesCovering(const Mesh& mesh, const std::vector<Facet>& facets) {
    for (const NamedBoundary& boundary : mesh.boundaries)
        if (boundary.facets.size() == facets.size() && sortedFacets(boundary.facets) == facets)
            return {boundary.name};
    Words names;
    std::vector<Facet> covered;
    for (const Facet facet : facets) {
        if (std::ranges::binary_search(covered, facet))
            continue;
        const NamedBoundary* boundary = namedBoundaryAt(mesh, facet);
        if (boundary == nullptr)
            return {};
        names.push_back(boundary->name);
        covered = facetsNamed(mesh, names);
    }
    return names;
}

} // namespace

const NamedBoundary* namedBoundaryAt(const Mesh& mesh, Facet facet) {
    const NamedBoundary* smallest = nullptr;
    for (const NamedBoundary& boundary : mesh.boundaries)
        if ((smallest == nullptr || boundary.facets.size() < smallest->facets.size()) &&
            std::ranges::count(boundary.facets, facet) > 0)
            smallest = &boundary;
    return smallest;
}

std::vector<Facet> faceAt(const Mesh& mesh, Facet facet) {
    if (const NamedBoundary* named = namedBoundaryAt(mesh, facet))
        return sortedFacets(named->facets);
    // A turn of 15 to 40 degrees is a corner between two large faces, but one step of a coarsely meshed curve.
    std::vector<Facet> gentle = smoothPatch(mesh, facet, 15);
    std::vector<Facet> coarse = smoothPatch(mesh, facet, 40);
    return 5 * gentle.size() > coarse.size() ? gentle : coarse;
}

std::vector<Facet> runBetween(const Mesh& mesh, Facet from, Facet to) {
    const bool outer = std::ranges::binary_search(mesh.exterior, from);
    const std::map<Facet, Facet> reached =
        walkFrom(mesh, outer ? mesh.exterior : faceAt(mesh, from), from, [](Facet, Facet) { return true; });
    if (!reached.contains(to))
        return {};
    std::vector<Facet> run{to};
    while (run.back() != from)
        run.push_back(reached.at(run.back()));
    return sortedFacets(run);
}

Selection describeFacets(const Mesh& mesh, const std::vector<Facet>& facets) {
    Selection selection{.on = namesCovering(mesh, facets)};
    const std::vector<Facet> ground = selection.on.empty() ? mesh.exterior : facetsNamed(mesh, selection.on);
    selection.where = formulaForFacets(mesh, facets, ground);
    if (selection.on.empty() && selection.where.empty())
        selection.on = {"all"};
    return selection;
}

Selection describeBoth(const Mesh& mesh, const Selection& first, const std::vector<Facet>& firstFacets,
                       const std::vector<Facet>& second) {
    Selection both = describeFacets(mesh, second);
    const auto namesEdges = [&](const std::string& name) { return !edgesNamed(mesh, name).empty(); };
    if (firstFacets.empty() &&
        !(both.where.empty() && first.where.empty() && std::ranges::any_of(first.on, namesEdges)))
        return both;
    if (first.where.empty() && both.where.empty()) {
        Words names = first.on;
        std::ranges::copy_if(both.on, std::back_inserter(names),
                             [&](const std::string& name) { return std::ranges::count(first.on, name) == 0; });
        return {.on = names};
    }
    // A formula narrows what the names select, so a union has to do without them.
    const auto orEverywhere = [](const std::string& formula) { return formula.empty() ? "1" : formula; };
    const std::string older = first.on.empty() ? first.where : formulaForFacets(mesh, firstFacets, mesh.exterior);
    return {.where = fmt::format("({}) || ({})", orEverywhere(older),
                                 orEverywhere(formulaForFacets(mesh, second, mesh.exterior)))};
}

Point meanNormal(const Mesh& mesh, const std::vector<Facet>& facets) {
    Point sum{};
    double area = 0;
    for (const Facet facet : facets) {
        const FacetGeometry geometry = facetGeometry(mesh, facet);
        area += geometry.area;
        for (int axis = 0; axis < 3; ++axis)
            sum[axis] += geometry.area * geometry.normal[axis];
    }
    return area > 0 ? Point{sum[0] / area, sum[1] / area, sum[2] / area} : sum;
}

Words edgeNames(const Mesh& mesh, std::optional<int> cell) {
    std::map<int, Words> namesAtVertex;
    for (const NamedBoundary& boundary : mesh.boundaries)
        for (const Facet facet : boundary.facets)
            for (const int vertex : facetVertices(mesh, facet))
                if (vertex != noVertex && boundary.name.find('&') == std::string::npos &&
                    (!cell ||
                     std::count(mesh.cells[*cell].begin(), mesh.cells[*cell].begin() + mesh.dimension + 1, vertex) > 0))
                    if (Words& names = namesAtVertex[vertex]; names.empty() || names.back() != boundary.name)
                        names.push_back(boundary.name);
    std::set<std::string> meetings;
    for (const auto& [vertex, names] : namesAtVertex) {
        for (std::size_t second = 1; second < names.size(); ++second)
            for (std::size_t first = 0; first < second; ++first)
                meetings.insert(names[first] + '&' + names[second]);
        if (mesh.dimension == 3 && names.size() == 3)
            meetings.insert(fmt::format("{}", fmt::join(names, "&")));
    }
    Words all = namesOf(mesh.marks);
    all.insert(all.end(), meetings.begin(), meetings.end());
    return all;
}

std::vector<std::array<int, 2>> edgesOf(const Case& model, int boundary, const Mesh& mesh) {
    try {
        std::vector<std::array<int, 2>> edges = selectEdges(model, boundary, mesh);
        std::set<int> ends;
        for (const auto& [from, to] : edges)
            if (from != to)
                ends.insert({from, to});
        std::erase_if(edges, [&](const auto& edge) { return edge[0] == edge[1] && ends.contains(edge[0]); });
        return edges;
    } catch (const InputError&) {
        return {};
    }
}

std::vector<std::array<int, 2>> edgesNamed(const Mesh& mesh, const std::string& name) {
    Case model;
    model.boundaries.push_back({.on = {name}});
    return edgesOf(model, 0, mesh);
}

std::string edgeNameNear(const Mesh& mesh, const CellPoint& place, double reach) {
    const Point point = positionOf(mesh, place);
    std::tuple<bool, double, std::string> best{true, reach, ""};
    for (const std::string& name : edgeNames(mesh, place.cell)) {
        const auto edges = edgesNamed(mesh, name);
        for (const auto& [from, to] : edges) {
            // Two boundaries that meet at both their ends would hold more than was clicked.
            if (from == to && edges.size() > 1 && name.find('&') != std::string::npos)
                continue;
            const Point along = difference(mesh.vertices[to], mesh.vertices[from]);
            const Point offset = difference(point, mesh.vertices[from]);
            const double share = from == to ? 0 : std::clamp(dot(offset, along) / dot(along, along), 0.0, 1.0);
            const double distance = length(shifted(offset, along, -share));
            if (distance < reach && std::pair(from != to, distance) < std::pair(get<0>(best), get<1>(best)))
                best = {from != to, distance, name};
        }
    }
    return get<2>(best);
}

Selection selectionAt(const CaseFile& file, const std::string& entry) {
    return {namesAt(file, entry + ".on"), file.plainValue(entry + ".where").value_or(""),
            file.value(entry + ".at").value_or("")};
}

void setSelection(CaseFile& file, const std::string& entry, const Selection& selection) {
    if (selection.on.empty())
        file.erase(entry + ".on");
    else
        file.set(entry + ".on", tomlNames(selection.on));
    if (selection.where.empty())
        file.erase(entry + ".where");
    else
        file.set(entry + ".where", tomlString(selection.where));
    if (selection.at.empty())
        file.erase(entry + ".at");
    else
        file.set(entry + ".at", selection.at);
}

} // namespace fracvisco::ui
