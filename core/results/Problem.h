#pragma once

#include "core/model/Binding.h"
#include "core/results/Results.h"
#include "core/stepping/Stepping.h"
#include "core/system/Operators.h"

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
