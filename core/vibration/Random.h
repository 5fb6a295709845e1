#pragma once

#include "core/vibration/Reading.h"

namespace fracvisco {

/// A peak that no interval is narrow enough for.
struct Unbounded {
    double frequency = 0;
};

/// Integrates the squares of a response, in a basis, against the psd. Intervals are halved until every coordinate has
/// settled, so the result depends on no list of frequencies; `resonances` only hasten that. Throws Unbounded.
RandomResponse randomResponse(const FrequencySettings& settings, const Vector& resonances,
                              const std::function<ComplexVector(double)>& shapeAt, const OscillationReader& reader,
                              const BodySystem& system, const ProjectedOperators& projected, const Progress& progress);

} // namespace fracvisco
