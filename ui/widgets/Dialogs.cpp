#include "ui/widgets/Dialogs.h"

#include "ui/widgets/MessageLine.h"
#include "ui/widgets/Text.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>

#include <algorithm>
#include <cmath>

namespace fracvisco::ui {

int ask(QWidget* parent, const QString& question, const QString& detail, const QStringList& answers, int usual) {
    // The box's own place for details would take them as rich text.
    QMessageBox box(QMessageBox::NoIcon, "fracvisco", question + "\n\n" + detail, QMessageBox::NoButton, parent);
    box.setTextFormat(Qt::PlainText);
    QList<QPushButton*> buttons;
    for (const QString& answer : answers)
        buttons << box.addButton(answer, QMessageBox::ActionRole);
    box.setDefaultButton(buttons[usual]);
    box.setEscapeButton(buttons.back());
    box.exec();
    const qsizetype chosen = buttons.indexOf(box.clickedButton());
    return static_cast<int>(chosen >= 0 ? chosen : buttons.size() - 1);
}

void tell(QWidget* parent, const QString& news, const QString& detail) {
    ask(parent, news, detail, {QObject::tr("OK")});
}

QDialogButtonBox* makeDialogButtons(QDialog& dialog, const QString& accept) {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(accept);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return buttons;
}

std::optional<std::vector<double>> askForNumbers(QWidget* parent, NumberQuestion question) {
    QDialog dialog(parent);
    dialog.setWindowTitle(question.title);
    auto* grid = new QGridLayout(&dialog);
    grid->setSizeConstraint(QLayout::SetFixedSize);
    auto* complaint = new MessageLine;
    QDialogButtonBox* buttons = makeDialogButtons(dialog, QObject::tr("OK"));
    const auto check = [&] {
        const bool numbers = std::ranges::none_of(question.values, [](double value) { return std::isnan(value); });
        complaint->setMessage(numbers ? question.objection(question.values)
                                      : QObject::tr("Type a number, such as 0.5 or 2e-3."));
        buttons->button(QDialogButtonBox::Ok)->setEnabled(complaint->text().isEmpty());
    };
    const int columns = std::max(1, static_cast<int>(question.columns.size()));
    for (int column = 0; column < std::ssize(question.columns); ++column)
        grid->addWidget(new QLabel(question.columns[column]), 0, column + 1);
    for (int row = 0; row < std::ssize(question.rows); ++row) {
        grid->addWidget(new QLabel(question.rows[row]), row + 1, 0);
        for (int column = 0; column < columns; ++column) {
            double* value = &question.values.at(row * columns + column);
            auto* field = new QLineEdit(formatNumber(*value));
            field->setAccessibleName(question.rows[row] + u' ' + question.columns.value(column));
            const std::string unit =
                (unitInTitle(question.rows[row]) + unitInTitle(question.columns.value(column))).toStdString();
            grid->addWidget(field, row + 1, column + 1);
            QObject::connect(field, &QLineEdit::textChanged, &dialog, [value, unit, &check](const QString& text) {
                *value = parseTyped(text, unit).value_or(NAN);
                check();
            });
        }
    }
    for (QWidget* foot : std::initializer_list<QWidget*>{complaint, buttons})
        grid->addWidget(foot, grid->rowCount(), 0, 1, -1);
    dialog.findChild<QLineEdit*>()->setFocus(Qt::TabFocusReason);
    check();
    return dialog.exec() == QDialog::Accepted ? std::optional(question.values) : std::nullopt;
}

} // namespace fracvisco::ui
