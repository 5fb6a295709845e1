#include "core/linalg/DefiniteInverse.h"

namespace fracvisco {

void lapackDpotrf(const char* triangle, const int* size, double* matrix, const int* stride, int* status,
                  std::size_t triangleLength) __asm__("dpotrf_");
void lapackDpotri(const char* triangle, const int* size, double* matrix, const int* stride, int* status,
                  std::size_t triangleLength) __asm__("dpotri_");

std::optional<Eigen::MatrixXd> definiteInverse(Eigen::MatrixXd matrix) {
    const int size = static_cast<int>(matrix.rows());
    if (size == 0)
        return matrix;
    int status = 0;
    lapackDpotrf("L", &size, matrix.data(), &size, &status, 1);
    if (status == 0)
        lapackDpotri("L", &size, matrix.data(), &size, &status, 1);
    if (status != 0)
        return std::nullopt;
    return matrix;
}

} // namespace fracvisco
