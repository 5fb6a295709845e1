#include "core/system/Discretiser.h"

#include "core/fem/Assembly.h"

#include <algorithm>
#include <numeric>

namespace fracvisco {
namespace {

std::vector<MaterialCells> splitByMaterial(const Space& space, const std::shared_ptr<const NodePattern>& whole,
                                           const Binding& binding) {
    std::vector<MaterialCells> parts(binding.tensors.size());
    for (int cell = 0; cell < space.cellCount(); ++cell) {
        const int material = binding.cellMaterials[cell];
        parts[material].material = material;
        parts[material].cells.push_back(cell);
    }
    std::erase_if(parts, [](const MaterialCells& part) { return part.cells.empty(); });
    for (MaterialCells& part : parts)
        part.pattern = parts.size() == 1 ? whole : std::make_shared<const NodePattern>(space, part.cells);
    return parts;
}

ElasticTensor unitTensorOf(ElasticTensor tensor) {
    const double scale = tensor.matrix[0][0];
    for (auto& row : tensor.matrix)
        for (double& entry : row)
            entry /= scale;
    return tensor;
}

// A change of Young's modulus moves the unit tensor only by rounding.
bool sameButForRounding(const ElasticTensor& a, const ElasticTensor& b) {
    for (std::size_t i = 0; i < a.matrix.size(); ++i)
        for (std::size_t j = 0; j < a.matrix.size(); ++j)
            if (std::abs(a.matrix[i][j] - b.matrix[i][j]) > 1e-13 * std::sqrt(a.matrix[i][i] * a.matrix[j][j]))
                return false;
    return true;
}

} // namespace

Discretisation Discretiser::discretise(const Case& model, const std::shared_ptr<const Mesh>& mesh,
                                       const Binding& binding, const Progress& progress) {
    if (!space_ || space_->sharedMesh() != mesh || space_->element().degree() != model.degree) {
        progress.report("Assembling", 0);
        *this = {};
        const auto space = std::make_shared<const Space>(mesh, model.degree);
        std::vector<int> cells(space->cellCount());
        std::iota(cells.begin(), cells.end(), 0);
        pattern_ = std::make_shared<const NodePattern>(*space, cells);
        space_ = space;
    }

    Discretisation next;
    const bool sameParts = last_.body && last_.body->cellMaterials == binding.cellMaterials;
    next.parts = sameParts
                     ? last_.parts
                     : std::make_shared<const std::vector<MaterialCells>>(splitByMaterial(*space_, pattern_, binding));
    Body body{space_, binding.cellMaterials, {}};
    for (const MaterialCells& part : *next.parts) {
        const ElasticTensor& tensor = binding.tensors[part.material];
        body.terms.push_back({part.material, tensor});
        next.weights.mass.push_back(model.materials[part.material].density);
        next.weights.stiffness.push_back(tensor.matrix[0][0]);
        next.unitTensors.push_back(unitTensorOf(tensor));
    }
    next.body = std::make_shared<const Body>(std::move(body));

    if (sameParts && std::ranges::equal(next.unitTensors, last_.unitTensors, sameButForRounding)) {
        next.operators = last_.operators;
        next.unitTensors = last_.unitTensors;
    } else {
        last_ = {};
        Operators operators{space_, pattern_, {}, {}};
        for (std::size_t i = 0; i < next.parts->size(); ++i) {
            progress.report("Assembling", static_cast<double>(i + 1) / static_cast<double>(next.parts->size() + 1));
            const MaterialCells& part = (*next.parts)[i];
            operators.mass.push_back(assembleMass(*space_, part.cells, part.pattern));
            operators.stiffness.push_back(assembleStiffness(*space_, part.cells, part.pattern, next.unitTensors[i]));
        }
        next.operators = std::make_shared<const Operators>(std::move(operators));
    }
    last_ = next;
    return next;
}

} // namespace fracvisco
