#include "ui/widgets/Sparkline.h"

#include "ui/widgets/Text.h"

#include <QPainter>

#include <algorithm>

namespace fracvisco::ui {

Sparkline::Sparkline(QWidget* parent) : QWidget(parent) {
    setFixedHeight(5 * fontMetrics().height());
}

void Sparkline::setValues(std::vector<double> values, double end) {
    values_ = std::move(values);
    end_ = end;
    update();
}

void Sparkline::paintEvent(QPaintEvent* /*event*/) {
    if (values_.size() < 2)
        return;
    const double low = std::min(0.0, std::ranges::min(values_));
    const double high = low == 0 && std::ranges::max(values_) == 0 ? 1 : std::max(0.0, std::ranges::max(values_));
    const QString top = formatNumber(high, 2);
    const QString bottom = formatNumber(low, 2);
    const int line = fontMetrics().height();
    const int margin = std::max(fontMetrics().horizontalAdvance(top), fontMetrics().horizontalAdvance(bottom)) + 6;
    const QRectF plot = QRectF(rect()).adjusted(margin, line / 2.0, -2, -line - 4);
    const auto level = [&](double value) { return plot.bottom() - plot.height() * (value - low) / (high - low); };

    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(palette().color(QPalette::PlaceholderText));
    painter.drawText(QRectF(0, 0, margin - 6, line), Qt::AlignRight, top);
    painter.drawText(QRectF(0, plot.bottom() - line / 2.0, margin - 6, line), Qt::AlignRight, bottom);
    const QRectF below(plot.left(), height() - line, plot.width(), line);
    painter.drawText(below, Qt::AlignLeft, "t = 0");
    painter.drawText(below, Qt::AlignRight, formatNumber(end_, 3) + " s");

    QPolygonF curve;
    for (std::size_t i = 0; i < values_.size(); ++i)
        curve << QPointF(plot.left() + plot.width() * i / (values_.size() - 1), level(values_[i]));
    const QPointF origin(plot.left(), level(0));
    const QPointF last(plot.right(), level(0));
    QColor accent = palette().color(QPalette::Highlight);
    painter.setPen(palette().color(QPalette::Mid));
    painter.drawLine(origin, last);
    painter.setPen(QPen(accent, 1.6));
    painter.drawPolyline(curve);
    accent.setAlpha(35);
    painter.setPen(Qt::NoPen);
    painter.setBrush(accent);
    painter.drawPolygon(curve << last << origin);
}

} // namespace fracvisco::ui
