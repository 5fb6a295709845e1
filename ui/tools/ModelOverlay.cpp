#include "ui/tools/ModelOverlay.h"

#include "ui/charts/Colours.h"
#include "ui/document/CaseText.h"

#include <algorithm>

namespace fracvisco::ui {
namespace {

Glyph glyphOf(const Boundary& boundary, int dimension) {
    switch (boundary.type) {
    case BoundaryType::Fixed:
        return boundary.components.empty() || boundary.components.size() == dimension ? Glyph::Fixed : Glyph::Roller;
    case BoundaryType::Displacement:
    case BoundaryType::Velocity:
        return Glyph::Motion;
    case BoundaryType::Traction:
    case BoundaryType::Force:
        return Glyph::Force;
    case BoundaryType::Pressure:
        return Glyph::Pressure;
    case BoundaryType::Free:
        break;
    }
    return Glyph::None;
}

/// The value where it is largest, of a few facets.
Point strongestValue(const Boundary& boundary, const Mesh& mesh, const std::vector<Facet>& facets, double time) {
    Point strongest{};
    try {
        std::vector<FormulaEvaluator> parts(boundary.value.begin(), boundary.value.end());
        for (std::size_t n = 0; n < facets.size(); n += facets.size() / 32 + 1) {
            Point value{};
            for (std::size_t axis = 0; axis < std::min<std::size_t>(parts.size(), 3); ++axis)
                value[axis] = parts[axis](facetGeometry(mesh, facets[n]).centre, time);
            if (length(value) > length(strongest))
                strongest = value;
        }
    } catch (const InputError&) {
        return {}; // The run reports a value that is not finite.
    }
    return strongest;
}

} // namespace

Overlay overlayOf(const Inspection& body, const CaseFile& file, const std::string& selected, const QPalette& palette) {
    const Case& model = *body.model;
    const auto title = [&](const char* list, int i) { return QString::fromStdString(entryTitle(file, list, i)); };
    Overlay overlay{.mesh = body.mesh};
    for (int i = 0; i < body.boundaryFacets.size(); ++i)
        overlay.facetGroups.push_back(
            {.facets = body.boundaryFacets[i],
             .colour = seriesColour(i, palette),
             .glyph = glyphOf(model.boundaries[i], body.mesh->dimension),
             .direction = strongestValue(model.boundaries[i], *body.mesh, body.boundaryFacets[i], model.time.end / 3),
             .label = title("boundary", i),
             .selected = isWithin(keyOf("boundary", i), selected)});
    for (int i = 0; i < model.materials.size(); ++i)
        overlay.cellGroups.push_back(
            {.colour = seriesColour(firstMaterialColour + i, palette), .label = title("material", i)});
    for (int cell = 0; cell < body.cellMaterials.size(); ++cell)
        if (body.cellMaterials[cell] >= 0)
            overlay.cellGroups[body.cellMaterials[cell]].cells.push_back(cell);
    if (overlay.cellGroups.size() == 1 && overlay.cellGroups[0].cells.size() == body.cellMaterials.size())
        overlay.cellGroups.clear(); // One material everywhere needs no key.
    for (int i = 0; i < model.probes.size(); ++i) {
        Marker marker{.label = QString::fromStdString(model.probes[i].name), .selected = selected == keyOf("probe", i)};
        std::copy_n(model.probes[i].at.begin(), std::min<std::size_t>(model.probes[i].at.size(), 3), marker.at.begin());
        overlay.markers.push_back(marker);
    }
    return overlay;
}

} // namespace fracvisco::ui
