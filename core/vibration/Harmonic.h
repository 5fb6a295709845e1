#pragma once

#include "core/reduction/ReducedBasis.h"
#include "core/results/Vibration.h"
#include "core/system/BodySystem.h"

namespace fracvisco {

/// Whether any load or prescribed motion would move the body.
bool isDriven(const BodySystem& system);

/// Whether it takes one factorisation at each frequency, and no basis.
bool solvesEachFrequency(const Case& model);

/// The frequency response: in a real basis that grows until it serves the whole band, or one frequency at a time where
/// there are few. `tolerance` is for the basis.
FrequencyResponse solveHarmonic(const Case& model, const BodySystem& system, double tolerance,
                                const Progress& progress);

/// Within the first vectors of a basis that is given, at no more than a hundred frequencies besides those of peaks.
FrequencyResponse harmonicIn(const Case& model, const BodySystem& system, ReducedBasis& basis, std::size_t size,
                             const Progress& progress);

} // namespace fracvisco
