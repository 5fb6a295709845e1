#pragma once

#include "core/material/ElasticTensor.h"
#include "core/mesh/ElementShape.h"

namespace fracvisco {

/// What an element type of Abaqus or CalculiX means for a mesh.
struct InpElementKind {
    ElementType type;
    int listed = 0;          ///< How many nodes the file gives. Those within a solid or its faces are not used.
    std::vector<int> places; ///< Where the file lists each node of `type`.
    std::optional<Plane> plane;
    bool structural = false; ///< A shell, membrane, beam or rigid element.
};

/// For a name in lower case, such as "c3d20r". Nothing for springs, masses, connectors and the like.
std::optional<InpElementKind> inpElementKind(std::string_view name);

/// The corners of the sides S1, S2, ... of an element.
const CornerLists& inpSides(ElementShape shape);

} // namespace fracvisco
