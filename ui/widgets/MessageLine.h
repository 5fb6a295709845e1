#pragma once

#include <QLabel>

namespace fracvisco::ui {

enum class Severity { Note, Warning, Error };

/// Wrapped plain text in the colour of its severity. It takes no room while empty.
class MessageLine : public QLabel {
    Q_OBJECT
public:
    explicit MessageLine(const QString& note = {}, QWidget* parent = nullptr);

    void setMessage(const QString& message, Severity severity = Severity::Error);
    Severity severity() const { return severity_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Severity severity_ = Severity::Note;
};

/// A colour that reads well on the palette's window colour.
QColor severityColour(Severity severity, const QPalette& palette);

} // namespace fracvisco::ui
