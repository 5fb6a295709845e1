#include "core/linalg/Pace.h"
#include "core/base/Parallel.h"
#include "core/base/Stopwatch.h"
#include "core/linalg/Dense.h"

namespace fracvisco {
namespace {

// The least of a few tries, since other work can only add to a time.
double secondsOnAllCores(const std::function<void(std::size_t)>& work) {
    double least = std::numeric_limits<double>::infinity();
    for (int attempt = 0; attempt < 5; ++attempt) {
        Stopwatch watch;
        parallelFor(coreCount(), 1, [&](std::size_t core, std::size_t /*end*/) { work(core); });
        least = std::min(least, watch.lap());
    }
    return least;
}

double operationsPerSecond() {
    constexpr int size = 600;
    const Eigen::MatrixXd given = Eigen::MatrixXd::Ones(size, size);
    std::vector products(coreCount(), given);
    return 2 * std::pow(size, 3) * coreCount() /
           secondsOnAllCores([&](std::size_t core) { multiplyInto(products[core], 0, 1, given, given); });
}

double bytesPerSecond() {
    const std::size_t share = (std::size_t{32} << 20) / coreCount();
    const Vector numbers(share * coreCount(), 1);
    Vector sums(coreCount());
    return static_cast<double>(sizeof(double) * numbers.size()) / secondsOnAllCores([&](std::size_t core) {
               const std::span<const double> own = std::span(numbers).subspan(core * share, share);
               sums[core] = dot(own, own);
           });
}

} // namespace

FactorCosts::FactorCosts(const FactorSize& size, double unknowns, bool isComplex) {
    const double parts = isComplex ? 2 : 1;
    const bool single = size.isSingle(isComplex ? sizeof(Complex) : sizeof(double));
    const double width = single ? 0.5 : 1;
    bytes = sizeof(double) * parts * width * size.entries;
    estimate = bytes * 0.075 + 15 * parts * unknowns;
    // Refinement mostly takes three passes, with a product between each two.
    solve = single ? 3 * estimate + 2 * 60 * parts * unknowns : estimate;
    factorisation =
        0.012 * parts * parts * width * size.operations + 0.5 * bytes + 1400 * parts * unknowns + (single ? solve : 0);
}

Pace machinePace() {
    static const Pace pace{90e9 / operationsPerSecond(), 29e9 / bytesPerSecond()};
    return pace;
}

} // namespace fracvisco
