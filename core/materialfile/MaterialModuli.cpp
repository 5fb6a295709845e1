#include "core/materialfile/MaterialModuli.h"

namespace fracvisco {

MaterialPoint materialPoint(const Material& material) {
    if (const std::optional<IsotropicPoint> point = material.bulkLaw ? isotropicPoint(material) : std::nullopt)
        return point->bar();
    return {material.law, axialModulus(material.tensorKind, material.tensorValues), material.density};
}

std::optional<IsotropicPoint> isotropicPoint(const Material& material) {
    if (material.tensorKind != "isotropic" && material.tensorKind != "identity")
        return std::nullopt;
    const double scale = material.tensorValues.numberOr("scale", 1);
    const auto [bulk, shear] =
        material.tensorKind == "identity" ? BulkAndShear{scale / 3, scale / 2} : bulkAndShear(material.tensorValues);
    return IsotropicPoint{{material.law, shear, material.density},
                          {material.bulkLaw ? material.bulkLaw : material.law, bulk, material.density}};
}

} // namespace fracvisco
