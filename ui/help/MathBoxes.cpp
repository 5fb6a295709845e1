#include "ui/help/MathBoxes.h"

#include <QFontMetricsF>
#include <QTransform>

namespace fracvisco::ui {
namespace {

constexpr double axisHeight = 0.31;
constexpr double ruleThickness = 0.055;
constexpr double scriptScale = 0.7;

MathBox ruleBox(double width) {
    MathBox rule{{}, width, ruleThickness / 2, ruleThickness / 2};
    rule.outline.addRect(0, -ruleThickness / 2, width, ruleThickness);
    return rule;
}

/// The glyph, stretched to this height about the axis.
MathBox stretchedGlyph(const QString& sign, double height, double widening) {
    MathBox glyph = textBox(sign, Face::Upright);
    const QRectF ink = glyph.outline.boundingRect();
    if (ink.isEmpty())
        return glyph;
    const QTransform stretch =
        QTransform().translate(0, -axisHeight).scale(widening, height / ink.height()).translate(0, -ink.center().y());
    return {stretch.map(glyph.outline), glyph.width * widening, height / 2 + axisHeight, height / 2 - axisHeight};
}

} // namespace

void MathBox::place(const MathBox& other, double x, double y) {
    outline.addPath(other.outline.translated(x, y));
    outline.setFillRule(Qt::WindingFill);
    width = std::max(width, x + other.width);
    ascent = std::max(ascent, other.ascent - y);
    descent = std::max(descent, other.descent + y);
}

MathBox MathBox::scaled(double factor) const {
    return {QTransform::fromScale(factor, factor).map(outline), width * factor, ascent * factor, descent * factor};
}

MathBox textBox(const QString& text, Face face) {
    constexpr int pixels = 200;
    QFont font("DejaVu Serif");
    font.setStyleHint(QFont::Serif);
    font.setPixelSize(pixels);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setItalic(face == Face::Italic);
    font.setBold(face == Face::Bold);
    QPainterPath outline;
    outline.addText(0, 0, font, text);
    const QRectF ink = outline.boundingRect();
    // A slanted letter may overhang on either side.
    const double lead = std::max(0.0, -ink.left());
    const double width = lead + std::max(QFontMetricsF(font).horizontalAdvance(text), ink.right());
    return MathBox{outline.translated(lead, 0), width, std::max(0.0, -ink.top()), std::max(0.0, ink.bottom())}.scaled(
        1.0 / pixels);
}

MathBox largeOperator(const QString& sign, double height) {
    return stretchedGlyph(sign, height, 1.45);
}

MathBox fractionBox(const MathBox& numerator, const MathBox& denominator) {
    constexpr double margin = 0.1;
    const double bar = std::max(numerator.width, denominator.width) + 2 * margin;
    MathBox box;
    box.place(ruleBox(bar), margin, -axisHeight);
    box.place(numerator, margin + (bar - numerator.width) / 2, -axisHeight - 0.16 - std::max(numerator.descent, 0.14));
    box.place(denominator, margin + (bar - denominator.width) / 2,
              -axisHeight + 0.18 + std::max(denominator.ascent, 0.72));
    box.width += margin;
    return box;
}

MathBox rootBox(const MathBox& radicand) {
    const double top = -std::max(radicand.ascent, 0.7) - 0.16;
    const double bottom = std::max(radicand.descent, 0.05);
    QPainterPath line({0.05, bottom - 0.42});
    for (const QPointF corner : {QPointF(0.18, bottom - 0.5), {0.38, bottom}, {0.66, top}, {radicand.width + 0.8, top}})
        line.lineTo(corner);
    QPainterPathStroker pen;
    pen.setWidth(100 * ruleThickness);
    const QPainterPath stroke = pen.createStroke(QTransform::fromScale(100, 100).map(line));
    MathBox box{QTransform::fromScale(0.01, 0.01).map(stroke), radicand.width + 0.85, ruleThickness - top, bottom};
    box.place(radicand, 0.72, 0);
    return box;
}

MathBox fenceBox(const QString& sign, const MathBox& content) {
    const double height = 2 * std::max(content.ascent - axisHeight, content.descent + axisHeight);
    return height < 1.15 ? textBox(sign, Face::Upright) : stretchedGlyph(sign, height + 0.08, std::min(1.3, height));
}

MathBox accentedBox(const MathBox& base, const QString& sign) {
    const MathBox mark = sign.isEmpty() ? ruleBox(0.85 * base.width) : textBox(sign, Face::Upright);
    const QRectF ink = mark.outline.boundingRect();
    MathBox box = base;
    box.outline.addPath(
        mark.outline.translated(base.width / 2 + 0.05 - ink.center().x(), -base.ascent - 0.1 - ink.bottom()));
    box.ascent += 0.1 + ink.height();
    return box;
}

MathBox scriptedBox(const MathBox& base, const MathBox& lower, const MathBox& upper, bool stacked) {
    const MathBox below = lower.scaled(scriptScale);
    const MathBox above = upper.scaled(scriptScale);
    MathBox box;
    if (stacked) {
        const double width = std::max({base.width, below.width, above.width});
        box.place(base, (width - base.width) / 2, 0);
        box.place(below, (width - below.width) / 2, base.descent + 0.14 + below.ascent);
        box.place(above, (width - above.width) / 2, -base.ascent - 0.14 - above.descent);
        return box;
    }
    box = base;
    const bool both = below.width > 0 && above.width > 0;
    if (below.width > 0) {
        // The foot of an integral curls to the left.
        const bool integral = base.ascent + base.descent > 2 && base.outline.boundingRect().width() < 0.9;
        box.place(below, base.width - (integral ? 0.3 : -0.02), std::max(both ? 0.3 : 0.2, base.descent - 0.03));
    }
    if (above.width > 0)
        box.place(above, base.width + 0.04, -std::max({0.43, base.ascent - 0.38, above.descent + 0.22}));
    box.width += box.width > base.width ? 0.04 : 0;
    return box;
}

MathBox gridBox(const std::vector<std::vector<MathBox>>& rows, bool alternate) {
    if (rows.size() == 1 && rows.front().size() == 1)
        return rows.front().front();
    std::vector<double> widths;
    for (const std::vector<MathBox>& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], row[column].width);
    }
    MathBox stack;
    for (const std::vector<MathBox>& row : rows) {
        MathBox line{{}, 0, 0.75, 0.2};
        double left = 0;
        for (std::size_t column = 0; column < row.size(); ++column) {
            const bool flushRight = alternate && widths.size() > 1 && column % 2 == 0;
            line.place(row[column], left + (flushRight ? widths[column] - row[column].width : 0), 0);
            left += widths[column] + (flushRight ? 0 : 1);
        }
        stack.place(line, 0, stack.descent + line.ascent + (&row == &rows.front() ? 0 : 0.4));
    }
    MathBox box;
    box.place(stack, 0, -stack.descent / 2 - axisHeight);
    return box;
}

} // namespace fracvisco::ui
