#include "ui/document/Inspection.h"
#include "core/comparison/Comparison.h"

#include "core/mesh/LagrangeElement.h"
#include "ui/document/Selection.h"

#include <set>

namespace fracvisco::ui {
namespace {

/// bindToMesh reports the fault, so here it only leaves a gap.
template <class Select>
auto emptyIfFaulty(const Select& select) -> decltype(select()) {
    try {
        return select();
    } catch (const InputError&) {
        return {};
    }
}

std::vector<CellEdge> edgesInCells(const Mesh& mesh, const std::vector<std::array<int, 2>>& edges) {
    std::set<std::pair<int, int>> wanted;
    for (const auto& [from, to] : edges)
        wanted.insert(std::minmax(from, to));
    std::vector<CellEdge> found;
    for (int cell = 0; cell < std::ssize(mesh.cells) && !wanted.empty(); ++cell)
        for (int from = 0; from <= mesh.dimension; ++from)
            for (int to = from; to <= mesh.dimension; ++to)
                if (wanted.erase(std::minmax(mesh.cells[cell][from], mesh.cells[cell][to])) > 0) {
                    CellEdge& edge = found.emplace_back(CellEdge{{{cell}, {cell}}});
                    edge[0].weights[from] = edge[1].weights[to] = 1;
                }
    return found;
}

std::vector<CellEdge> heldEdges(const Case& model, int boundary, const Mesh& mesh) {
    if (model.boundaries[boundary].at.empty())
        return edgesInCells(mesh, edgesOf(model, boundary, mesh));
    const std::optional<CellPoint> place = locate(mesh, pointOf(model.boundaries[boundary].at));
    if (!place)
        return {};
    const CellPoint node = heldNode(mesh, *place, model.degree);
    return {CellEdge{node, node}};
}

} // namespace

Inspection inspect(std::shared_ptr<const Case> model, std::shared_ptr<const Mesh> mesh) {
    Inspection found{.model = std::move(model), .mesh = std::move(mesh)};
    found.statistics = meshStatistics(*found.mesh, found.model->degree);
    try {
        Binding binding = bindToMesh(*found.model, *found.mesh);
        found.warnings = checkBeforeRun(*found.model, *found.mesh, binding);
        std::ranges::move(measuredWarnings(*found.model, *found.mesh), std::back_inserter(found.warnings));
        found.boundaryFacets = std::move(binding.boundaryFacets);
        found.cellMaterials = std::move(binding.cellMaterials);
    } catch (const InputError& error) {
        found.error = error;
        for (int i = 0; i < std::ssize(found.model->boundaries); ++i)
            found.boundaryFacets.push_back(emptyIfFaulty([&] { return selectFacets(*found.model, i, *found.mesh); }));
        found.cellMaterials = emptyIfFaulty([&] { return assignMaterials(*found.model, *found.mesh); });
        found.cellMaterials.resize(found.mesh->cells.size(), -1);
    }
    for (int i = 0; i < std::ssize(found.model->boundaries); ++i)
        found.boundaryEdges.push_back(heldEdges(*found.model, i, *found.mesh));
    for (std::size_t i = 0; i < found.model->rigid.size(); ++i) {
        found.rigid.push_back(emptyIfFaulty([&] { return placeRigid(*found.model, i, *found.mesh); }));
        found.rigidCentres.push_back(spreadOf(*found.model, i, found.rigid.back(), *found.mesh).centre);
    }
    for (const Load& load : found.model->loads) {
        const auto place = load.at.empty() ? std::nullopt : locate(*found.mesh, pointOf(load.at));
        found.loadPoints.push_back(place ? std::vector{CellEdge{*place, *place}} : std::vector<CellEdge>());
    }
    return found;
}

CellPoint heldNode(const Mesh& mesh, const CellPoint& place, int degree) {
    const LagrangeElement element(mesh.dimension, degree);
    std::vector<CellPoint> nodes(element.size());
    for (int node = 0; node < element.size(); ++node)
        nodes[node] = {place.cell, element.nodeWeights(node)};
    const Point point = positionOf(mesh, place);
    return std::ranges::min(nodes, {},
                            [&](const CellPoint& node) { return length(difference(positionOf(mesh, node), point)); });
}

} // namespace fracvisco::ui
