#include "ui/scene/OverlayPainter.h"

#include "core/post/PointMath.h"
#include "ui/scene/Colours.h"
#include "ui/scene/Picking.h"
#include "ui/scene/ScenePainter.h"

#include <QPainter>

namespace fracvisco::ui {
namespace {

QPointF unitOf(QPointF offset) {
    return offset / std::max(lengthOf(offset), 1e-300);
}

QPointF across(QPointF direction) {
    return {-direction.y(), direction.x()};
}

void drawArrow(QPainter& painter, QPointF tail, QPointF tip, double head, bool filled) {
    const QPointF along = unitOf(tip - tail) * head;
    const QPolygonF barbs({tip - along + across(along) * 0.45, tip, tip - along - across(along) * 0.45});
    painter.drawLine(tail, filled ? tip - along / 2 : tip);
    if (filled)
        painter.drawPolygon(barbs);
    else
        painter.drawPolyline(barbs);
}

std::vector<Point> drawnPlaces(const Pane& pane, const std::vector<CellPoint>& points, const Projection& projection) {
    std::vector<Point> places = pane.shiftsAt ? pane.shiftsAt(points) : std::vector<Point>(points.size());
    for (std::size_t i = 0; i < points.size(); ++i)
        places[i] = projection.toView(shifted(positionOf(*pane.mesh->mesh, points[i]), places[i]));
    return places;
}

/// A place on a boundary where a glyph may stand.
struct GlyphSite {
    Point view;
    Point normal; ///< Outward, in the axes of the view.
};

void drawGlyph(QPainter& painter, const FacetGroup& group, const GlyphSite& site, const Projection& projection) {
    const QPointF at = flat(site.view);
    const QPointF out = lengthOf(flat(site.normal)) < 0.2 ? QPointF(0, 1) : unitOf(flat(site.normal));
    painter.setPen(QPen(group.colour, 1.4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(group.glyph == Glyph::Roller ? QBrush() : QBrush(group.colour));
    if (group.glyph == Glyph::Fixed) {
        painter.drawPolygon(QPolygonF({at + 2 * out, at + 9 * out + 4 * across(out), at + 9 * out - 4 * across(out)}));
        return;
    }
    if (group.glyph == Glyph::Roller) {
        painter.drawEllipse(at + 6 * out, 3.6, 3.6);
        return;
    }
    Point direction = shifted({}, site.normal, group.glyph == Glyph::Pressure && group.direction[0] >= 0 ? -1 : 1);
    if (group.glyph != Glyph::Pressure && length(group.direction) > 0)
        direction = shifted({}, projection.turned(group.direction), 1 / length(group.direction));
    if (lengthOf(flat(direction)) < 0.25) {
        painter.drawEllipse(at, 2.5, 2.5);
        return;
    }
    // The arrow stays outside the body, whichever way it points.
    const QPointF shaft = 17 * unitOf(flat(direction));
    const double outward = dot(direction, site.normal);
    const QPointF tail =
        std::abs(outward) < 0.3 ? at + 7 * out - shaft / 2 : at + 2 * out - (outward < 0 ? 1 : 0) * shaft;
    drawArrow(painter, tail, tail + shaft, 6, group.glyph != Glyph::Motion);
}

/// Draws the facets of a bar or a plane body, and returns places along them.
std::vector<GlyphSite> strokeFacets(QPainter& painter, const FacetGroup& group, const Pane& pane,
                                    const Projection& projection) {
    const Mesh& mesh = *pane.mesh->mesh;
    std::vector<CellPoint> ends;
    for (const Facet facet : group.facets)
        for (const int corner : {1, mesh.dimension})
            ends.push_back(cornerOf(mesh, facet, corner - 1));
    const std::vector<Point> places = drawnPlaces(pane, ends, projection);
    const double half = mesh.dimension == 1 ? displayBox(mesh).high[1] * projection.pixelsPerUnit() : 0;
    painter.setPen(QPen(group.colour, group.selected ? 5 : 2.6, Qt::SolidLine, Qt::RoundCap));
    std::vector<GlyphSite> sites;
    for (std::size_t i = 0; i < group.facets.size(); ++i) {
        const Point from = shifted(places[2 * i], {0, -half, 0});
        const Point to = shifted(places[2 * i + 1], {0, half, 0});
        painter.drawLine(flat(from), flat(to));
        const Point normal = projection.turned(facetGeometry(mesh, group.facets[i]).normal);
        const int count = static_cast<int>(std::clamp(length(difference(to, from)) / 4, 1.0, 500.0));
        for (int k = 0; k < count; ++k)
            sites.push_back({between(from, to, mesh.dimension == 1 ? 0.5 : (k + 0.5) / count), normal});
    }
    return sites;
}

/// The centres of the facets of a solid that face the viewer or are seen edge on.
std::vector<GlyphSite> facingSites(const FacetGroup& group, const Scene& scene, const Projection& projection) {
    const Mesh& mesh = *scene.panes.back().mesh->mesh;
    std::vector<CellPoint> centres;
    std::vector<GlyphSite> sites;
    for (const Facet facet : group.facets) {
        const FacetGeometry geometry = facetGeometry(mesh, facet);
        if (scene.cut && (geometry.centre[scene.cut->axis] > scene.cut->position) != scene.cut->keepHigh)
            continue;
        if (const Point normal = projection.turned(geometry.normal); normal[2] > -0.05) {
            sites.push_back({{}, normal});
            centres.push_back({facet.cell, {1 / 3.0, 1 / 3.0, 1 / 3.0, 1 / 3.0}});
            centres.back().weights[facet.opposite] = 0;
        }
    }
    const std::vector<Point> places = drawnPlaces(scene.panes.back(), centres, projection);
    for (std::size_t i = 0; i < sites.size(); ++i)
        sites[i].view = places[i];
    return sites;
}

void paintFacetGroups(QPainter& painter, const Scene& scene, const Projection& projection) {
    const Pane& pane = scene.panes.back();
    const bool solid = scene.stage.dimension == 3;
    const std::vector<Point> view = solid ? viewOf(pane, projection) : std::vector<Point>();
    const QRectF seen = painter.clipBoundingRect().adjusted(-20, -20, 20, 20);
    for (FacetGroup group : scene.facetGroups) {
        const auto sites =
            solid ? facingSites(group, scene, projection) : strokeFacets(painter, group, pane, projection);
        if (group.glyph == Glyph::None)
            continue;
        // On a solid the glyph stands on a face of its own colour.
        group.colour = solid ? group.colour.darker(135) : group.colour;
        std::vector<QPointF> taken;
        for (const GlyphSite& site : sites) {
            const QPointF at = flat(site.view);
            if (!seen.contains(at) ||
                std::ranges::any_of(taken, [&](QPointF other) { return lengthOf(other - at) < (solid ? 34 : 23); }))
                continue;
            taken.push_back(at);
            const auto hit = solid ? hitAt(*pane.mesh, view, at) : std::nullopt;
            if (!hit || hit->depth < site.view[2] + 6)
                drawGlyph(painter, group, site, projection);
        }
    }
}

void paintMarker(QPainter& painter, const Marker& marker, QPointF at, const QPalette& palette) {
    painter.setPen(QPen(Qt::white, 1.6));
    painter.setBrush(marker.colour);
    const double radius = marker.selected ? 6.5 : 4.5;
    painter.drawEllipse(at, radius, radius);
    if (marker.label.isEmpty())
        return;
    const QString text = painter.fontMetrics().elidedText(marker.label, Qt::ElideRight, 140);
    QRectF box({}, painter.fontMetrics().size(Qt::TextSingleLine, text) + QSize(8, 0));
    box.moveBottomLeft(at + QPointF(7, -4));
    if (box.right() > painter.clipBoundingRect().right())
        box.moveRight(at.x() - 7);
    QColor wash = palette.color(QPalette::Base);
    wash.setAlphaF(0.85F);
    painter.setPen(Qt::NoPen);
    painter.setBrush(wash);
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(inkColour(palette, 0.9));
    painter.drawText(box, Qt::AlignCenter | Qt::TextSingleLine, text);
}

} // namespace

void paintOverlay(QPainter& painter, const Scene& scene, const Projection& projection, const QPalette& palette) {
    if (!scene.panes.empty() && !scene.facetGroups.empty())
        paintFacetGroups(painter, scene, projection);
    for (const Outline& outline : scene.outlines) {
        QPolygonF line;
        for (const Point& point : outline.points)
            line << projection.toScreen(point);
        if (outline.closed && !line.isEmpty())
            line << line.first();
        painter.setPen(QPen(outline.colour.isValid() ? outline.colour : palette.color(QPalette::Highlight), 1.8,
                            Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.drawPolyline(line);
    }
    painter.setPen(QPen(palette.color(QPalette::Highlight), 1.8));
    painter.setBrush(palette.color(QPalette::Base));
    for (const Point& handle : scene.handles)
        painter.drawRoundedRect(QRectF(projection.toScreen(handle) - QPointF(4.5, 4.5), QSizeF(9, 9)), 2, 2);
    for (const auto& [marker, cell] : scene.markers) {
        const bool carried = cell && !scene.panes.empty();
        const Point at =
            carried ? drawnPlaces(scene.panes.back(), {*cell}, projection)[0] : projection.toView(marker.at);
        paintMarker(painter, marker, flat(at), palette);
    }
}

void paintArrows(QPainter& painter, const Pane& pane, const std::vector<Point>& view, const Projection& projection,
                 const QRect& area) {
    if (pane.arrows.empty())
        return;
    constexpr double spacing = 24;
    struct Bin {
        double depth = -1e300;
        double distance = spacing;
        int vertex = -1;
    };
    // Binning the undeformed body keeps each arrow on one vertex throughout the motion.
    const std::vector<Point> rest = viewOf({pane.mesh}, projection);
    const int columns = static_cast<int>(area.width() / spacing) + 1;
    std::vector<Bin> bins(columns * (static_cast<std::size_t>(area.height() / spacing) + 1));
    const QPointF start(area.left(), area.top() + std::fmod(area.height(), spacing) / 2);
    for (const bool choosing : {false, true})
        for (std::size_t vertex = 0; vertex < rest.size(); ++vertex) {
            const QPointF at = (flat(rest[vertex]) - start) / spacing;
            if (!(at.x() >= 0 && at.y() >= 0 && at.x() < columns && at.y() < static_cast<int>(bins.size()) / columns))
                continue;
            const QPoint cell(static_cast<int>(at.x()), static_cast<int>(at.y()));
            Bin& bin = bins[cell.y() * columns + cell.x()];
            bin.depth = std::max(bin.depth, rest[vertex][2]);
            const double distance = lengthOf(at - cell - QPointF(0.5, 0.5));
            if (choosing && distance < bin.distance && rest[vertex][2] > bin.depth - 2 * spacing)
                bin = {bin.depth, distance, static_cast<int>(vertex)};
        }
    for (const QPen& pen : {QPen(QColor(255, 255, 255, 200), 2.8), QPen(QColor(16, 20, 28), 1.2)}) {
        painter.setPen(pen);
        for (const Bin& bin : bins) {
            if (bin.vertex < 0)
                continue;
            const QPointF shaft = flat(projection.turned(pane.arrows[bin.vertex])) * spacing;
            const QPointF tail = flat(view[bin.vertex]);
            if (const double size = lengthOf(shaft); size > 2)
                drawArrow(painter, tail, tail + shaft * std::min(1.0, 2 * spacing / size), std::min(5.0, size / 2),
                          false);
        }
    }
}

} // namespace fracvisco::ui
