#pragma once

#include "core/mesh/Mesh.h"

#include <functional>
#include <memory>

namespace fracvisco {

/// The points whose distance from the origin along `normal`, which is of unit length, is `position`.
struct CutPlane {
    Point normal{1, 0, 0};
    double position = 0;

    /// The distance from the plane. A cut keeps the solid where it is negative.
    double heightOf(const Point& point) const { return dot(normal, point) - position; }
    bool operator==(const CutPlane&) const = default;
};

/// Groups from this number on are drawn hatched, and otherwise count as the group that is this much lower.
constexpr int firstHatchedGroup = 1 << 20;

enum class DisplayPart {
    Surface,  ///< All of a bar or a plane body; of a solid, its skin and the face that a cut opens.
    Slices,   ///< Of a solid.
    Interior, ///< The tetrahedra of a solid, whatever is cut away.
};

struct DisplayOptions {
    DisplayPart part = DisplayPart::Surface;
    /// Cells are divided until there are about this many triangles or tetrahedra, and once for each degree if that
    /// gives no more than three times as many. Degree 1 leaves straight cells whole.
    int pieces = 12000;
    int degree = 1;
    std::optional<CutPlane> cut;
    std::vector<CutPlane> slices;
    std::vector<int> hidden; ///< Groups whose cells are left out.
    bool interfaces = false; ///< Whether a solid's skin includes the faces within it where groups meet.
    bool revolved = false;   ///< Turns a plane body about the y axis into a solid, with a wedge cut out.
    bool operator==(const DisplayOptions&) const = default;
};

/// Groups share no vertices, and are outlined. `opposite` is -1 for anything but the skin of a solid.
using GroupOf = std::function<int(Facet)>;

/// A vertex of a section, carried round the y axis.
struct Turn {
    int vertex = 0;
    double cosine = 1;
    double sine = 0;

    /// For a position or a vector in the plane of the section.
    Point operator()(const Point& flat) const { return {cosine * flat[0], flat[1], -sine * flat[0]}; }
};

/// The straight pieces that picture a body: a bar as a strip, a plane body as it is, and a part of a solid.
struct DisplayMesh {
    std::shared_ptr<const Mesh> mesh;
    std::vector<Point> positions; ///< Of each vertex, undeformed.
    std::vector<CellPoint> points;
    std::vector<int> groups;
    std::vector<std::array<int, 3>> triangles; ///< Those of a skin run anticlockwise, seen from outside.
    std::vector<std::array<int, 4>> tetrahedra;
    int divisions = 1;                       ///< Of each edge of a cell.
    std::vector<Facet> sources;              ///< Of each triangle, as given to GroupOf.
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

DisplayMesh makeDisplayMesh(std::shared_ptr<const Mesh> mesh, const DisplayOptions& options,
                            const GroupOf& groupOf = {});

/// The box of the mesh, with the thickness that a bar is drawn with.
BoundingBox displayBox(const Mesh& mesh);

/// The axis that points out of the boundary named "top"; for a solid without one, z.
int upAxisOf(const Mesh& mesh);

} // namespace fracvisco
