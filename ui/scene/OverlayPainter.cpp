#include "ui/scene/OverlayPainter.h"

#include "core/fem/RigidFit.h"
#include "core/mesh/Mapping.h"
#include "core/mesh/PointMath.h"
#include "ui/charts/Colours.h"
#include "ui/render/Picker.h"
#include "ui/scene/Picking.h"

#include <QPainter>

#include <map>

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

/// The places of lines within cells, in pieces that follow curves and deformation.
class DrawnEdges {
public:
    DrawnEdges(const Pane& pane, const std::vector<std::array<CellPoint, 2>>& edges, const Projection& projection)
        : pieces_(edges.size() > 500 ? 2 : 6) {
        std::vector<CellPoint> points;
        for (const auto& [from, to] : edges)
            for (int k = 0; k <= pieces_; ++k)
                points.push_back(partWay(from, to, 1.0 * k / pieces_));
        places_ = drawnPlaces(pane, points, projection);
    }

    void stroke(QPainter& painter, std::size_t edge) const {
        // Most edges are short and straight, and a line costs a fraction of a polyline.
        if (const Point middle = between(at(edge, 0), at(edge, 1), 0.5);
            painter.pen().style() == Qt::SolidLine && length(difference(at(edge, 1), at(edge, 0))) < 40 &&
            lengthOf(flat(at(edge, 0.5)) - flat(middle)) < 0.3)
            return painter.drawLine(flat(at(edge, 0)), flat(at(edge, 1)));
        QPolygonF line;
        for (int k = 0; k <= pieces_; ++k)
            line << flat(places_[edge * (pieces_ + 1) + k]);
        painter.drawPolyline(line);
    }

    Point at(std::size_t edge, double share) const {
        const int piece = std::min(static_cast<int>(share * pieces_), pieces_ - 1);
        const Point* from = &places_[edge * (pieces_ + 1) + piece];
        return between(from[0], from[1], share * pieces_ - piece);
    }

    /// Shares of the way along, a few pixels apart.
    std::vector<double> stops(std::size_t edge) const {
        const double pixels = length(difference(at(edge, 1), at(edge, 0)));
        std::vector<double> shares(static_cast<std::size_t>(pixels > 4 ? std::min(pixels / 4, 500.0) : 1));
        for (std::size_t k = 0; k < shares.size(); ++k)
            shares[k] = (k + 0.5) / shares.size();
        return shares;
    }

private:
    int pieces_;
    std::vector<Point> places_;
};

/// A place on a boundary where a glyph may stand.
struct GlyphSite {
    Point view;
    Point normal; ///< Outward, in the axes of the view.
};

void drawGlyph(QPainter& painter, const FacetGroup& group, const GlyphSite& site, const Projection& projection) {
    if (group.glyph == Glyph::Volume) {
        // It lies on the field's colours, so it needs a rim of its own.
        const QPointF half = 8 * unitOf(flat(projection.turned(group.direction)));
        for (const auto& [colour, width] : {std::pair(QColor(255, 255, 255, 190), 2.8), std::pair(group.colour, 1.3)}) {
            painter.setPen(QPen(colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
            drawArrow(painter, flat(site.view) - half, flat(site.view) + half, 5, false);
        }
        return;
    }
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
    std::vector<std::array<CellPoint, 2>> ends(group.facets.size());
    std::ranges::transform(group.facets, ends.begin(), [&](Facet facet) {
        return std::array{cornerOf(mesh, facet, 0), cornerOf(mesh, facet, mesh.dimension - 1)};
    });
    const DrawnEdges drawn(pane, ends, projection);
    const QPointF half(0, mesh.dimension == 1 ? displayBox(mesh).high[1] * projection.pixelsPerUnit() : 0);
    // The section of a revolved body may face away.
    const bool facing = projection.turned({0, 0, 1})[2] > -0.05;
    painter.setPen(QPen(group.colour,
                        !facing          ? 1.4
                        : group.selected ? 5
                                         : 2.6,
                        facing ? Qt::SolidLine : Qt::DotLine, Qt::RoundCap));
    std::vector<GlyphSite> sites;
    for (std::size_t i = 0; i < ends.size(); ++i) {
        if (mesh.dimension == 1)
            painter.drawLine(flat(drawn.at(i, 0)) - half, flat(drawn.at(i, 0)) + half);
        else
            drawn.stroke(painter, i);
        const CellMapping mapping(mesh, group.facets[i].cell);
        for (const double share : drawn.stops(i)) {
            const MappedPoint point = mapping.at(partWay(ends[i][0], ends[i][1], share).weights);
            sites.push_back({drawn.at(i, share),
                             projection.turned(facetAt(point, mesh.dimension, group.facets[i].opposite).normal)});
        }
    }
    return sites;
}

/// Draws the rim of facets of a solid, dashed where they face away, and returns places on the rim and within it.
std::vector<GlyphSite> strokeRim(QPainter& painter, const FacetGroup& group, const Scene& scene,
                                 const Projection& projection) {
    const Pane& pane = scene.panes.back();
    const Mesh& mesh = *pane.mesh->mesh;
    const auto edgeOf = [&](Facet facet, int side) {
        const auto& vertices = mesh.cells[facet.cell];
        return std::pair<int, int>(std::minmax(vertices[(facet.opposite + 1 + side) % 4],
                                               vertices[(facet.opposite + 1 + (side + 1) % 3) % 4]));
    };
    std::map<std::pair<int, int>, int> uses;
    std::vector<std::array<CellPoint, 2>> sides;
    for (const Facet facet : group.facets)
        for (int side = 0; side < 3; ++side) {
            ++uses[edgeOf(facet, side)];
            sides.push_back({cornerOf(mesh, facet, side), cornerOf(mesh, facet, (side + 1) % 3)});
        }
    const DrawnEdges drawn(pane, sides, projection);
    std::vector<GlyphSite> sites;
    for (std::size_t i = 0; i < group.facets.size(); ++i) {
        const FacetGeometry geometry = facetGeometry(mesh, group.facets[i]);
        if (pane.cut && pane.cut->heightOf(geometry.centre) > 0)
            continue;
        const Point normal = projection.turned(geometry.normal);
        const bool facing = dot(geometry.normal, projection.towardsEye(geometry.centre)) > -0.05;
        painter.setPen(QPen(group.colour, group.selected ? 2.4 : 1.4, facing ? Qt::SolidLine : Qt::DotLine));
        // Glyphs all over a face would hide what is drawn behind it.
        const bool covered = facing && pane.opacity == 1;
        if (covered)
            sites.push_back({between(drawn.at(3 * i, 0.5), drawn.at(3 * i + 2, 0), 1 / 3.0), normal});
        for (int side = 0; side < 3; ++side)
            if (uses[edgeOf(group.facets[i], side)] == 1) {
                drawn.stroke(painter, 3 * i + side);
                if (!covered)
                    sites.push_back({drawn.at(3 * i + side, 0.5), normal});
            }
    }
    return sites;
}

/// A line or point has no normal. Its glyph stands behind its arrow, or else on the side that is away from the body.
Point glyphSide(const FacetGroup& group, const Point& position, const Stage& stage) {
    if (group.glyph != Glyph::Roller && length(group.direction) > 0)
        return shifted({}, group.direction, -1 / length(group.direction));
    const auto offset = [&](int axis) {
        return (position[axis] - stage.box.low[axis]) / (stage.box.high[axis] - stage.box.low[axis]) - 0.5;
    };
    const int axis = length(group.direction) > 0
                         ? static_cast<int>(std::ranges::max_element(group.direction) - group.direction.begin())
                     : stage.dimension == 1 || std::abs(offset(0)) > 1.5 * std::abs(offset(stage.upAxis))
                         ? 0
                         : stage.upAxis;
    Point side{};
    side[axis] = offset(axis) > 0.1 ? 1 : -1;
    return side;
}

/// Lines and points are few and easily missed, so they are drawn large, and even behind a solid.
void paintEdges(QPainter& painter, const FacetGroup& group, const Scene& scene, const Projection& projection) {
    const Pane& pane = scene.panes.back();
    const DrawnEdges drawn(pane, group.edges, projection);
    std::vector<QPointF> taken;
    for (std::size_t i = 0; i < group.edges.size(); ++i) {
        if (group.glyph == Glyph::Volume && pane.cut &&
            pane.cut->heightOf(positionOf(*pane.mesh->mesh, group.edges[i][0])) > 0)
            continue;
        const bool point = group.edges[i][0].weights == group.edges[i][1].weights;
        const double width = (group.selected ? 5 : 3.4) * (point ? 1.8 : 1);
        painter.setPen(QPen(group.colour, width, Qt::SolidLine, Qt::RoundCap));
        if (group.glyph != Glyph::Volume)
            point ? painter.drawPoint(flat(drawn.at(i, 0))) : drawn.stroke(painter, i);
        const Point side = glyphSide(group, positionOf(*pane.mesh->mesh, group.edges[i][0]), scene.stage);
        for (const double share : drawn.stops(i)) {
            const QPointF at = flat(drawn.at(i, share));
            if (std::ranges::any_of(taken, [&](QPointF other) { return lengthOf(other - at) < 23; }))
                continue;
            taken.push_back(at);
            painter.save();
            painter.translate(at);
            painter.scale(point ? 1.5 : 1, point ? 1.5 : 1);
            drawGlyph(painter, group, {{}, projection.turned(side)}, projection);
            painter.restore();
        }
    }
}

/// The usual sign of a centre of mass, on struts from the face that carries it.
void paintRigid(QPainter& painter, const FacetGroup& group, const Point& centre, const Pane& pane,
                const Projection& projection) {
    const QPointF at = flat(carriedPlace(pane, group.carriers, centre, projection));
    painter.setPen(QPen(group.colour, 1.6, Qt::SolidLine, Qt::RoundCap));
    for (const Point& foot : drawnPlaces(pane, group.carriers, projection))
        painter.drawLine(flat(foot), at);
    const QRectF disk(at - QPointF(10, 10), QSizeF(20, 20));
    painter.setBrush(Qt::white);
    painter.drawEllipse(disk);
    painter.setBrush(group.colour);
    for (const int degrees : {0, 180})
        painter.drawPie(disk, 16 * degrees, 16 * 90);
}

void paintAxis(QPainter& painter, const Stage& stage, const Projection& projection, const QPalette& palette) {
    const QPointF top = projection.toScreen({0, stage.box.high[1], 0}) - QPointF(0, 18);
    const QPointF bottom = projection.toScreen({0, stage.box.low[1], 0}) + QPointF(0, 24);
    painter.setPen(QPen(inkColour(palette, 0.75), 1.4, Qt::DashDotLine));
    painter.drawLine(top, bottom);
    // A wide body leaves room below it, and a tall one to its left.
    const QString word = QObject::tr("axis");
    const QPointF left = bottom - QPointF(painter.fontMetrics().horizontalAdvance(word) + 12, 26);
    painter.drawText(left.x() > painter.clipBoundingRect().left() ? left : bottom + QPointF(5, 0), word);
}

void paintFacetGroups(QPainter& painter, const Scene& scene, const Projection& projection, const QPalette& palette) {
    const Pane& pane = scene.panes.back();
    const bool solid = scene.stage.dimension == 3;
    const auto picker = solid ? std::make_unique<Picker>(pane, projection) : nullptr;
    const QRectF seen = painter.clipBoundingRect().adjusted(-20, -20, 20, 20);
    for (FacetGroup group : scene.facetGroups) {
        const auto sites = pane.mesh->mesh->dimension == 3 ? strokeRim(painter, group, scene, projection)
                                                           : strokeFacets(painter, group, pane, projection);
        if (group.glyph == Glyph::None)
            continue;
        // On a solid the glyph stands on a face of its own colour.
        if (solid && !scene.colours)
            group.colour = blend(group.colour, palette.color(QPalette::Text), 0.35);
        std::vector<QPointF> taken;
        for (const GlyphSite& site : sites) {
            const QPointF at = flat(site.view);
            if (!seen.contains(at) ||
                std::ranges::any_of(taken, [&](QPointF other) { return lengthOf(other - at) < (solid ? 34 : 23); }))
                continue;
            taken.push_back(at);
            const auto hit = solid ? picker->at(at + 4 * flat(site.normal)) : std::nullopt;
            if (!hit || hit->depth < site.view[2] + 10)
                drawGlyph(painter, group, site, projection);
        }
    }
    for (const FacetGroup& group : scene.facetGroups) {
        paintEdges(painter, group, scene, projection);
        if (group.centre)
            paintRigid(painter, group, *group.centre, pane, projection);
    }
}

} // namespace

std::vector<Point> drawnPlaces(const Pane& pane, const std::vector<CellPoint>& points, const Projection& projection) {
    std::vector<Point> places = pane.shiftsAt ? pane.shiftsAt(points) : std::vector<Point>(points.size());
    for (std::size_t i = 0; i < points.size(); ++i)
        places[i] = projection.toView(shifted(positionOf(*pane.mesh->mesh, points[i]), places[i]));
    return places;
}

Point carriedPlace(const Pane& pane, const std::vector<CellPoint>& carriers, const Point& at,
                   const Projection& projection) {
    if (!pane.shiftsAt || carriers.empty())
        return projection.toView(at);
    const Mesh& mesh = *pane.mesh->mesh;
    std::vector<Point> places;
    std::vector<int> unknowns;
    Vector field;
    for (const Point& shift : pane.shiftsAt(carriers)) {
        places.push_back(positionOf(mesh, carriers[places.size()]));
        for (int axis = 0; axis < mesh.dimension; ++axis) {
            unknowns.push_back(static_cast<int>(field.size()));
            field.push_back(shift[axis]);
        }
    }
    return projection.toView(shifted(at, RigidFit(places, unknowns, mesh.dimension, false).of(field).at(at)));
}

void paintOverlay(QPainter& painter, const Scene& scene, const Projection& projection, const QPalette& palette) {
    if (scene.axis)
        paintAxis(painter, scene.stage, projection, palette);
    if (!scene.panes.empty() && !scene.facetGroups.empty())
        paintFacetGroups(painter, scene, projection, palette);
    for (const Outline& outline : scene.outlines) {
        QPolygonF line;
        for (const Point& point : outline.points)
            line << projection.toScreen(point);
        if (outline.closed && !line.isEmpty())
            line << line.first();
        painter.setPen(QPen(outline.colour.isValid() ? outline.colour : palette.color(QPalette::Highlight), 1.8,
                            Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        QColor wash = painter.pen().color();
        wash.setAlphaF(0.25F);
        painter.setBrush(wash);
        outline.filled ? painter.drawPolygon(line) : painter.drawPolyline(line);
    }
    painter.setPen(QPen(palette.color(QPalette::Highlight), 1.8));
    painter.setBrush(palette.color(QPalette::Base));
    for (const Point& handle : scene.handles)
        painter.drawRoundedRect(QRectF(projection.toScreen(handle) - QPointF(4.5, 4.5), QSizeF(9, 9)), 2, 2);
}

} // namespace fracvisco::ui
