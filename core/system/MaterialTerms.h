#pragma once

#include "core/model/Case.h"

namespace fracvisco {

/// A share of a material's stress that follows one law.
struct MaterialTerm {
    ElasticTensor tensor;
    std::shared_ptr<const RelaxationLaw> law;
    double bulk = 0; ///< The part of the tensor that resists only a change of volume, and that could lock.
};

/// One for the whole tensor, or one for shear and one for bulk.
std::vector<MaterialTerm> termsOf(const Material& material, const ElasticTensor& tensor);

/// a first + b second
ElasticTensor mixtureOf(double a, ElasticTensor first, double b, const ElasticTensor& second);

inline ElasticTensor withoutBulk(const ElasticTensor& tensor, double bulk) {
    return mixtureOf(1, tensor, -1, lameTensor(bulk, 0, tensor.dimension, tensor.plane));
}

} // namespace fracvisco
