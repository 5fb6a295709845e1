#pragma once

#include "core/lesson/Outcome.h"

namespace fracvisco {

/// The value of a formula over an outcome's numbers, in which these functions read its curves:
/// at(curve, x) and last(curve); and highest, lowest, peak (the largest size), when (the place of that peak) and
/// integral, each of (curve) or of (curve, from, to). Throws InputError at `origin`.
double measure(const std::string& formula, const Outcome& outcome, const Origin& origin = {});

struct Reading {
    double value = 0;
    bool met = false;
};

/// Throws as measure() does.
Reading judge(const Goal& goal, const Outcome& outcome);

/// A target in the units of its curve. A value that is not a number parts two lines.
struct PlacedTarget {
    std::string label;
    SampledHistory curve;
    std::vector<double> x;
    std::vector<double> y;
    bool rings = false;
};

/// Throws as measure() does.
PlacedTarget placeTarget(const Target& target, const Outcome& outcome);

} // namespace fracvisco
