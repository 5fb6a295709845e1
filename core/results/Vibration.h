#pragma once

#include "core/linalg/ComplexVectors.h"
#include "core/results/Results.h"

#include <numbers>

namespace fracvisco {

struct ForceSample {
    Point force{};
    Point displacement{};
};

/// A body that moves as the real part of its shape times exp(s t): at one frequency, or in one mode.
struct Oscillation {
    Complex s;
    Phasor<Vector> shape; ///< Coordinates, if the vibration has a basis. A mode's largest value is 1.
    ComplexVector moduli; ///< The factor from the shape to each stress term's memory.
    std::vector<Phasor<ProbeSample>> probes;
    std::vector<Phasor<ForceSample>> forces; ///< One for each of Results::forces.
    /// The mean power that each material dissipates, and last what leaves through absorbing boundaries.
    Vector losses;
    double given = 0;

    /// In Hz. Of a response it is the very number that was asked for.
    double frequency() const { return given > 0 ? given : s.imag() / (2 * std::numbers::pi); }
    double dampingRatio() const { return 0 - s.real() / std::abs(s); }
    /// Empty where the damping is too heavy for it to have a meaning.
    std::optional<double> lossFactor() const;
    /// Of each entry of `losses`. All 0 if nothing is lost.
    Vector lossShares() const;
};

/// A frequency response, or modes.
struct Vibration {
    std::vector<Oscillation> entries; ///< Never empty.
    std::shared_ptr<const BasisVectors> basis;
    Vector resonances; ///< In Hz: the modes within a band that its loads excite.

    Phasor<Vector> nodalShape(std::size_t entry) const;
    /// The entry whose frequency is nearest.
    std::size_t entryNear(double frequency) const;
};

/// The largest prescribed motion that is the same all over its support.
struct Shaking {
    int axis = 0;
    double size = 0; ///< 0 if nothing is shaken.
    bool ofVelocity = false;

    /// The motion of a probe over this one.
    Complex transmissibility(const Oscillation& entry, std::size_t probe) const;
};

Shaking shakingOf(const Case& model);

/// The same results, with times, frames and histories that play one entry for a few cycles.
Results playing(Results results, std::size_t entry);

/// Nodal values of the entry on show, at t = 0 and a quarter of a cycle earlier.
Phasor<State> phasorOf(const Results& results);
Phasor<State> phasorOf(const Vibration& vibration, std::size_t entry);

/// The entry worth showing first: the first mode, or the highest peak of the response.
std::size_t strikingEntry(const Results& results);

} // namespace fracvisco
