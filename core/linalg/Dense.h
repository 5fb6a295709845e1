#pragma once

// Dense algebra by OpenBLAS and its LAPACK, which pick their vector code at run time. Nothing else calls them.

#include <Eigen/Core>
#include <optional>
#include <vector>

namespace fracvisco {

enum class Transposed { Neither, First, Second };

/// c = keep c + factor a b
void multiplyInto(Eigen::Ref<Eigen::MatrixXd> c, double keep, double factor, const Eigen::Ref<const Eigen::MatrixXd>& a,
                  const Eigen::Ref<const Eigen::MatrixXd>& b, Transposed transposed = Transposed::Neither);
void multiplyInto(Eigen::Ref<Eigen::MatrixXcd> c, double keep, double factor,
                  const Eigen::Ref<const Eigen::MatrixXcd>& a, const Eigen::Ref<const Eigen::MatrixXcd>& b,
                  Transposed transposed = Transposed::Neither);
void multiplyInto(Eigen::Ref<Eigen::MatrixXf> c, float keep, float factor, const Eigen::Ref<const Eigen::MatrixXf>& a,
                  const Eigen::Ref<const Eigen::MatrixXf>& b, Transposed transposed = Transposed::Neither);
void multiplyInto(Eigen::Ref<Eigen::MatrixXcf> c, float keep, float factor, const Eigen::Ref<const Eigen::MatrixXcf>& a,
                  const Eigen::Ref<const Eigen::MatrixXcf>& b, Transposed transposed = Transposed::Neither);

/// For another library that calls OpenBLAS.
void setBlasThreads(int count);

/// basis' matrix basis
Eigen::MatrixXd congruent(const Eigen::Ref<const Eigen::MatrixXd>& matrix, const Eigen::MatrixXd& basis);

/// The lower triangle of the inverse, from that of the matrix. Nothing unless the matrix is positive definite.
std::optional<Eigen::MatrixXd> definiteInverse(Eigen::MatrixXd matrix);

/// The eigenvalues of a symmetric matrix, the least first, and its eigenvectors as columns.
struct SymmetricEigen {
    /// Reads the lower triangles. The vectors are orthonormal in `metric`, if one is given. Throws RunError.
    explicit SymmetricEigen(Eigen::MatrixXd matrix, Eigen::MatrixXd metric = {});

    Eigen::MatrixXd vectors;
    Eigen::VectorXd values;
};

/// The LU factors of a complex matrix, with partial pivoting. It may be singular, as inverse iteration wants it.
class DenseLu {
public:
    explicit DenseLu(Eigen::MatrixXcd matrix);

    Eigen::MatrixXcd solve(Eigen::MatrixXcd rhs) const;
    /// The angle of the determinant, up to whole turns.
    double angle() const;

private:
    Eigen::MatrixXcd factors_;
    std::vector<int> pivots_;
};

} // namespace fracvisco
