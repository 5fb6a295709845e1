#pragma once

#include "core/base/Vectors.h"
#include "core/linalg/ComplexVectors.h"

#include <algorithm>
#include <functional>
#include <memory>
#include <vector>

namespace fracvisco {

/// A fixed shape times an amplitude in time.
struct Source {
    std::shared_ptr<const Vector> shape;
    std::function<double(double)> amplitude;
};

/// A vector that varies in time.
struct Signal {
    std::vector<Source> sources;
    /// Parts whose shape changes, each adding its value at a time to a vector. No reduced basis can hold these.
    std::vector<std::function<void(double, Vector&)>> changing;

    void evaluate(double time, Vector& out) const {
        std::ranges::fill(out, 0);
        for (const Source& source : sources)
            addScaled(source.amplitude(time), *source.shape, out);
        for (const auto& add : changing)
            add(time, out);
    }
};

/// In the order of the derivatives. In time an acceleration is integrated, and given as a velocity.
enum class Prescribed : char { Displacement, Velocity, Acceleration };

/// The prescribed value over the displacement, in a motion that goes as exp(s t).
inline Complex rateOf(Prescribed kind, Complex s) {
    return kind == Prescribed::Displacement ? 1 : kind == Prescribed::Velocity ? s : s * s;
}

/// All that sets a body moving, in the coordinates of a System.
struct Excitation {
    Signal force;
    std::vector<int> held;              ///< Sorted.
    std::vector<Prescribed> prescribed; ///< For each held unknown.
    Signal motion;                      ///< The prescribed value of each held unknown.
    Vector displacement;                ///< At t = 0.
    Vector velocity;
};

} // namespace fracvisco
