#pragma once

#include "core/linalg/ComplexVectors.h"
#include "core/model/View.h"
#include "core/results/Results.h"

#include <numbers>

namespace fracvisco {

struct ForceSample {
    Point force{};
    Point displacement{};
    Point moment{};
    Point rotation{};
};

/// A body that moves as the real part of its shape times exp(s t): at one frequency, or in one mode.
struct Oscillation {
    Complex s;
    Phasor<Vector> shape; ///< Coordinates, if the vibration has a basis. A mode's largest value is 1.
    ComplexVector moduli; ///< The factor from the shape to each stress term's memory.
    std::vector<Phasor<ProbeSample>> probes;
    std::vector<Phasor<ForceSample>> forces; ///< One for each of Vibration::forces.
    /// The mean power that each material dissipates, and last what leaves through absorbing boundaries.
    Vector losses;
    /// The shape's product with the body's stiffness at the real frequency. Its real part is stored, and the rest lost.
    Complex work;
    double given = 0;
    /// Of a mode: the mass that moves with it when the supports are shaken along each axis, and the inertia when they
    /// are turned about the centre of mass.
    Point effectiveMass{};
    Point effectiveInertia{};

    /// In Hz. Of a response it is the very number that was asked for.
    double frequency() const { return given > 0 ? given : s.imag() / (2 * std::numbers::pi); }
    double dampingRatio() const { return 0 - s.real() / std::abs(s); }
    /// Im(-s^2) / Re(-s^2). Empty where the damping is too heavy for it to have a meaning.
    std::optional<double> lossFactor() const;
    /// The energy lost in a radian of a steady cycle, over the most that is stored. No material's own is exceeded.
    std::optional<double> energyRatio() const;
    /// Of each entry of `losses`. All 0 if nothing is lost.
    Vector lossShares() const;
};

inline constexpr const char* lossDefinitions =
    "The loss factor is Im(λ)/Re(λ) with λ = −s², as most programs give it; heavy damping takes it above the "
    "material's own. The energy ratio is the energy lost in a radian over that stored, at the mode's frequency.";

/// What a frequency response and modes have in common.
struct Vibration : Results {
    std::vector<Oscillation> entries; ///< Never empty.
    std::vector<NamedForce> forces;
    std::shared_ptr<const BasisVectors> basis;

    Phasor<Vector> nodalShape(std::size_t entry) const;
    /// The entry whose frequency is nearest.
    std::size_t entryNear(double frequency) const;

    /// The entry that a view asks for, or else the one that is most worth seeing.
    virtual std::size_t entryFor(const ViewSettings& view) const = 0;
    /// Makes a view ask for this entry.
    virtual void choose(std::size_t entry, ViewSettings& view) const = 0;
};

/// The root mean squares under a random signal.
struct RandomResponse {
    std::vector<ProbeSample> probes;
    std::vector<ForceSample> forces;
    /// Uncorrelated parts of the motion, each with a variance of 1, as coordinates. The largest come first.
    std::vector<State> parts;
    std::shared_ptr<const BasisVectors> basis;
};

/// Of a support that is driven in one direction.
struct StiffnessCurve {
    std::string name;
    bool turns = false;
    Vector frequencies;
    ComplexVector values;
};

struct FrequencyResponse final : Vibration {
    Vector resonances; ///< In Hz: the modes within a band that its loads excite.
    std::optional<RandomResponse> random;
    std::vector<StiffnessCurve> directions; ///< Those that the case's `stiffness` asks for. A preview has none.

    /// The force over the displacement, or the moment over the angle, of each named support that is driven rigidly.
    std::vector<StiffnessCurve> stiffnesses() const;

    std::size_t entryFor(const ViewSettings& view) const override;
    void choose(std::size_t entry, ViewSettings& view) const override { view.frequency = entries[entry].frequency(); }
};

struct DampedModes final : Vibration {
    std::size_t entryFor(const ViewSettings& view) const override {
        return std::min<std::size_t>(view.mode.value_or(1), entries.size()) - 1;
    }
    void choose(std::size_t entry, ViewSettings& view) const override { view.mode = static_cast<int>(entry) + 1; }

    /// "along y", "about z", or "local" for one that moves next to none of the mass; with its share of the whole.
    std::pair<std::string, double> directionOf(std::size_t entry) const;

    MassProperties whole;
};

/// Calls the visitor with the results as their own kind, so that the compiler finds any kind that it leaves out.
template <class Visitor>
auto visitKind(const Results& results, Visitor visitor) {
    if (const auto* response = results.as<FrequencyResponse>())
        return visitor(*response);
    if (const auto* modes = results.as<DampedModes>())
        return visitor(*modes);
    return visitor(dynamic_cast<const TimeHistory&>(results));
}

/// The largest prescribed motion that is the same all over its support.
struct Shaking {
    int axis = 0;
    double size = 0; ///< 0 if nothing is shaken.
    Prescribed kind = Prescribed::Displacement;

    /// The motion of a probe over this one.
    Complex transmissibility(const Oscillation& entry, std::size_t probe) const;
};

Shaking shakingOf(const Results& results);

} // namespace fracvisco
