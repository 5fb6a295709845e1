#include "core/fem/FormulaField.h"

#include "core/base/Simd.h"

namespace fracvisco {
namespace {

constexpr int mostFineNodes = 120; // Degree 7 in 3D.

FRACVISCO_SIMD void weighNodes(const double* table, std::span<const Point> nodal, const CellValues& cell,
                               std::span<FieldValue> out) {
    for (std::size_t q = 0; q < out.size(); ++q) {
        std::array<std::array<double, 4>, 3> sums{};
        const double* row = table + q * nodal.size() * 4;
        for (std::size_t node = 0; node < nodal.size(); ++node) {
#pragma GCC unroll 3
            for (int i = 0; i < 3; ++i) {
#pragma GCC unroll 4
                for (int k = 0; k < 4; ++k)
                    sums[i][k] += row[node * 4 + k] * nodal[node][i];
            }
        }
        for (int i = 0; i < cell.space().dimension(); ++i) {
            out[q].value[i] = sums[i][3];
            out[q].gradient[i] = cell.point(static_cast<int>(q)).gradientOf({sums[i][0], sums[i][1], sums[i][2]});
        }
        if (cell.space().isAxisymmetric())
            out[q].gradient[2][2] = cell.hoop(static_cast<int>(q), out[q].value[0], out[q].gradient[0][0]);
    }
}

} // namespace

FormulaDifferentiator::FormulaDifferentiator(const LagrangeElement& solutionElement, const Quadrature& rule)
    : element_(solutionElement.dimension(), solutionElement.degree() + (solutionElement.dimension() == 3 ? 3 : 5)) {
    for (int node = 0; node < element_.size(); ++node)
        nodes_.push_back(element_.nodeWeights(node));
    const Tabulation basis(element_, rule);
    for (std::size_t i = 0; i < basis.values.size(); ++i) {
        table_.insert(table_.end(), basis.derivatives[i].begin(), basis.derivatives[i].end());
        table_.push_back(basis.values[i]);
    }
}

void FormulaDifferentiator::sample(FieldEvaluator& field, double time, const CellValues& cell,
                                   std::span<FieldValue> out) const {
    std::array<Point, mostFineNodes> nodal;
    for (int node = 0; node < element_.size(); ++node)
        nodal.at(node) = field(positionOf(cell.space().mesh(), {cell.cell(), nodes_[node]}), time);
    weighNodes(table_.data(), std::span(nodal).first(nodes_.size()), cell, out);
}

} // namespace fracvisco
