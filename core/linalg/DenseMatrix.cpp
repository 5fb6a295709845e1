#include "core/linalg/DenseMatrix.h"

#include "core/linalg/Blas.h"

#include <algorithm>

// LAPACK, as OpenBLAS has it: unlike Eigen's own routines it picks its vector code at run time.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" void dpotrf_(const char*, const int*, double*, const int*, int*, std::size_t);
extern "C" void dpotri_(const char*, const int*, double*, const int*, int*, std::size_t);
extern "C" void dsyevd_(const char*, const char*, const int*, double*, const int*, double*, double*, const int*, int*,
                        const int*, int*, std::size_t, std::size_t);
// NOLINTEND(readability-identifier-naming)

namespace fracvisco {

DenseMatrix DenseMatrix::block(std::size_t begin, std::size_t end) const {
    DenseMatrix result(end - begin);
    const std::size_t last = std::min(end, size_);
    for (std::size_t i = begin; i < last; ++i)
        std::copy_n(&values_[i * size_ + begin], last - begin, &result(i - begin, 0));
    return result;
}

void DenseMatrix::add(double factor, const DenseMatrix& other) {
    for (std::size_t i = 0; i < size_; ++i)
        addScaled(factor, std::span(other.values_).subspan(i * other.size_, size_),
                  std::span(values_).subspan(i * size_, size_));
}

void DenseMatrix::addProduct(double factor, std::span<const double> x, std::span<double> y) const {
    std::vector<const double*> columns(x.size());
    for (std::size_t j = 0; j < x.size(); ++j)
        columns[j] = &values_[j * size_];
    Vector factors(x.begin(), x.end());
    multiply(factors, factor);
    addColumns(columns, std::span(&factors, 1), std::array{y.data()}, x.size());
}

bool DenseMatrix::invert() {
    if (size_ == 0)
        return true;
    const int n = static_cast<int>(size_);
    int failure = 0;
    withBlas(0, [&] {
        dpotrf_("L", &n, values_.data(), &n, &failure, 1);
        if (failure == 0)
            dpotri_("L", &n, values_.data(), &n, &failure, 1);
    });
    for (std::size_t i = 0; i < size_; ++i)
        for (std::size_t j = 0; j < i; ++j)
            (*this)(i, j) = (*this)(j, i);
    return failure == 0;
}

DenseMatrix::Modes DenseMatrix::modes() const {
    const int n = static_cast<int>(size_);
    const int workSize = 1 + 6 * n + 2 * n * n;
    const int indexSize = 3 + 5 * n;
    Vector work(workSize);
    std::vector<int> indices(indexSize);
    Vector vectors = values_;
    Modes result{Vector(size_), {}};
    int failure = 0;
    withBlas(0, [&] {
        dsyevd_("V", "L", &n, vectors.data(), &n, result.values.data(), work.data(), &workSize, indices.data(),
                &indexSize, &failure, 1, 1);
    });
    if (failure != 0)
        return {};
    for (auto begin = vectors.begin(); begin != vectors.end(); begin += n)
        result.vectors.emplace_back(begin, begin + n);
    return result;
}

} // namespace fracvisco
