#include "ui/scene/Marks.h"

#include "core/mesh/PointMath.h"
#include "ui/charts/AxisScale.h"
#include "ui/charts/Colours.h"
#include "ui/charts/PainterDevice.h"
#include "ui/scene/OverlayPainter.h"

#include <QPainter>

namespace fracvisco::ui {
namespace {

void paintExtreme(QPainter& painter, QPointF at) {
    const double size = 7 * weightFor(painter.font());
    const QPolygonF diamond(
        {at + QPointF(size, 0), at + QPointF(0, size), at - QPointF(size, 0), at - QPointF(0, size)});
    painter.setBrush(Qt::NoBrush);
    // Light round dark shows on any colour.
    for (const auto& [colour, width] : {std::pair(Qt::white, 4.0), std::pair(Qt::black, 1.8)}) {
        painter.setPen(QPen(colour, width));
        painter.drawPolygon(diamond);
    }
}

QString extremeText(const Scene& scene, const Pane& pane, const Extreme& extreme) {
    const Mesh& mesh = *pane.mesh->mesh;
    return QObject::tr("%1 at %2")
        .arg(extremeNote(extreme.value >= 0, pane.coarse, quantityText(extreme.value, scene.unit)),
             placeText(positionOf(mesh, extreme.point), mesh.dimension, scene.stage));
}

} // namespace

std::optional<Extreme> extremeOf(const Pane& pane) {
    if (!pane.extremes)
        return std::nullopt;
    const auto& [least, most] = *pane.extremes;
    return -least.value > most.value ? least : most;
}

QString extremeNote(bool greatest, bool coarse, const QString& value) {
    if (coarse)
        return (greatest ? QObject::tr("max ≥ %1") : QObject::tr("min ≤ %1")).arg(value);
    return (greatest ? QObject::tr("max %1") : QObject::tr("min %1")).arg(value);
}

std::optional<QRectF> placeLabel(QSizeF size, QPointF at, const QRectF& room, const std::vector<QRectF>& taken) {
    const double right = at.x() + 8;
    const double left = at.x() - 8 - size.width();
    // In a row of marks, a label to the side would stand over the next one.
    const bool isCrowded = std::ranges::any_of(taken, [&](const QRectF& other) {
        return !other.contains(at) && other.intersects({left, at.y() - 1, right + size.width() - left, 2});
    });
    const double middle = at.x() - size.width() / 2;
    for (const std::array<double, 3>& sides : {std::array{isCrowded ? middle : right, isCrowded ? middle : left,
                                                          std::max(isCrowded ? middle : left, room.left())},
                                               std::array{right, left, left}})
        for (const double top :
             {at.y() - 5 - size.height(), at.y() + 5, at.y() - 6 - 2 * size.height(), at.y() + 6 + size.height()})
            for (const double side : sides)
                if (const QRectF box({side, top}, size);
                    room.contains(box) &&
                    std::ranges::none_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
                    return box;
    return std::nullopt;
}

QString placeText(const Point& position, int dimension, const Stage& stage) {
    AxisScale scale{{0, std::max(length(stage.box.low), length(stage.box.high))}};
    const QString unit = scale.adoptPrefix("m");
    QStringList parts;
    for (int axis = 0; axis < dimension; ++axis)
        parts << numberText(std::abs(position[axis]) < 1e-9 * scale.limits.high ? 0 : position[axis] / scale.unit);
    return (dimension == 1 ? "x = " + parts[0] : u'(' + parts.join(", ") + u')') + u' ' + unit;
}

void paintMarks(QPainter& painter, const Scene& scene, std::size_t pane, const Projection& projection,
                const QPalette& palette, std::vector<QRectF> taken) {
    const Pane* body = pane < scene.panes.size() ? &scene.panes[pane] : nullptr;
    std::vector<std::pair<QPointF, QString>> labels;
    if (const auto extreme = body != nullptr && scene.marksExtreme ? extremeOf(*body) : std::nullopt) {
        labels.emplace_back(flat(drawnPlaces(*body, {extreme->point}, projection)[0]),
                            extremeText(scene, *body, *extreme));
        paintExtreme(painter, labels.back().first);
    }
    for (std::size_t i = 0; pane + 1 >= scene.panes.size() && i < scene.markers.size(); ++i) {
        const auto& [marker, cell] = scene.markers[i];
        const QPointF at =
            flat(body == nullptr                   ? projection.toView(marker.at)
                 : cell && marker.carriers.empty() ? drawnPlaces(*body, {*cell}, projection)[0]
                                                   : carriedPlace(*body, marker.carriers, marker.at, projection));
        painter.setPen(QPen(Qt::white, 1.6));
        painter.setBrush(marker.colour);
        const double radius = weightFor(painter.font()) * (marker.selected ? 6.5 : 4.5);
        painter.drawEllipse(at, radius, radius);
        labels.emplace_back(at, painter.fontMetrics().elidedText(marker.label, Qt::ElideRight, 140));
    }
    for (const auto& label : labels)
        taken.emplace_back(label.first - QPointF(4, 4), QSizeF(8, 8));
    QColor wash = palette.color(QPalette::Base);
    wash.setAlphaF(0.85F);
    for (const auto& [at, text] : labels) {
        const QSizeF size = painter.fontMetrics().size(Qt::TextSingleLine, text) + QSize(8, 0);
        const auto box = text.isEmpty() ? std::nullopt : placeLabel(size, at, painter.clipBoundingRect(), taken);
        if (!box)
            continue;
        taken.push_back(*box);
        painter.setPen(Qt::NoPen);
        painter.setBrush(wash);
        painter.drawRoundedRect(*box, 4, 4);
        painter.setPen(inkColour(palette, 0.9));
        painter.drawText(*box, Qt::AlignCenter | Qt::TextSingleLine, text);
    }
}

} // namespace fracvisco::ui
