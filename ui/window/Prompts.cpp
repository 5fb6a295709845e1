#include "ui/window/Prompts.h"

#include <QMessageBox>
#include <QPushButton>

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

} // namespace fracvisco::ui
