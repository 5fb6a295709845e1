#include "core/linalg/Blas.h"

#include "core/base/Parallel.h"

#include <mutex>
#include <shared_mutex>

// NOLINTBEGIN(readability-identifier-naming)
extern "C" void openblas_set_num_threads(int);
extern "C" void omp_set_max_active_levels(int);
// NOLINTEND(readability-identifier-naming)

namespace fracvisco {

void withBlas(double operations, const std::function<void()>& work) {
    // OpenBLAS has one thread count for the whole process.
    static std::shared_mutex threadCount;
    static std::once_flag started;
    std::call_once(started, openblas_set_num_threads, 1);
    // CHOLMOD would start four OpenMP threads for every supernode, however many cores there are.
    omp_set_max_active_levels(0);

    if (operations < 2e10) {
        const std::shared_lock lock(threadCount);
        work();
        return;
    }
    const std::unique_lock lock(threadCount);
    struct AllCores {
        AllCores() { openblas_set_num_threads(coreCount()); }
        ~AllCores() { openblas_set_num_threads(1); }
    } const allCores;
    work();
}

} // namespace fracvisco
