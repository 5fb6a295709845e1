#pragma once

#include <optional>
#include <vector>

namespace fracvisco {

/// A force and the displacement that it works on, along one axis, at the same times.
struct ForcePath {
    std::vector<double> times;
    std::vector<double> displacement;
    std::vector<double> force;
};

/// One cycle after which force and displacement are back where they were.
struct Loop {
    ForcePath cycle;
    /// The slope of the secant between the least and the greatest displacement. Under a sine it is the storage
    /// stiffness.
    double stiffness = 0;
    double lostEnergy = 0; ///< The work of the force over the cycle, which is the area within the loop.
    ForcePath secant;      ///< Its two ends.
};

/// How far from its start a cycle may end, as a share of its span, and still count as closed.
constexpr double loopTolerance = 0.02;

enum class Drive { Displacement, Force };

/// The last whole cycle of what is prescribed, or the whole path if that goes out and back once.
/// Empty if nothing moves, if the cycle has under 8 steps, or if it does not close.
std::optional<Loop> lastLoop(const ForcePath& path, Drive drive);

} // namespace fracvisco
