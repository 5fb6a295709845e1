#include "core/system/Supports.h"

#include "core/fem/FormulaField.h"
#include "core/system/FieldParts.h"

#include <algorithm>

namespace fracvisco {
namespace {

template <class Visit>
void forFacetUnknowns(const Space& space, const std::vector<Facet>& facets, Visit visit) {
    for (const Facet facet : facets) {
        const std::span<const int> nodes = space.cellNodes(facet.cell);
        for (std::size_t i = 0; i < nodes.size(); ++i)
            if (space.element().nodes()[i][facet.opposite] == 0)
                for (int axis = 0; axis < space.dimension(); ++axis)
                    visit(nodes[i] * space.dimension() + axis, axis);
    }
}

// For each held unknown, the last entry that prescribes it.
std::map<int, int> findOwners(const Case& model, const Space& space, const std::vector<std::vector<Facet>>& facets) {
    std::map<int, int> owners;
    for (int entry = 0; entry < std::ssize(model.boundaries); ++entry) {
        const Boundary& boundary = model.boundaries[entry];
        if (boundary.type != BoundaryType::Fixed && boundary.type != BoundaryType::Displacement &&
            boundary.type != BoundaryType::Velocity)
            continue;
        forFacetUnknowns(space, facets[entry], [&](int unknown, int axis) {
            if (boundary.components.empty() || std::ranges::count(boundary.components, axis) > 0)
                owners[unknown] = entry;
        });
    }
    return owners;
}

struct HeldUnknown {
    std::size_t place; ///< In the list of held unknowns.
    Point position;
    int axis;
};

void addMotion(const FieldPart& part, const std::vector<HeldUnknown>& owned, Excitation& excitation) {
    const auto evaluators = std::make_shared<std::vector<FormulaEvaluator>>(part.shape.begin(), part.shape.end());
    const auto add = [evaluators, owned](double time, double factor, Vector& values) {
        for (const HeldUnknown& unknown : owned)
            values[unknown.place] += factor * (*evaluators)[unknown.axis](unknown.position, time);
    };
    if (part.changing) {
        excitation.motion.changing.emplace_back(
            [add, amplitude = part.amplitude](double time, Vector& values) { add(time, amplitude(time), values); });
        return;
    }
    Vector shape(excitation.held.size());
    add(0, 1, shape);
    if (largestMagnitude(shape) > 0)
        excitation.motion.sources.push_back({std::make_shared<const Vector>(std::move(shape)), part.amplitude});
}

} // namespace

std::vector<std::vector<Facet>> activeFacets(const Case& model, const Binding& binding) {
    std::vector<std::vector<Facet>> facets = binding.boundaryFacets;
    for (std::size_t entry = 0; entry < facets.size(); ++entry)
        if (model.boundaries[entry].type == BoundaryType::Free)
            for (std::size_t earlier = 0; earlier < entry; ++earlier)
                std::erase_if(facets[earlier],
                              [&](Facet facet) { return std::ranges::binary_search(facets[entry], facet); });
    return facets;
}

std::vector<int> applySupports(const Case& model, const Space& space, const std::vector<std::vector<Facet>>& facets,
                               Excitation& excitation) {
    std::vector<int> fixed;
    std::vector<std::vector<HeldUnknown>> owned(model.boundaries.size());
    for (const auto& [unknown, entry] : findOwners(model, space, facets)) {
        const BoundaryType type = model.boundaries[entry].type;
        if (type == BoundaryType::Fixed)
            fixed.push_back(unknown);
        else
            owned[entry].push_back(
                {excitation.held.size(), space.positions()[unknown / space.dimension()], unknown % space.dimension()});
        excitation.held.push_back(unknown);
        excitation.prescribed.push_back(type == BoundaryType::Velocity ? Prescribed::Velocity
                                                                       : Prescribed::Displacement);
    }
    for (std::size_t entry = 0; entry < owned.size(); ++entry)
        if (!owned[entry].empty())
            for (const FieldPart& part : splitField(model.boundaries[entry].value, model.boundaries[entry].amplitude))
                addMotion(part, owned[entry], excitation);
    return fixed;
}

std::vector<Warning> findIdleLoads(const Case& model, const Space& space, const std::vector<std::vector<Facet>>& facets,
                                   const std::vector<int>& held) {
    std::vector<Warning> warnings;
    for (std::size_t entry = 0; entry < facets.size(); ++entry) {
        const BoundaryType type = model.boundaries[entry].type;
        if (type != BoundaryType::Traction && type != BoundaryType::Pressure)
            continue;
        bool idle = true;
        forFacetUnknowns(space, facets[entry],
                         [&](int unknown, int /*axis*/) { idle = idle && std::ranges::binary_search(held, unknown); });
        if (idle)
            warnings.push_back({model.origin("boundary." + std::to_string(entry)),
                                "this load does nothing, since all its facets are held or set free by other entries. "
                                "Leave these facets out of those entries."});
    }
    return warnings;
}

} // namespace fracvisco
