#pragma once

#include "core/base/Progress.h"

#include <functional>
#include <vector>

namespace fracvisco {

using Residuals = std::function<std::vector<double>(const std::vector<double>&)>;

/// The values that one unknown may take. With equal ends it is held there.
struct Interval {
    double low = 0;
    double high = 0;

    bool isPoint() const { return low == high; }
};

struct Minimum {
    std::vector<double> at;
    double sumOfSquares = 0;
};

double sumOfSquares(const std::vector<double>& residuals);

struct StoppingRule {
    double gain = 0;     ///< The share of the sum of squares that a step must remove for another to follow.
    double residual = 0; ///< A root mean square that is small enough.
    int steps = 0;
    double difference = 1e-6; ///< In each unknown, for its derivative.
};

/// The nearest local minimum within the box, by MINPACK's Levenberg-Marquardt method. The unknowns should be scaled so
/// that 1 is a large change in each.
Minimum minimiseSquares(const Residuals& residuals, const std::vector<double>& start, const std::vector<Interval>& box,
                        const StoppingRule& rule, const Progress& progress);

/// The standard error of each of `outputs`, if every residual had a standard deviation of 1. It is huge for an output
/// that the residuals do not determine, and 0 for one that is held.
std::vector<double> unitErrors(const Residuals& residuals, const Residuals& outputs, const std::vector<double>& at,
                               const std::vector<Interval>& box);

} // namespace fracvisco
