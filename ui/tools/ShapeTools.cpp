#include "ui/document/ShapeEdits.h"
#include "ui/tools/Tools.h"

namespace fracvisco::ui {
namespace {

constexpr double gridPixels = 14;

/// Alt frees the mouse from the grid.
Point drawnPoint(const Pick& pick) {
    return onGrid(pick.position.value_or(Point{}), pick, pick.modifiers & Qt::AltModifier ? 1 : gridPixels);
}

double drawnRadius(const Point& centre, const Pick& pick) {
    const double radius = length(difference(pick.position.value_or(centre), centre));
    return std::max(snapped(radius, 5 * pick.pixelSize), snapped(5 * pick.pixelSize, pick.pixelSize));
}

/// Room to draw round the body, which also holds the camera still while the body changes.
BoundingBox sheetAround(const BoundingBox& box) {
    const double width = box.high[0] - box.low[0];
    const double height = box.high[1] > box.low[1] ? box.high[1] - box.low[1] : width / 2;
    const double margin = 0.08 * std::max(width, height);
    return {{box.low[0] - margin, box.low[1] - margin, 0}, {box.high[0] + margin, box.low[1] + height + margin, 0}};
}

class PolygonTool : public Tool {
public:
    explicit PolygonTool(const Workspace& workspace) : Tool(workspace), sheet_(sheetAround(workspace.box())) {}

    QString hint() const override {
        return corners_.size() < 3 ? QObject::tr("Click the corners in turn. Hold Alt to leave the grid.")
                                   : QObject::tr("Click the first corner, or double-click, to close the outline.");
    }

    bool needsBlankSheet() const override { return true; }
    void move(const Pick& pick) override { cursor_ = drawnPoint(pick); }

    void release(const Pick& pick) override {
        const Point corner = drawnPoint(pick);
        const bool onFirst = !corners_.empty() && (pick.handle == 0 || corner == corners_.front());
        if (onFirst)
            close();
        else if (corners_.empty() || corner != corners_.back())
            corners_.push_back(corner);
    }

    void doubleClick(const Pick& pick) override {
        release(pick);
        if (!isDone())
            close();
    }

    void draw(Overlay& overlay) const override {
        overlay = {.handles = corners_,
                   .outlines = {{.points = corners_, .closed = false}},
                   .canvas = sheet_,
                   .axisymmetric = planeOf(workspace().document.file()) == Plane::Axisymmetric};
        if (cursor_) {
            overlay.outlines.front().points.push_back(*cursor_);
            overlay.markers.push_back({.at = *cursor_});
        }
    }

private:
    void close() {
        if (corners_.size() < 3)
            return;
        workspace().reshaper.reshape(QObject::tr("draw a polygon"),
                                     [corners = corners_](CaseFile& file) { setPolygon(file, corners); });
        finish();
    }

    BoundingBox sheet_;
    std::vector<Point> corners_;
    std::optional<Point> cursor_;
};

class CircleTool : public Tool {
public:
    CircleTool(const Workspace& workspace, bool hole) : Tool(workspace), hole_(hole) {}

    QString hint() const override { return QObject::tr("Press at the centre, and drag out to the rim."); }

    void press(const Pick& pick) override {
        centre_ = drawnPoint(pick);
        radius_ = snapped(30 * pick.pixelSize, gridPixels * pick.pixelSize);
    }

    void move(const Pick& pick) override {
        if (centre_ && (pick.buttons & Qt::LeftButton) && drawnRadius(*centre_, pick) > gridPixels * pick.pixelSize)
            radius_ = drawnRadius(*centre_, pick);
    }

    void release(const Pick& /*pick*/) override {
        if (!centre_)
            return;
        int added = 0;
        workspace().document.edit(
            hole_ ? QObject::tr("add a hole") : QObject::tr("add a region"), [&, centre = *centre_](CaseFile& file) {
                added = hole_ ? addHole(file, centre, radius_) : addCircleRegion(file, centre, radius_, 2);
            });
        finish(keyOf(hole_ ? "geometry.holes" : "geometry.region", added));
    }

    void draw(Overlay& overlay) const override {
        // The centre and rim may lie off the body, where only its plane gives them a place.
        if (overlay.axisymmetric)
            overlay.canvas = sheetAround(workspace().box());
        if (centre_)
            overlay.outlines.push_back(circleOutline(*centre_, radius_));
    }

private:
    bool hole_;
    std::optional<Point> centre_;
    double radius_ = 0;
};

/// A point on the screen that stands for a value of the case.
struct Grip {
    enum class Role { Position, Radius, Level };
    Role role = Role::Position;
    std::string key;
    Point at{};
    Point centre{}; ///< For a radius.
    int axis = 0;   ///< For a level.
};

class HandleTool : public Tool {
public:
    explicit HandleTool(const Workspace& workspace) : Tool(workspace), sheet_(sheetAround(workspace.box())) {}

    QString hint() const override {
        return corners().empty()
                   ? QObject::tr("Drag a handle.")
                   : QObject::tr("Drag a handle. Double-click an edge to add a corner, or a corner to remove it.");
    }

    void press(const Pick& pick) override {
        const std::vector<Grip> all = grips();
        held_.reset();
        if (pick.handle >= 0 && pick.handle < std::ssize(all))
            held_ = all[pick.handle];
        workspace().document.setHeld(held_.has_value());
    }

    void move(const Pick& pick) override {
        if (!held_ || !(pick.buttons & Qt::LeftButton))
            return;
        const Point to = drawnPoint(pick);
        workspace().document.set(held_->key, held_->role == Grip::Role::Position ? tomlPoint(to, 2)
                                             : held_->role == Grip::Role::Level
                                                 ? tomlRounded(to[held_->axis], 12)
                                                 : tomlRounded(drawnRadius(held_->centre, pick), 12));
    }

    void release(const Pick& /*pick*/) override {
        held_.reset();
        workspace().document.setHeld(false);
    }

    void doubleClick(const Pick& pick) override {
        release(pick);
        const std::vector<Point> points = corners();
        workspace().document.edit(QObject::tr("change the corners"), [&](CaseFile& file) {
            if (pick.handle >= 0 && pick.handle < std::ssize(points))
                removeCorner(file, pick.handle);
            else if (const int edge = edgeUnder(points, pick); edge >= 0 && pick.handle < 0)
                insertCorner(file, edge, drawnPoint(pick));
        });
    }

    void draw(Overlay& overlay) const override {
        overlay.canvas = sheet_;
        overlay.outlines.push_back({corners()});
        for (const Grip& grip : grips()) {
            overlay.handles.push_back(grip.at);
            if (grip.role == Grip::Role::Radius)
                overlay.outlines.push_back(circleOutline(grip.centre, grip.at[0] - grip.centre[0]));
        }
    }

private:
    std::vector<Point> corners() const { return polygonCorners(workspace().document.file()); }

    static int edgeUnder(const std::vector<Point>& points, const Pick& pick) {
        for (int i = 0; i < std::ssize(points); ++i) {
            const Point edge = difference(points[(i + 1) % points.size()], points[i]);
            const Point offset = difference(pick.position.value_or(Point{}), points[i]);
            const double along = dot(offset, edge) / dot(edge, edge);
            if (along > 0 && along < 1 && length(cross(edge, offset)) < 10 * pick.pixelSize * length(edge))
                return i;
        }
        return -1;
    }

    /// The corners come first, in order.
    std::vector<Grip> grips() const {
        const CaseFile& file = workspace().document.file();
        std::vector<Grip> all;
        for (const Point& corner : corners())
            all.push_back({.key = keyOf("geometry.points", static_cast<int>(all.size())), .at = corner});
        for (const char* list : {"geometry.holes", "geometry.region"})
            for (int i = 0; i < file.count(list); ++i)
                addGrips(file, keyOf(list, i), all);
        return all;
    }

    void addGrips(const CaseFile& file, const std::string& entry, std::vector<Grip>& all) const {
        if (const std::optional<double> radius = file.number(entry + ".radius")) {
            const Point centre = pointAt(file, entry + ".centre");
            all.push_back({.key = entry + ".centre", .at = centre});
            all.push_back({Grip::Role::Radius, entry + ".radius", {centre[0] + *radius, centre[1], 0}, centre});
            return;
        }
        for (const char* side : {".from", ".to"}) {
            Grip grip{.role = Grip::Role::Level, .key = entry + side, .at = centreOf(sheet_)};
            grip.axis = wordAt(file, entry + ".axis") == "x" ? 0 : 1;
            grip.at[grip.axis] = file.number(grip.key).value_or(0);
            all.push_back(grip);
        }
    }

    BoundingBox sheet_;
    std::optional<Grip> held_;
};

} // namespace

std::unique_ptr<Tool> makePolygonTool(const Workspace& workspace) {
    return std::make_unique<PolygonTool>(workspace);
}

std::unique_ptr<Tool> makeCircleTool(const Workspace& workspace, bool hole) {
    return std::make_unique<CircleTool>(workspace, hole);
}

std::unique_ptr<Tool> makeHandleTool(const Workspace& workspace) {
    return std::make_unique<HandleTool>(workspace);
}

} // namespace fracvisco::ui
