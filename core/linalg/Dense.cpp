#include "core/linalg/Dense.h"
#include "core/base/Error.h"

#include <cblas.h>
#include <dlfcn.h>
#include <mutex>
#include <numbers>

namespace fracvisco {

// Fortran passes the lengths of its strings last.
void lapackDpotrf(const char*, const int*, double*, const int*, int*, std::size_t) __asm__("dpotrf_");
void lapackDpotri(const char*, const int*, double*, const int*, int*, std::size_t) __asm__("dpotri_");
void lapackDsyevd(const char*, const char*, const int*, double*, const int*, double*, double*, const int*, int*,
                  const int*, int*, std::size_t, std::size_t) __asm__("dsyevd_");
void lapackDsygvd(const int*, const char*, const char*, const int*, double*, const int*, double*, const int*, double*,
                  double*, const int*, int*, const int*, int*, std::size_t, std::size_t) __asm__("dsygvd_");
void lapackZgetrf(const int*, const int*, void*, const int*, int*, int*) __asm__("zgetrf_");
void lapackZgetrs(const char*, const int*, const int*, const void*, const int*, const int*, void*, const int*, int*,
                  std::size_t) __asm__("zgetrs_");

namespace {

// Our own threads call OpenBLAS side by side, so each call must stay on its thread. The system picks one of three
// builds at run time, and each needs its own care. Whatever is changed is put back, since the process may be another's.
class BlasCall {
public:
    BlasCall() {
        if (build_ == OPENBLAS_SEQUENTIAL) {
            // This build may give two threads the same workspace.
            mutex().lock();
        } else if (build_ == OPENBLAS_OPENMP) {
            own_ = exchangeOpenMpThreads(1);
        } else if (const std::scoped_lock lock(mutex()); callers++ == 0) {
            hostThreads = openblas_get_num_threads();
            openblas_set_num_threads(1);
        }
    }
    BlasCall(const BlasCall&) = delete;
    BlasCall& operator=(const BlasCall&) = delete;

    ~BlasCall() {
        if (build_ == OPENBLAS_SEQUENTIAL)
            mutex().unlock();
        else if (build_ == OPENBLAS_OPENMP)
            exchangeOpenMpThreads(own_);
        else if (const std::scoped_lock lock(mutex()); --callers == 0)
            openblas_set_num_threads(hostThreads);
    }

private:
    static std::mutex& mutex() {
        static std::mutex shared;
        return shared;
    }

    // Each thread has its own number.
    static int exchangeOpenMpThreads(int count) {
        static const auto get = reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, "omp_get_max_threads"));
        static const auto set = reinterpret_cast<void (*)(int)>(dlsym(RTLD_DEFAULT, "omp_set_num_threads"));
        if (get == nullptr || set == nullptr)
            return count;
        const int before = get();
        set(count);
        return before;
    }

    inline static int callers = 0;
    inline static int hostThreads = 1;
    int build_ = openblas_get_parallel();
    int own_ = 1;
};

template <class Matrix, class Number, class Gemm>
void multiplyBy(Gemm gemm, Eigen::Ref<Matrix>& c, Number keep, Number factor, const Eigen::Ref<const Matrix>& a,
                const Eigen::Ref<const Matrix>& b, Transposed transposed) {
    const auto operation = [=](Transposed which) { return transposed == which ? CblasTrans : CblasNoTrans; };
    const auto stride = [](const auto& matrix) { return std::max<int>(matrix.outerStride(), 1); };
    const BlasCall call;
    gemm(CblasColMajor, operation(Transposed::First), operation(Transposed::Second), c.rows(), c.cols(),
         transposed == Transposed::First ? a.rows() : a.cols(), factor, a.data(), stride(a), b.data(), stride(b), keep,
         c.data(), stride(c));
}

} // namespace

void multiplyInto(Eigen::Ref<Eigen::MatrixXd> c, double keep, double factor, const Eigen::Ref<const Eigen::MatrixXd>& a,
                  const Eigen::Ref<const Eigen::MatrixXd>& b, Transposed transposed) {
    multiplyBy(cblas_dgemm, c, keep, factor, a, b, transposed);
}

void multiplyInto(Eigen::Ref<Eigen::MatrixXcd> c, double keep, double factor,
                  const Eigen::Ref<const Eigen::MatrixXcd>& a, const Eigen::Ref<const Eigen::MatrixXcd>& b,
                  Transposed transposed) {
    const std::array<std::complex<double>, 2> numbers{keep, factor};
    multiplyBy(cblas_zgemm, c, numbers.data(), numbers.data() + 1, a, b, transposed);
}

void multiplyInto(Eigen::Ref<Eigen::MatrixXf> c, float keep, float factor, const Eigen::Ref<const Eigen::MatrixXf>& a,
                  const Eigen::Ref<const Eigen::MatrixXf>& b, Transposed transposed) {
    multiplyBy(cblas_sgemm, c, keep, factor, a, b, transposed);
}

void multiplyInto(Eigen::Ref<Eigen::MatrixXcf> c, float keep, float factor, const Eigen::Ref<const Eigen::MatrixXcf>& a,
                  const Eigen::Ref<const Eigen::MatrixXcf>& b, Transposed transposed) {
    const std::array<std::complex<float>, 2> numbers{keep, factor};
    multiplyBy(cblas_cgemm, c, numbers.data(), numbers.data() + 1, a, b, transposed);
}

void setBlasThreads(int count) {
    openblas_set_num_threads(count);
}

Eigen::MatrixXd congruent(const Eigen::Ref<const Eigen::MatrixXd>& matrix, const Eigen::MatrixXd& basis) {
    Eigen::MatrixXd half(basis.rows(), basis.cols());
    Eigen::MatrixXd whole(basis.cols(), basis.cols());
    multiplyInto(half, 0, 1, matrix, basis);
    multiplyInto(whole, 0, 1, basis, half, Transposed::First);
    return whole;
}

std::optional<Eigen::MatrixXd> definiteInverse(Eigen::MatrixXd matrix) {
    const int size = static_cast<int>(matrix.rows());
    const int stride = std::max(size, 1);
    int status = 0;
    const BlasCall call;
    lapackDpotrf("L", &size, matrix.data(), &stride, &status, 1);
    if (status == 0)
        lapackDpotri("L", &size, matrix.data(), &stride, &status, 1);
    return status == 0 ? std::optional(std::move(matrix)) : std::nullopt;
}

SymmetricEigen::SymmetricEigen(Eigen::MatrixXd matrix, Eigen::MatrixXd metric)
    : vectors(std::move(matrix)), values(vectors.rows()) {
    const int size = static_cast<int>(vectors.rows());
    if (size == 0)
        return;
    // The documented least, and room for the blocked reduction.
    const int workSize = 1 + 70 * size + 2 * size * size;
    const int indexCount = 3 + 5 * size;
    Eigen::VectorXd work(workSize);
    std::vector<int> indices(indexCount);
    int status = 1;
    const BlasCall call;
    if (const int form = 1; vectors.allFinite() && metric.size() > 0)
        lapackDsygvd(&form, "V", "L", &size, vectors.data(), &size, metric.data(), &size, values.data(), work.data(),
                     &workSize, indices.data(), &indexCount, &status, 1, 1);
    else if (vectors.allFinite())
        lapackDsyevd("V", "L", &size, vectors.data(), &size, values.data(), work.data(), &workSize, indices.data(),
                     &indexCount, &status, 1, 1);
    if (status != 0)
        throw RunError("The modes of a reduced system could not be found.");
}

DenseLu::DenseLu(Eigen::MatrixXcd matrix) : factors_(std::move(matrix)), pivots_(factors_.rows()) {
    const int size = static_cast<int>(factors_.rows());
    const int stride = std::max(size, 1);
    int status = 0;
    const BlasCall call;
    lapackZgetrf(&size, &size, factors_.data(), &stride, pivots_.data(), &status);
    // A pivot of zero stands for one at the level of rounding.
    for (Eigen::Index i = 0; i < size && status > 0; ++i)
        if (factors_(i, i) == 0.0)
            factors_(i, i) = Eigen::NumTraits<double>::epsilon() * (factors_.isZero(0) ? 1 : factors_.norm());
}

Eigen::MatrixXcd DenseLu::solve(Eigen::MatrixXcd rhs) const {
    const int size = static_cast<int>(rhs.rows());
    const int count = static_cast<int>(rhs.cols());
    const int stride = std::max(size, 1);
    int status = 0;
    const BlasCall call;
    lapackZgetrs("N", &size, &count, factors_.data(), &stride, pivots_.data(), rhs.data(), &stride, &status, 1);
    return rhs;
}

double DenseLu::angle() const {
    double sum = 0;
    for (Eigen::Index i = 0; i < factors_.rows(); ++i)
        sum += std::arg(factors_(i, i)) + (pivots_[i] == i + 1 ? 0 : std::numbers::pi);
    return sum;
}

} // namespace fracvisco
