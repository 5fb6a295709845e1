#include "ui/charts/PainterDevice.h"

#include <QGuiApplication>
#include <QPaintEngine>
#include <QPainter>

#include <vtkContextDevice2D.h>
#include <vtkMatrix3x3.h>
#include <vtkPen.h>
#include <vtkStdString.h>
#include <vtkTextProperty.h>
#include <vtkVersionMacros.h>

#include <cmath>

namespace fracvisco::ui {
namespace {

static_assert(static_cast<int>(LineStyle::None) == vtkPen::NO_PEN &&
              static_cast<int>(LineStyle::Solid) == vtkPen::SOLID_LINE &&
              static_cast<int>(LineStyle::Dashed) == vtkPen::DASH_LINE &&
              static_cast<int>(LineStyle::Dotted) == vtkPen::DOT_LINE);

/// Keeps the ends and the extremes of each run of points within one narrow column, which draws the same line.
QPolygonF thinned(const QPolygonF& line) {
    QPolygonF kept;
    for (qsizetype first = 0, end = 0; first < line.size(); first = end) {
        qsizetype low = first;
        qsizetype high = first;
        for (end = first; end < line.size() && std::abs(line[end].x() - line[first].x()) < 0.5; ++end) {
            low = line[end].y() < line[low].y() ? end : low;
            high = line[end].y() > line[high].y() ? end : high;
        }
        qsizetype last = -1;
        for (const qsizetype index : {first, std::min(low, high), std::max(low, high), end - 1})
            if (std::exchange(last, index) != index)
                kept << line[index];
    }
    return kept;
}

class PainterDevice final : public vtkContextDevice2D {
public:
    PainterDevice(QPainter& painter, double height) : painter_(painter), height_(height) { InitializeObjectBase(); }

    void DrawPoly(float* points, int n, unsigned char*, int) override {
        if (!usePen())
            return;
        const QPolygonF line = thinned(placed(points, n));
        // Qt's rasteriser slows down sharply on one long, wide line.
        const bool split = painter_.pen().style() == Qt::SolidLine && painter_.pen().color().alpha() == 255 &&
                           painter_.paintEngine()->type() == QPaintEngine::Raster;
        const qsizetype piece = split ? 32 : line.size();
        if (split) {
            // Round ends would overlap, and show as beads. Round joins cost most of the time, and hardly show.
            QPen pen = painter_.pen();
            pen.setJoinStyle(Qt::BevelJoin);
            pen.setCapStyle(Qt::FlatCap);
            painter_.setPen(pen);
        }
        for (qsizetype first = 0; first + 1 < line.size(); first += piece)
            painter_.drawPolyline(line.data() + first, static_cast<int>(std::min(piece + 1, line.size() - first)));
    }

    void DrawLines(float* points, int n, unsigned char*, int) override {
        if (usePen())
            painter_.drawLines(placed(points, n));
    }

    void DrawMarkers(int shape, bool, float* points, int n, unsigned char*, int) override {
        for (const QPointF& at : placed(points, n))
            drawMarker(painter_, at, static_cast<MarkerStyle>(shape), penColour());
    }

    void DrawString(float* point, const vtkStdString& string) override {
        const double* colour = TextProp->GetColor();
        painter_.setPen(QColor::fromRgbF(colour[0], colour[1], colour[2]));
        const QString text = QString::fromStdString(string);
        const QRectF box = justified(text);
        const QPointF origin = placed(point, 1)[0];
        painter_.drawText(origin + QPointF(box.left(), painter_.fontMetrics().ascent() - box.bottom()), text);
    }

    void ComputeStringBounds(const vtkStdString& string, float bounds[4]) override {
        ComputeJustifiedStringBounds(string.c_str(), bounds);
        bounds[0] = bounds[1] = 0;
    }

    void ComputeJustifiedStringBounds(const char* string, float bounds[4]) override {
        const QRectF box = justified(QString::fromUtf8(string));
        std::ranges::copy(std::array{box.x(), box.y(), box.width(), box.height()}, bounds);
    }

    void SetMatrix(vtkMatrix3x3* matrix) override { matrices_.back() = transformOf(*matrix); }
    void MultiplyMatrix(vtkMatrix3x3* matrix) override { matrices_.back() = transformOf(*matrix) * matrices_.back(); }
    void PushMatrix() override { matrices_.push_back(matrices_.back()); }
    void PopMatrix() override { matrices_.pop_back(); }

    void GetMatrix(vtkMatrix3x3* matrix) override {
        const QTransform& now = matrices_.back();
        matrix->DeepCopy(std::array{now.m11(), now.m21(), now.dx(), now.m12(), now.m22(), now.dy(), 0., 0., 1.}.data());
    }

    void SetClipping(int* box) override { clip_ = QRectF(box[0], height_ - box[1] - box[3], box[2], box[3]); }
    void EnableClipping(bool enable) override {
        painter_.setClipRect(clip_.adjusted(-1, -1, 1, 1), enable ? Qt::ReplaceClip : Qt::NoClip);
    }

    // Charts of lines and markers never ask for these.
    void DrawPoints(float*, int, unsigned char*, int) override {}
    void DrawPointSprites(vtkImageData*, float*, int, unsigned char*, int) override {}
    void DrawEllipseWedge(float, float, float, float, float, float, float, float) override {}
    void DrawEllipticArc(float, float, float, float, float, float) override {}
#if VTK_MAJOR_VERSION == 9 && VTK_MINOR_VERSION < 2
    void DrawString(float*, const vtkUnicodeString&) override {}
    void ComputeStringBounds(const vtkUnicodeString&, float[4]) override {}
#endif
    void DrawMathTextString(float*, const vtkStdString&) override {}
    void DrawImage(float[2], float, vtkImageData*) override {}
    void DrawImage(const vtkRectf&, vtkImageData*) override {}
    void SetColor4(unsigned char[4]) override {}
    void SetTexture(vtkImageData*, int) override {}
    void SetPointSize(float) override {}
    void SetLineWidth(float) override {}
    void SetLineType(int) override {}

private:
    static QTransform transformOf(vtkMatrix3x3& matrix) {
        const double* m = matrix.GetData();
        return {m[0], m[3], m[1], m[4], m[2], m[5]};
    }

    QPolygonF placed(const float* points, int n) const {
        QPolygonF line;
        line.reserve(n);
        for (int i = 0; i < n; ++i)
            if (const QPointF at = matrices_.back().map(QPointF(points[2 * i], points[2 * i + 1]));
                std::isfinite(at.x()) && std::isfinite(at.y()))
                line << QPointF(at.x(), height_ - at.y());
        return line;
    }

    /// About the anchor, with y up.
    QRectF justified(const QString& text) const {
        const QFontMetricsF metrics(painter_.font());
        const QSizeF size(metrics.horizontalAdvance(text), metrics.height());
        return {QPointF(-size.width() * TextProp->GetJustification() / 2,
                        -size.height() * TextProp->GetVerticalJustification() / 2),
                size};
    }

    QColor penColour() const {
        const vtkColor4ub colour = Pen->GetColorObject();
        return {colour[0], colour[1], colour[2], colour[3]};
    }

    bool usePen() {
        painter_.setPen(curvePen(penColour(), Pen->GetWidth(), static_cast<LineStyle>(Pen->GetLineType())));
        return painter_.pen().style() != Qt::NoPen;
    }

    QPainter& painter_;
    double height_;
    std::vector<QTransform> matrices_{QTransform()};
    QRectF clip_;
};

} // namespace

vtkContextDevice2D* newPainterDevice(QPainter& painter, double height) {
    return new PainterDevice(painter, height);
}

double weightFor(const QFont& font) {
    return std::max(1.0, 1.0 * QFontInfo(font).pixelSize() / QFontInfo(QGuiApplication::font()).pixelSize());
}

QPen curvePen(const QColor& colour, double width, LineStyle style) {
    QPen pen(colour, width, style == LineStyle::None ? Qt::NoPen : Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
    if (style == LineStyle::Dashed)
        pen.setDashPattern({std::max(3.0, 6 / width), std::max(2.5, 5 / width)});
    if (style == LineStyle::Dotted)
        pen.setDashPattern({0.1, 1 + 2.5 / width});
    return pen;
}

void drawMarker(QPainter& painter, QPointF at, MarkerStyle style, const QColor& colour) {
    const bool open = style == MarkerStyle::Ring || style == MarkerStyle::Cross;
    const double weight = weightFor(painter.font());
    painter.save();
    painter.translate(at);
    painter.scale(weight, weight);
    painter.setPen(open ? QPen(colour, style == MarkerStyle::Cross ? 1.4 : 1.1) : QPen(Qt::NoPen));
    painter.setBrush(open ? QBrush() : QBrush(colour));
    if (style == MarkerStyle::Circle || style == MarkerStyle::Ring)
        painter.drawEllipse(QPointF(), open ? 4.5 : 3.2, open ? 4.5 : 3.2);
    else if (style == MarkerStyle::Square)
        painter.drawRect(QRectF(-3, -3, 6, 6));
    else if (style == MarkerStyle::Diamond)
        painter.drawPolygon(QPolygonF({{-4.2, 0}, {0, 4.2}, {4.2, 0}, {0, -4.2}}));
    else if (style == MarkerStyle::Cross)
        painter.drawLines(QPolygonF({{-3, -3}, {3, 3}, {-3, 3}, {3, -3}}));
    painter.restore();
}

} // namespace fracvisco::ui
