#include "core/figures/ForceFigures.h"

#include <fmt/ranges.h>
#include <numeric>

namespace fracvisco {
namespace {

ForcePath pathOf(const TimeHistory& results, ForceChoice choice) {
    const ForceHistory& history = results.forces[choice.entry];
    ForcePath path{results.times};
    for (std::size_t step = 0; step < history.force.size(); ++step) {
        path.displacement.push_back((choice.axis < 3 ? history.displacement : history.rotation)[step][choice.axis % 3]);
        path.force.push_back((choice.axis < 3 ? history.force : history.moment)[step][choice.axis % 3]);
    }
    return path;
}

/// The position of its boundary, or of its load after the boundaries, which gives its colour on the body too.
int placeInCase(const TimeHistory& results, const ForceHistory& history) {
    const Case& model = results.model;
    const auto boundary = std::ranges::find(model.boundaries, history.name, &Boundary::name);
    const auto load = std::ranges::find(model.loads, history.name, &Load::name);
    const auto obstacle = std::ranges::find(model.obstacles, history.name, &Obstacle::name);
    return static_cast<int>(boundary - model.boundaries.begin() +
                            (boundary == model.boundaries.end() ? load - model.loads.begin() : 0) +
                            (obstacle == model.obstacles.end() ? 0 : obstacle - model.obstacles.begin()));
}

/// The mean of a motion that varies from place to place is not what the reaction works on.
bool movesAsOne(const TimeHistory& results, ForceChoice choice) {
    const ForceHistory& history = results.forces[choice.entry];
    const auto boundary = std::ranges::find(results.model.boundaries, history.name, &Boundary::name);
    const auto drive = std::ranges::find(results.body->drives, history.name, &SupportDrive::name);
    if (history.reaction && (drive != results.body->drives.end() || choice.axis > 2))
        return drive != results.body->drives.end() && drive->turns() == (choice.axis > 2);
    return !history.reaction || boundary == results.model.boundaries.end() ||
           choice.axis >= std::ssize(boundary->value) || !boundary->value[choice.axis].usesSpace();
}

std::string forceTitle(const TimeHistory& results, int axis) {
    return fmt::format("{} ({})", forceLabel(axis), forceUnit(results, axis));
}

/// Adds the curves of one run, and returns what they amount to.
std::string addLoop(std::vector<FigureCurve>& curves, const TimeHistory& results, ForceChoice choice) {
    const ForceHistory& history = results.forces[choice.entry];
    const ForcePath path = pathOf(results, choice);
    const int colour = placeInCase(results, history);
    curves.push_back({.name = history.name, .x = path.displacement, .y = path.force, .colourIndex = colour});
    if (!movesAsOne(results, choice))
        return "The motion varies over this support, so its mean gives no stiffness or energy";
    const std::optional<Loop> loop = lastLoop(path, history.reaction ? Drive::Displacement : Drive::Force);
    if (!loop)
        return "No loop closes: that takes a cycle that ends where it began";
    curves.back().width = 1;
    curves.push_back({.name = "last cycle",
                      .x = loop->cycle.displacement,
                      .y = loop->cycle.force,
                      .colourIndex = colour,
                      .width = 3});
    curves.push_back(
        {.x = loop->secant.displacement, .y = loop->secant.force, .line = LineStyle::Dotted, .guide = true});
    return fmt::format("Stiffness {} {}  ·  {} {} lost in a cycle", shortNumber(loop->stiffness),
                       stiffnessUnit(results, choice.axis > 2), shortNumber(loop->lostEnergy), energyUnit(results));
}

} // namespace

std::string forceUnit(const Results& results, int axis) {
    return (axis < 3 ? std::array{"Pa", "N/m", "N"} : std::array{"", "N m/m", "N m"})
        .at(spannedDimensions(results) - 1);
}

std::string stiffnessUnit(const Results& results, bool turns) {
    return (turns ? std::array{"", "N/rad", "N m/rad"} : std::array{"Pa/m", "N/m²", "N/m"})
        .at(spannedDimensions(results) - 1);
}

std::vector<int> forceAxes(const Results& results) {
    std::vector<int> axes(results.body->mesh().dimension);
    std::iota(axes.begin(), axes.end(), 0);
    for (const int axis : turningAxes(*results.body->space))
        axes.push_back(3 + axis);
    return axes;
}

std::string forceLabel(int axis) {
    return fmt::format("{} {}", axis < 3 ? "Force" : "Moment", "xyz"[axis % 3]);
}

int strongestAxis(const TimeHistory& results) {
    if (const std::vector<ForceChoice> working = workingForces(results); !working.empty() && working.front().axis > 2)
        return working.front().axis;
    Point largest{};
    for (const ForceHistory& history : results.forces)
        for (const Point& force : history.force)
            for (std::size_t axis = 0; axis < force.size(); ++axis)
                largest[axis] = std::max(largest[axis], std::abs(force[axis]));
    // The radial total round a ring is no net force, and says least about it.
    if (results.body->space->isAxisymmetric() && largest[1] > 1e-6 * largest[0])
        return 1;
    return static_cast<int>(std::ranges::max_element(largest) - largest.begin());
}

std::vector<ForceChoice> workingForces(const TimeHistory& results) {
    std::multimap<double, ForceChoice, std::greater<>> byWork;
    for (std::size_t entry = 0; entry < results.forces.size(); ++entry)
        for (const int axis : forceAxes(results)) {
            const ForcePath path = pathOf(results, {entry, axis});
            double work = 0;
            for (std::size_t i = 1; i < path.force.size(); ++i)
                work +=
                    std::abs((path.force[i] + path.force[i - 1]) * (path.displacement[i] - path.displacement[i - 1]));
            if (work > 0 && (axis < 3 || movesAsOne(results, {entry, axis})))
                byWork.emplace(work, ForceChoice{entry, axis});
        }
    std::vector<ForceChoice> choices;
    for (const auto& [work, choice] : byWork)
        if (work > 1e-9 * byWork.begin()->first)
            choices.push_back(choice);
    return choices;
}

std::string labelOf(ForceChoice choice, const TimeHistory& results) {
    return results.forces[choice.entry].name + (choice.axis < 3 ? ", " : ", about ") + "xyz"[choice.axis % 3];
}

Figure forceFigure(const TimeHistory& results, const TimeHistory* pinned, int axis) {
    const auto curvesOf = [axis](const TimeHistory& run) {
        std::vector<FigureCurve> curves(run.forces.size());
        for (std::size_t entry = 0; entry < curves.size(); ++entry)
            curves[entry] = {.name = run.forces[entry].name,
                             .x = run.times,
                             .y = pathOf(run, {entry, axis}).force,
                             .colourIndex = placeInCase(run, run.forces[entry])};
        return curves;
    };
    // A force at rounding level beside the others is zero.
    double peak = 0;
    for (const ForceHistory& history : results.forces)
        for (const Point& force : axis < 3 ? history.force : history.moment)
            peak = std::max(peak, length(force));
    std::vector<std::string> last;
    for (const ForceHistory& history : results.forces) {
        const double force = (axis < 3 ? history.force : history.moment).back()[axis % 3];
        last.push_back(fmt::format("{}: {} {}", history.name, shortNumber(std::abs(force) > 1e-9 * peak ? force : 0, 4),
                                   forceUnit(results, axis)));
    }
    const std::string end =
        results.model.time.grows() ? shortDuration(results.times.back()) : shortNumber(results.times.back()) + " s";
    return {.title = last.empty() ? "" : fmt::format("At t = {}  ·  {}", end, fmt::join(last, "  ·  ")),
            .x = timeAxis(results),
            .y = {forceTitle(results, axis)},
            .curves = overlaid(results, pinned, curvesOf),
            .placeholder = "Give a support, a total force or a point force a name to plot its force."};
}

Figure loopFigure(const TimeHistory& results, const TimeHistory* pinned, std::optional<ForceChoice> choice) {
    if (!choice)
        return {.placeholder = "A loop needs a named displacement, velocity, total force or point force "
                               "that moves the body."};
    Figure figure{.x = {choice->axis > 2 ? fmt::format("Rotation {} (rad)", "xyz"[choice->axis % 3])
                                         : fmt::format("Displacement {} (m)", "xyz"[choice->axis])},
                  .y = {forceTitle(results, choice->axis)}};
    for (std::size_t entry = 0; pinned != nullptr && entry < pinned->forces.size(); ++entry)
        if (pinned->forces[entry].name == results.forces[choice->entry].name && figure.curves.empty()) {
            const std::string figures = addLoop(figure.curves, *pinned, {entry, choice->axis});
            // Its last cycle alone is enough to compare with, and carries its figures.
            if (figure.curves.size() > 1)
                figure.curves = {{.name = figures,
                                  .x = figure.curves[1].x,
                                  .y = figure.curves[1].y,
                                  .colourIndex = figure.curves[1].colourIndex}};
            figure.curves[0] = asPinned(figure.curves[0]);
        }
    figure.title = addLoop(figure.curves, results, *choice);
    return figure;
}

} // namespace fracvisco
