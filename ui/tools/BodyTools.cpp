#include "ui/document/LoadEdits.h"
#include "ui/document/MaterialEdits.h"
#include "ui/tools/Tools.h"

#include <algorithm>
#include <fmt/ranges.h>

namespace fracvisco::ui {
namespace {

class TapTool : public Tool {
public:
    using Tool::Tool;

    QString hint() const override { return QObject::tr("Click the body, and a pulse starts there."); }

    void release(const Pick& pick) override {
        const std::optional<CellPoint> place = placeInBody(pick);
        const Inspection* body = workspace().body();
        if (!place || body == nullptr || body->mesh != pick.mesh)
            return;
        int tap = 0;
        workspace().document.edit(QObject::tr("tap"),
                                  [&](CaseFile& file) { tap = setTap(file, *body, *place, pushAt(pick)); });
        finish(keyOf("load", tap));
    }
};

class RegionTool : public Tool {
public:
    RegionTool(const Workspace& workspace, int material) : Tool(workspace), material_(material) {}

    QString hint() const override {
        if (missed_)
            return QObject::tr("That part has no name. Add a region under Geometry, or drag a box.");
        return workspace().dimension() == 3
                   ? QObject::tr("Click a region to fill it with this material.")
                   : QObject::tr("Click a region to fill it with this material, or drag a box.");
    }

    void press(const Pick& pick) override {
        start_ = onGrid(pick.position.value_or(Point{}), pick, 6);
        end_.reset();
    }

    void move(const Pick& pick) override {
        if (!(pick.buttons & Qt::LeftButton) || !pick.position || workspace().dimension() == 3)
            return;
        if (end_ || length(difference(*pick.position, start_)) > 10 * pick.pixelSize)
            end_ = onGrid(*pick.position, pick, 6);
    }

    void release(const Pick& pick) override {
        const std::string entry = keyOf("material", material_);
        const Region* region = pick.cell ? smallestRegionWith(*pick.mesh, pick.cell->cell) : nullptr;
        missed_ = !end_ && region == nullptr;
        if (missed_)
            return;
        workspace().document.edit(QObject::tr("assign a material"), [&](CaseFile& file) {
            if (!file.has(entry))
                return;
            if (end_) {
                file.erase(entry + ".region");
                file.set(entry + ".where", tomlString(boxFormula(*end_)));
            } else if (region != nullptr) {
                assignRegion(file, material_, region->name);
            }
        });
        finish(entry);
    }

    void draw(Overlay& overlay) const override {
        if (end_)
            overlay.outlines.push_back({{start_, {(*end_)[0], start_[1], 0}, *end_, {start_[0], (*end_)[1], 0}}});
    }

private:
    static const Region* smallestRegionWith(const Mesh& mesh, int cell) {
        const Region* smallest = nullptr;
        for (const Region& region : mesh.regions)
            if ((smallest == nullptr || region.cells.size() < smallest->cells.size()) &&
                std::ranges::count(region.cells, cell) > 0)
                smallest = &region;
        return smallest;
    }

    std::string boxFormula(const Point& end) const {
        Words bounds(workspace().dimension());
        for (int axis = 0; axis < std::ssize(bounds); ++axis)
            bounds[axis] = fmt::format("{0} > {1:.10g} && {0} < {2:.10g}", "xyz"[axis],
                                       std::min(start_[axis], end[axis]), std::max(start_[axis], end[axis]));
        return fmt::format("{}", fmt::join(bounds, " && "));
    }

    int material_;
    bool missed_ = false;
    Point start_{};
    std::optional<Point> end_;
};

} // namespace

std::unique_ptr<Tool> makeTapTool(const Workspace& workspace) {
    return std::make_unique<TapTool>(workspace);
}

std::unique_ptr<Tool> makeRegionTool(const Workspace& workspace, int material) {
    return std::make_unique<RegionTool>(workspace, material);
}

} // namespace fracvisco::ui
