#pragma once

#include "core/mesh/Mesh.h"

#include <functional>
#include <memory>

namespace fracvisco {

/// Takes away the part of a solid on one side of a plane.
struct CutPlane {
    int axis = 0;
    double position = 0;
    bool keepHigh = false;
    std::optional<Point> tilt; ///< A unit normal, in place of the axis. The position is measured along it.

    Point normal() const;
    /// The distance from the plane, which is negative where the solid is kept.
    double heightOf(const Point& point) const;
    bool operator==(const CutPlane&) const = default;
};

/// Groups from this number on are drawn hatched.
constexpr int firstHatchedGroup = 1 << 20;

struct DisplayOptions {
    /// Cells are divided until there are about this many triangles, and once for each degree if that gives no more
    /// than three times as many. Degree 1 leaves straight cells whole.
    int triangles = 12000;
    int degree = 1;
    std::optional<CutPlane> cut;
    /// Groups share no vertices, and are outlined. `opposite` is -1 for anything but an exterior facet of a solid.
    std::function<int(Facet)> groupOf;
    bool revolved = false; ///< Turns a plane body about the y axis into a solid, with a wedge cut out.
};

/// A vertex of a section, carried round the y axis.
struct Turn {
    int vertex = 0;
    double cosine = 1;
    double sine = 0;

    /// For a position or a vector in the plane of the section.
    Point operator()(const Point& flat) const { return {cosine * flat[0], flat[1], -sine * flat[0]}; }
};

/// The triangles that picture a body: a bar as a strip, a plane body as it is, and the surface of a solid.
struct DisplayMesh {
    std::shared_ptr<const Mesh> mesh;
    std::vector<Point> positions; ///< Of each vertex, undeformed.
    std::vector<CellPoint> points;
    std::vector<int> groups;
    std::vector<std::array<int, 3>> triangles;
    std::vector<Facet> sources;              ///< Of each triangle, as given to DisplayOptions::groupOf.
    std::vector<std::array<int, 2>> edges;   ///< Along the sides of the cells.
    std::vector<std::array<int, 2>> outline; ///< Along borders, creases and the meeting of groups.
    /// A vertex as each of the cells around it sees it, for fields that jump between cells.
    std::vector<CellPoint> samples;
    std::vector<int> sampleVertices;
    /// In a revolved body, the vertices that follow those of the section. They have no points or samples of their own.
    std::vector<Turn> turns;

    /// Where a vertex lies in the mesh.
    const Point& meshPosition(std::size_t vertex) const {
        return positions[vertex < points.size() ? vertex : turns[vertex - points.size()].vertex];
    }
};

DisplayMesh makeDisplayMesh(std::shared_ptr<const Mesh> mesh, const DisplayOptions& options);

/// The box of the mesh, with the thickness that a bar is drawn with.
BoundingBox displayBox(const Mesh& mesh);

} // namespace fracvisco
