#pragma once

#include "core/figures/Labels.h"
#include "core/results/Vibration.h"

namespace fracvisco {

/// What a frequency response can plot.
struct ResponseChoice {
    enum class Kind { Probes, Forces, Transmissibility, Power };
    Kind kind = Kind::Probes;
    Quantity quantity; ///< Of the probes.
    int axis = 0;      ///< Of the forces, or of the shaking.
    std::string label;
};

/// The first suits `shown`, the quantity on the body; or it is the transmissibility, where a support is shaken.
std::vector<ResponseChoice> responseChoices(const FrequencyResponse& results, Quantity shown);

/// On logarithmic axes, with the modes marked. `pinned` may be null.
Figure amplitudeFigure(const FrequencyResponse& results, const FrequencyResponse* pinned, const ResponseChoice& choice);
Figure phaseFigure(const FrequencyResponse& results, const FrequencyResponse* pinned, const ResponseChoice& choice);

/// A heading, then a row for each mode.
TextGrid modeRows(const DampedModes& results);

} // namespace fracvisco
