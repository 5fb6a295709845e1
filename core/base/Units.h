#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace fracvisco {

constexpr double standardGravity = 9.80665; ///< In m/s².

/// A number that was written with a unit, brought to the unit that a case counts in: "2 MPa" is 2e6 and "Pa".
/// That is SI, but for degrees of angle and °C, which stay.
struct Measure {
    double value = 0;
    std::string unit;
    bool inG = false; ///< Written in "g", which is a gram, or else standard gravity.
};

/// Empty unless the text is a number followed by a known unit.
std::optional<Measure> parseMeasure(std::string_view text);

/// For a number followed by something that is no unit, and cannot be a formula either: what is wrong. Otherwise empty.
std::string unitFault(std::string_view text);

/// Empty if the measure is of another kind. `units` may name several, as in "N/m or N", and is empty for a pure number.
std::optional<double> valueIn(const Measure& measure, std::string_view units);

/// "a length", "a pure number", or else "in kg/s".
std::string describeUnit(std::string_view units);

/// Whether the number depends on the key that it is for: radians become degrees or turns, and kelvins °C.
bool dependsOnKey(const Measure& measure);

bool takesPrefix(std::string_view unit);

struct PrefixedUnit {
    std::string name;
    int decades = 0;
};

/// The unit in which a number of this size reads best: 5e-5 and "m" give "µm" and -6.
PrefixedUnit fittingUnit(double size, std::string_view unit);

/// With a fitting prefix, where the unit takes one: "2.5 MPa", "1100 kg/m³".
std::string formatMeasure(double value, std::string_view unit, int digits = 6);

} // namespace fracvisco
