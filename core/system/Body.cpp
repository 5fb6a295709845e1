#include "core/system/Body.h"

#include "core/base/Parallel.h"
#include "core/fem/Factor.h"

#include <map>

namespace fracvisco {

Vector Body::factorsAt(std::span<const CellPoint> points) const {
    Vector factors(stiffnessFactors.empty() ? 0 : points.size());
    parallelFor(factors.size(), 8192, [&](std::size_t begin, std::size_t end) {
        std::map<int, FactorField> fields;
        for (std::size_t i = begin; i < end; ++i) {
            const int material = cellMaterials[points[i].cell];
            FactorField& field =
                fields.try_emplace(material, stiffnessFactors[material], space->dimension()).first->second;
            factors[i] = field.unchecked(positionOf(mesh(), points[i]));
        }
    });
    return factors;
}

} // namespace fracvisco
