#include "core/meshfile/InpGroups.h"

#include "core/mesh/NodeSets.h"
#include "core/meshfile/InpElements.h"

#include <algorithm>
#include <fmt/format.h>
#include <set>

namespace fracvisco {
namespace {

InpLabel fullLabel(const InpGroup& group) {
    InpLabel full = group.label;
    if (!group.instance.key.empty()) {
        full.name.insert(0, group.instance.name + '.');
        full.key.insert(0, group.instance.key + '.');
    }
    return full;
}

class GroupAdder {
public:
    GroupAdder(const std::vector<InpGroup>& groups, int dimension, RawMesh& raw)
        : groups_(groups), dimension_(dimension), raw_(raw), cover_(raw, dimension), listsOf_(raw.elements.size()) {
        for (const InpGroup& group : groups)
            if (group.instance.key.empty() && !group.hidden)
                outerNames_.insert(group.label.key);
    }

    void add() {
        for (const InpGroup& group : groups_)
            if (!group.hidden && group.kind != InpGroup::Kind::Nodes)
                addElements(group);
        for (const InpGroup& group : groups_)
            if (!group.hidden && group.kind == InpGroup::Kind::Nodes)
                addNodes(group);
        std::map<std::vector<int>, int> known;
        for (std::size_t i = 0; i < raw_.elements.size(); ++i) {
            const auto [list, fresh] = known.try_emplace(listsOf_[i], static_cast<int>(raw_.groupLists.size()));
            if (fresh)
                raw_.groupLists.push_back(listsOf_[i]);
            raw_.elements[i].groupList = list->second;
        }
    }

private:
    /// Names with one key are one, and keep their first spelling.
    std::vector<int> numbersOf(const InpGroup& group) {
        std::vector<InpLabel> labels{fullLabel(group)};
        if (!group.instance.key.empty() && !outerNames_.contains(group.label.key))
            labels.insert(labels.begin(), group.label);
        std::vector<int> numbers;
        for (const InpLabel& label : labels) {
            const auto [entry, fresh] = numbers_.try_emplace(label.key, static_cast<int>(numbers_.size()));
            numbers.push_back(entry->second);
            for (int dimension = 0; fresh && dimension <= dimension_; ++dimension)
                raw_.groupNames[{dimension, entry->second}] = label.name;
        }
        return numbers;
    }

    void append(const RawElement& element, const std::vector<int>& numbers) {
        raw_.elements.push_back(element);
        listsOf_.push_back(numbers);
    }

    void addElements(const InpGroup& group) {
        const std::vector<int> numbers = numbersOf(group);
        std::map<std::set<int>, std::vector<RawElement>> candidates;
        for (const auto& [index, side] : group.members) {
            const RawElement element = raw_.elements[index];
            const bool inBody = dimensionOf(element.shape) == dimension_;
            if (group.kind == InpGroup::Kind::Sides || dimensionOf(element.shape) == dimension_ - 1)
                boundaryNames_[fullLabel(group).key] = &group;
            if (side >= 0 && (inBody || dimensionOf(element.shape) == 2))
                append(sideOf(element, inpSides(element.shape)[side]), numbers);
            else if (group.kind == InpGroup::Kind::Elements || !inBody)
                listsOf_[index].insert(listsOf_[index].end(), numbers.begin(), numbers.end());
            else if (side == InpGroup::freeSides)
                for (const std::vector<int>& positions : inpSides(element.shape)) {
                    const RawElement candidate = sideOf(element, positions);
                    candidates[{candidate.corners.begin(), candidate.corners.begin() + std::ssize(positions)}]
                        .push_back(candidate);
                }
        }
        if (candidates.empty())
            return;
        // Only what is on the outside of the whole body is free.
        for (std::size_t i = 0, count = raw_.elements.size(); i < count; ++i)
            if (const RawElement element = raw_.elements[i]; dimensionOf(element.shape) == dimension_)
                for (const std::vector<int>& positions : inpSides(element.shape)) {
                    const RawElement side = sideOf(element, positions);
                    if (const auto found =
                            candidates.find({side.corners.begin(), side.corners.begin() + std::ssize(positions)});
                        found != candidates.end())
                        found->second.push_back(side);
                }
        for (const auto& [corners, sides] : candidates)
            if (sides.size() == 2)
                append(sides.front(), numbers);
    }

    void addNodes(const InpGroup& group) {
        // Gmsh writes each boundary both ways, and its elements tell exactly.
        if (const auto other = boundaryNames_.find(fullLabel(group).key); other != boundaryNames_.end()) {
            if (cornersOf(*other->second, raw_) != cornersOf(group, raw_))
                raw_.notices.push_back(fmt::format("'{}' names both a surface and a different node set. The surface is "
                                                   "used; rename the node set to use that.",
                                                   fullLabel(group).name));
            return;
        }
        const std::vector<int> numbers = numbersOf(group);
        std::vector<int> nodes(group.members.size());
        std::ranges::transform(group.members, nodes.begin(), &std::pair<int, int>::first);
        const NodeSetCover::Cover cover = cover_.coverOf(nodes);
        for (const RawElement& element : cover.elements)
            append(element, numbers);
        if (cover.leftOut > 0)
            raw_.notices.push_back(fmt::format("Nodes of '{}' that lie on none of its facets ({}) were left out.",
                                               fullLabel(group).name, cover.leftOut));
    }

    const std::vector<InpGroup>& groups_;
    int dimension_;
    RawMesh& raw_;
    NodeSetCover cover_;
    std::vector<std::vector<int>> listsOf_; ///< The groups of each element.
    std::map<std::string, int> numbers_;
    std::set<std::string> outerNames_;
    std::map<std::string, const InpGroup*> boundaryNames_;
};

} // namespace

std::set<int> cornersOf(const InpGroup& group, const RawMesh& raw) {
    std::vector<bool> isMiddle(raw.nodes.size());
    for (const int node : raw.midNodes)
        isMiddle[node] = true;
    std::set<int> corners;
    for (const auto& [index, side] : group.members) {
        if (group.kind == InpGroup::Kind::Nodes) {
            if (!isMiddle[index])
                corners.insert(index);
        } else if (const RawElement& element = raw.elements[index]; side >= 0) {
            for (const int position : inpSides(element.shape)[side])
                corners.insert(element.corners[position]);
        } else {
            corners.insert(element.corners.begin(), element.corners.begin() + cornerCount(element.shape));
        }
    }
    return corners;
}

void addInpGroups(const std::vector<InpGroup>& groups, int dimension, RawMesh& raw) {
    GroupAdder(groups, dimension, raw).add();
}

} // namespace fracvisco
