#pragma once

#include "core/fitting/Fit.h"

namespace fracvisco {

struct ShearLaw {
    double modulus = 0;
    ParameterValues values; ///< Of the same kind of law as the tensile fit.
    bool refitted = false;  ///< Otherwise a bar of it follows the tensile fit exactly.
};

/// The shear modulus G with which a bar, whose modulus is E = 9 K G / (3 K + G) for an elastic K, reproduces a tensile
/// measurement. Throws InputError, with the key "bulk", if the measured modulus is more than any G can give.
ShearLaw shearFromTension(const Fit& fit, const Measurement& measurement, double bulk, const Progress& progress = {});

} // namespace fracvisco
