#include "ui/widgets/MessageLine.h"

#include <QPainter>

namespace fracvisco::ui {

QColor severityColour(Severity severity, const QPalette& palette) {
    const bool onDark = palette.color(QPalette::Window).lightness() < 128;
    if (severity == Severity::Error)
        return onDark ? QColor(0xff8f87) : QColor(0xb3261e);
    if (severity == Severity::Warning)
        return onDark ? QColor(0xf0bd5c) : QColor(0x8a5700);
    return palette.color(QPalette::PlaceholderText);
}

MessageLine::MessageLine(const QString& note, QWidget* parent) : QLabel(parent) {
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    // A long path or formula must not widen the panel.
    setMinimumWidth(40);
    setText(note);
    if (note.isEmpty())
        hide();
}

void MessageLine::setMessage(const QString& message, Severity severity) {
    severity_ = severity;
    const bool boxed = severity != Severity::Note;
    setContentsMargins(boxed ? QMargins(8, 5, 8, 5) : QMargins());
    setText(message);
    setVisible(!message.isEmpty());
    update();
}

void MessageLine::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const QColor colour = severityColour(severity_, palette());
    if (severity_ != Severity::Note) {
        const QColor tint = severity_ == Severity::Error ? QColor(255, 60, 50, 30) : QColor(255, 180, 20, 40);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(tint);
        painter.drawRoundedRect(rect(), 5, 5);
    }
    painter.setPen(colour);
    painter.drawText(contentsRect(), Qt::TextWordWrap | Qt::AlignVCenter, text());
}

} // namespace fracvisco::ui
