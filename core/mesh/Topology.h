#pragma once

#include "core/mesh/Mesh.h"

#include <span>

namespace fracvisco {

/// The vertices of an edge, facet or other part of a cell, in increasing order, then `noVertex`.
using VertexSet = std::array<int, 3>;
constexpr int noVertex = 0x7fffffff;

VertexSet vertexSet(std::span<const int> vertices);
VertexSet facetVertices(const Mesh& mesh, Facet facet);

/// Every side of every cell, found by its vertices.
class FacetTable {
public:
    /// Needs only the dimension, vertices and cells.
    explicit FacetTable(const Mesh& mesh);

    /// The sides with these vertices, in order: one on the outside of the body, two within it.
    std::span<const Facet> find(const VertexSet& vertices) const;
    /// The sides that only one cell has, sorted.
    std::vector<Facet> exterior() const;
    /// A side where cells lie on top of each other: more than two share it, or two are on the same side of it.
    std::optional<Facet> overlap() const;

private:
    template <class Visit>
    void forEachDistinct(const Visit& visit) const;

    const Mesh& mesh_;
    std::vector<int> starts_; ///< Where the sides with each lowest vertex begin.
    std::vector<Facet> facets_;
};

/// The edges of a mesh, numbered from 0.
class EdgeTable {
public:
    explicit EdgeTable(const Mesh& mesh);

    int size() const { return static_cast<int>(ends_.size()); }
    /// The number of the edge between two vertices of one cell.
    int find(int a, int b) const;
    bool has(int a, int b) const;

private:
    std::vector<int> starts_; ///< Where the edges from each lower vertex begin.
    std::vector<int> ends_;
};

/// 1 for a regular cell and 0 for a flat one: the ratio of inner radius to longest edge, scaled.
double cellQuality(const Mesh& mesh, int cell);
double longestEdge(const Mesh& mesh, int cell);

/// Items that can be joined into groups, each known by its lowest member.
class Partition {
public:
    explicit Partition(std::size_t count);
    int rootOf(int item);
    /// False if they were in one group already.
    bool join(int a, int b);

private:
    std::vector<int> parents_;
};

/// The number of parts that share no vertex with each other.
int countParts(const Mesh& mesh);

/// "(0.5, 1)", for messages.
std::string describePoint(const Point& point, int dimension);

} // namespace fracvisco
