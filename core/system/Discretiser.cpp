#include "core/system/Discretiser.h"

#include "core/fem/Assembly.h"
#include "core/fem/LoadVectors.h"

#include <algorithm>
#include <numeric>

namespace fracvisco {
namespace {

StressTerm unitTermOf(StressTerm term, double weight) {
    for (auto& row : term.tensor.matrix)
        multiply(row, 1 / weight);
    return term;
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

Vector Discretisation::strainLoad(std::size_t term, const VectorField& field) const {
    const StressTerm& unit = unitTerms[term];
    return fracvisco::strainLoad(*body->space, cells->at(unit.material).cells, unit.tensor, field);
}

void Discretiser::divide(const Binding& binding) {
    std::map<int, std::vector<int>> members;
    for (int cell = 0; cell < space_->cellCount(); ++cell)
        members[binding.cellMaterials[cell]].push_back(cell);
    auto cells = std::make_shared<std::map<int, CellSet>>();
    last_ = {.equation = {whole_->pattern, space_->dimension()}, .cells = cells};
    for (auto& [material, list] : members) {
        const auto set = cells->emplace(material, members.size() == 1 ? *whole_ : CellSet(*space_, std::move(list)));
        last_.equation.mass.push_back({std::make_shared<const NodeMatrix>(assembleMass(*space_, set.first->second))});
    }
    last_.body = std::make_shared<const Body>(Body{space_, binding.cellMaterials});
}

// A matrix that is used again keeps the very tensor that it was made from.
std::shared_ptr<const NodeMatrix> Discretiser::matrixOf(StressTerm& unit) const {
    for (std::size_t i = 0; i < last_.unitTerms.size(); ++i)
        if (const StressTerm& known = last_.unitTerms[i];
            known.material == unit.material && sameButForRounding(known.tensor, unit.tensor)) {
            unit = known;
            return last_.equation.terms[i].matrix;
        }
    return std::make_shared<const NodeMatrix>(assembleStiffness(*space_, last_.cells->at(unit.material), unit.tensor));
}

Discretisation Discretiser::discretise(const Case& model, const std::shared_ptr<const Mesh>& mesh,
                                       const Binding& binding, const Progress& progress) {
    if (!whole_ || space_->sharedMesh() != mesh || space_->element().degree() != model.degree) {
        progress.report("Assembling", 0);
        *this = {};
        space_ = std::make_shared<const Space>(mesh, model.degree);
        std::vector<int> cells(space_->cellCount());
        std::iota(cells.begin(), cells.end(), 0);
        whole_.emplace(*space_, std::move(cells));
    }
    if (!last_.body || last_.body->cellMaterials != binding.cellMaterials)
        divide(binding);

    Discretisation next{.equation = {whole_->pattern, space_->dimension()}, .cells = last_.cells};
    Body body{space_, binding.cellMaterials};
    for (const auto& [index, set] : *next.cells) {
        progress.throwIfCancelled();
        const Material& material = model.materials[index];
        next.equation.mass.push_back({last_.equation.mass[next.equation.mass.size()].matrix, material.density});
        const StressTerm& term = body.terms.emplace_back(StressTerm{index, binding.tensors[index]});
        const double weight = term.tensor.matrix[0][0];
        next.equation.terms.push_back(
            {{matrixOf(next.unitTerms.emplace_back(unitTermOf(term, weight))), weight}, material.law});
    }
    next.body = std::make_shared<const Body>(std::move(body));
    last_ = next;
    return next;
}

} // namespace fracvisco
