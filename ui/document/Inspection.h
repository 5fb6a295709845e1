#pragma once

#include "core/mesh/PointMath.h"
#include "core/model/Capacity.h"
#include "core/model/Checks.h"

#include <memory>

namespace fracvisco::ui {

/// A line within one cell. A point has both ends the same.
using CellEdge = std::array<CellPoint, 2>;

/// What the editors know of a case on its mesh. Unlike a Binding, it exists for a faulty case too.
struct Inspection {
    std::shared_ptr<const Case> model;
    std::shared_ptr<const Mesh> mesh;
    MeshStatistics statistics;
    std::vector<std::vector<Facet>> boundaryFacets;   ///< Empty for an entry at fault.
    std::vector<int> cellMaterials;                   ///< -1 for a cell with none.
    std::vector<std::vector<CellEdge>> boundaryEdges; ///< The lines and points that each boundary entry holds.
    std::vector<std::vector<CellEdge>> loadPoints;    ///< For each load, its point if it has one in the body.
    std::vector<RigidPlace> rigid;                    ///< Empty for one at fault.
    std::vector<Point> rigidCentres;
    std::optional<InputError> error;
    std::vector<Warning> warnings;
};

Inspection inspect(std::shared_ptr<const Case> model, std::shared_ptr<const Mesh> mesh);

/// The node that a support at this place holds.
CellPoint heldNode(const Mesh& mesh, const CellPoint& place, int degree);

} // namespace fracvisco::ui
