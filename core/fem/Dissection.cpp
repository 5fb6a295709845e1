#include "core/fem/Dissection.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <tuple>
#include <utility>

namespace fracvisco {
namespace {

// The first four lie in the plane.
constexpr std::array<Point, 9> cutDirections{
    {{1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {1, -1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 0, -1}, {0, 1, 1}, {0, 1, -1}}};

class Dissector {
public:
    explicit Dissector(const Mesh& mesh)
        : paths(mesh.cells.size()), mesh_(mesh), sorted_(mesh.dimension == 2 ? 4 : cutDirections.size()),
          lastSeen_(mesh.vertices.size(), -1) {
        std::vector<std::pair<float, int>> keyed(mesh.cells.size());
        const Point origin = mesh.vertices.front();
        for (std::size_t way = 0; way < sorted_.size(); ++way) {
            for (int cell = 0; cell < std::ssize(keyed); ++cell) {
                double sum = 0;
                for (int corner = 0; corner <= mesh.dimension; ++corner)
                    for (int axis = 0; axis < mesh.dimension; ++axis)
                        sum +=
                            cutDirections[way][axis] * (mesh.vertices[mesh.cells[cell][corner]][axis] - origin[axis]);
                keyed[cell] = {static_cast<float>(sum), cell};
            }
            std::ranges::sort(keyed);
            for (const auto& entry : keyed)
                sorted_[way].push_back(entry.second);
        }
        divide(0, static_cast<int>(keyed.size()), std::uint64_t{1} << 63);
    }

    /// For each cell, from the highest bit on, which side of each cut it is on.
    std::vector<std::uint64_t> paths;

private:
    struct Cut {
        double cost = std::numeric_limits<double>::infinity();
        std::size_t way = 0;
        int before = 0; ///< The cells on its first side.
    };

    void tryCuts(std::size_t way, std::span<const int> cells, Cut& best) {
        const int count = static_cast<int>(cells.size());
        // A vertex lies on every cut between two of its cells.
        changes_.assign(count, 0);
        for (int i = 0; i < count; ++i)
            for (int corner = 0; corner <= mesh_.dimension; ++corner) {
                const std::int64_t last = std::exchange(lastSeen_[mesh_.cells[cells[i]][corner]], clock_ + i) - clock_;
                ++changes_[last < 0 ? i : last];
                --changes_[i];
            }
        clock_ += count;
        int vertices = 0;
        for (int before = 1; 10 * before <= 7 * count; ++before) {
            vertices += changes_[before - 1];
            if (const double sides = 1.0 * before * (count - before);
                10 * before >= 3 * count && vertices < best.cost * sides)
                best = {vertices / sides, way, before};
        }
    }

    void divide(int begin, int count, std::uint64_t bit) {
        if (count < 2 || bit == 0)
            return;
        const auto cellsAlong = [&](std::size_t way) { return std::span(sorted_[way]).subspan(begin, count); };
        Cut best;
        for (std::size_t way = 0; way < sorted_.size(); ++way)
            tryCuts(way, cellsAlong(way), best);
        for (const int cell : cellsAlong(best.way).subspan(best.before))
            paths[cell] |= bit;
        for (std::size_t way = 0; way < sorted_.size(); ++way) {
            const std::span<int> cells = cellsAlong(way);
            changes_.assign(cells.begin(), cells.end());
            std::array next{0, best.before};
            for (const int cell : changes_)
                cells[next[(paths[cell] & bit) != 0 ? 1 : 0]++] = cell;
        }
        divide(begin, best.before, bit >> 1);
        divide(begin + best.before, count - best.before, bit >> 1);
    }

    const Mesh& mesh_;
    std::vector<std::vector<int>> sorted_; ///< Within each part, along each direction.
    std::vector<std::int64_t> lastSeen_;   ///< By the clock, which counts the cells visited.
    std::int64_t clock_ = 0;
    std::vector<int> changes_;
};

} // namespace

std::vector<int> dissectionOrder(const Space& space) {
    const std::vector<std::uint64_t> paths = Dissector(space.mesh()).paths;
    struct Place {
        std::uint64_t last = 0;
        std::uint64_t first = ~std::uint64_t{0};
        int node = 0;
    };
    std::vector<Place> places(space.nodeCount());
    for (int cell = 0; cell < space.cellCount(); ++cell)
        for (const int node : space.cellNodes(cell))
            places[node] = {std::max(places[node].last, paths[cell]), std::min(places[node].first, paths[cell]), node};
    // A node belongs to the smallest part that has all of its cells, and comes at the end of that part.
    for (Place& place : places) {
        const std::uint64_t within = place.last == place.first ? 0 : 2 * std::bit_floor(place.last ^ place.first) - 1;
        place = {place.last | within, within, place.node};
    }
    std::ranges::sort(places, {}, [](const Place& place) { return std::tie(place.last, place.first, place.node); });
    std::vector<int> order(places.size());
    std::ranges::transform(places, order.begin(), &Place::node);
    return order;
}

} // namespace fracvisco
