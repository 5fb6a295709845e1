#pragma once

#include "ui/tools/Tool.h"

namespace fracvisco::ui {

/// Picks the facets of boundary `entry`; with -1, of a new boundary of this type. With the type "rigid" it is
/// a rigid body instead.
std::unique_ptr<Tool> makeBoundaryTool(const Workspace& workspace, int entry, std::string type);
/// Picks the cells of a material.
std::unique_ptr<Tool> makeRegionTool(const Workspace& workspace, int material);
/// Places and drags the points of a list: "probe", "load" or "boundary".
std::unique_ptr<Tool> makePointTool(const Workspace& workspace, std::string list);
/// Places a plate or a ball, and drags any obstacle.
std::unique_ptr<Tool> makeObstacleTool(const Workspace& workspace, bool ball);
std::unique_ptr<Tool> makeTapTool(const Workspace& workspace);
/// Draws a new outline.
std::unique_ptr<Tool> makePolygonTool(const Workspace& workspace);
/// Drags corners, holes and regions.
std::unique_ptr<Tool> makeHandleTool(const Workspace& workspace);
/// Draws a hole, or else a round region.
std::unique_ptr<Tool> makeCircleTool(const Workspace& workspace, bool hole);

} // namespace fracvisco::ui
