#pragma once

#include "core/fem/NodeMatrix.h"
#include "core/material/ElasticTensor.h"

namespace fracvisco {

/// The integral of u . v over `cells`, whose pairs of nodes `pattern` holds.
NodeMatrix assembleMass(const Space& space, std::span<const int> cells, std::shared_ptr<const NodePattern> pattern);

/// The integral of strain(v) . D strain(u).
NodeMatrix assembleStiffness(const Space& space, std::span<const int> cells, std::shared_ptr<const NodePattern> pattern,
                             const ElasticTensor& tensor);

} // namespace fracvisco
