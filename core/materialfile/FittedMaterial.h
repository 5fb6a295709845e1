#pragma once

#include "core/fitting/Fit.h"
#include "core/fitting/MasterCurve.h"
#include "core/model/Case.h"

namespace fracvisco {

/// An isotropic material with one law, from a fit whose modulus is a shear modulus, or else Young's. Throws InputError,
/// with the key "density" or "poisson", for a value out of range.
Material fittedMaterial(const Fit& fit, Deformation deformation, const std::string& name, double density,
                        double poisson);

/// The material with this shift, at its reference temperature.
Material withShift(Material material, const FittedShift& shift);

/// Throws InputError, with the key "density", for a value out of range.
void checkDensity(double density);

struct ElasticBulkFit {
    Material material;   ///< Without a name, and with a density of 1.
    double rmsLog10 = 0; ///< Of this material in the test that was measured.
    bool refitted = false;
    std::string account; ///< How the shear law came about, and the Poisson's ratios that result.
    std::vector<std::string> warnings;
};

/// A material that relaxes in shear and is elastic in bulk, and reproduces a measurement of a known deformation. It may
/// take as long as a fit. Throws InputError, with the key "bulk".
ElasticBulkFit withElasticBulk(const Fit& fit, const Measurement& measurement, double bulk,
                               const Progress& progress = {});

} // namespace fracvisco
