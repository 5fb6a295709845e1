#include "core/linalg/Ordering.h"

#include "core/base/Error.h"

#include <cholmod.h>
#include <mutex>

namespace fracvisco {

// Ordering nodes instead of unknowns makes the graph four to nine times smaller.
std::vector<int> eliminationOrder(const Space& space, const NodePattern& pattern) {
    cholmod_sparse graph{};
    graph.nrow = graph.ncol = pattern.rowCount();
    graph.nzmax = pattern.columns.size();
    graph.p = const_cast<int*>(pattern.rowStart.data());
    graph.i = const_cast<int*>(pattern.columns.data());
    graph.stype = 1;
    graph.itype = CHOLMOD_INT;
    graph.xtype = CHOLMOD_PATTERN;
    graph.sorted = graph.packed = 1;

    cholmod_common common;
    cholmod_start(&common);
    common.print = 0;
    std::vector<int> order(pattern.rowCount());
    bool done = false;
    // METIS takes several times longer than AMD, which its sparser factor repays in 3D and on large 2D meshes.
    if (space.dimension() == 3 || (space.dimension() == 2 && space.nodeCount() > 200000)) {
        static std::mutex randomState;
        const std::scoped_lock lock(randomState);
        done = cholmod_metis(&graph, nullptr, 0, 0, order.data(), &common) != 0;
    }
    done = done || cholmod_amd(&graph, nullptr, 0, order.data(), &common) != 0;
    cholmod_finish(&common);
    if (!done)
        throw RunError("There is not enough memory to order the unknowns. Use a coarser mesh or a lower degree.");
    return order;
}

} // namespace fracvisco
