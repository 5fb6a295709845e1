#pragma once

#include "core/mesh/LagrangeElement.h"
#include "core/mesh/Topology.h"

#include <functional>
#include <map>

namespace fracvisco {

/// How far edges and triangles lie from straight ones. Each is kept once, so the cells that share it always agree.
class Bends {
public:
    /// The degree is 2 or 3.
    explicit Bends(int degree) : degree_(degree) {}
    /// Those of a mesh's curves, interpolated to this degree.
    Bends(const Mesh& mesh, int degree);

    int degree() const { return degree_; }

    /// Bends a simplex as a cell of `mesh` is bent. Its `corners` are among `vertices`, and lie at `places` in that
    /// cell.
    void copyFrom(const Mesh& mesh, int cell, std::span<const Point> vertices, const std::array<int, 4>& corners,
                  const std::array<Barycentric, 4>& places);

    /// `offsetAt` takes the share of the way from a to b. An edge within `tolerance` of straight becomes straight.
    void setEdge(int a, int b, const std::function<Point(double)>& offsetAt, double tolerance);
    Point edgeOffset(int a, int b, double share) const;

    /// The offset of a triangle's centre, which only a cubic has. Set its edges first: by itself the centre follows
    /// them as a quadratic would, which keeps the full order of convergence (Lenoir, 1986).
    void setFace(const VertexSet& corners, const Point& offset, double tolerance);
    Point faceOffset(const VertexSet& corners) const;

    /// Makes these the mesh's curves. Cells that would fold over are made flatter until they do not, with a notice, and
    /// those in `tooCurved` at least once.
    void applyTo(Mesh& mesh, std::vector<int> tooCurved = {});

private:
    Point blendedOffset(const VertexSet& corners) const;
    /// False for a straight cell.
    bool findOffsets(const Mesh& mesh, int cell, const LagrangeElement& element, std::vector<Point>& offsets) const;
    void flatten(const Mesh& mesh, std::span<const int> cells, double factor);

    int degree_;
    std::map<VertexSet, std::array<Point, 2>> edges_; ///< At a third and two thirds of the way from the lower vertex.
    std::map<VertexSet, Point> faces_;                ///< Beyond what the edges imply.
};

/// Lowers the degree of a mesh's curves to at most this. At 1 every cell is straight.
void limitCurves(Mesh& mesh, int degree);

} // namespace fracvisco
