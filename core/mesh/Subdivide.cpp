#include "core/mesh/Subdivide.h"

#include "core/mesh/Bends.h"

#include <algorithm>

namespace fracvisco {
namespace {

class Halver {
public:
    using Corners = std::array<int, 4>;

    /// Adds the middle of every edge to `vertices`, which start as those of `coarse`.
    Halver(const Mesh& coarse, std::vector<Point>& vertices)
        : edges_(coarse), firstMiddle_(static_cast<int>(coarse.vertices.size())), vertices_(vertices) {
        vertices.resize(firstMiddle_ + edges_.size());
        for (const Corners& cell : coarse.cells)
            for (int a = 0; a < coarse.dimension; ++a)
                for (int b = a + 1; b <= coarse.dimension; ++b) {
                    Point& middle = vertices[between(cell[a], cell[b])];
                    for (int axis = 0; axis < 3; ++axis)
                        middle[axis] = (vertices[cell[a]][axis] + vertices[cell[b]][axis]) / 2;
                }
    }

    /// Appends the 2^dimension pieces of a simplex: one at each corner, then those that fill the middle.
    void split(const Corners& simplex, int dimension, std::vector<Corners>& pieces) const {
        const auto middle = [&](int a, int b) { return between(simplex[a], simplex[b]); };
        for (int corner = 0; corner <= dimension; ++corner) {
            Corners& piece = pieces.emplace_back();
            for (int other = 0; other <= dimension; ++other)
                piece[other] = middle(corner, other);
        }
        if (dimension == 2)
            pieces.push_back({middle(1, 2), middle(0, 2), middle(0, 1)});
        if (dimension < 3)
            return;
        // Cutting the inner octahedron along its shortest diagonal keeps the cells from getting ever flatter.
        std::array<std::array<int, 2>, 3> diagonals{
            {{middle(0, 1), middle(2, 3)}, {middle(0, 2), middle(1, 3)}, {middle(0, 3), middle(1, 2)}}};
        std::swap(diagonals[0], *std::ranges::min_element(diagonals, {}, [&](const std::array<int, 2>& ends) {
                      return length(difference(vertices_[ends[0]], vertices_[ends[1]]));
                  }));
        for (const int a : diagonals[1])
            for (const int b : diagonals[2])
                pieces.push_back({diagonals[0][0], diagonals[0][1], a, b});
    }

    int between(int a, int b) const { return a == b ? a : firstMiddle_ + edges_.find(a, b); }

private:
    EdgeTable edges_;
    int firstMiddle_;
    const std::vector<Point>& vertices_;
};

/// Calls visit(vertex, weights) for the corners of a cell and the middles of its edges.
template <class Visit>
void forEachFineVertex(const Mesh& mesh, int cell, const Halver& halver, const Visit& visit) {
    for (int a = 0; a <= mesh.dimension; ++a)
        for (int b = a; b <= mesh.dimension; ++b) {
            Barycentric weights{};
            weights[a] += 0.5;
            weights[b] += 0.5;
            visit(halver.between(mesh.cells[cell][a], mesh.cells[cell][b]), weights);
        }
}

/// Gives the pieces of curved cells their parents' shapes. Returns the parents of any whose corners then turn over.
std::vector<int> inheritCurves(const Mesh& mesh, const Halver& halver, Mesh& fine) {
    std::vector<int> curved;
    for (int cell = 0; cell < std::ssize(mesh.curves.first); ++cell)
        if (mesh.curves.first[cell] >= 0)
            curved.push_back(cell);
    for (const int cell : curved)
        forEachFineVertex(mesh, cell, halver, [&](int vertex, const Barycentric& weights) {
            if (vertex >= std::ssize(mesh.vertices))
                fine.vertices[vertex] = positionOf(mesh, {cell, weights});
        });
    Bends bends(mesh.curves.degree);
    std::vector<int> tooCurved;
    for (const int cell : curved)
        for (int piece = cell << mesh.dimension; piece < (cell + 1) << mesh.dimension; ++piece) {
            std::array<Barycentric, 4> places{};
            forEachFineVertex(mesh, cell, halver, [&](int vertex, const Barycentric& weights) {
                for (int corner = 0; corner <= mesh.dimension; ++corner)
                    if (fine.cells[piece][corner] == vertex)
                        places[corner] = weights;
            });
            bends.copyFrom(mesh, cell, fine.vertices, fine.cells[piece], places);
            if (std::ldexp(cellGeometry(fine, piece).volume, mesh.dimension) < 0.01 * cellGeometry(mesh, cell).volume)
                tooCurved.push_back(cell);
        }
    if (tooCurved.empty() && !curved.empty())
        bends.applyTo(fine);
    return tooCurved;
}

NamedEdges halved(const NamedEdges& mark, const Halver& halver) {
    NamedEdges fine{mark.name};
    for (const auto [a, b] : mark.edges) {
        fine.edges.push_back({a, halver.between(a, b)});
        if (a != b)
            fine.edges.push_back({b, halver.between(a, b)});
    }
    return fine;
}

} // namespace

Mesh subdivide(const Mesh& mesh) {
    Mesh fine{.dimension = mesh.dimension, .vertices = mesh.vertices, .notices = mesh.notices};
    const Halver halver(mesh, fine.vertices);
    const int piecesPerCell = 1 << mesh.dimension;
    fine.cells.reserve(mesh.cells.size() * piecesPerCell);
    for (const Halver::Corners& cell : mesh.cells)
        halver.split(cell, mesh.dimension, fine.cells);
    for (int cell = 0; cell < std::ssize(fine.cells); ++cell)
        if (cellGeometry(fine, cell).volume < 0)
            std::swap(fine.cells[cell][0], fine.cells[cell][1]);
    if (std::vector<int> tooCurved = inheritCurves(mesh, halver, fine); !tooCurved.empty()) {
        Mesh flatter = mesh;
        Bends(mesh, mesh.curves.degree).applyTo(flatter, std::move(tooCurved));
        return subdivide(flatter);
    }

    for (const NamedEdges& mark : mesh.marks)
        fine.marks.push_back(halved(mark, halver));
    for (const Region& region : mesh.regions) {
        std::vector<int> cells;
        for (const int cell : region.cells)
            for (int piece = 0; piece < piecesPerCell; ++piece)
                cells.push_back(cell * piecesPerCell + piece);
        fine.regions.push_back({region.name, std::move(cells)});
    }

    const FacetTable table(fine);
    fine.exterior = table.exterior();
    for (const NamedBoundary& boundary : mesh.boundaries) {
        std::vector<Halver::Corners> pieces;
        for (const Facet facet : boundary.facets) {
            const VertexSet corners = facetVertices(mesh, facet);
            halver.split({corners[0], corners[1], corners[2]}, mesh.dimension - 1, pieces);
        }
        std::vector<Facet> facets;
        facets.reserve(pieces.size());
        for (const Halver::Corners& piece : pieces)
            facets.push_back(table.find(vertexSet(std::span(piece).first(mesh.dimension))).front());
        std::sort(facets.begin(), facets.end());
        fine.boundaries.push_back({boundary.name, std::move(facets)});
    }
    return fine;
}

} // namespace fracvisco
