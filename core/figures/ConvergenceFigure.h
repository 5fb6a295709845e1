#pragma once

#include "core/figures/Figure.h"
#include "core/study/Convergence.h"

namespace fracvisco {

std::string labelOf(Norm norm);

/// A log-log plot of the errors, with the slopes of the theory and any published values.
Figure convergenceFigure(const ConvergenceStudy& study, Refining refining, Motion motion, Norm norm);

/// With headings: a column for each level, and rows for the error and the order in L2 and H1.
TextGrid levelRows(const ConvergenceStudy& study, Refining refining);

} // namespace fracvisco
