#pragma once

#include "core/base/ParameterSpec.h"
#include "ui/widgets/MessageLine.h"

#include <QWidget>

#include <optional>

class QSlider;

namespace fracvisco::ui {

class TypedField;

/// A caption and a typed field over a slider, with a line for messages below. Setters emit nothing.
/// The slider's span comes from the spec, or else from the value, and moves to take in a value typed outside it.
class ParameterSlider : public QWidget {
    Q_OBJECT
public:
    explicit ParameterSlider(ParameterSpec spec, QWidget* parent = nullptr);

    void setValue(double value);
    /// Shows a number or a formula, with the handle at `value`. Empty text shows the spec's fallback in grey.
    void setText(const QString& text, std::optional<double> value);
    void setMessage(const QString& message, Severity severity = Severity::Error);

    const ParameterSpec& spec() const { return spec_; }
    QSlider* slider() const { return slider_; }
    TypedField* field() const { return field_; }
    MessageLine* messageLine() const { return message_; }
    /// Whether the edit being announced comes from the handle, and not from typing.
    bool isSliding() const { return sliding_; }

signals:
    /// Every edit: a number with a decimal point and perhaps a unit, a formula, or nothing.
    void textEdited(const QString& text);
    /// Only those edits that give a number within the spec's range.
    void valueEdited(double value);
    void heldChanged(bool held);
    /// The pointer has come to it, or it has been taken hold of.
    void pointed(const fracvisco::SliderSpan& span);

protected:
    void enterEvent(QEnterEvent* event) override;

private:
    void display(const QString& text);
    void commit(const QString& text);
    void slide(int position);
    void fitSpan(double value);
    void placeHandle(double value);

    ParameterSpec spec_;
    std::optional<SliderSpan> span_;
    QSlider* slider_;
    TypedField* field_;
    MessageLine* message_;
    MessageLine* unit_;
    QString text_; ///< As it was given, without the prefix that the field may add.
    bool sliding_ = false;
};

} // namespace fracvisco::ui
