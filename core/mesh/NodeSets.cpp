#include "core/mesh/NodeSets.h"

#include <algorithm>
#include <set>
#include <unordered_set>

namespace fracvisco {
namespace {

using NodeLookup = std::unordered_set<int>;

std::span<const int> cornersOf(const RawElement& element) {
    return std::span(element.corners).first(cornerCount(element.shape));
}

/// Tells which edges or faces of elements have all their nodes in a set.
struct Coverage {
    const RawMesh& raw;
    std::set<int> elements;
    NodeLookup members;
    bool listsMidNodes = false; ///< A set without any goes by the corners alone.

    bool covers(const RawElement& element, const std::vector<int>& part) const {
        if (!std::ranges::all_of(part, [&](int corner) { return members.contains(element.corners[corner]); }))
            return false;
        const CornerLists& edges = factsOf(element.shape).edges;
        for (std::size_t edge = 0; edge < edges.size() && listsMidNodes && element.order == 2; ++edge)
            if (std::ranges::count(part, edges[edge][0]) + std::ranges::count(part, edges[edge][1]) == 2 &&
                !members.contains(raw.midNodesOf(element)[edge]))
                return false;
        return true;
    }

    /// Each once, with the number of elements that share it.
    std::map<std::set<int>, std::pair<RawElement, int>> parts(int dimension) const {
        std::map<std::set<int>, std::pair<RawElement, int>> found;
        for (const int index : elements) {
            const RawElement& element = raw.elements[index];
            for (const std::vector<int>& part :
                 dimension == 2 ? factsOf(element.shape).faces : factsOf(element.shape).edges) {
                if (!covers(element, part))
                    continue;
                const RawElement side = sideOf(element, part);
                if (const std::set<int> key(cornersOf(side).begin(), cornersOf(side).end());
                    std::ssize(key) > dimension)
                    ++found.try_emplace(key, side, 0).first->second.second;
            }
        }
        return found;
    }
};

} // namespace

RawElement sideOf(const RawElement& element, std::span<const int> positions) {
    using enum ElementShape;
    RawElement side{std::array{Vertex, Line, Triangle, Quadrilateral}.at(positions.size() - 1), 0, element.number};
    std::ranges::transform(positions, side.corners.begin(), [&](int corner) { return element.corners[corner]; });
    return side;
}

NodeSetCover::NodeSetCover(const RawMesh& raw, int dimension)
    : raw_(raw), dimension_(dimension), elementsAt_(raw.nodes.size()), isMidNode_(raw.nodes.size()) {
    for (int i = 0; i < std::ssize(raw.elements); ++i) {
        if (dimensionOf(raw.elements[i].shape) != dimension)
            continue;
        for (const int node : cornersOf(raw.elements[i]))
            elementsAt_[node].push_back(i);
        for (const int node : raw.midNodesOf(raw.elements[i]))
            isMidNode_[node] = true;
    }
}

NodeSetCover::Cover NodeSetCover::coverOf(const std::vector<int>& nodes) const {
    Coverage coverage{raw_, {}, {nodes.begin(), nodes.end()}};
    NodeLookup uncovered;
    for (const int node : nodes) {
        coverage.elements.insert(elementsAt_[node].begin(), elementsAt_[node].end());
        coverage.listsMidNodes = coverage.listsMidNodes || isMidNode_[node];
        if (!elementsAt_[node].empty())
            uncovered.insert(node);
    }
    Cover cover;
    const auto take = [&](const RawElement& part) {
        cover.elements.push_back(part);
        for (const int node : cornersOf(part))
            uncovered.erase(node);
    };
    if (dimension_ > 1) {
        const auto sides = coverage.parts(dimension_ - 1);
        for (const auto& [corners, side] : sides)
            if (side.second == 1)
                take(side.first);
        // An inner side between nodes of outer ones only cuts a corner, where the set runs round one.
        const NodeLookup inner = uncovered;
        for (const auto& [corners, side] : sides)
            if (std::ranges::any_of(corners, [&](int node) { return inner.contains(node); }))
                take(side.first);
    }
    if (!cover.elements.empty()) {
        cover.leftOut = static_cast<int>(uncovered.size());
        return cover;
    }
    if (dimension_ == 3)
        for (const auto& [corners, edge] : coverage.parts(1))
            take(edge.first);
    for (const int node : nodes)
        if (uncovered.contains(node))
            take({.corners = {node}});
    return cover;
}

} // namespace fracvisco
