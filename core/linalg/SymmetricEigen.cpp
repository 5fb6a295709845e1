#include "core/linalg/SymmetricEigen.h"
#include "core/base/Error.h"

#include <vector>

namespace fracvisco {

void lapackDsyevd(const char* job, const char* triangle, const int* size, double* matrix, const int* stride,
                  double* values, double* work, const int* workSize, int* indices, const int* indexCount, int* status,
                  std::size_t jobLength, std::size_t triangleLength) __asm__("dsyevd_");

SymmetricEigen::SymmetricEigen(Eigen::MatrixXd matrix) : vectors(std::move(matrix)), values(vectors.rows()) {
    const int size = static_cast<int>(vectors.rows());
    if (size == 0)
        return;
    // The documented least, and room for the blocked reduction.
    const int workSize = 1 + 70 * size + 2 * size * size;
    const int indexCount = 3 + 5 * size;
    Eigen::VectorXd work(workSize);
    std::vector<int> indices(indexCount);
    int status = 1;
    if (vectors.allFinite())
        lapackDsyevd("V", "L", &size, vectors.data(), &size, values.data(), work.data(), &workSize, indices.data(),
                     &indexCount, &status, 1, 1);
    if (status != 0)
        throw RunError("The modes of a reduced system could not be found.");
}

} // namespace fracvisco
