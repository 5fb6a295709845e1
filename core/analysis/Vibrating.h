#pragma once

#include "core/vibration/Harmonic.h"
#include "core/vibration/Modes.h"

namespace fracvisco {

/// The frequency response or the modes, as the case asks.
inline Results solveVibration(const Case& model, const BodySystem& system, Factorisation& factorisation,
                              double tolerance, const Progress& progress) {
    return (model.analysis == Analysis::Modes ? solveModes : solveHarmonic)(model, system, factorisation, tolerance,
                                                                            progress);
}

} // namespace fracvisco
