#include "core/linalg/Supernodes.h"
#include "core/base/Error.h"
#include "core/base/Parallel.h"

#include <algorithm>
#include <cholmod.h>
#include <cmath>
#include <mutex>
#include <numeric>

namespace fracvisco {
namespace {

using Long = SuiteSparse_long;

// CHOLMOD's analysis of the graph of the nodes, which is four to nine times smaller than that of the unknowns.
class NodeAnalysis {
public:
    NodeAnalysis(const NodePattern& pattern, const std::vector<int>& nodes, int dimension,
                 const std::vector<int>& order) {
        std::vector<Long> numbers(pattern.rowCount(), -1);
        std::vector<Long> starts{0};
        std::vector<Long> neighbours;
        for (const int node : nodes) {
            numbers[node] = std::ssize(starts) - 1;
            for (const int other : pattern.row(node))
                if (numbers[other] >= 0)
                    neighbours.push_back(numbers[other]);
            starts.push_back(std::ssize(neighbours));
        }
        cholmod_sparse graph{.nrow = nodes.size(),
                             .ncol = nodes.size(),
                             .nzmax = neighbours.size(),
                             .p = starts.data(),
                             .i = neighbours.data(),
                             .stype = 1,
                             .itype = CHOLMOD_LONG,
                             .xtype = CHOLMOD_PATTERN,
                             .sorted = 1,
                             .packed = 1};
        cholmod_l_start(&common_);
        common_.print = 0;
        common_.supernodal = CHOLMOD_SUPERNODAL;
        common_.nmethods = 1;
        // Every solve reads the zeros that merged supernodes bring, so merge less than CHOLMOD would.
        std::ranges::copy(std::array{0.2, 0.05, 0.02}, common_.zrelax);
        for (std::size_t& columns : common_.nrelax)
            columns /= dimension;
        // METIS takes several times longer than AMD, which its sparser factor repays in 3D.
        static std::mutex randomStateOfMetis;
        std::unique_lock lock(randomStateOfMetis, std::defer_lock);
        if (dimension == 3 && order.empty())
            lock.lock();
        std::vector<Long> given;
        for (const int node : order)
            if (numbers[node] >= 0)
                given.push_back(numbers[node]);
        common_.method[0].ordering = lock ? CHOLMOD_METIS : order.empty() ? CHOLMOD_AMD : CHOLMOD_GIVEN;
        factor = cholmod_l_analyze_p(&graph, order.empty() ? nullptr : given.data(), nullptr, 0, &common_);
    }
    NodeAnalysis(const NodeAnalysis&) = delete;
    NodeAnalysis& operator=(const NodeAnalysis&) = delete;
    ~NodeAnalysis() {
        cholmod_l_free_factor(&factor, &common_);
        cholmod_l_finish(&common_);
    }

    double entryCount() const { return factor != nullptr ? common_.lnz : std::numeric_limits<double>::infinity(); }

    cholmod_factor* factor = nullptr;

private:
    cholmod_common common_{};
};

} // namespace

Supernodes::Supernodes(const NodePattern& pattern, std::span<const int> unknownsAtNode, int dimension,
                       const SuggestOrder& suggest)
    : columnOfNode(pattern.rowCount()) {
    std::vector<int> nodes;
    for (int node = 0; node < pattern.rowCount(); ++node)
        if (unknownsAtNode[node] > 0)
            nodes.push_back(node);
    if (nodes.empty())
        return;
    std::vector<std::unique_ptr<NodeAnalysis>> analyses(suggest ? 2 : 1);
    parallelFor(analyses.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
        analyses[i] =
            std::make_unique<NodeAnalysis>(pattern, nodes, dimension, i == 0 ? std::vector<int>() : suggest());
    });
    const NodeAnalysis& analysis = **std::ranges::min_element(analyses, {}, &NodeAnalysis::entryCount);
    if (analysis.factor == nullptr)
        throw RunError("There is not enough memory to order the unknowns. Use a coarser mesh or a lower degree.");
    const cholmod_factor& l = *analysis.factor;
    const auto entry = [](const void* list, std::size_t i) { return static_cast<const Long*>(list)[i]; };

    std::vector<int> columns{0};
    for (std::size_t k = 0; k < nodes.size(); ++k) {
        const int node = nodes[entry(l.Perm, k)];
        columnOfNode[node] = columns.back();
        columns.push_back(columns.back() + unknownsAtNode[node]);
    }
    // A block is stored with its upper triangle, so a wide one is cut into strips that still keep all cores busy.
    const int widest = 384 * std::max(coreCount(), 2);
    std::vector<int> own;
    for (std::size_t s = 0; s < l.nsuper; ++s) {
        own.clear();
        for (Long i = entry(l.pi, s); i < entry(l.pi, s + 1); ++i)
            for (int row = columns[entry(l.s, i)]; row < columns[entry(l.s, i) + 1]; ++row)
                own.push_back(row);
        const int whole = columns[entry(l.super, s + 1)] - firstColumn.back();
        for (int done = 0; done < whole; done += widest)
            append(std::span(own).subspan(done), std::min(widest, whole - done));
    }
    rows.shrink_to_fit();
    split();
}

void Supernodes::append(std::span<const int> own, int columns) {
    const int s = count();
    rows.insert(rows.end(), own.begin(), own.end());
    firstColumn.push_back(firstColumn.back() + columns);
    firstRow.push_back(std::ssize(rows));
    firstValue.push_back(firstValue.back() + columns * std::ssize(own));
    ofColumn.resize(firstColumn.back(), s);
    operations += operationsOf(s);
}

double Supernodes::operationsOf(int s) const {
    const auto height = static_cast<double>(rowsOf(s).size());
    return width(s) * (height * (height - width(s)) + 1.0 * width(s) * width(s) / 3);
}

void Supernodes::split() {
    const auto work = [&](const Range& tree) {
        return static_cast<double>(firstValue[tree.end] - firstValue[tree.begin]);
    };
    const double total = work({0, count()});
    constexpr double worthSharing = 1e5;
    if (total < worthSharing || coreCount() == 1) {
        subtrees = {{0, count()}};
        return;
    }

    // In postorder a subtree is the range from its first descendant to its root.
    std::vector<int> first(count());
    std::iota(first.begin(), first.end(), 0);
    for (int s = 0; s < count(); ++s)
        if (width(s) < std::ssize(rowsOf(s))) {
            int& ofParent = first[ofColumn[rowsOf(s)[width(s)]]];
            ofParent = std::min(ofParent, first[s]);
        }
    std::vector<Range> trees;
    const auto addForest = [&](int begin, int end) {
        for (; end > begin; end = first[end - 1])
            trees.push_back({first[end - 1], end});
    };
    addForest(0, count());

    // Move roots to the top, one by one, and keep the split that would finish soonest.
    std::vector<int> roots;
    double topWork = 0;
    double soonest = 2 * total;
    for (int attempt = 0; attempt < 200 && !trees.empty() && topWork < soonest; ++attempt) {
        std::ranges::sort(trees, std::greater(), work);
        Vector loads(coreCount());
        for (const Range& tree : trees)
            *std::ranges::min_element(loads) += work(tree);
        if (topWork + std::ranges::max(loads) < soonest) {
            soonest = topWork + std::ranges::max(loads);
            subtrees = trees;
            top = roots;
        }
        const Range largest = trees.front();
        trees.erase(trees.begin());
        roots.push_back(largest.end - 1);
        topWork += work({largest.end - 1, largest.end});
        addForest(largest.begin, largest.end - 1);
    }
    std::ranges::sort(top);
}

} // namespace fracvisco
