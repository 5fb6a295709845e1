#pragma once

#include "core/base/Point.h"

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace fracvisco {

/// The side of a cell that lies opposite one of its corners.
struct Facet {
    int cell = 0;
    int opposite = 0;
    auto operator<=>(const Facet&) const = default; // NOLINT(modernize-use-nullptr): it sees the implied "< 0".
};

struct Region {
    std::string name;
    std::vector<int> cells;
};

/// Its facets may lie inside the body; each then appears once, as a side of either cell.
struct NamedBoundary {
    std::string name;
    std::vector<Facet> facets;
};

/// Points and lines of the body, as pairs of vertices along the edges of cells. A point has both ends the same.
struct NamedEdges {
    std::string name;
    std::vector<std::array<int, 2>> edges;
};

/// How far the nodes of curved cells lie from where straight cells would have them. Neighbours agree on shared nodes.
struct Curves {
    int degree = 1;
    std::vector<int> first;     ///< For each cell, where its offsets start, or -1. Empty if no cell is curved.
    std::vector<Point> offsets; ///< In the order of the nodes of a LagrangeElement of that degree.
};

/// Intervals, triangles or tetrahedra, each of positive orientation. Every vertex is used.
struct Mesh {
    int dimension = 0;
    std::vector<Point> vertices;
    std::vector<std::array<int, 4>> cells; ///< The first dimension + 1 entries count.
    std::vector<Facet> exterior;           ///< Sorted.
    std::vector<Region> regions;           ///< May overlap, and need not cover the body.
    std::vector<NamedBoundary> boundaries; ///< May overlap.
    std::vector<std::string> notices;      ///< What the user should know of how it was made.
    std::vector<NamedEdges> marks;         ///< Groups of too few dimensions to be boundaries.
    Curves curves;
};

/// The weights of a cell's corners, which sum to 1.
using Barycentric = std::array<double, 4>;

struct CellPoint {
    int cell = 0;
    Barycentric weights{};
};

struct CellGeometry {
    double volume = 0;
    std::array<Point, 4> gradients{}; ///< Of each barycentric weight.
};

struct FacetGeometry {
    double area = 0; ///< 1 in one dimension.
    Point normal{};  ///< Of unit length, pointing out of the facet's cell.
    Point centre{};
};

struct BoundingBox {
    Point low{};
    Point high{};
};

// These three are of the straight cell through the corners, which serves to judge, select and draw cells. What
// integrates or differentiates needs a CellMapping.
CellGeometry cellGeometry(const Mesh& mesh, int cell);
FacetGeometry facetGeometry(const Mesh& mesh, Facet facet);
Point cellCentre(const Mesh& mesh, int cell);

Point positionOf(const Mesh& mesh, const CellPoint& point);
BoundingBox boundingBox(const Mesh& mesh);
/// The length or area in 1D and 2D.
double totalVolume(const Mesh& mesh);

/// Some are negative for a point outside the cell.
Barycentric weightsOf(const Mesh& mesh, int cell, const Point& point);

/// The cell that holds a point, allowing for rounding at the boundary. Visits every cell.
std::optional<CellPoint> locate(const Mesh& mesh, const Point& point);

} // namespace fracvisco
