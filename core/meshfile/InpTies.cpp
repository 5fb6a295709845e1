#include "core/meshfile/InpTies.h"

#include "core/mesh/Cracks.h"
#include "core/mesh/PointMath.h"

#include <numeric>

namespace fracvisco {
namespace {

[[noreturn]] void refuseTie(const InpTie& tie) {
    tie.line.fail("the meshes of these tied surfaces do not match node for node, and only such a tie can be read. In "
                  "Abaqus/CAE, use Instance > Merge/Cut with \"Retain\" intersecting boundaries, mesh the merged part, "
                  "and write the file again.");
}

/// A hundredth of the shortest edge. Nodes are never so near unless they are meant to coincide.
double tieGap(const RawMesh& raw) {
    double shortest = std::numeric_limits<double>::infinity();
    for (const RawElement& element : raw.elements)
        for (const std::vector<int>& edge : factsOf(element.shape).edges)
            if (const int a = element.corners[edge.front()], b = element.corners[edge.back()]; a != b)
                shortest = std::min(shortest, length(difference(raw.nodes[a], raw.nodes[b])));
    return shortest / 100;
}

BoundingBox boxOfNodes(const std::set<int>& nodes, const RawMesh& raw) {
    std::vector<Point> points(nodes.size());
    std::ranges::transform(nodes, points.begin(), [&](int node) { return raw.nodes[node]; });
    return boxAround(points);
}

} // namespace

void mergeTiedNodes(const std::vector<InpTie>& ties, RawMesh& raw, std::vector<InpGroup>& groups) {
    if (ties.empty())
        return;
    const double gap = tieGap(raw);
    std::vector<int> same(raw.nodes.size());
    std::iota(same.begin(), same.end(), 0);
    const auto first = [&](int node) {
        while (same[node] != node)
            node = same[node] = same[same[node]];
        return node;
    };
    const auto height = [&](int node) { return dot(raw.nodes[node], slant); };
    for (const InpTie& tie : ties) {
        std::vector<int> sorted(tie.nodes[1].begin(), tie.nodes[1].end());
        std::ranges::sort(sorted, {}, height);
        std::size_t matched = 0;
        for (const int node : tie.nodes[0])
            for (auto other = std::ranges::lower_bound(sorted, height(node) - gap, {}, height);
                 other != sorted.end() && height(*other) <= height(node) + gap; ++other)
                if (length(difference(raw.nodes[node], raw.nodes[*other])) <= gap) {
                    same[first(node)] = first(*other);
                    ++matched;
                }
        if (matched < std::min(tie.nodes[0].size(), tie.nodes[1].size()))
            refuseTie(tie);
    }
    for (RawElement& element : raw.elements)
        for (int& corner : std::span(element.corners).first(cornerCount(element.shape)))
            corner = first(corner);
    for (InpGroup& group : groups)
        for (auto& member : group.members)
            member.first = group.kind == InpGroup::Kind::Nodes ? first(member.first) : member.first;
}

void checkTies(const std::vector<InpTie>& ties, const RawMesh& raw, const Mesh& mesh) {
    const std::optional<Point> seam = ties.empty() ? std::nullopt : findTouchingFacets(mesh);
    if (!seam)
        return;
    const double gap = tieGap(raw);
    const auto holdsSeam = [&](const std::set<int>& nodes) {
        const BoundingBox box = boxOfNodes(nodes, raw);
        for (int axis = 0; axis < mesh.dimension; ++axis)
            if ((*seam)[axis] < box.low[axis] - gap || (*seam)[axis] > box.high[axis] + gap)
                return false;
        return true;
    };
    for (const InpTie& tie : ties)
        if (std::ranges::all_of(tie.nodes, holdsSeam))
            refuseTie(tie);
}

} // namespace fracvisco
