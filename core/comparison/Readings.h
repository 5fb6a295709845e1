#pragma once

#include "core/results/Vibration.h"

namespace fracvisco {

/// Weights on up to four neighbours among rising places, by which a cubic through them is read.
struct Stencil {
    std::size_t first = 0;
    Vector weights; ///< None beyond the places, and a single one at a place itself.

    Stencil(std::span<const double> places, double at);

    template <class Value>
    Value of(const std::vector<Value>& values) const {
        Value sum = weights.empty() ? std::nan("") : 0.0;
        for (std::size_t k = 0; k < weights.size(); ++k)
            sum += weights[k] * values[first + k];
        return sum;
    }
};

/// One value for each time, or none if the run has no such column.
Vector historyOf(const TimeHistory& results, const ColumnName& column);
/// The same for each entry, whatever the column's part.
ComplexVector responseOf(const Vibration& results, const ColumnName& column);

/// The measured values under a heading. An amplitude or a phase may come from the real and imaginary parts.
std::optional<Vector> valuesUnder(const MeasuredTable& table, const ColumnName& column);

/// A phase is in degrees.
double partOf(Complex value, ColumnName::Part part);

} // namespace fracvisco
