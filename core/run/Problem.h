#pragma once

#include "core/model/Binding.h"
#include "core/post/Results.h"
#include "core/solver/Operators.h"
#include "core/solver/Stepping.h"

namespace fracvisco {

/// A case made ready to step, in either space.
struct Problem {
    Results blank; ///< With the case, the body and the warnings, but no step.
    std::shared_ptr<const Operators> operators;
    Weights weights;
    Excitation excitation;
    Dynamics dynamics;
    std::vector<CellPoint> probes;
};

} // namespace fracvisco
