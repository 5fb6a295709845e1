#pragma once

#include "core/material/MaterialPoint.h"
#include "core/model/Case.h"

namespace fracvisco {

/// The material in a slender bar along x. Its modulus is the tensor's, and its law answers for both laws of the
/// material. Throws as makeTensor does.
MaterialPoint materialPoint(const Material& material);

/// Nothing unless its tensor is of an isotropic kind.
std::optional<IsotropicPoint> isotropicPoint(const Material& material);

} // namespace fracvisco
