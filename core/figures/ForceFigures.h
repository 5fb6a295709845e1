#pragma once

#include "core/figures/Labels.h"
#include "core/results/Loop.h"

namespace fracvisco {

/// One of TimeHistory::forces, along one axis.
struct ForceChoice {
    std::size_t entry = 0;
    int axis = 0;
};

/// "N", or per metre or square metre of a plane body or a bar.
std::string forceUnit(const Results& results, int axis = 0);
std::string stiffnessUnit(const Results& results, bool turns);
/// Those that the body has. Axes 3 to 5 stand for the moments about x, y and z.
std::vector<int> forceAxes(const Results& results);
/// "Force y".
std::string forceLabel(int axis);
/// The axis along which the forces are largest.
int strongestAxis(const TimeHistory& results);

/// Every entry and axis along which a force does work, the most work first.
std::vector<ForceChoice> workingForces(const TimeHistory& results);
/// "plate, y".
std::string labelOf(ForceChoice choice, const TimeHistory& results);

/// `pinned` may be null. The title gives the last values.
Figure forceFigure(const TimeHistory& results, const TimeHistory* pinned, int axis);
/// Force over displacement. Its title gives the stiffness and the lost energy, or says that no loop closes.
Figure loopFigure(const TimeHistory& results, const TimeHistory* pinned, std::optional<ForceChoice> choice);

} // namespace fracvisco
