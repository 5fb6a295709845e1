#pragma once

#include "core/base/Progress.h"
#include "core/measurement/StretchTests.h"

namespace fracvisco {

struct StretchFit {
    const HyperelasticKind* kind = nullptr;
    ParameterValues values;
    double shear = 0;            ///< At small strain, and as slowly as the tests went.
    std::vector<double> misfits; ///< Of each test: relative, in the root mean square.
    std::vector<std::string> warnings;
};

/// By least relative squares over all tests, at constant volume. Ogden's terms have positive shares. Throws InputError
/// if the points are too few.
StretchFit fitStretching(const std::vector<StretchTest>& tests, const HyperelasticKind& kind, int ogdenTerms = 3,
                         const Progress& progress = {});

/// Where a model fails Drucker's criterion, in words. Empty if it is stable from a stretch of 0.3 to 10.
std::string describeInstability(const Hyperelastic& model);

} // namespace fracvisco
