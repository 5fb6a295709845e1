#pragma once

#include "core/casefile/CaseFile.h"
#include "core/fitting/LeastSquares.h"

namespace fracvisco {

/// A number of a case that is sought. Its coordinate is its logarithm where its range is wide, and otherwise runs from
/// 0 to 4, so that 1 is a large change either way.
struct Unknown {
    std::string key;
    std::string unit;
    double from = 0;
    double to = 1;
    double start = 0;
    bool isOfInstrument = false; ///< It only scales or delays a measurement, so a change needs no run.

    bool isLogarithmic() const { return from > 0 && to >= 5 * from; }
    Interval box() const { return {coordinateOf(from), coordinateOf(to)}; }
    double coordinateOf(double value) const;
    double valueAt(double coordinate) const;
    /// Of the value against the coordinate.
    double slopeAt(double coordinate) const;
};

/// The case's [[unknown]] entries. Throws InputError for one that names no number, or has no range.
std::vector<Unknown> unknownsOf(const CaseFile& file);

/// Sets a number. A parameter keeps its unit.
void assignNumber(CaseFile& file, const std::string& key, double value, int digits);

} // namespace fracvisco
