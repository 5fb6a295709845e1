#include "core/vibration/SymmetricSolver.h"

#include <algorithm>

namespace fracvisco {

SymmetricSolver::SymmetricSolver(Eigen::MatrixXcd matrix) : matrix_(std::move(matrix)), factor_(matrix_) {
    const Eigen::Index size = factor_.rows();
    constexpr Eigen::Index panel = 16;
    Eigen::MatrixXcd scaled;
    for (Eigen::Index first = 0; first < size; first += panel) {
        const Eigen::Index width = std::min(panel, size - first);
        if (first > 0) {
            scaled = factor_.block(first, 0, width, first) * factor_.diagonal().head(first).asDiagonal();
            factor_.block(first, first, size - first, width).noalias() -=
                factor_.block(first, 0, size - first, first) * scaled.transpose();
        }
        for (Eigen::Index j = first; j < first + width; ++j) {
            const std::span<Complex> column(&factor_(j, j), size - j);
            for (Eigen::Index k = first; k < j; ++k)
                addScaled(-factor_(j, k) * factor_(k, k), std::span<const Complex>(&factor_(j, k), column.size()),
                          column);
            // At a root, which is where inverse iteration works.
            if (column[0] == 0.0)
                column[0] = 1e-18 * matrix_.col(j).norm() + 1e-150;
            multiply(column.subspan(1), 1.0 / column[0]);
        }
    }
}

std::span<const Complex> SymmetricSolver::below(Eigen::Index column) const {
    return std::span(factor_.col(column).data(), factor_.rows()).subspan(column + 1);
}

Eigen::VectorXcd SymmetricSolver::substitute(Eigen::VectorXcd x) const {
    const std::span<Complex> all(x.data(), x.size());
    for (Eigen::Index j = 0; j < x.size(); ++j)
        addScaled(-x[j], below(j), all.subspan(j + 1));
    for (Eigen::Index j = x.size() - 1; j >= 0; --j)
        x[j] = x[j] / factor_(j, j) - dot(below(j), all.subspan(j + 1));
    return x;
}

Eigen::VectorXcd SymmetricSolver::solve(const Eigen::VectorXcd& rhs) const {
    if (rhs.size() == 0)
        return rhs;
    const Eigen::VectorXcd x = substitute(rhs);
    const Eigen::VectorXcd correction = substitute(rhs - matrix_ * x);
    return correction.norm() < 0.1 * x.norm() ? Eigen::VectorXcd(x + correction) : x;
}

double SymmetricSolver::angle() const {
    double sum = 0;
    for (const Complex pivot : factor_.diagonal())
        sum += std::arg(pivot);
    return sum;
}

} // namespace fracvisco
