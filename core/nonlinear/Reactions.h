#pragma once

#include "core/nonlinear/Balance.h"

namespace fracvisco {

/// The supports that turn, at large strain: their values hold only the small rotation.
class FiniteTurns {
public:
    FiniteTurns(const Case& model, const BodySystem& system);

    /// Adds to the value of each held unknown what the finite rotation adds to the small one, or else the `whole`.
    void add(double time, bool whole, Vector& values) const;

private:
    struct Turn {
        Eigen::Vector3d angle;
        std::function<double(double)> amplitude;
        std::vector<std::size_t> places; ///< Among the held unknowns.
        std::vector<int> axes;
        std::vector<Eigen::Vector3d> arms;
    };
    std::vector<Turn> turns_;
};

/// The forces of supports and obstacles, which no linear gauge can read.
class Reactions {
public:
    /// Leaves the problem's gauges only inertia and loads to read, and adds one for each obstacle. Makes turns finite.
    explicit Reactions(Problem& problem);

    /// As State::readings.
    Vector read(const Balance& balance, double time) const;
    /// Makes the gauges of a vibration about this state, whose last terms are those of the obstacles.
    void gauge(const Balance& balance, double time, BodySystem& vibrating) const;

private:
    Vector turnedAt(double time, bool whole) const;
    /// How a support's nodes have moved about the point that its moment is taken about, which goes with it.
    Vector leversOf(const NamedGauges& support, const Vector& displacement, double time) const;
    NamedGauges obstacleGauges(const Balance& balance, std::size_t index, const BodySystem& vibrating) const;

    const Problem& problem_;
    FiniteTurns turns_;
};

} // namespace fracvisco
