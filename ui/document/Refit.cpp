#include "ui/document/Refit.h"

#include "core/base/Text.h"
#include "ui/document/LoadEdits.h"
#include "ui/document/MaterialEdits.h"
#include "ui/document/Selection.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco::ui {
namespace {

void resizeVector(CaseFile& file, const std::string& key, int dimension) {
    Words items = itemsAt(file, key);
    if (items.empty() || std::ssize(items) == dimension)
        return;
    int active = 0;
    while (active + 1 < std::ssize(items) && file.number(keyOf(key, active)) == 0.0)
        ++active;
    // A load along an axis that goes is turned, not lost.
    if (active >= dimension)
        items[dimension - 1] = items[active];
    items.resize(dimension, "0");
    file.set(key, tomlList(items));
}

void refitVectors(CaseFile& file, int dimension, Words& changes) {
    resizeVector(file, "gravity", dimension);
    resizeVector(file, "initial.displacement", dimension);
    resizeVector(file, "initial.velocity", dimension);
    for (int i = 0; i < file.count("load"); ++i)
        resizeVector(file, keyOf("load", i) + ".force", dimension);
    for (int i = 0; i < file.count("manufactured"); ++i)
        resizeVector(file, keyOf("manufactured", i) + ".shape", dimension);
    for (int i = 0; i < file.count("boundary"); ++i) {
        const std::string entry = keyOf("boundary", i);
        if (wordAt(file, entry + ".type") != "pressure")
            resizeVector(file, entry + ".value", dimension);
        Words axes = namesAt(file, entry + ".components");
        if (std::erase_if(axes, [&](const std::string& axis) { return axis[0] - 'x' >= dimension; }) == 0)
            continue;
        if (axes.empty())
            file.erase(entry + ".components");
        else
            file.set(entry + ".components", tomlNames(axes));
    }
    if (file.has("exact"))
        changes.emplace_back("dropped the exact solution of the former body");
    file.erase("exact");
    file.erase("view.component");
}

void refitPlane(CaseFile& file, const Mesh& mesh, Words& changes) {
    const BoundingBox box = boundingBox(mesh);
    const bool crossesAxis = planeOf(file) == Plane::Axisymmetric && box.low[0] < -1e-9 * diagonalOf(box);
    if (mesh.dimension == 2 && crossesAxis)
        changes.emplace_back("chose plane strain, since this body crosses the axis x = 0");
    if (mesh.dimension != 2 || crossesAxis)
        file.erase("geometry.plane");
}

void refitTensor(CaseFile& file, int material, int dimension, Words& changes) {
    const std::string table = keyOf("material", material) + ".tensor";
    const std::string kind = wordAt(file, table + ".kind");
    const int rows = file.count(table + ".matrix");
    const bool withZ = dimension == 2 && rows == 4 && planeOf(file) == Plane::Strain;
    if (kind == "voigt" && rows != voigtSize(dimension, planeOf(file)) && !withZ) {
        restateTensor(file, material, *std::ranges::find(tensorKinds(), kind, &TensorKind::name), 0, dimension);
        changes.push_back(fmt::format("gave “{}” an isotropic matrix", entryTitle(file, "material", material)));
    }
}

void refitMaterials(CaseFile& file, const Mesh& mesh, Words& changes) {
    for (int i = 0; i < file.count("material"); ++i) {
        refitTensor(file, i, mesh.dimension, changes);
        const bool lost = file.has(keyOf("material", i) + ".region") && !regionOf(file, i, namesOf(mesh.regions));
        if (lost || i == 0)
            unassignMaterial(file, i);
        if (lost && i > 0)
            changes.push_back(fmt::format("left “{}” without a region", entryTitle(file, "material", i)));
    }
}

bool stillSelects(const Selection& selection, bool holds, const Mesh& mesh) {
    try {
        Case model;
        model.boundaries.push_back({.on = selection.on});
        return selection.where.empty() &&
               (selectEdges(model, 0, mesh).empty() ? !selectFacets(model, 0, mesh).empty() : holds);
    } catch (const InputError&) {
        return false;
    }
}

/// The facets at the far end of the body in one direction: a whole face if there is one that looks that way.
std::vector<Facet> sideFacing(const Mesh& mesh, int axis, double sign) {
    const auto reach = [&](Facet facet) { return sign * facetGeometry(mesh, facet).centre[axis]; };
    const BoundingBox box = boundingBox(mesh);
    const Facet furthest = std::ranges::max(mesh.exterior, {}, reach);
    std::vector<Facet> side = faceAt(mesh, furthest);
    if (sign * meanNormal(mesh, side)[axis] < 0.7) {
        const double from = reach(furthest) - 0.1 * (box.high[axis] - box.low[axis]);
        std::erase_if(side, [&](Facet facet) { return reach(facet) < from; });
    }
    return side;
}

Selection counterpartOf(const Point& normal, const Mesh& mesh) {
    const auto strongest = std::ranges::max_element(normal, {}, [](double part) { return std::abs(part); });
    if (std::abs(*strongest) < 0.1)
        return {.on = {"all"}};
    const int axis = std::min(static_cast<int>(strongest - normal.begin()), mesh.dimension - 1);
    return describeFacets(mesh, sideFacing(mesh, axis, *strongest > 0 ? 1 : -1));
}

/// The point with the same place in the new bounding box, or the nearest one that is in the body.
Point counterpartOf(const Point& at, const Inspection* former, const Mesh& mesh) {
    const BoundingBox box = boundingBox(mesh);
    const double grain = diagonalOf(box) / 1000;
    Point point = centreOf(box);
    for (int axis = 0; former != nullptr && axis < std::min(mesh.dimension, former->mesh->dimension); ++axis) {
        const BoundingBox& old = former->statistics.box;
        const double share = (at[axis] - old.low[axis]) / (old.high[axis] - old.low[axis]);
        point[axis] = snapped(std::lerp(box.low[axis], box.high[axis], share), grain);
    }
    if (locate(mesh, point))
        return point;
    int nearest = 0;
    const auto distance = [&](int cell) { return length(difference(cellCentre(mesh, cell), point)); };
    for (int cell = 1; cell < std::ssize(mesh.cells); ++cell)
        if (distance(cell) < distance(nearest))
            nearest = cell;
    const Point centre = cellCentre(mesh, nearest);
    const Point tidy{snapped(centre[0], grain), snapped(centre[1], grain), snapped(centre[2], grain)};
    return locate(mesh, tidy) ? tidy : centre;
}

void refitBoundaries(CaseFile& file, const Inspection* former, const Mesh& mesh, Words& changes) {
    for (int i = 0; i < file.count("boundary"); ++i) {
        const std::string entry = keyOf("boundary", i);
        const bool holds = prescribesMotion(wordAt(file, entry + ".type"));
        if (file.has(entry + ".at") ||
            std::ranges::count(rigidNames(file), file.plainValue(entry + ".on").value_or("")) > 0 ||
            stillSelects(selectionAt(file, entry), holds, mesh))
            continue;
        if (former != nullptr && i < std::ssize(former->boundaryEdges) && !former->boundaryEdges[i].empty() &&
            former->boundaryFacets[i].empty() && holds) {
            const Point at = counterpartOf(positionOf(*former->mesh, former->boundaryEdges[i][0][0]), former, mesh);
            setSelection(file, entry, {.at = tomlPoint(at, mesh.dimension)});
            changes.push_back(fmt::format("moved “{}” to a point", entryTitle(file, "boundary", i)));
            continue;
        }
        const bool known =
            former != nullptr && i < std::ssize(former->boundaryFacets) && !former->boundaryFacets[i].empty();
        const Point normal = known ? meanNormal(*former->mesh, former->boundaryFacets[i]) : Point{i % 2 ? 1.0 : -1.0};
        setSelection(file, entry, counterpartOf(normal, mesh));
        changes.push_back(fmt::format("moved “{}” to the like side", entryTitle(file, "boundary", i)));
    }
}

void refitPoints(CaseFile& file, const char* list, const Inspection* former, const Mesh& mesh, Words& changes) {
    for (int i = 0; i < file.count(list); ++i) {
        const std::string key = keyOf(list, i) + ".at";
        if (!file.has(key) || file.has(keyOf(list, i) + ".on") ||
            (file.count(key) == mesh.dimension && locate(mesh, pointAt(file, key))))
            continue;
        file.set(key, tomlPoint(counterpartOf(pointAt(file, key), former, mesh), mesh.dimension));
        changes.push_back(fmt::format("moved “{}” into the body", entryTitle(file, list, i)));
    }
}

/// A formula in x, y and z cannot be moved, and may miss the new body.
void noteFormulasInSpace(const CaseFile& file, const Case& former, Words& changes) {
    const auto note = [&](const char* list, int position, const VectorField& field) {
        if (position < file.count(list) && std::ranges::any_of(field, &Formula::usesSpace))
            changes.push_back(
                fmt::format("kept the formula of “{}”, so check its coordinates", entryTitle(file, list, position)));
    };
    for (int i = 0; i < std::ssize(former.boundaries); ++i)
        note("boundary", i, former.boundaries[i].value);
    for (int i = 0; i < std::ssize(former.loads); ++i)
        note("load", i, former.loads[i].force);
}

} // namespace

Words refitToBody(CaseFile& file, const Inspection* former, const Mesh& mesh) {
    Words changes;
    refitPlane(file, mesh, changes);
    refitVectors(file, mesh.dimension, changes);
    refitMaterials(file, mesh, changes);
    refitBoundaries(file, former, mesh, changes);
    for (const char* list : {"boundary", "load", "probe"})
        refitPoints(file, list, former, mesh, changes);
    if (former != nullptr)
        noteFormulasInSpace(file, *former->model, changes);
    return changes;
}

void resizePlaneMatrix(CaseFile& file, const std::string& key, int size) {
    if (file.count(key) + size != 7)
        return;
    const auto entry = [&](const char* place) { return file.value(keyOf(key, place)).value_or("0"); };
    const Words across{entry("0.1"), entry("0.1"), "0", entry("1.1")};
    Words rows(size);
    for (int i = 0; i < size; ++i) {
        Words items = i < 3 ? itemsAt(file, keyOf(key, i)) : across;
        items.resize(size, across[i]);
        rows[i] = tomlList(items);
    }
    file.set(key, tomlList(rows));
}

void setPlane(CaseFile& file, const std::string& plane) {
    file.set("geometry.plane", tomlString(plane));
    for (int i = 0; planeOf(file) != Plane::Strain && i < file.count("material"); ++i)
        resizePlaneMatrix(file, keyOf("material", i) + ".tensor.matrix", voigtSize(2, planeOf(file)));
}

} // namespace fracvisco::ui
