#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace fracvisco {

enum class ElementShape { Vertex, Line, Triangle, Quadrilateral, Tetrahedron, Hexahedron, Prism, Pyramid };

/// Edges or faces of an element, each as the positions of its corners among the element's.
using CornerLists = std::vector<std::vector<int>>;

/// Corners, edges and faces are in Gmsh's order, which is also that of an element's nodes.
struct ShapeFacts {
    int dimension = 0;
    int corners = 0;
    std::string_view plural;
    CornerLists edges;
    CornerLists faces; ///< All turning the same way, seen from outside. A flat shape is its own face.
};

const ShapeFacts& factsOf(ElementShape shape);

inline int dimensionOf(ElementShape shape) {
    return factsOf(shape).dimension;
}

inline int cornerCount(ElementShape shape) {
    return factsOf(shape).corners;
}

struct ElementType {
    ElementShape shape = ElementShape::Vertex;
    int nodes = 1; ///< The corners, then order - 1 on each edge, then any on faces and within.
    int order = 1;
};

/// What Gmsh means by an element type number, for orders 1 to 5.
std::optional<ElementType> gmshElementType(int number);

} // namespace fracvisco
