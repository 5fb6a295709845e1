#pragma once

#include <QStringList>

#include <functional>
#include <optional>
#include <vector>

class QDialog;
class QDialogButtonBox;
class QWidget;

namespace fracvisco::ui {

/// Asks in plain text, and returns the position of the answer. Enter gives `usual`, and Escape the last.
int ask(QWidget* parent, const QString& question, const QString& detail, const QStringList& answers, int usual = 0);
void tell(QWidget* parent, const QString& news, const QString& detail);

/// Cancel, and a button with this text that accepts the dialog.
QDialogButtonBox* makeDialogButtons(QDialog& dialog, const QString& accept);

/// A table of numbers to be typed, row by row. Where a heading ends in a unit, as "x (m)" does, they may have units.
struct NumberQuestion {
    QString title;
    QStringList rows;
    QStringList columns; ///< Empty for one column with no heading.
    std::vector<double> values;
    /// What is wrong with these values, or nothing.
    std::function<QString(const std::vector<double>&)> objection;
};

/// Says what is wrong while the user types, and accepts only values with no objection.
std::optional<std::vector<double>> askForNumbers(QWidget* parent, NumberQuestion question);

} // namespace fracvisco::ui
