#include "core/material/MaterialPoint.h"

#include "core/fractional/InverseLaplace.h"
#include "core/fractional/Networks.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fracvisco {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

/// k in exp(i (omega t - k x)).
std::complex<double> waveNumber(const MaterialPoint& point, double angularFrequency) {
    return angularFrequency * std::sqrt(point.density / point.complexModulus(angularFrequency));
}

std::complex<double> waveNumber(const IsotropicPoint& point, double angularFrequency) {
    const std::complex<double> modulus =
        point.bulk.complexModulus(angularFrequency) + 4.0 / 3 * point.shear.complexModulus(angularFrequency);
    return angularFrequency * std::sqrt(point.shear.density / modulus);
}

/// 1/2 - nu(s) = 3 G / (2 (3 K + G)).
std::complex<double> belowHalfAt(const IsotropicPoint& point, std::complex<double> s) {
    const std::complex<double> laws =
        point.bulk.law == point.shear.law ? 1 : point.bulk.law->modulus(s) / point.shear.law->modulus(s);
    return 1.5 / (3 * point.bulk.modulus / point.shear.modulus * laws + 1.0);
}

double riseAt(double start, double time) {
    return std::clamp((time - start) / 0.05, 0.0, 1.0);
}

} // namespace

std::vector<double> logSpaced(double low, double high, int count) {
    std::vector<double> values(count, std::sqrt(low) * std::sqrt(high));
    for (int k = 0; k < count && count > 1; ++k)
        values[k] = k + 1 == count ? high : low * std::pow(high / low, static_cast<double>(k) / (count - 1));
    return values;
}

double MaterialPoint::creepCompliance(double time) const {
    return invertLaplace([this](std::complex<double> s) { return 1.0 / (s * law->modulus(s)); }, time, 2) / modulus;
}

std::complex<double> MaterialPoint::complexModulus(double angularFrequency) const {
    return modulus * law->modulus({0, angularFrequency});
}

double MaterialPoint::waveSpeed(double angularFrequency) const {
    return angularFrequency / waveNumber(*this, angularFrequency).real();
}

double MaterialPoint::attenuation(double angularFrequency) const {
    return std::abs(waveNumber(*this, angularFrequency).imag());
}

MaterialPoint IsotropicPoint::bar() const {
    const double young = inSeries(3 * shear.modulus, 9 * bulk.modulus);
    if (bulk.law == shear.law)
        return {shear.law, young, shear.density};
    return {lawsInSeries(3 * shear.modulus / young, shear.law, 9 * bulk.modulus / young, bulk.law), young,
            shear.density};
}

double IsotropicPoint::poissonBelowHalf(double time) const {
    if (bulk.law == shear.law)
        return belowHalfAt(*this, 1).real();
    return invertLaplace([this](std::complex<double> s) { return belowHalfAt(*this, s) / s; }, time, 2);
}

std::complex<double> IsotropicPoint::complexPoisson(double angularFrequency) const {
    return 0.5 - belowHalfAt(*this, {0, angularFrequency});
}

double IsotropicPoint::pressureWaveSpeed(double angularFrequency) const {
    return angularFrequency / waveNumber(*this, angularFrequency).real();
}

double IsotropicPoint::pressureWaveAttenuation(double angularFrequency) const {
    return std::abs(waveNumber(*this, angularFrequency).imag());
}

HysteresisLoop hysteresisLoop(const MaterialPoint& point, double angularFrequency, double strainAmplitude) {
    constexpr int segments = 120;
    const std::complex<double> modulus = point.complexModulus(angularFrequency);
    HysteresisLoop loop{.dissipated = std::numbers::pi * modulus.imag() * strainAmplitude * strainAmplitude};
    for (int k = 0; k <= segments; ++k) {
        const std::complex<double> strain = std::polar(strainAmplitude, fullTurn * k / segments);
        loop.strain.push_back(strain.imag());
        loop.stress.push_back((modulus * strain).imag());
    }
    return loop;
}

const std::vector<StrainPreset>& strainPresets() {
    static const std::vector<StrainPreset> presets{
        {"Ramp and hold", [](double t) { return std::min(t / 0.15, 1.0); }},
        {"Hold and release", [](double t) { return riseAt(0.05, t) - riseAt(0.5, t); }},
        {"Staircase", [](double t) { return (riseAt(0, t) + riseAt(0.3, t) + riseAt(0.6, t)) / 3; }},
        {"Triangle wave", [](double t) { return std::asin(std::sin(2 * fullTurn * t)) * 4 / fullTurn; }},
        {"Sine wave", [](double t) { return std::sin(3 * fullTurn * t); }},
        {"Rising frequency", [](double t) { return std::sin(8 * fullTurn * t * t); }}};
    return presets;
}

} // namespace fracvisco
