#include "core/fem/Factor.h"

#include "core/base/Parallel.h"
#include "core/mesh/Mapping.h"
#include "core/mesh/Topology.h"

#include <Eigen/Cholesky>
#include <fmt/format.h>

namespace fracvisco {

FactorField::FactorField(const std::optional<Formula>& formula, int dimension)
    : formula_(formula), dimension_(dimension) {
    if (formula)
        evaluator_.emplace(*formula);
}

double FactorField::operator()(const Point& at) {
    if (!evaluator_ || !formula_)
        return 1;
    const double factor = (*evaluator_)(at, 0);
    if (!(factor > 0))
        throw InputError(formula_->origin(),
                         fmt::format("is {:.4g} at {}; it must be positive everywhere in the material. Add a floor, as "
                                     "in \"max({}, 0.001)\".",
                                     factor, describePoint(at, dimension_), formula_->text()));
    return factor;
}

double FactorField::unchecked(const Point& at) try { return (*this)(at); } catch (const InputError&) {
    return NAN;
}

Vector hiddenDetail(const Formula& factor, const Mesh& mesh, int degree, std::span<const int> cells) {
    // Gauss's points are unevenly spaced, so that no pattern of pixels slips between them.
    const Quadrature rule = simplexRule(mesh.dimension, 2 * degree + (mesh.dimension == 1   ? 40
                                                                      : mesh.dimension == 2 ? 10
                                                                                            : 4));
    const LagrangeElement element(mesh.dimension, degree);
    const Tabulation table(element, rule);
    const Eigen::Map<const Eigen::MatrixXd> basis(table.values.data(), element.size(), rule.size());
    const Eigen::Map<const Eigen::VectorXd> weights(rule.weights.data(), rule.size());
    const Eigen::MatrixXd weighted = basis * weights.asDiagonal();
    const Eigen::MatrixXd fit = (weighted * basis.transpose()).llt().solve(weighted);
    const std::optional<Formula> formula = factor;
    Vector detail(cells.size());
    parallelFor(cells.size(), 512, [&](std::size_t begin, std::size_t end) {
        FactorField field(formula, mesh.dimension);
        Eigen::VectorXd values(rule.size());
        for (std::size_t i = begin; i < end; ++i) {
            const CellMapping mapping(mesh, cells[i]);
            for (int q = 0; q < rule.size(); ++q)
                values[q] = std::log(field(mapping.at(rule.points[q]).position));
            const Eigen::VectorXd nodal = fit.lazyProduct(values);
            detail[i] = weights.dot((values - basis.transpose().lazyProduct(nodal)).cwiseAbs2());
        }
    });
    return detail;
}

} // namespace fracvisco
