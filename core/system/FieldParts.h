#pragma once

#include "core/model/Case.h"

#include <functional>
#include <vector>

namespace fracvisco {

/// A share of a field times its amplitude.
struct FieldPart {
    VectorField shape;
    std::function<double(double)> amplitude;
    bool changing = false; ///< The shape itself depends on t.
};

/// Splits value * amplitude so that as little as possible has to be integrated again at every step.
std::vector<FieldPart> splitField(const VectorField& value, const Amplitude& amplitude);

/// The integral from 0 of a function that may jump, up to any time of a run. `knots` are times where it is known to
/// bend.
std::function<double(double)> integralOf(std::function<double(double)> rate, double end, int steps,
                                         std::vector<double> knots);

} // namespace fracvisco
