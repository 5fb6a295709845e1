#pragma once

#include "core/fractional/RelaxationLaw.h"

#include <string>
#include <vector>

namespace fracvisco {

/// `count` values from `low` to `high`, evenly spaced in their logarithm.
std::vector<double> logSpaced(double low, double high, int count);

/// Stress against time, or strain, with straight lines between samples. Two samples at one time make a jump.
struct SampledHistory {
    std::vector<double> times;
    std::vector<double> values;
};

/// A material in one dimension: its relaxation modulus is `modulus` times the law's phi.
struct MaterialPoint {
    std::shared_ptr<const RelaxationLaw> law;
    double modulus = 1;
    double density = 1;

    double relaxationModulus(double time) const { return modulus * law->relaxation(time); }
    double creepCompliance(double time) const;
    /// The storage modulus plus i times the loss modulus.
    std::complex<double> complexModulus(double angularFrequency) const;
    /// Of the crests of a wave along a bar.
    double waveSpeed(double angularFrequency) const;
    /// The amplitude of that wave falls as exp(-attenuation * distance).
    double attenuation(double angularFrequency) const;
};

/// An isotropic material, whose shear and bulk moduli may each have a law of their own.
struct IsotropicPoint {
    MaterialPoint shear;
    MaterialPoint bulk;

    /// Young's modulus, 9 K G / (3 K + G).
    MaterialPoint bar() const;
    /// 1/2 less Poisson's ratio, at this time after a bar is stretched and held. A rubber's ratio itself would lose it.
    double poissonBelowHalf(double time) const;
    /// Minus the sideways strain of a bar over its lengthwise strain, in steady oscillation.
    std::complex<double> complexPoisson(double angularFrequency) const;
    /// Of a plane wave of pressure, whose modulus is K + 4 G / 3.
    double pressureWaveSpeed(double angularFrequency) const;
    double pressureWaveAttenuation(double angularFrequency) const;
};

/// One cycle of steady oscillation.
struct HysteresisLoop {
    std::vector<double> strain;
    std::vector<double> stress;
    double dissipated = 0; ///< Its area: the energy lost in each cycle, per volume.
};

HysteresisLoop hysteresisLoop(const MaterialPoint& point, double angularFrequency, double strainAmplitude);

/// A shape of strain against time, both from 0 to 1 in size.
struct StrainPreset {
    std::string name;
    double (*shape)(double);
};

const std::vector<StrainPreset>& strainPresets();

} // namespace fracvisco
