#include "core/figures/ConvergenceFigure.h"

#include "core/figures/Labels.h"
#include "core/study/ConvergenceTables.h"

#include <cmath>
#include <fmt/format.h>

namespace fracvisco {
namespace {

/// Runs a little below the finest point, so that it is seen beside the curve.
FigureCurve slopeGuide(const FigureCurve& errors, double order, LineStyle style) {
    FigureCurve guide{.name = "slope " + shortNumber(order), .x = errors.x, .line = style, .guide = true};
    for (const double size : guide.x)
        guide.y.push_back(0.75 * errors.y.back() * std::pow(size / errors.x.back(), order));
    return guide;
}

} // namespace

std::string labelOf(Norm norm) {
    return std::array{"L²", "H¹", "Energy", "History"}.at(static_cast<int>(norm));
}

Figure convergenceFigure(const ConvergenceStudy& study, Refining refining, Motion motion, Norm norm) {
    const std::string along = refining == Refining::Space  ? "h (m), at the finest Δt"
                              : refining == Refining::Time ? "Δt (s), on the finest mesh"
                                                           : "h (m), with Δt in proportion";
    const std::string measure = study.exact ? "error of" : "difference in";
    Figure figure{
        .x = {along, true},
        .y = {fmt::format("{} {} {}", norm == Norm::History ? "Relative" : labelOf(norm), measure, nameOf(motion)),
              true},
        .placeholder = "No run along this way through the table has finished."};
    FigureCurve errors{.name = "computed", .marker = MarkerStyle::Circle, .colourIndex = 0};
    FigureCurve published{
        .name = "Jang and Shaw", .line = LineStyle::None, .marker = MarkerStyle::Ring, .colourIndex = 1};
    FigureCurve floor{.name = "on a floor", .line = LineStyle::None, .marker = MarkerStyle::Cross, .colourIndex = 3};
    for (const ConvergencePoint& point : study.series(refining, motion, norm)) {
        errors.x.push_back(point.size);
        errors.y.push_back(point.error);
        if (point.onFloor) {
            floor.x.push_back(point.size);
            floor.y.push_back(point.error);
        }
        if (point.order && !point.onFloor)
            errors.name = fmt::format("computed, order {:.2f}", *point.order);
        if (point.published) {
            published.x.push_back(point.size);
            published.y.push_back(*point.published);
        }
    }
    if (errors.x.empty())
        return figure;
    figure.curves = {errors};
    if (!published.x.empty())
        figure.curves.push_back(published);
    if (!floor.x.empty())
        figure.curves.push_back(floor);
    const ExpectedOrder expected = study.expectedOrder(refining, norm);
    figure.curves.push_back(slopeGuide(errors, expected.smooth, LineStyle::Dashed));
    if (expected.rough != expected.smooth)
        figure.curves.push_back(slopeGuide(errors, expected.rough, LineStyle::Dotted));
    return figure;
}

TextGrid levelRows(const ConvergenceStudy& study, Refining refining) {
    TextGrid rows{{""}};
    for (const Norm norm : {Norm::L2, Norm::H1}) {
        rows.front() = {""};
        std::vector errors{labelOf(norm) + " error"};
        std::vector orders{labelOf(norm) + " order"};
        for (const ConvergencePoint& point : study.series(refining, study.motions().front(), norm)) {
            rows.front().push_back(refining == Refining::Space ? "h = " + study.meshes[point.mesh].label
                                                               : "Δt = " + study.times[point.time].label);
            errors.push_back(fmt::format("{:.3e}", point.error));
            orders.push_back(point.order ? fmt::format("{:.2f}", *point.order) : "");
        }
        rows.insert(rows.end(), {errors, orders});
    }
    return rows;
}

} // namespace fracvisco
