#include "core/mesh/Topology.h"

#include <algorithm>
#include <fmt/ranges.h>
#include <numeric>
#include <utility>

namespace fracvisco {
namespace {

/// A counting sort. `produce(add)` calls add(vertex, item) for every item, and does so twice.
template <class Item, class Produce>
void groupByVertex(const Mesh& mesh, std::vector<int>& starts, std::vector<Item>& items, const Produce& produce) {
    starts.assign(mesh.vertices.size() + 1, 0);
    produce([&](int vertex, const Item&) { ++starts[vertex + 1]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    items.resize(starts.back());
    std::vector<int> next = starts;
    produce([&](int vertex, const Item& item) { items[next[vertex]++] = item; });
}

} // namespace

VertexSet vertexSet(std::span<const int> vertices) {
    VertexSet set{noVertex, noVertex, noVertex};
    for (std::size_t i = 0; i < std::min(vertices.size(), set.size()); ++i)
        set[i] = vertices[i];
    for (const int i : {0, 1, 0})
        if (set[i] > set[i + 1])
            std::swap(set[i], set[i + 1]);
    return set;
}

VertexSet facetVertices(const Mesh& mesh, Facet facet) {
    std::array<int, 4> corners = mesh.cells[facet.cell];
    corners[facet.opposite] = corners[mesh.dimension];
    return vertexSet(std::span(corners).first(mesh.dimension));
}

FacetTable::FacetTable(const Mesh& mesh) : mesh_(mesh) {
    groupByVertex(mesh, starts_, facets_, [&](const auto& add) {
        for (int cell = 0; cell < std::ssize(mesh.cells); ++cell)
            for (int opposite = 0; opposite <= mesh.dimension; ++opposite)
                add(facetVertices(mesh, {cell, opposite})[0], Facet{cell, opposite});
    });
    std::vector<std::pair<VertexSet, Facet>> keyed;
    for (std::size_t vertex = 0; vertex < mesh.vertices.size(); ++vertex) {
        keyed.clear();
        for (int i = starts_[vertex]; i < starts_[vertex + 1]; ++i)
            keyed.emplace_back(facetVertices(mesh, facets_[i]), facets_[i]);
        std::sort(keyed.begin(), keyed.end());
        for (std::size_t i = 0; i < keyed.size(); ++i)
            facets_[starts_[vertex] + i] = keyed[i].second;
    }
}

std::span<const Facet> FacetTable::find(const VertexSet& vertices) const {
    if (vertices[0] < 0 || vertices[0] >= std::ssize(mesh_.vertices))
        return {};
    const auto key = [&](Facet facet) { return facetVertices(mesh_, facet); };
    const auto end = facets_.begin() + starts_[vertices[0] + 1];
    const auto first = std::ranges::lower_bound(facets_.begin() + starts_[vertices[0]], end, vertices, {}, key);
    return {first, std::ranges::upper_bound(first, end, vertices, {}, key)};
}

template <class Visit>
void FacetTable::forEachDistinct(const Visit& visit) const {
    for (std::size_t first = 0, last = 0; first < facets_.size(); first = last) {
        const VertexSet vertices = facetVertices(mesh_, facets_[first]);
        last = first + 1;
        while (last < facets_.size() && facetVertices(mesh_, facets_[last]) == vertices)
            ++last;
        visit(std::span(facets_).subspan(first, last - first));
    }
}

std::vector<Facet> FacetTable::exterior() const {
    std::vector<Facet> found;
    forEachDistinct([&](std::span<const Facet> same) {
        if (same.size() == 1)
            found.push_back(same.front());
    });
    std::sort(found.begin(), found.end());
    return found;
}

std::optional<Facet> FacetTable::overlap() const {
    const auto inward = [&](Facet facet) { return cellGeometry(mesh_, facet.cell).gradients[facet.opposite]; };
    std::optional<Facet> found;
    forEachDistinct([&](std::span<const Facet> same) {
        if (!found && (same.size() > 2 || (same.size() == 2 && dot(inward(same[0]), inward(same[1])) > 0)))
            found = same.front();
    });
    return found;
}

EdgeTable::EdgeTable(const Mesh& mesh) {
    groupByVertex(mesh, starts_, ends_, [&](const auto& add) {
        for (const std::array<int, 4>& cell : mesh.cells)
            for (int a = 0; a < mesh.dimension; ++a)
                for (int b = a + 1; b <= mesh.dimension; ++b)
                    add(std::min(cell[a], cell[b]), std::max(cell[a], cell[b]));
    });
    int kept = 0;
    for (std::size_t vertex = 0; vertex < mesh.vertices.size(); ++vertex) {
        const int first = std::exchange(starts_[vertex], kept);
        std::sort(ends_.begin() + first, ends_.begin() + starts_[vertex + 1]);
        for (int i = first; i < starts_[vertex + 1]; ++i)
            if (kept == starts_[vertex] || ends_[i] != ends_[kept - 1])
                ends_[kept++] = ends_[i];
    }
    starts_.back() = kept;
    ends_.resize(kept);
}

int EdgeTable::find(int a, int b) const {
    const int low = std::min(a, b);
    const auto at = std::lower_bound(ends_.begin() + starts_[low], ends_.begin() + starts_[low + 1], std::max(a, b));
    return static_cast<int>(at - ends_.begin());
}

bool EdgeTable::has(int a, int b) const {
    const int edge = find(a, b);
    return edge < starts_[std::min(a, b) + 1] && ends_[edge] == std::max(a, b);
}

double longestEdge(const Mesh& mesh, int cell) {
    double longest = 0;
    for (int a = 0; a < mesh.dimension; ++a)
        for (int b = a + 1; b <= mesh.dimension; ++b) {
            const Point edge = difference(mesh.vertices[mesh.cells[cell][a]], mesh.vertices[mesh.cells[cell][b]]);
            longest = std::max(longest, dot(edge, edge));
        }
    return std::sqrt(longest);
}

double cellQuality(const Mesh& mesh, int cell) {
    const CellGeometry geometry = cellGeometry(mesh, cell);
    double inverseRadius = 0;
    for (const Point& gradient : geometry.gradients)
        inverseRadius += length(gradient);
    const double quality =
        std::sqrt(2.0 * mesh.dimension * (mesh.dimension + 1)) / (inverseRadius * longestEdge(mesh, cell));
    return std::isfinite(quality) ? quality : 0;
}

Partition::Partition(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
}

int Partition::rootOf(int item) {
    while (parents_[item] != item)
        item = parents_[item] = parents_[parents_[item]];
    return item;
}

bool Partition::join(int a, int b) {
    a = rootOf(a);
    b = rootOf(b);
    parents_[std::max(a, b)] = std::min(a, b);
    return a != b;
}

int countParts(const Mesh& mesh) {
    Partition vertices(mesh.vertices.size());
    int parts = static_cast<int>(mesh.vertices.size());
    for (const std::array<int, 4>& cell : mesh.cells)
        for (int corner = 1; corner <= mesh.dimension; ++corner)
            parts -= vertices.join(cell[0], cell[corner]);
    return parts;
}

std::string describePoint(const Point& point, int dimension) {
    return fmt::format("({:.6g})", fmt::join(point.begin(), point.begin() + dimension, ", "));
}

} // namespace fracvisco
