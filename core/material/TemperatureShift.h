#pragma once

#include "core/base/ParameterSpec.h"

namespace fracvisco {

constexpr double absoluteZero = -273.15;    ///< In °C, as every temperature is.
constexpr double gasConstant = 8.314462618; ///< In J/(mol K).

/// log10 a at some temperatures, in rising order. At a temperature, the law is phi(t / a).
struct ShiftFactors {
    double reference = 0;
    std::vector<double> temperatures;
    std::vector<double> log10Factors;
};

/// One way to give a as a function of temperature.
struct ShiftKind : KindSpec {
    /// Throws InputError with the key "temperature" where the function has no value.
    double (*log10Factor)(const ParameterValues&, double temperature) = nullptr;
    /// The values that come nearest to factors at two temperatures or more, and which record their range.
    ParameterValues (*fitted)(const ShiftFactors&) = nullptr;
};

const std::vector<ShiftKind>& shiftKinds();

/// Throws std::out_of_range for an unknown name.
const ShiftKind& shiftKind(const std::string& name);

/// Takes values already within their ranges. Throws InputError, with the bare key, if they conflict.
void checkShift(const ParameterValues& values);

/// a itself. Throws InputError, with the key "temperature", where it has no value or one too far from 1 to use.
double shiftFactor(const ShiftKind& kind, const ParameterValues& values, double temperature);

/// Where a = 1, or in a table where it is nearest to that.
double referenceTemperature(const ParameterValues& values);

/// The temperatures that were measured. An end that is not known is infinite.
Range measuredTemperatures(const ParameterValues& values);

/// The same, with ends that are not known put where the function is still of use.
SliderSpan usualTemperatures(const ParameterValues& values);

/// The function at some of its usual temperatures.
ShiftFactors sampledShift(const ShiftKind& kind, const ParameterValues& values, int count);

} // namespace fracvisco
