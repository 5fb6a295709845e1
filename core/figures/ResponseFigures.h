#pragma once

#include "core/figures/Labels.h"
#include "core/results/Vibration.h"

namespace fracvisco {

/// What a frequency response can plot.
struct ResponseChoice {
    enum class Kind { Probes, Forces, Transmissibility, Power, Stiffness };
    Kind kind = Kind::Probes;
    Quantity quantity; ///< Of the probes.
    int axis = 0;      ///< Of the forces, as forceAxes() has them, or of the shaking. From 3 on, a stiffness turns.
    std::string label;
    bool ofDensity = false; ///< Of probes or forces, under a random signal.
};

/// The first suits `shown`, the quantity on the body; or it is the transmissibility, where a support is shaken.
std::vector<ResponseChoice> responseChoices(const FrequencyResponse& results, Quantity shown);

/// On logarithmic axes, with the modes marked. `pinned` may be null.
Figure amplitudeFigure(const FrequencyResponse& results, const FrequencyResponse* pinned, const ResponseChoice& choice);
Figure phaseFigure(const FrequencyResponse& results, const FrequencyResponse* pinned, const ResponseChoice& choice);

/// A heading, then a row for each reading that is not nothing, with its rms value and 3σ.
TextGrid rmsRows(const FrequencyResponse& results);

/// "40.2 kg, centred at (0.1, 0.2); inertia 1.3 kg m²".
std::string describeMass(const MassProperties& whole, const Results& results);

/// A heading, then a row for each mode.
TextGrid modeRows(const DampedModes& results);

} // namespace fracvisco
