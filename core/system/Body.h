#pragma once

#include "core/fem/Space.h"
#include "core/material/ElasticTensor.h"

#include <memory>
#include <vector>

namespace fracvisco {

/// One share of the stress: `tensor` times the strain of the term's memory, in the cells of one material.
struct StressTerm {
    int material = 0;
    ElasticTensor tensor;
};

/// What turns vectors of unknowns into fields.
struct Body {
    std::shared_ptr<const Space> space;
    std::vector<int> cellMaterials;
    std::vector<StressTerm> terms; ///< They are the first terms of the Equation, and of State::memory.

    const Mesh& mesh() const { return space->mesh(); }
};

} // namespace fracvisco
