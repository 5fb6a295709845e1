#pragma once

#include "core/base/Error.h"
#include "core/mesh/ElementShape.h"
#include "core/mesh/Mesh.h"

#include <cstdint>
#include <map>
#include <span>

namespace fracvisco {

struct RawElement {
    ElementShape shape = ElementShape::Vertex;
    int groupList = 0;            ///< An index into RawMesh::groupLists.
    std::uint64_t number = 0;     ///< As the file calls it.
    std::array<int, 8> corners{}; ///< Indices into RawMesh::nodes, in Gmsh's order.
    int order = 1;
    int firstMidNode = 0; ///< Where its other nodes start in RawMesh::midNodes.
    int midNodeCount = 0;
};

/// A mesh as another program left it: elements of any shape, dimension and orientation, possibly repeated.
struct RawMesh {
    std::vector<Point> nodes;
    std::vector<RawElement> elements;
    std::vector<std::vector<int>> groupLists;              ///< The groups that an element belongs to, by number.
    std::map<std::pair<int, int>, std::string> groupNames; ///< By dimension and number.
    std::vector<int> midNodes;
    double rounding = 1e-9; ///< How far a node may be misplaced, as a share of its distance from the origin.
    std::vector<std::string> notices;
    std::string howToJoin = "To join it, use Coherence or BooleanFragments in Gmsh."; ///< Where the body is cut.

    void add(const ElementType& type, int groupList, std::uint64_t number, std::span<const int> elementNodes);
    std::span<const int> midNodesOf(const RawElement& element) const {
        return std::span(midNodes).subspan(element.firstMidNode, element.midNodeCount);
    }
};

/// The body that the elements of the highest dimension fill. Throws InputError at `origin` if there is none, or if its
/// cells are flat, overlap, or do not lie along the axes of their dimension.
Mesh assembleMesh(const RawMesh& raw, const Origin& origin);

} // namespace fracvisco
