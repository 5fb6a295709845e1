#pragma once

#include "ui/scene/Scene.h"

#include <QPalette>

class QPainter;

namespace fracvisco::ui {

/// The words, scales and keys around a picture of the body.
class Annotations {
public:
    Annotations(QPainter& painter, QPalette palette, QSize size);

    void drawHeading(const Scene& scene) const;
    /// An end becomes pointed, and gives the extreme value, while the field goes beyond it.
    void drawColourBar(const Scene& scene, const QRect& room) const;
    void drawLegend(const std::vector<std::pair<QColor, QString>>& entries) const;
    void drawCaption(const QString& text, const QRect& area, double bodyTop) const;
    void drawHint(const QString& text) const;
    void drawPlaceholder(const QString& text) const;
    void drawRuler(const Projection& projection) const;
    void drawAxes(const Projection& projection) const;
    void drawGrid(const Projection& projection, const QRect& area) const;
    /// A framed label beside a point, kept within the picture.
    void drawReadout(const QString& text, QPointF at) const;

private:
    /// Text on a wash of the background, so that it reads over the body too. `at` is its upper left.
    void write(const QString& text, QPointF at, double strength) const;
    void drawPill(const QString& text, const QRectF& box, const QColor& colour) const;
    int widthOf(const QString& text) const;

    QPainter& painter_;
    QPalette palette_;
    QSize size_;
    int line_;
};

/// The least and greatest finite values of the scene that lie noticeably beyond its colour scale.
std::pair<std::optional<double>, std::optional<double>> clippedExtremes(const Scene& scene);

} // namespace fracvisco::ui
