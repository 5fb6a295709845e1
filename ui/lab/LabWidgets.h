#pragma once

#include <QPushButton>
#include <QVBoxLayout>

#include <optional>

class QLabel;

namespace fracvisco::ui {

class TypedField;

/// Bold plain text.
QLabel* makeHeading(const QString& text);

QPushButton* makeButton(const char* iconName, const QString& text, const QString& tooltip);

/// A field for one number, which screen readers and tests know by `name`.
TypedField* makeNumberField(const QString& name, const QString& placeholder = {});

/// Nothing for an empty field. Throws InputError for text that is not a number. With a `unit`, the text may end
/// in any of its kind.
std::optional<double> numberIn(const TypedField& field, std::string_view unit = {});

/// The widgets in a row, of which the one at `stretched` takes the spare room.
QHBoxLayout* makeRow(std::initializer_list<QWidget*> widgets, int stretched = -1);

/// A column of fixed width whose `body` scrolls above a `foot` that stays in view.
class SideColumn : public QWidget {
public:
    explicit SideColumn(int characters, QWidget* parent = nullptr);

protected:
    QVBoxLayout* body() const { return body_; }
    QVBoxLayout* foot() const { return foot_; }

private:
    QVBoxLayout* body_;
    QVBoxLayout* foot_;
};

/// A part of a column that is built anew from time to time. The old widgets go only once their signals have returned.
class RebuiltPart : public QWidget {
public:
    explicit RebuiltPart(QWidget* parent = nullptr);

    /// Gives an empty column to fill.
    QVBoxLayout* restart();

private:
    QWidget* content_ = nullptr;
};

/// Gives a page the background of its charts.
void fillWithBase(QWidget& page);

/// "132 MPa".
QString formatPressure(double pascals, int digits = 3);

} // namespace fracvisco::ui
