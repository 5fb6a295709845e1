#pragma once

#include "core/study/Convergence.h"

#include <span>
#include <string>
#include <string_view>

namespace fracvisco {

/// For each norm, the h by dt table of errors, then the observed orders beside the theory's.
std::string convergenceText(const ConvergenceStudy& study, Motion motion, std::span<const Norm> norms);

/// The same as LaTeX tables that need no package. `title` goes into the captions, as text.
std::string convergenceLatex(const ConvergenceStudy& study, Motion motion, std::span<const Norm> norms,
                             std::string_view title = {});

/// One row for each run, field and norm, with the orders observed on the way to it.
std::string convergenceCsv(const ConvergenceStudy& study);

/// The names that files and flags use: "velocity", "l2".
std::string_view nameOf(Motion motion);
std::string_view nameOf(Norm norm);

} // namespace fracvisco
