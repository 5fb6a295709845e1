#include "core/mesh/Mapping.h"
#include "core/mesh/PointMath.h"
#include "core/mesh/Topology.h"
#include "ui/document/LoadEdits.h"
#include "ui/tools/Tools.h"

namespace fracvisco::ui {
namespace {

/// The place of the surface that lies furthest along a direction, where a plate would touch first.
Point furthestAlong(const Mesh& mesh, const Point& way) {
    const LagrangeElement samples(mesh.dimension, mesh.dimension == 2 ? 24 : 4);
    Point furthest = mesh.vertices.front();
    for (const Facet facet : mesh.exterior) {
        const CellMapping mapping(mesh, facet.cell);
        for (int node = 0; node < samples.size(); ++node)
            if (samples.nodes()[node][facet.opposite] == 0)
                if (const Point at = mapping.at(samples.nodeWeights(node)).position; dot(at, way) > dot(furthest, way))
                    furthest = at;
    }
    return furthest;
}

/// Sets a plate or a ball against the surface. Each obstacle has two handles: where it starts, and where it goes.
class ObstacleTool : public Tool {
public:
    ObstacleTool(const Workspace& workspace, bool ball) : Tool(workspace), ball_(ball) {}

    QString hint() const override {
        return QObject::tr("Click the surface to set a %1 against it, or drag into the body to press it in. Drag a "
                           "handle to move an obstacle, or the end of its travel.")
            .arg(ball_ ? QObject::tr("ball") : QObject::tr("plate"));
    }

    void press(const Pick& pick) override {
        pressed_ = pick;
        target_.reset();
    }

    void move(const Pick& pick) override {
        if (pressed_ && pick.position && (pick.buttons & Qt::LeftButton))
            target_ = onGrid(*pick.position, pick, 3);
    }

    void release(const Pick& /*pick*/) override {
        const std::optional<Pick> from = std::exchange(pressed_, std::nullopt);
        const std::optional<Point> to = std::exchange(target_, std::nullopt);
        int entry = -1;
        if (from && from->handle >= 0 && to)
            workspace().document.edit(QObject::tr("move an obstacle"),
                                      [&](CaseFile& file) { entry = drag(file, *from, *to); });
        else if (from && from->handle < 0 && from->facet && from->mesh)
            workspace().document.edit(QObject::tr("place an obstacle"),
                                      [&](CaseFile& file) { entry = add(file, *from, *from->facet, to); });
        if (entry >= 0)
            finish(keyOf("obstacle", entry));
    }

    void draw(Overlay& overlay) const override {
        const CaseFile& file = workspace().document.file();
        for (int entry = 0; entry < file.count("obstacle"); ++entry) {
            const Point at = pointAt(file, keyOf("obstacle", entry) + ".at");
            const Point end = shifted(at, pointAt(file, keyOf("obstacle", entry) + ".value"), 1);
            overlay.handles.insert(overlay.handles.end(), {at, end});
            overlay.outlines.push_back({{at, end}, false});
        }
        if (pressed_ && target_)
            overlay.outlines.push_back({{pressed_->position.value_or(*target_), *target_}, false});
    }

private:
    int drag(CaseFile& file, const Pick& from, Point to) const {
        const int d = workspace().dimension();
        const std::string entry = keyOf("obstacle", from.handle / 2);
        const Point at = pointAt(file, entry + ".at");
        const Point travel = pointAt(file, entry + ".value");
        // The two handles of one that stands still lie on each other, and then it moves as a whole.
        const bool travels = from.handle % 2 == 1 && length(travel) > 0;
        if (const Point normal = pointAt(file, entry + ".normal"); length(normal) > 0)
            to = shifted(at, normal, dot(difference(to, at), normal) / dot(normal, normal));
        for (int axis = 0; axis < d; ++axis)
            to[axis] = std::abs(to[axis] - at[axis]) < 8 * from.pixelSize && !travels ? at[axis] : to[axis];
        file.set(entry + (travels ? ".value" : ".at"), tomlPoint(tidy(travels ? difference(to, at) : to), d));
        return from.handle / 2;
    }

    Point tidy(Point point) const {
        for (double& value : point)
            value = snapped(value, 1e-4 * diagonalOf(workspace().box()));
        return point;
    }

    int add(CaseFile& file, const Pick& pick, Facet facet, const std::optional<Point>& to) const {
        const Mesh& mesh = *pick.mesh;
        Point outward = facetGeometry(mesh, facet).normal;
        // A facet of a round body seldom faces the very way that is meant.
        for (int axis = 0; axis < mesh.dimension; ++axis)
            if (std::abs(outward[axis]) > 0.94)
                outward = shifted({}, unitAlong(axis), std::copysign(1.0, outward[axis]));
        const double depth = to ? std::max(0.0, dot(outward, difference(pick.onFacet, *to))) : 0;
        const Point travel = tidy(shifted({}, outward, -snapped(depth, 3 * pick.pixelSize)));
        const Point furthest = furthestAlong(mesh, outward);
        Point at = onGrid(pick.onFacet, pick, 6);
        at = shifted(at, outward, dot(outward, difference(ball_ ? pick.onFacet : furthest, at)));
        if (!ball_)
            return addObstacle(
                file, {.at = listOf(tidy(at)), .normal = listOf(shifted({}, outward, -1)), .value = listOf(travel)});
        const double radius = snapped(diagonalOf(workspace().box()) / 5, diagonalOf(workspace().box()) / 20);
        if (planeOf(file) == Plane::Axisymmetric && outward[0] == 0 && at[0] < radius)
            at[0] = 0;
        return addObstacle(
            file, {.at = listOf(tidy(shifted(at, outward, radius))), .radius = radius, .value = listOf(travel)});
    }

    std::vector<double> listOf(const Point& point) const {
        return {point.begin(), point.begin() + workspace().dimension()};
    }

    bool ball_;
    std::optional<Pick> pressed_;
    std::optional<Point> target_;
};

} // namespace

std::unique_ptr<Tool> makeObstacleTool(const Workspace& workspace, bool ball) {
    return std::make_unique<ObstacleTool>(workspace, ball);
}

} // namespace fracvisco::ui
