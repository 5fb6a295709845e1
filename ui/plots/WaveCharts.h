#pragma once

#include "core/comparison/Waves.h"
#include "core/results/Quantity.h"
#include "ui/charts/Chart.h"

namespace fracvisco::ui {

/// Records of one quantity at points of the body.
struct PlacedTraces {
    Vector times;
    std::vector<Point> places;
    std::vector<Vector> traces;
};

PlacedTraces probeTraces(const TimeHistory& results, Quantity quantity);
/// Of the first measurement that has this quantity, or else any other, at two probes or more.
PlacedTraces measuredTraces(const Case& model, Quantity quantity);

struct WaveCharts {
    Chart speed;
    Chart attenuation;
    std::string table; ///< For the lab: the measured dispersion if there is one, and otherwise the run's. May be empty.
};

/// The run's and the measured waves, beside those of the law of the material at the first place.
WaveCharts waveCharts(const TimeHistory& results, Quantity quantity, const PlacedTraces& run,
                      const PlacedTraces& measured, bool cylindrical);

} // namespace fracvisco::ui
