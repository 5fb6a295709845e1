#include "core/mesh/Topology.h"
#include "ui/document/LoadEdits.h"
#include "ui/tools/Tools.h"

namespace fracvisco::ui {
namespace {

constexpr double snapPixels = 8;

/// A short point near the mouse that a coarser or finer mesh of the body is likely to hold too.
Point tidyPoint(const Pick& pick, const CellPoint& place) {
    const Mesh& mesh = *pick.mesh;
    const Point exact = positionOf(mesh, place);
    const Point centre = cellCentre(mesh, place.cell);
    for (const double inwards : {0.0, 0.1, 0.3}) {
        if (const Point tidy = onGrid(between(exact, centre, inwards), pick, 3); locate(mesh, tidy))
            return tidy;
    }
    return exact;
}

/// A force that is placed near a named point or the surface is meant to be on it.
Point snappedPoint(const Pick& pick, const CellPoint& place) {
    const Mesh& mesh = *pick.mesh;
    const double reach = snapPixels * pick.pixelSize;
    for (int corner = 0; corner <= mesh.dimension; ++corner)
        if (const int vertex = mesh.cells[place.cell][corner];
            length(difference(mesh.vertices[vertex], positionOf(mesh, place))) < reach &&
            std::ranges::count(edgesNamed(mesh, edgeNameNear(mesh, place, reach)), std::array{vertex, vertex}) > 0)
            return mesh.vertices[vertex];
    if (!pick.facet || pick.facetPixels > snapPixels)
        return tidyPoint(pick, place);
    const Point normal = facetGeometry(mesh, *pick.facet).normal;
    Point point = onGrid(pick.onFacet, pick, 6);
    for (std::size_t axis = 0; axis < point.size(); ++axis)
        if (std::abs(normal[axis]) > 1e-9)
            point[axis] = pick.onFacet[axis];
    return locate(mesh, point) ? point : locate(mesh, pick.onFacet) ? pick.onFacet : tidyPoint(pick, place);
}

/// The node that would be held, in no more digits than tell it.
Point nodePoint(const Mesh& mesh, const CellPoint& place, int degree) {
    const Point node = positionOf(mesh, heldNode(mesh, place, degree));
    const double grain = 5e-4 * longestEdge(mesh, place.cell);
    const Point tidy{snapped(node[0], grain), snapped(node[1], grain), snapped(node[2], grain)};
    return locate(mesh, tidy) ? tidy : node;
}

/// Adds an entry with a point to a list, or drags the point of one.
class PointTool : public Tool {
public:
    PointTool(const Workspace& workspace, std::string list) : Tool(workspace), list_(std::move(list)) {}

    QString hint() const override {
        return list_ == "probe"  ? QObject::tr("Click the body to place a probe, or drag one to move it.")
               : list_ == "load" ? QObject::tr("Click the body to place a force, or drag one to move it.")
               : workspace().dimension() == 3
                   ? QObject::tr("Click a point or a named edge to hold it, or drag a held point.")
                   : QObject::tr("Click a point to hold it, or drag a held point.");
    }

    void press(const Pick& pick) override {
        const std::vector<int> entries = entriesWithPoints();
        dragged_ = list_ == "probe"                                        ? pick.marker
                   : pick.handle >= 0 && pick.handle < std::ssize(entries) ? entries[pick.handle]
                                                                           : -1;
    }

    void move(const Pick& pick) override {
        const std::optional<CellPoint> place = placeInBody(pick);
        if (dragged_ >= 0 && place && (pick.buttons & Qt::LeftButton))
            target_ = pointFor(pick, *place);
    }

    void release(const Pick& pick) override {
        int entry = std::exchange(dragged_, -1);
        const std::optional<CellPoint> place = placeInBody(pick);
        if (entry >= 0 && target_ && workspace().document.file().has(keyOf(list_, entry)))
            workspace().document.set(keyOf(list_, entry) + ".at", tomlPoint(*target_, workspace().dimension()));
        else if (entry < 0 && place)
            workspace().document.edit(list_ == "probe"  ? QObject::tr("place a probe")
                                      : list_ == "load" ? QObject::tr("place a force")
                                                        : QObject::tr("hold a point"),
                                      [&](CaseFile& file) { entry = add(file, pick, *place); });
        target_.reset();
        if (entry >= 0 && !(pick.modifiers & Qt::ShiftModifier))
            finish(keyOf(list_, entry));
    }

    void draw(Overlay& overlay) const override {
        if (list_ == "probe") {
            if (target_ && dragged_ >= 0 && dragged_ < std::ssize(overlay.markers))
                overlay.markers[dragged_].at = *target_;
            return;
        }
        for (const int entry : entriesWithPoints())
            overlay.handles.push_back(target_ && entry == dragged_
                                          ? *target_
                                          : pointAt(workspace().document.file(), keyOf(list_, entry) + ".at"));
    }

private:
    std::vector<int> entriesWithPoints() const {
        const CaseFile& file = workspace().document.file();
        std::vector<int> entries;
        for (int entry = 0; entry < file.count(list_); ++entry)
            if (file.has(keyOf(list_, entry) + ".at"))
                entries.push_back(entry);
        return entries;
    }

    Point pointFor(const Pick& pick, const CellPoint& place) const {
        const Inspection* body = workspace().body();
        return list_ == "probe"  ? tidyPoint(pick, place)
               : list_ == "load" ? snappedPoint(pick, place)
                                 : nodePoint(*pick.mesh, place, body != nullptr ? body->model->degree : 1);
    }

    int add(CaseFile& file, const Pick& pick, const CellPoint& place) const {
        const int dimension = workspace().dimension();
        const Point at = pointFor(pick, place);
        if (list_ == "probe")
            return addProbe(file, at, dimension);
        if (list_ == "load")
            return addPointForce(file, at, pushAt(pick), dimension);
        // A name keeps its meaning when the body changes size.
        const std::string name = edgeNameNear(*pick.mesh, place, snapPixels * pick.pixelSize);
        const Selection selection = name.empty() ? Selection{.at = tomlPoint(at, dimension)} : Selection{.on = {name}};
        return addBoundary(file, selection, "fixed", {}, dimension);
    }

    std::string list_;
    int dragged_ = -1;
    std::optional<Point> target_;
};

} // namespace

std::unique_ptr<Tool> makePointTool(const Workspace& workspace, std::string list) {
    return std::make_unique<PointTool>(workspace, std::move(list));
}

} // namespace fracvisco::ui
