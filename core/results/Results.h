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
struct Vibration;

struct ProbeSample {
    Point displacement{};
    Point velocity{};
    Voigt stress{};
    Voigt strain{};
};

struct ProbeHistory {
    std::string name;
    std::vector<ProbeSample> samples; ///< One for each of Results::times.
};

/// For a named support, the force that it exerts on the body and the mean displacement of its nodes. For a named total
/// or point force, that force and the displacement that it works on. Each has a sample for each of Results::times.
struct ForceHistory {
    std::string name;
    bool reaction = false;
    std::vector<Point> force;
    std::vector<Point> displacement;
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
    std::shared_ptr<const State> state; ///< Coordinates in a reduced run: see Results::stateAt.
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

/// What a run hands back. It never changes, so threads share it.
struct Results {
    Case model;
    std::shared_ptr<const Body> body;
    std::vector<double> times; ///< t = 0 and every step so far.
    std::vector<ProbeHistory> probes;
    std::vector<Energy> energy; ///< One for each time, if asked for.
    std::vector<Frame> frames;  ///< A complete run always has its final frame.
    std::shared_ptr<const BasisVectors> basis;
    Errors errors;
    SolveReport report;
    Seconds seconds;
    std::vector<Warning> warnings;
    bool complete = false;
    std::vector<ForceHistory> forces;
    /// Of a frequency response or of modes. The times and frames then play the one that is `shown`.
    std::shared_ptr<const Vibration> vibration;
    std::size_t shown = 0;

    /// The nodal values of a frame. In a reduced run each call computes them, so keep the answer while it is shown.
    std::shared_ptr<const State> stateAt(std::size_t frame) const;
};

} // namespace fracvisco
