#pragma once

#include <QComboBox>
#include <QLineEdit>

class QToolButton;

namespace fracvisco::ui {

/// A line of text that reports only what the user changed, on Enter or on leaving it. Escape takes the change back.
class TypedField : public QLineEdit {
    Q_OBJECT
public:
    explicit TypedField(QWidget* parent = nullptr);

    /// Leaves alone what the user is in the middle of typing.
    void display(const QString& text);
    /// A bare number gets this unit and a fitting prefix, unless it is what the user typed here.
    void display(const QString& text, std::string_view unit);

signals:
    void committed(const QString& text);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QString shown_;
    QString typed_;
};

/// A drop-down list that leaves the wheel to the panel it is in, and shrinks to fit that panel.
class ChoiceBox : public QComboBox {
public:
    explicit ChoiceBox(QWidget* parent = nullptr);

protected:
    void wheelEvent(QWheelEvent* event) override;
};

/// A flat button with one of our icons. With no `text`, the tooltip also names it for screen readers.
QToolButton* makeToolButton(const char* iconName, const QString& tooltip, const QString& text = {});

} // namespace fracvisco::ui
