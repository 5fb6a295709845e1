#include "ui/scene/Grips.h"

#include "core/mesh/PointMath.h"

#include <QPainter>

namespace fracvisco::ui {
namespace {

constexpr double gripReach = 11;

/// The knob moves on a ball about the middle of the stage.
struct KnobBall {
    Point centre;
    double radius;

    explicit KnobBall(const Stage& stage)
        : centre(between(stage.box.low, stage.box.high, 0.5)),
          radius(0.3 * length(difference(stage.box.high, stage.box.low))) {}

    /// On the side that is cut away.
    Point knobOf(const CutPlane& cut) const { return shifted(centre, cut.normal(), cut.keepHigh ? -radius : radius); }
};

std::vector<std::pair<Grip, Point>> gripsOf(const Scene& scene) {
    std::vector<std::pair<Grip, Point>> grips;
    if (scene.cut)
        grips.emplace_back(Grip::CutKnob, KnobBall(scene.stage).knobOf(*scene.cut));
    if (scene.plotLine) {
        grips.emplace_back(Grip::LineStart, scene.plotLine->front());
        grips.emplace_back(Grip::LineEnd, scene.plotLine->back());
    }
    return grips;
}

} // namespace

Grip gripAt(const Scene& scene, const Projection& projection, QPointF position) {
    for (const auto& [grip, place] : gripsOf(scene))
        if (lengthOf(projection.toScreen(place) - position) < gripReach)
            return grip;
    return Grip::None;
}

void paintGrips(QPainter& painter, const Scene& scene, const Projection& projection, const QPalette& palette) {
    painter.setPen(QPen(palette.color(QPalette::Highlight), 2));
    if (scene.cut) {
        const KnobBall ball(scene.stage);
        const Point normal = scene.cut->normal();
        const Point foot = shifted(ball.centre, normal, scene.cut->position - dot(normal, ball.centre));
        painter.drawLine(projection.toScreen(foot), projection.toScreen(ball.knobOf(*scene.cut)));
    }
    for (const auto& [grip, place] : gripsOf(scene)) {
        painter.setBrush(palette.color(grip == Grip::LineEnd ? QPalette::Highlight : QPalette::Base));
        painter.drawEllipse(projection.toScreen(place), 5.5, 5.5);
    }
}

QString gripHint(const Scene& scene) {
    if (scene.plotLine)
        return QObject::tr("Drag an end of the line, or Ctrl+drag to draw another.");
    return scene.cut ? QObject::tr("Drag the knob to tilt the plane.") : QString();
}

Point normalTowards(const Scene& scene, const CutPlane& cut, const Projection& projection, QPointF position) {
    const KnobBall ball(scene.stage);
    const Point toViewer{projection.turned({1, 0, 0})[2], projection.turned({0, 1, 0})[2],
                         projection.turned({0, 0, 1})[2]};
    const Point aside = shifted({}, difference(projection.toModel(position), ball.centre), 1 / ball.radius);
    const double depth = std::sqrt(std::max(0.0, 1 - dot(aside, aside)));
    const bool facing = dot(difference(ball.knobOf(cut), ball.centre), toViewer) > -1e-9 * ball.radius;
    const Point outwards = shifted(aside, toViewer, facing ? depth : -depth);
    return shifted({}, outwards, (cut.keepHigh ? -1 : 1) / length(outwards));
}

} // namespace fracvisco::ui
