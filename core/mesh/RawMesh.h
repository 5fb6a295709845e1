#pragma once

#include "core/base/Error.h"
#include "core/mesh/Mesh.h"

#include <cstdint>
#include <map>

namespace fracvisco {

enum class ElementShape { Vertex, Line, Triangle, Quadrilateral, Tetrahedron, Hexahedron, Prism, Pyramid };

int dimensionOf(ElementShape shape);
int cornerCount(ElementShape shape);

struct ElementType {
    ElementShape shape = ElementShape::Vertex;
    int nodes = 1; ///< The corners come first.
};

/// What Gmsh means by an element type number, for orders 1 to 5.
std::optional<ElementType> gmshElementType(int number);

struct RawElement {
    ElementShape shape = ElementShape::Vertex;
    int groupList = 0;            ///< An index into RawMesh::groupLists.
    std::uint64_t number = 0;     ///< As the file calls it.
    std::array<int, 8> corners{}; ///< Indices into RawMesh::nodes, in Gmsh's order.
};

/// A mesh as another program left it: elements of any shape, dimension and orientation, possibly repeated.
struct RawMesh {
    std::vector<Point> nodes;
    std::vector<RawElement> elements;
    std::vector<std::vector<int>> groupLists;              ///< The groups that an element belongs to, by number.
    std::map<std::pair<int, int>, std::string> groupNames; ///< By dimension and number.
    bool higherOrder = false;                              ///< Whether nodes between the corners were dropped.
};

/// The body that the elements of the highest dimension fill. Throws InputError at `origin` if there is none, or if its
/// cells are flat, overlap, or do not lie along the axes of their dimension.
Mesh assembleMesh(const RawMesh& raw, const Origin& origin);

} // namespace fracvisco
