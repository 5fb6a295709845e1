#pragma once

#include "core/mesh/Spread.h"
#include "core/model/Case.h"

#include <vector>

namespace fracvisco {

/// Where a rigid body lies.
struct RigidPlace {
    std::vector<Facet> facets; ///< Those bonded to it, or all round its region. Sorted.
    std::vector<int> cells;    ///< Of its region.

    bool operator==(const RigidPlace&) const = default;
};

/// What the names, formulas and points of a case mean on one mesh.
struct Binding {
    std::vector<int> cellMaterials;                             ///< For each cell, an index into Case::materials.
    std::vector<ElasticTensor> tensors;                         ///< For each material.
    std::vector<std::vector<Facet>> boundaryFacets;             ///< For each boundary entry; sorted, without repeats.
    std::vector<CellPoint> probes;                              ///< That of one on a rigid body means nothing.
    std::vector<std::vector<std::array<int, 2>>> boundaryEdges; ///< For each boundary entry, as selectEdges gives them.
    std::vector<std::optional<CellPoint>> boundaryPoints;       ///< Of each boundary entry that has `at`.
    std::vector<std::optional<CellPoint>> loadPoints;
    std::vector<RigidPlace> rigid;
};

/// Throws InputError for vectors of the wrong length, unknown names, empty selections, cells with no material,
/// tensors that are not positive definite, pressure on an inner facet, and probes outside the body.
Binding bindToMesh(const Case& model, const Mesh& mesh);

/// For each cell, the last material that claims it, or -1. Throws InputError for an unknown region.
std::vector<int> assignMaterials(const Case& model, const Mesh& mesh);

/// The facets of one boundary entry, possibly none. Throws InputError for an unknown name.
std::vector<Facet> selectFacets(const Case& model, int boundary, const Mesh& mesh);

/// Those that may touch an obstacle. Throws InputError for an unknown name.
std::vector<Facet> facetsFacing(const Case& model, std::size_t obstacle, const Mesh& mesh);

/// Throws InputError for an unknown name, or if it has neither facets nor cells.
RigidPlace placeRigid(const Case& model, std::size_t rigid, const Mesh& mesh);
/// Of its cells, or else of its facets; but with the centre of mass that the case gives.
Spread spreadOf(const Case& model, std::size_t rigid, const RigidPlace& place, const Mesh& mesh);

/// The points and lines of one boundary entry, as pairs of vertices; a point has both the same. Throws likewise.
std::vector<std::array<int, 2>> selectEdges(const Case& model, int boundary, const Mesh& mesh);

} // namespace fracvisco
