#include "core/base/Parallel.h"

#include <algorithm>
#include <atomic>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace fracvisco {

void parallelFor(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& body) {
    if (count <= grain) {
        if (count > 0)
            body(0, count);
        return;
    }
    // Pieces are handed out in order, so a caller that lists the longest first gets an even finish.
    const std::size_t pieces = pieceCount(count, grain);
    std::atomic<std::size_t> next = 0;
    const auto takePieces = [&](std::size_t /*worker*/) {
        try {
            for (std::size_t piece = next++; piece < pieces; piece = next++)
                body(piece * grain, std::min(count, (piece + 1) * grain));
        } catch (...) {
            next = pieces;
            throw;
        }
    };
    // Isolation keeps a waiting thread from picking up an unrelated long job, such as another run of a sweep.
    tbb::this_task_arena::isolate(
        [&] { tbb::parallel_for(std::size_t{0}, std::min<std::size_t>(pieces, coreCount()), takePieces); });
}

int coreCount() {
    return tbb::this_task_arena::max_concurrency();
}

} // namespace fracvisco
