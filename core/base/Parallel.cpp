#include "core/base/Parallel.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <future>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace fracvisco {
namespace {

#ifdef FRACVISCO_PLAIN_THREADS
// ThreadSanitizer cannot see how the system's TBB hands work over, and would take every hand-over for a race.
void onThreads(std::size_t count, const std::function<void()>& work) {
    std::vector<std::future<void>> others;
    while (others.size() + 1 < count)
        others.push_back(std::async(std::launch::async, work));
    work();
    for (std::future<void>& other : others)
        other.get();
}
#else
void onThreads(std::size_t count, const std::function<void()>& work) {
    // Isolation keeps a waiting thread from picking up an unrelated long job, such as another run of a sweep.
    tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, [&](std::size_t) { work(); }); });
}
#endif

} // namespace

void parallelFor(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& body) {
    if (count <= grain) {
        if (count > 0)
            body(0, count);
        return;
    }
    // Pieces are handed out in order, so a caller that lists the longest first gets an even finish.
    const std::size_t pieces = pieceCount(count, grain);
    std::atomic<std::size_t> next = 0;
    onThreads(std::min<std::size_t>(pieces, coreCount()), [&] {
        try {
            for (std::size_t piece = next++; piece < pieces; piece = next++)
                body(piece * grain, std::min(count, (piece + 1) * grain));
        } catch (...) {
            next = pieces;
            throw;
        }
    });
}

void sideBySide(const std::function<void()>& first, const std::function<void()>& second) {
    // An exception that reached TBB would silently cut short the loops within the other task.
    std::array<std::exception_ptr, 2> faults;
    parallelFor(2, 1, [&](std::size_t task, std::size_t /*end*/) {
        try {
            (task == 0 ? first : second)();
        } catch (...) {
            faults[task] = std::current_exception();
        }
    });
    for (const std::exception_ptr& fault : faults)
        if (fault)
            std::rethrow_exception(fault);
}

int coreCount() {
    return tbb::this_task_arena::max_concurrency();
}

} // namespace fracvisco
