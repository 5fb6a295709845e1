// The linker sends each of Eigen's calls of OpenBLAS through here (--wrap in core/CMakeLists.txt). The system picks one
// of three builds of that library at run time, and each needs its own care when several threads call it.

#include <cblas.h>
#include <dlfcn.h>
#include <mutex>

namespace fracvisco {
namespace {

// OpenBLAS's own threads spin while they wait, so all products run on the thread that asks for them.
[[maybe_unused]] const bool blasOnOneThread = (openblas_set_num_threads(1), true);

// The OpenMP build overrides that number with OpenMP's, which each thread has for itself.
int prepareThreadForBlas() {
    const int build = openblas_get_parallel();
    if (build == OPENBLAS_OPENMP)
        if (void* setThreads = dlsym(RTLD_DEFAULT, "omp_set_num_threads"))
            reinterpret_cast<void (*)(int)>(setThreads)(1);
    return build;
}

// The serial build may give two threads the same workspace, and then returns wrong products.
std::unique_lock<std::mutex> turnAtBlas() {
    static std::mutex workspace;
    thread_local const int build = prepareThreadForBlas();
    return build == OPENBLAS_SEQUENTIAL ? std::unique_lock(workspace) : std::unique_lock<std::mutex>();
}

} // namespace

// Every argument of a BLAS routine is a pointer.
#define BLAS_6(T) T a, T b, T c, T d, T e, T f
#define BLAS_8(T) BLAS_6(T), T g, T h
#define BLAS_10(T) BLAS_8(T), T i, T j
#define BLAS_11(T) BLAS_10(T), T k
#define BLAS_12(T) BLAS_11(T), T l
#define BLAS_13(T) BLAS_12(T), T m
#define BLAS_ROUTINE(name, arguments)                                                                                  \
    void name##OfLibrary(arguments(void*)) __asm__("__real_" #name "_");                                               \
    void name##InTurn(arguments(void*)) __asm__("__wrap_" #name "_");                                                  \
    void name##InTurn(arguments(void*)) {                                                                              \
        const auto turn = turnAtBlas();                                                                                \
        name##OfLibrary(arguments());                                                                                  \
    }
#define BLAS_REAL_AND_COMPLEX(name, arguments) BLAS_ROUTINE(d##name, arguments) BLAS_ROUTINE(z##name, arguments)

BLAS_REAL_AND_COMPLEX(axpy, BLAS_6)
BLAS_REAL_AND_COMPLEX(gemm, BLAS_13)
BLAS_REAL_AND_COMPLEX(gemv, BLAS_11)
BLAS_REAL_AND_COMPLEX(trmm, BLAS_11)
BLAS_REAL_AND_COMPLEX(trmv, BLAS_8)
BLAS_REAL_AND_COMPLEX(trsm, BLAS_11)
BLAS_ROUTINE(dpotrf, BLAS_6)
BLAS_ROUTINE(dpotri, BLAS_6)
BLAS_ROUTINE(dsymm, BLAS_12)
BLAS_ROUTINE(dsyevd, BLAS_13)
BLAS_ROUTINE(dsymv, BLAS_10)
BLAS_ROUTINE(dsyrk, BLAS_10)
BLAS_ROUTINE(zhemm, BLAS_12)
BLAS_ROUTINE(zhemv, BLAS_10)

} // namespace fracvisco
