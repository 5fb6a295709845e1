#pragma once

#include "core/fem/Factor.h"
#include "core/linalg/NodeMatrix.h"
#include "core/material/ElasticTensor.h"

namespace fracvisco {

/// Some cells of a space, and the pairs of nodes that they join.
struct CellSet {
    CellSet(const Space& space, std::vector<int> members);

    std::vector<int> cells;
    std::shared_ptr<const NodePattern> pattern;
    Vector shares;                 ///< If given, a factor on the integrals, for each cell of the mesh.
    std::optional<Formula> factor; ///< Another, from point to point.
};

/// The cells that these facets belong to.
CellSet cellsAlong(const Space& space, std::span<const Facet> facets);

/// The integral of u . v.
NodeMatrix assembleMass(const Space& space, const CellSet& set);

/// The same over facets.
NodeMatrix assembleMass(const Space& space, std::span<const Facet> facets, const std::optional<Formula>& factor = {});

/// The integral over facets of the product of the normal components.
NodeMatrix assembleNormalMass(const Space& space, std::span<const Facet> facets,
                              const std::optional<Formula>& factor = {});

/// The integral of strain(v) . D strain(u).
NodeMatrix assembleStiffness(const Space& space, const CellSet& set, const ElasticTensor& tensor);

} // namespace fracvisco
