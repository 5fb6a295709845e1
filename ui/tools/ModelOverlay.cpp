#include "ui/tools/ModelOverlay.h"

#include "ui/charts/Colours.h"
#include "ui/document/CaseText.h"

#include <algorithm>

namespace fracvisco::ui {
namespace {

Glyph glyphOf(const Boundary& boundary, int dimension) {
    switch (boundary.type) {
    case BoundaryType::Fixed:
        return boundary.components.empty() || std::ssize(boundary.components) == dimension ? Glyph::Fixed
                                                                                           : Glyph::Roller;
    case BoundaryType::Displacement:
    case BoundaryType::Velocity:
    case BoundaryType::Acceleration:
        return Glyph::Motion;
    case BoundaryType::Traction:
    case BoundaryType::Force:
        return Glyph::Force;
    case BoundaryType::Pressure:
        return Glyph::Pressure;
    case BoundaryType::Absorbing:
    case BoundaryType::Free:
        break;
    }
    return Glyph::None;
}

/// The value where it is largest, of a few places.
Point strongestValue(const VectorField& field, const Mesh& mesh, const FacetGroup& group, double time) {
    std::vector<Point> places;
    for (std::size_t n = 0; n < group.facets.size(); n += group.facets.size() / 32 + 1)
        places.push_back(facetGeometry(mesh, group.facets[n]).centre);
    for (std::size_t n = 0; n < group.edges.size(); n += group.edges.size() / 32 + 1)
        places.push_back(positionOf(mesh, group.edges[n][0]));
    Point strongest{};
    try {
        std::vector<FormulaEvaluator> parts(field.begin(), field.end());
        for (const Point& place : places) {
            Point value{};
            for (std::size_t axis = 0; axis < std::min<std::size_t>(parts.size(), 3); ++axis)
                value[axis] = parts[axis](place, time);
            if (length(value) > length(strongest))
                strongest = value;
        }
    } catch (const InputError&) {
        return {}; // The run reports a value that is not finite.
    }
    return strongest;
}

/// A load that is confined by its formula, as a tap is, is drawn where it acts.
std::vector<Facet> loadedFacets(const VectorField& field, const Mesh& mesh, std::vector<Facet> facets) {
    if (facets.empty() || std::ranges::none_of(field, &Formula::usesSpace) ||
        std::ranges::any_of(field, &Formula::usesTime))
        return facets;
    std::vector<double> sizes(facets.size());
    try {
        for (const Formula& part : field) {
            FormulaEvaluator value(part);
            for (std::size_t n = 0; n < facets.size(); ++n)
                sizes[n] = std::hypot(sizes[n], value(facetGeometry(mesh, facets[n]).centre, 0));
        }
    } catch (const InputError&) {
        return facets;
    }
    const double least = 0.02 * std::ranges::max(sizes);
    std::vector<Facet> loaded;
    for (std::size_t n = 0; n < facets.size(); ++n)
        if (sizes[n] >= least)
            loaded.push_back(facets[n]);
    return loaded;
}

/// A few cells, far apart, in which a body force is strong and points the way that it does where it is strongest.
std::vector<std::array<CellPoint, 2>> placesOfForce(const VectorField& force, const Mesh& mesh, double time) {
    struct Sample {
        int cell;
        Point at;
        Point value{};
    };
    std::vector<Sample> samples;
    try {
        std::vector<FormulaEvaluator> parts(force.begin(), force.end());
        for (std::size_t cell = 0; cell < mesh.cells.size(); cell += mesh.cells.size() / 8000 + 1) {
            Sample& sample =
                samples.emplace_back(Sample{static_cast<int>(cell), cellCentre(mesh, static_cast<int>(cell))});
            for (std::size_t axis = 0; axis < std::min<std::size_t>(parts.size(), 3); ++axis)
                sample.value[axis] = parts[axis](sample.at, time);
        }
    } catch (const InputError&) {
        return {};
    }
    const Point strongest = std::ranges::max(samples, {}, [](const Sample& each) { return length(each.value); }).value;
    std::erase_if(samples,
                  [&](const Sample& each) { return !(dot(each.value, strongest) > 0.7 * dot(strongest, strongest)); });
    Point middle{};
    for (const Sample& sample : samples)
        middle = shifted(middle, sample.at, 1.0 / static_cast<double>(samples.size()));
    std::vector<std::array<CellPoint, 2>> places;
    const double spacing = 0.18 * diagonalOf(boundingBox(mesh));
    while (!samples.empty() && places.size() < 7) {
        const Sample next =
            std::ranges::min(samples, {}, [&](const Sample& each) { return length(difference(each.at, middle)); });
        CellPoint centre{next.cell};
        std::fill_n(centre.weights.begin(), mesh.dimension + 1, 1.0 / (mesh.dimension + 1));
        places.push_back({centre, centre});
        std::erase_if(samples, [&](const Sample& each) { return !(length(difference(each.at, next.at)) > spacing); });
    }
    return places;
}

/// The corners of some facets that reach furthest along each diagonal, without repeats.
std::vector<CellPoint> farCorners(const Mesh& mesh, const std::vector<Facet>& facets) {
    std::map<int, CellPoint> corners;
    for (const Facet facet : facets)
        for (int corner = 0; corner <= mesh.dimension; ++corner)
            if (CellPoint point{facet.cell}; corner != facet.opposite) {
                point.weights[corner] = 1;
                corners[mesh.cells[facet.cell][corner]] = point;
            }
    std::map<int, CellPoint> far;
    for (int signs = 0; signs < 8 && !corners.empty(); ++signs) {
        const Point way{(signs & 1) != 0 ? 1 : -1.1, (signs & 2) != 0 ? 1.2 : -1.0, (signs & 4) != 0 ? 1.1 : -1.2};
        far.insert(
            *std::ranges::max_element(corners, {}, [&](const auto& at) { return dot(mesh.vertices[at.first], way); }));
    }
    std::vector<CellPoint> points;
    points.reserve(far.size());
    for (const auto& corner : far)
        points.push_back(corner.second);
    return points;
}

} // namespace

Overlay overlayOf(const Inspection& body, const CaseFile& file, const std::string& selected, const QPalette& palette) {
    const Case& model = *body.model;
    const auto title = [&](const char* list, int i) { return QString::fromStdString(entryTitle(file, list, i)); };
    Overlay overlay{
        .mesh = body.mesh, .obstacles = model.obstacles, .axisymmetric = model.plane == Plane::Axisymmetric};
    const auto addGroup = [&](FacetGroup group, const char* list, int i, const VectorField& value, int colour) {
        group.colour = seriesColour(colour, palette);
        group.label = title(list, i);
        group.selected = isWithin(keyOf(list, i), selected);
        group.direction = strongestValue(value, *body.mesh, group, model.time.end / 3);
        overlay.facetGroups.push_back(std::move(group));
    };
    const int boundaries = static_cast<int>(body.boundaryFacets.size());
    for (int i = 0; i < boundaries; ++i) {
        const Boundary& boundary = model.boundaries[i];
        const Glyph glyph = glyphOf(boundary, body.mesh->dimension);
        const bool whole =
            (glyph != Glyph::Force && glyph != Glyph::Pressure) || isWithin(keyOf("boundary", i), selected);
        addGroup({.facets =
                      whole ? body.boundaryFacets[i] : loadedFacets(boundary.value, *body.mesh, body.boundaryFacets[i]),
                  .glyph = glyph,
                  .edges = body.boundaryEdges[i]},
                 "boundary", i, boundary.value, i);
        if (glyph == Glyph::Roller)
            overlay.facetGroups.back().direction.at(boundary.components.back()) = 1;
    }
    for (int i = 0; i < std::ssize(body.loadPoints); ++i) {
        const Load& load = model.loads[i];
        const auto places =
            load.at.empty() ? placesOfForce(load.force, *body.mesh, model.time.end / 3) : body.loadPoints[i];
        if (const std::optional<std::size_t> rigid = model.rigidNamed(load.on))
            addGroup({.facets = body.rigid[*rigid].facets, .glyph = Glyph::Force}, "load", i, load.force,
                     boundaries + i);
        else if (!places.empty())
            addGroup({.glyph = load.at.empty() ? Glyph::Volume : Glyph::Force, .edges = places}, "load", i, load.force,
                     boundaries + i);
    }
    for (int i = 0; i < std::ssize(body.rigid); ++i)
        if (const std::vector<Facet>& facets = body.rigid[i].facets; !facets.empty())
            addGroup({.facets = facets, .centre = body.rigidCentres[i], .carriers = farCorners(*body.mesh, facets)},
                     "rigid", i, {}, boundaries + static_cast<int>(model.loads.size()) + i);
    for (int i = 0; i < std::ssize(model.materials); ++i)
        overlay.cellGroups.push_back(
            {.colour = seriesColour(firstMaterialColour + i, palette), .label = title("material", i)});
    for (int cell = 0; cell < std::ssize(body.cellMaterials); ++cell)
        if (body.cellMaterials[cell] >= 0)
            overlay.cellGroups[body.cellMaterials[cell]].cells.push_back(cell);
    if (overlay.cellGroups.size() == 1 && overlay.cellGroups[0].cells.size() == body.cellMaterials.size())
        overlay.cellGroups.clear(); // One material everywhere needs no key.
    for (int i = 0; i < std::ssize(model.probes); ++i) {
        Marker marker{.at = pointOf(model.probes[i].at),
                      .label = QString::fromStdString(model.probes[i].name),
                      .selected = selected == keyOf("probe", i)};
        if (const std::optional<std::size_t> rigid = model.rigidNamed(model.probes[i].on)) {
            marker.at = model.probes[i].at.empty() ? body.rigidCentres[*rigid] : marker.at;
            marker.carriers = farCorners(*body.mesh, body.rigid[*rigid].facets);
        }
        overlay.markers.push_back(std::move(marker));
    }
    return overlay;
}

} // namespace fracvisco::ui
