#include "core/reduction/Snapshots.h"
#include "core/base/Parallel.h"

#include <Eigen/Eigenvalues>

namespace fracvisco {

double Snapshots::add(const std::vector<std::vector<Vector>>& series) {
    const auto length = std::ssize(series.front().front());
    const Eigen::Index old = size();
    Eigen::Index fresh = 0;
    for (const std::vector<Vector>& fields : series)
        fresh += std::ssize(fields);
    Eigen::MatrixXd added(length, fresh);
    Eigen::MatrixXd weighted = Eigen::MatrixXd::Zero(length, fresh);
    Eigen::Index column = 0;
    for (const std::vector<Vector>& fields : series) {
        double largest = 0;
        for (const Vector& field : fields) {
            const std::span<double> product(weighted.col(column).data(), field.size());
            std::ranges::copy(field, added.col(column++).data());
            addProduct(norm_, field, product);
            largest = std::max(largest, dot(field, product));
        }
        for (Eigen::MatrixXd* block : {&added, &weighted})
            block->middleCols(column - std::ssize(fields), std::ssize(fields)) *=
                largest > 0 ? 1 / std::sqrt(largest) : 0;
    }

    // Only the lower triangle of the Gram matrix is read.
    Eigen::MatrixXd gram = Eigen::MatrixXd::Zero(old + fresh, old + fresh);
    gram.diagonal().head(old) = squares_;
    gram.bottomRightCorner(fresh, fresh).noalias() = weighted.transpose() * added;
    parallelFor(old, 64, [&](std::size_t begin, std::size_t end) {
        gram.block(old, begin, fresh, end - begin).noalias() =
            weighted.transpose() * vectors_.middleCols(begin, end - begin);
    });
    const double whole = gram.diagonal().tail(fresh).sum();
    if (!(whole > 0))
        return 0;
    const double known = gram.bottomLeftCorner(fresh, old).colwise().squaredNorm().dot(squares_.cwiseInverse());

    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(gram);
    const Eigen::Index kept = std::min(capacity_, (solver.eigenvalues().array() > negligible_ * negligible_).count());
    const Eigen::MatrixXd mixtures = solver.eigenvectors().rightCols(kept).rowwise().reverse();
    Eigen::MatrixXd next(length, kept);
    parallelFor(length, 1024, [&](std::size_t begin, std::size_t end) {
        next.middleRows(begin, end - begin).noalias() =
            added.middleRows(begin, end - begin) * mixtures.bottomRows(fresh);
        if (old > 0)
            next.middleRows(begin, end - begin).noalias() +=
                vectors_.middleRows(begin, end - begin) * mixtures.topRows(old);
    });
    vectors_ = std::move(next);
    squares_ = solver.eigenvalues().tail(kept).reverse();
    return std::sqrt(std::max(1 - known / whole, 0.0));
}

} // namespace fracvisco
