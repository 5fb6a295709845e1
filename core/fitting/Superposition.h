#pragma once

#include "core/measurement/Measurement.h"

namespace fracvisco {

/// How two curves of one material lie against each other. No law is assumed.
class Superposition {
public:
    /// Both are relaxation, creep or oscillation alike, over more than one time or frequency.
    Superposition(const Measurement& first, const Measurement& second);

    /// log10 of the second's shift factor over the first's, at which they agree best.
    double bestShift() const;
    /// In decades. Below 0 there is a gap, across which the ends of both curves go on straight.
    double overlap(double shift) const;
    /// The rms of log10 of their ratio, which for oscillation is complex.
    double mismatch(double shift) const;
    /// What their noise alone would make of that.
    double scatter() const;
    /// Whether half a decade more or less would do nearly as well, as where both are flat.
    bool isVague(double shift) const;

private:
    /// log10 of the values against log10 of the time, or of 1 / omega.
    struct Trace {
        std::vector<double> x;
        std::vector<double> y;
        double firstSlope = 0;
        double lastSlope = 0;

        double at(double place) const;
    };

    static std::vector<Trace> tracesOf(const Measurement& measurement);
    std::vector<double> meanSquares(double shift) const;
    double shorterSpan() const;
    double cost(double shift, double phaseFloor) const;

    std::vector<Trace> first_;
    std::vector<Trace> second_;
};

} // namespace fracvisco
