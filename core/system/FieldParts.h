#pragma once

#include "core/model/Case.h"

#include <functional>
#include <vector>

namespace fracvisco {

/// A share of a field times its amplitude.
struct FieldPart {
    VectorField shape;
    std::function<double(double)> amplitude;
    bool changing = false; ///< The shape itself depends on t.
};

/// Splits value * amplitude so that as little as possible has to be integrated again at every step.
std::vector<FieldPart> splitField(const VectorField& value, const Amplitude& amplitude);

} // namespace fracvisco
