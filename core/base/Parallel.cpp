#include "core/base/Parallel.h"

#include <algorithm>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace fracvisco {

void parallelFor(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& body) {
    if (count <= grain) {
        if (count > 0)
            body(0, count);
        return;
    }
    // Isolation keeps a waiting thread from picking up an unrelated long job, such as another run of a sweep.
    tbb::this_task_arena::isolate([&] {
        tbb::parallel_for(std::size_t{0}, pieceCount(count, grain),
                          [&](std::size_t piece) { body(piece * grain, std::min(count, (piece + 1) * grain)); });
    });
}

int coreCount() {
    return tbb::this_task_arena::max_concurrency();
}

} // namespace fracvisco
