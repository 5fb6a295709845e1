#pragma once

#include "core/fem/Strain.h"
#include "core/model/Case.h"
#include "core/system/Body.h"
#include "core/system/State.h"

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace fracvisco {

class BasisVectors;

struct ProbeSample {
    Point displacement{};
    Point velocity{};
    Voigt stress{};
    Voigt strain{};
    Point acceleration{};
};

struct ProbeHistory {
    std::string name;
    std::vector<ProbeSample> samples; ///< One for each of TimeHistory::times.
};

/// For a named support, the force that it exerts on the body and the mean displacement of its nodes. For a named total
/// or point force, that force and the displacement that it works on. Moments and rotations go likewise, in radians.
struct NamedForce {
    std::string name;
    bool reaction = false;
};

/// With a sample for each of TimeHistory::times.
struct ForceHistory : NamedForce {
    std::vector<Point> force;
    std::vector<Point> displacement;
    std::vector<Point> moment;
    std::vector<Point> rotation;
};

struct ErrorNorms {
    double l2 = 0;
    double h1 = 0;     ///< The full norm.
    double energy = 0; ///< The root of the integral of strain . D strain.
    /// In a study that asks for it: the largest over all times, at points all over the body, relative to the peak.
    std::optional<double> history;
};

/// At the final time, for each field whose exact value is known.
struct Errors {
    std::optional<ErrorNorms> displacement;
    std::optional<ErrorNorms> velocity;
};

struct Frame {
    int step = 0;
    double time = 0;
    std::shared_ptr<const State> state; ///< Coordinates in a reduced run: see TimeHistory::stateAt.
    std::shared_ptr<const Vector> acceleration;
};

/// How a run was solved.
struct SolveReport {
    bool reduced = false;
    int basisSize = 0;
    double errorEstimate = 0;   ///< Of the basis alone, against the full solve.
    double stressEstimate = 0;  ///< For a slider's basis, that of the stress, which errorEstimate then leaves out.
    bool preview = false;       ///< Held to the preview's looser tolerance only.
    bool coarse = false;        ///< A preview on a coarser mesh.
    std::string fallbackReason; ///< Why a reduced basis was not used, if it was not.
    bool directHistory = false;
    int exponentials = 0; ///< In the longest spectrum.
};

struct Seconds {
    double mesh = 0;
    double assemble = 0;
    double solve = 0;
    double errors = 0;
    double total = 0;
};

/// What every analysis hands back: a TimeHistory, a FrequencyResponse or DampedModes. visitKind() tells them apart.
/// Once it is shared it never changes, so threads share it.
struct Results {
    virtual ~Results() = default;

    /// Null if it is of another kind.
    template <class Kind>
    const Kind* as() const {
        return dynamic_cast<const Kind*>(this);
    }
    /// What was solved: this, or the vibration that this is a Playback of.
    virtual const Results& source() const { return *this; }

    Case model;
    std::shared_ptr<const Body> body;
    std::optional<MassProperties> mass; ///< A preview has none.
    SolveReport report;
    Seconds seconds;
    std::vector<Warning> warnings;
    bool complete = false;

protected:
    Results() = default;
    Results(const Results&) = default;
    Results(Results&&) = default;
    Results& operator=(const Results&) = default;
    Results& operator=(Results&&) = default;
};

struct TimeHistory : Results {
    std::vector<double> times; ///< t = 0 and every step so far.
    std::vector<ProbeHistory> probes;
    std::vector<ForceHistory> forces;
    std::vector<Energy> energy; ///< One for each time, if asked for.
    std::vector<Frame> frames;  ///< A complete run always has its final frame.
    std::shared_ptr<const BasisVectors> basis;
    Errors errors;
    /// One of `forces`. Its displacement has been taken from the probes', and stateAt() takes it from the frames'.
    std::optional<std::size_t> relativeTo;

    struct Extreme {
        double size = 0;
        double time = 0;
        Vector displacement; ///< Coordinates in a reduced run.
    };
    /// The moments of the largest displacement, velocity and change of velocity, when strain is likely to peak.
    std::array<Extreme, 3> extremes;

    /// The nodal values of a frame. In a reduced run each call computes them, so keep the answer while it is shown.
    std::shared_ptr<const State> stateAt(std::size_t frame) const;
    /// The same, of the frame at this time.
    Vector accelerationAt(double time) const;
};

} // namespace fracvisco
