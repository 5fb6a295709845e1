#pragma once

#include "core/linalg/Factoriser.h"

namespace fracvisco {

/// Orders the unknowns once, when it is first used. It refines the solutions of a factor in single precision, and takes
/// double where that does not converge. Without a factoriser, this process does the elimination.
std::shared_ptr<const LinearSolver> makeDirectSolver(Sparsity sparsity, SuggestOrder suggest = {},
                                                     Precision precision = Precision::Double,
                                                     std::shared_ptr<const Factoriser> factoriser = nullptr);

} // namespace fracvisco
