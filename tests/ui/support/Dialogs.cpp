#include "tests/ui/support/Dialogs.h"

#include "ui/widgets/MessageLine.h"

#include <QApplication>
#include <QLineEdit>
#include <QTest>
#include <QTimer>

namespace fracvisco::test {

void typeNumbers(const QList<QStringList>& attempts, QStringList& complaints) {
    QTimer::singleShot(0, [attempts, &complaints] {
        QWidget* dialog = QApplication::activeModalWidget();
        const QList<QLineEdit*> fields = dialog->findChildren<QLineEdit*>();
        for (const QStringList& texts : attempts) {
            for (qsizetype i = 0; i < texts.size(); ++i)
                fields.at(i)->setText(texts[i]);
            QTest::keyClick(fields.front(), Qt::Key_Return);
            if (!dialog->isVisible())
                return;
            complaints << dialog->findChild<ui::MessageLine*>()->text();
        }
        dialog->close();
    });
}

} // namespace fracvisco::test
