#include "ui/tools/ToolBox.h"

#include "ui/tools/Tools.h"

namespace fracvisco::ui {
namespace {

std::unique_ptr<Tool> makeTool(const Workspace& workspace, ToolChoice choice) {
    switch (choice.kind) {
    case ToolKind::Support:
        return makeBoundaryTool(workspace, -1, "fixed");
    case ToolKind::Load:
        return makeBoundaryTool(workspace, -1, "pressure");
    case ToolKind::Facets:
        return makeBoundaryTool(workspace, choice.entry, {});
    case ToolKind::Rigid:
        return makeBoundaryTool(workspace, choice.entry, "rigid");
    case ToolKind::Region:
        return makeRegionTool(workspace, choice.entry);
    case ToolKind::Probe:
        return makePointTool(workspace, "probe");
    case ToolKind::PointForce:
        return makePointTool(workspace, "load");
    case ToolKind::PointSupport:
        return makePointTool(workspace, "boundary");
    case ToolKind::Plate:
    case ToolKind::Ball:
        return makeObstacleTool(workspace, choice.kind == ToolKind::Ball);
    case ToolKind::Tap:
        return makeTapTool(workspace);
    case ToolKind::Polygon:
        return makePolygonTool(workspace);
    case ToolKind::Handles:
        return makeHandleTool(workspace);
    case ToolKind::Hole:
    case ToolKind::Inclusion:
        return makeCircleTool(workspace, choice.kind == ToolKind::Hole);
    }
    return nullptr;
}

} // namespace

ToolBox::ToolBox(const Workspace& workspace, QObject* parent) : QObject(parent), workspace_(workspace) {
    connect(&workspace.document, &Document::opened, this, &ToolBox::stop);
}

void ToolBox::toggle(ToolChoice choice) {
    if (isUsing(choice)) {
        stop();
        return;
    }
    choice_ = choice;
    tool_ = makeTool(workspace_, choice);
    emit toolChanged();
}

void ToolBox::stop() {
    if (!tool_)
        return;
    tool_.reset();
    workspace_.document.setHeld(false);
    emit toolChanged();
}

void ToolBox::pass(void (Tool::*handler)(const Pick&), const Pick& pick) {
    // The tool's own edit may lead to its being put down.
    const std::shared_ptr<Tool> tool = tool_;
    if (!tool)
        return;
    ((*tool).*handler)(pick);
    if (!tool->isDone()) {
        emit touched();
        return;
    }
    stop();
    emit used(choice_.kind, tool->outcome());
}

} // namespace fracvisco::ui
