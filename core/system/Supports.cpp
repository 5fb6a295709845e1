#include "core/system/Supports.h"

#include "core/fem/FormulaField.h"
#include "core/mesh/Topology.h"
#include "core/system/FieldParts.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

std::vector<std::vector<Facet>> activeFacets(const Case& model, const Binding& binding) {
    std::vector<std::vector<Facet>> facets = binding.boundaryFacets;
    for (std::size_t entry = 0; entry < facets.size(); ++entry)
        if (model.boundaries[entry].type == BoundaryType::Free)
            for (std::size_t earlier = 0; earlier < entry; ++earlier)
                std::erase_if(facets[earlier],
                              [&](Facet facet) { return std::ranges::binary_search(facets[entry], facet); });
    return facets;
}

// `edges` is sorted.
void addNodesAlong(const Space& space, const std::vector<std::array<int, 2>>& edges, std::vector<int>& found) {
    for (int cell = 0; cell < space.cellCount() && !edges.empty(); ++cell)
        for (int i = 0; i < space.element().size(); ++i) {
            std::array<int, 2> ends{noVertex, -1};
            int corners = 0;
            for (int corner = 0; corner <= space.dimension(); ++corner)
                if (const int vertex = space.mesh().cells[cell][corner]; space.element().nodes()[i][corner] > 0) {
                    ends = {std::min(ends[0], vertex), std::max(ends[1], vertex)};
                    ++corners;
                }
            if (corners <= 2 && std::ranges::binary_search(edges, ends))
                found.push_back(space.cellNodes(cell)[i]);
        }
}

int nodeNear(const Space& space, const CellPoint& point, const Origin& origin, std::vector<Warning>& warnings) {
    const Point wanted = positionOf(space.mesh(), point);
    const auto distance = [&](int node) { return length(difference(space.positions()[node], wanted)); };
    const int node = std::ranges::min(space.cellNodes(point.cell), {}, distance);
    if (distance(node) > 1e-3 * longestEdge(space.mesh(), point.cell))
        warnings.push_back({origin, fmt::format("the mesh has no node there, so the nearest is held, at {}.",
                                                describePoint(space.positions()[node], space.dimension()))});
    return node;
}

// A support takes hold of a whole rigid body that it names, or that it moves and lies on.
void addRigidNodes(const Case& model, const Boundary& entry, const Discretisation& body, std::vector<int>& nodes) {
    const int d = body.equation.dimension;
    for (std::size_t i = 0; i < body.rigid.size(); ++i) {
        const BondedBody& rigid = *body.rigid[i];
        if (std::ranges::any_of(entry.on, [&](const std::string& name) { return model.rigidNamed(name) == i; }) ||
            (entry.type != BoundaryType::Fixed && !nodes.empty() &&
             std::ranges::all_of(nodes, [&](int node) { return rigid.has(node * d); })))
            for (std::size_t k = 0; k < rigid.fit.unknowns().size(); k += d)
                nodes.push_back(rigid.fit.unknowns()[k] / d);
    }
}

Prescribed kindOf(BoundaryType type) {
    return type == BoundaryType::Acceleration ? Prescribed::Acceleration
           : type == BoundaryType::Velocity   ? Prescribed::Velocity
                                              : Prescribed::Displacement;
}

void holdAxis(const Space& space, std::map<int, int>& owners) {
    const double slack = 1e-9 * boundingBox(space.mesh()).high[0];
    for (int node = 0; node < space.nodeCount(); ++node)
        if (space.positions()[node][0] <= slack)
            owners[2 * node] = -1;
}

void findIdleLoads(const Case& model, const Space& space, Supports& supports) {
    const auto isHeld = [&](int node) {
        const auto first = supports.owners.lower_bound(node * space.dimension());
        return std::distance(first, supports.owners.lower_bound((node + 1) * space.dimension())) == space.dimension();
    };
    for (std::size_t entry = 0; entry < supports.facets.size(); ++entry)
        if (model.boundaries[entry].isLoad() && std::ranges::all_of(space.nodesOn(supports.facets[entry]), isHeld))
            supports.warnings.push_back(
                {model.origin("boundary." + std::to_string(entry)),
                 "this load does nothing, since all its facets are held or set free by other entries. "
                 "Leave these facets out of those entries."});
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

// The value at t = 0 of an entry and its namesakes, if that is a rigid motion and not nothing.
std::optional<RigidMotion> rigidValueOf(const Case& model, int first, const Space& space, const Supports& supports) {
    const int d = space.dimension();
    const Boundary& own = model.boundaries[first];
    std::map<int, std::vector<FormulaEvaluator>> formulas;
    std::vector<int> unknowns;
    Vector field(space.unknownCount());
    BoundingBox values{{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
    for (const auto& [unknown, entry] : supports.owners) {
        if (entry != first && (entry < 0 || own.name.empty() || model.boundaries[entry].name != own.name))
            continue;
        const Boundary& other = model.boundaries[entry];
        if ((other.type != own.type && other.type != BoundaryType::Fixed) ||
            std::ranges::any_of(other.value, &Formula::usesTime))
            return std::nullopt;
        auto& evaluators = formulas.try_emplace(entry, other.value.begin(), other.value.end()).first->second;
        const double value = evaluators.empty() ? 0 : evaluators[unknown % d](space.positions()[unknown / d], 0);
        field[unknowns.emplace_back(unknown)] = value;
        values.low[unknown % d] = std::min(values.low[unknown % d], value);
        values.high[unknown % d] = std::max(values.high[unknown % d], value);
    }
    const double size = largestMagnitude(field);
    if (size == 0)
        return std::nullopt;
    const auto named = std::ranges::find(model.boundaries, own.name, &Boundary::name);
    RigidMotion motion{pointOf((own.name.empty() ? own : *named).about)};
    if (std::ranges::max(difference(values.high, values.low)) <= 1e-9 * size) {
        for (int axis = 0; axis < d; ++axis)
            motion.translation[axis] = values.high[axis] >= values.low[axis] ? values.high[axis] : 0;
        return motion;
    }
    const RigidFit fit(space, std::move(unknowns));
    const RigidMotion found = fit.of(field);
    return fit.isRigid(field) ? std::optional(RigidMotion{motion.about, found.at(motion.about), found.rotation})
                              : std::nullopt;
}

} // namespace

Supports findSupports(const Case& model, const Binding& binding, const Discretisation& body) {
    const Space& space = *body.body->space;
    Supports supports{activeFacets(model, binding)};
    for (int entry = 0; entry < std::ssize(model.boundaries); ++entry) {
        const Boundary& boundary = model.boundaries[entry];
        if (!boundary.prescribesMotion())
            continue;
        std::vector<int> nodes = space.nodesOn(supports.facets[entry]);
        addNodesAlong(space, binding.boundaryEdges[entry], nodes);
        if (const std::optional<CellPoint>& point = binding.boundaryPoints[entry])
            nodes.push_back(
                nodeNear(space, *point, model.origin(fmt::format("boundary.{}.at", entry)), supports.warnings));
        addRigidNodes(model, boundary, body, nodes);
        for (int axis = 0; axis < space.dimension(); ++axis)
            if (boundary.components.empty() || std::ranges::count(boundary.components, axis) > 0)
                for (const int node : nodes)
                    supports.owners[node * space.dimension() + axis] = entry;
    }
    if (space.isAxisymmetric())
        holdAxis(space, supports.owners);
    findIdleLoads(model, space, supports);
    return supports;
}

std::vector<int> applySupports(const Case& model, const Space& space, const Supports& supports,
                               Excitation& excitation) {
    const auto isIntegrated = [&](BoundaryType type) {
        return type == BoundaryType::Acceleration && model.analysis == Analysis::Time;
    };
    std::vector<int> fixed;
    std::vector<std::vector<HeldUnknown>> owned(model.boundaries.size());
    for (const auto& [unknown, entry] : supports.owners) {
        const BoundaryType type = entry < 0 ? BoundaryType::Fixed : model.boundaries[entry].type;
        if (type == BoundaryType::Fixed)
            fixed.push_back(unknown);
        else
            owned[entry].push_back(
                {excitation.held.size(), space.positions()[unknown / space.dimension()], unknown % space.dimension()});
        excitation.held.push_back(unknown);
        excitation.prescribed.push_back(isIntegrated(type) ? Prescribed::Velocity : kindOf(type));
    }
    for (std::size_t entry = 0; entry < owned.size(); ++entry) {
        const Boundary& boundary = model.boundaries[entry];
        for (FieldPart& part :
             owned[entry].empty() ? std::vector<FieldPart>() : splitField(boundary.value, boundary.amplitude)) {
            if (isIntegrated(boundary.type))
                part.amplitude = integralOf(part.amplitude, model.time.end, model.time.steps, boundary.amplitude.times);
            addMotion(part, owned[entry], excitation);
        }
    }
    return fixed;
}

std::vector<SupportDrive> findDrives(const Case& model, const Space& space, const Supports& supports) {
    std::vector<SupportDrive> drives;
    for (int first = 0; first < std::ssize(model.boundaries); ++first) {
        const Boundary& own = model.boundaries[first];
        if (!own.prescribesMotion() || own.type == BoundaryType::Fixed ||
            (!own.name.empty() && std::ranges::count(drives, own.name, &SupportDrive::name) > 0))
            continue;
        if (const std::optional<RigidMotion> motion = rigidValueOf(model, first, space, supports))
            drives.push_back({own.name, kindOf(own.type), *motion});
    }
    return drives;
}

} // namespace fracvisco
