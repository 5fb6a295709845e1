#include "ui/scene/ScenePainter.h"

#include "core/display/Raster.h"
#include "core/mesh/PointMath.h"
#include "ui/charts/ChartPainter.h"
#include "ui/charts/Colours.h"
#include "ui/charts/PainterDevice.h"
#include "ui/scene/Annotations.h"
#include "ui/scene/OverlayPainter.h"

#include <QPainter>

namespace fracvisco::ui {
namespace {

std::vector<QRgb> bareColours(const Scene& scene, const QPalette& palette) {
    const QColor body = blend(inkColour(palette, isDark(palette) ? 0.24 : 0.08), seriesColour(0, palette), 0.06);
    std::vector<QRgb> colours;
    colours.reserve(scene.groupColours.size() + 2);
    for (const QColor& colour : scene.groupColours)
        colours.push_back((colour.isValid() ? blend(body, colour, colour.alphaF()) : body).rgb());
    colours.resize(std::max<std::size_t>(colours.size(), 2), body.rgb());
    return colours;
}

/// Edges fade as cells shrink, so that a fine mesh does not blot out the field.
QColor edgeColour(const Drawing& drawing, const Scene& scene, const QPalette& palette) {
    const auto& triangles = drawing.mesh->triangles;
    const std::size_t stride = triangles.size() / 500 + 1;
    double area = 0;
    for (std::size_t i = 0; i < triangles.size(); i += stride) {
        const Point& origin = drawing.view[triangles[i][0]];
        area += stride * length(cross(difference(drawing.view[triangles[i][1]], origin),
                                      difference(drawing.view[triangles[i][2]], origin)));
    }
    const double cellsSides = drawing.mesh->edges.size() + drawing.mesh->outline.size();
    const double spacing = std::sqrt(area * triangles.size()) / std::max(cellsSides, 1.0);
    QColor colour = scene.colours ? inkOn(scene.colours->colourOf(0)) : palette.color(QPalette::Text);
    colour.setAlphaF(static_cast<float>(std::clamp(spacing / 24, 0.1, 0.38)));
    return colour;
}

/// The stripes belong to the body, and so move with it.
std::vector<double> hatchOf(const DisplayMesh& mesh) {
    if (mesh.groups.empty() || std::ranges::max(mesh.groups) < firstHatchedGroup)
        return {};
    std::vector<double> hatch(mesh.positions.size());
    std::ranges::transform(mesh.positions, hatch.begin(), [](const Point& at) { return at[0] + at[1] + at[2]; });
    const auto [low, high] = std::ranges::minmax(hatch);
    for (std::size_t i = 0; i < hatch.size(); ++i)
        hatch[i] = mesh.groups[i] >= firstHatchedGroup ? (hatch[i] - low) / (high - low) : -1;
    return hatch;
}

double topOf(const BoundingBox& box, const Projection& projection) {
    double top = INFINITY;
    for (const double x : {box.low[0], box.high[0]})
        for (const double y : {box.low[1], box.high[1]})
            for (const double z : {box.low[2], box.high[2]})
                top = std::min(top, projection.toScreen({x, y, z}).y());
    return top;
}

void paintBareCurve(QPainter& painter, const Series& curve, const QRectF& room) {
    QPolygonF line;
    for (std::size_t i = 0; i < curve.x.size(); ++i)
        if (std::isfinite(curve.y[i]))
            line << QPointF(curve.x[i], -curve.y[i]);
    const QRectF span = line.boundingRect();
    if (span.isEmpty())
        return;
    for (QPointF& point : line)
        point = room.topLeft() + QPointF((point.x() - span.left()) / span.width() * room.width(),
                                         (point.y() - span.top()) / span.height() * room.height());
    painter.setPen(curvePen(QColor(60, 135, 230), room.width() / 110, LineStyle::Solid));
    painter.drawPolyline(line);
}

void paintCurve(QPainter& painter, Chart chart, const SceneLayout& layout, const PictureStyle& style) {
    if (layout.curve.height() < 70)
        return;
    // The margins of the chart depend a little on its limits, and the limits on its margins.
    for (int pass = 0; pass < 2; ++pass) {
        const QRectF axes = ChartPainter(chart, layout.curve.size(), style.font, style.palette).plotArea();
        const Projection& projection = layout.places[0].projection;
        chart.x.limits = AxisLimits{projection.toModel(axes.topLeft())[0], projection.toModel(axes.topRight())[0]};
    }
    painter.save();
    painter.translate(layout.curve.topLeft());
    ChartPainter(chart, layout.curve.size(), style.font, style.palette).paint(painter);
    painter.restore();
}

void paintPane(QPainter& painter, const Scene& scene, std::size_t index, const SceneLayout::Place& place,
               const PictureStyle& style) {
    const Pane& pane = scene.panes[index];
    if (pane.mesh->triangles.empty())
        return;
    const bool solid = scene.stage.dimension == 3;
    const std::vector<Point> view = viewOf(pane, place.projection);
    const std::vector<QRgb> colours = scene.colours ? coloursOf(scene.colours->map) : bareColours(scene, style.palette);
    Drawing drawing{
        .mesh = pane.mesh.get(), .view = view, .colours = colours, .undefined = undefinedColour, .solid = solid};
    drawing.hatch = hatchOf(*pane.mesh);
    drawing.shades.resize(view.size());
    for (std::size_t i = 0; i < view.size(); ++i) {
        drawing.view[i] = difference(view[i], {1.0 * place.area.x(), 1.0 * place.area.y(), 0});
        drawing.shades[i] =
            scene.colours ? scene.colours->fraction(pane.values[i]) : pane.mesh->groups[i] / (colours.size() - 1.0);
    }
    const QColor outline = isDark(style.palette) ? QColor(140, 150, 165) : QColor(60, 70, 85);
    QColor background = style.palette.color(QPalette::Base);
    drawing.background = qPremultiply(background.rgba());
    drawing.edges = scene.edges ? edgeColour(drawing, scene, style.palette).rgba() : 0;
    drawing.outline = solid ? outline.rgba() : 0;

    const bool oversampled = style.smooth && style.ratio < 1.75;
    const double ratio = style.ratio * (oversampled ? 2 : 1);
    QImage body(place.area.size() * ratio,
                background.alpha() == 0 ? QImage::Format_ARGB32_Premultiplied : QImage::Format_RGB32);
    if (body.isNull()) {
        Annotations(painter, style.palette, style.size)
            .drawPlaceholder(QObject::tr("A picture of this size cannot be drawn."));
        return;
    }
    rasterise(drawing, {reinterpret_cast<Argb*>(body.bits()), body.width(), body.height(), ratio});
    if (oversampled)
        body = body.scaled(place.area.size() * style.ratio, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    painter.drawImage(place.area, body);
    if (!solid) {
        // Drawn here it is smooth, and hides the jagged rim of the triangles.
        painter.setPen(QPen(outline, 1, Qt::SolidLine, Qt::FlatCap));
        for (const auto& [from, to] : pane.mesh->outline)
            painter.drawLine(flat(view[from]), flat(view[to]));
    }
    if (scene.colours && !pane.arrows.empty())
        paintArrows(painter, pane, *scene.colours, place.projection, place.area);
    if (scene.faded && index + 1 == scene.panes.size()) {
        background.setAlphaF(0.4F);
        painter.fillRect(place.area, background);
    }
}

} // namespace

SceneLayout layOutScene(const Scene& scene, const Camera& camera, QSize size, const QFont& font) {
    const int line = QFontMetrics(font).height();
    // The bare mesh leaves the same room as a field, so that the body stays put when a tool is picked up.
    const int barWidth = 28 + QFontMetrics(font).horizontalAdvance(QStringLiteral("−8.8×10⁻¹⁸"));
    const QRect room(0, 0, size.width() - barWidth, size.height());
    SceneLayout layout;
    const int barHeight = std::min(size.height() - 4 * line, 18 * line);
    layout.colourBar = QRect(room.right(), (size.height() - barHeight + line) / 2, barWidth, barHeight);

    const int top = 3 * line - 4;
    const auto place = [&](const QRect& area, int above, int below) {
        return SceneLayout::Place{area, Projection(camera, scene.stage, area.adjusted(28, above, -20, -below))};
    };
    if (scene.stage.dimension == 1) {
        const int count = std::max(1, static_cast<int>(scene.panes.size()));
        const int above = count > 1 ? line : 0;
        const int strip = room.width() / 22 + above + (count > 1 ? 12 : line + 12);
        for (int i = 0; i < count; ++i) {
            const QRect area(0, top + i * strip, room.width(), strip);
            layout.places.push_back({area, Projection(camera, scene.stage, area.adjusted(6 * line, above, -20, 0))});
        }
        layout.curve = room.adjusted(0, top + count * strip, 0, 0);
        return layout;
    }
    if (scene.panes.size() < 2) {
        // A narrow body may rise beside the heading, as far as its badge.
        const Projection tall(camera, scene.stage,
                              QRectF(room).adjusted(17 * line, line + 12, barWidth - 17 * line, -line - 6));
        layout.places = {place(room, top + 4, line + 14)};
        if (size.width() > 40 * line && tall.pixelsPerUnit() > layout.places[0].projection.pixelsPerUnit())
            layout.places[0].projection = tall;
        return layout;
    }
    const QRect both = room.adjusted(0, top, 0, -line);
    const QRect left(both.topLeft(), QSize(both.width() / 2, both.height()));
    const QRect upper(both.topLeft(), QSize(both.width(), both.height() / 2));
    const bool beside =
        place(left, line + 8, 10).projection.pixelsPerUnit() >= place(upper, line + 8, 10).projection.pixelsPerUnit();
    const QRect first = beside ? left : upper;
    const QRect second = beside ? left.translated(left.width(), 0) : upper.translated(0, upper.height());
    layout.places = {place(first, line + 8, 10), place(second, line + 8, 10)};
    return layout;
}

std::vector<Point> viewOf(const Pane& pane, const Projection& projection) {
    std::vector<Point> view = pane.positions.empty() ? pane.mesh->positions : pane.positions;
    for (Point& point : view)
        point = projection.toView(point);
    return view;
}

QImage paintScene(const Scene& scene, const Camera& camera, const PictureStyle& style) {
    QImage image(style.size * style.ratio, QImage::Format_RGB32);
    image.setDevicePixelRatio(style.ratio);
    image.fill(style.palette.color(QPalette::Base));
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(style.font);
    const SceneLayout layout = layOutScene(scene, camera, style.size, style.font);
    const Annotations notes(painter, style.palette, style.size);
    for (std::size_t index = 0; index < layout.places.size(); ++index) {
        const auto& [area, projection] = layout.places[index];
        painter.setClipRect(area);
        if (index < scene.panes.size())
            paintPane(painter, scene, index, layout.places[index], style);
        if (scene.grid)
            notes.drawGrid(projection, area);
        if (index + 1 == layout.places.size())
            paintOverlay(painter, scene, projection, style.palette);
        painter.setClipping(false);
        if (index < scene.panes.size())
            notes.drawCaption(scene.panes[index].caption, area, topOf(scene.stage.box, projection));
    }
    if (scene.panes.empty() && scene.outlines.empty() && !scene.grid) {
        notes.drawPlaceholder(scene.placeholder);
        return image;
    }
    if (scene.curve)
        paintCurve(painter, *scene.curve, layout, style);
    if (scene.colours)
        notes.drawColourBar(scene, layout.colourBar);
    notes.drawLegend(scene.legend);
    notes.drawHeading(scene);
    if (scene.stage.dimension == 3)
        notes.drawAxes(layout.places[0].projection);
    if (!scene.hint.isEmpty())
        notes.drawHint(scene.hint);
    else if (!scene.grid && !scene.curve)
        notes.drawRuler(layout.places[0].projection);
    return image;
}

QImage paintThumbnail(const Scene& scene, const Orientation& orientation, QSize pixels) {
    QImage image(pixels, QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    if (scene.panes.empty() || scene.panes.back().mesh->positions.empty())
        return image;
    const Pane& pane = scene.panes.back();
    const std::vector<Point>& positions = pane.positions.empty() ? pane.mesh->positions : pane.positions;
    Stage stage = scene.stage;
    stage.box = {positions[0], positions[0]};
    for (const Point& position : positions)
        enclose(stage.box, position);
    const QRectF room = QRectF(image.rect()).adjusted(3, 3, -3, -3);
    const QRectF bodyRoom = scene.curve ? room.adjusted(0, 0, 0, -0.75 * room.height()) : room;
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    QPalette clear;
    clear.setColor(QPalette::Base, Qt::transparent);
    paintPane(painter, scene, scene.panes.size() - 1,
              {image.rect(), Projection({orientation, orientation}, stage, bodyRoom)}, {pixels, 1, true, {}, clear});
    if (scene.curve)
        paintBareCurve(painter, scene.curve->series.back(), room.adjusted(0, 0.3 * room.height(), 0, 0));
    return image;
}

} // namespace fracvisco::ui
