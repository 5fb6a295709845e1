#include "core/system/MaterialTerms.h"
#include "core/base/Vectors.h"
#include "core/fractional/Networks.h"

namespace fracvisco {

std::vector<MaterialTerm> termsOf(const Material& material, const ElasticTensor& tensor) {
    // In plane strain a third of the shear modulus resists a change of area too.
    if (!material.bulkLaw)
        return {
            {tensor, material.law, volumeStiffness(tensor) - (tensor.size() == 3 ? softestStiffness(tensor) / 3 : 0)}};

    const BulkAndShear moduli = bulkAndShear(material.tensorValues);
    const auto lame = [&](double lambda, double mu) { return lameTensor(lambda, mu, tensor.dimension, tensor.plane); };
    // The free faces of a thin body put its shear and its bulk in series.
    const auto inSeries = [&](double shear, double bulk) {
        const double both = 1 / (1 / shear + 1 / bulk);
        return MaterialTerm{lame(both, 0), lawsInSeries(shear / both, material.law, bulk / both, material.bulkLaw)};
    };
    if (tensor.dimension == 1)
        return {inSeries(3 * moduli.shear, 9 * moduli.bulk)};
    if (tensor.dimension == 2 && tensor.plane == Plane::Stress)
        return {{lame(-moduli.shear, moduli.shear), material.law}, inSeries(3 * moduli.shear, 9 * moduli.bulk / 4)};
    return {{lame(-2 * moduli.shear / 3, moduli.shear), material.law},
            {lame(moduli.bulk, 0), material.bulkLaw, moduli.bulk}};
}

ElasticTensor mixtureOf(double a, ElasticTensor first, double b, const ElasticTensor& second) {
    for (std::size_t i = 0; i < first.matrix.size(); ++i)
        setSum(a, first.matrix[i], b, second.matrix[i], first.matrix[i]);
    setSum(a, first.outOfPlane, b, second.outOfPlane, first.outOfPlane);
    return first;
}

} // namespace fracvisco
