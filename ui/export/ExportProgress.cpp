#include "ui/export/ExportProgress.h"

#include <QProgressDialog>
#include <QTimer>

namespace fracvisco::ui {

QProgressDialog* showProgressOf(QWidget* parent, const QString& text) {
    auto* dialog = new QProgressDialog(text, QObject::tr("Cancel"), 0, 100, parent);
    dialog->setWindowTitle(QObject::tr("Export"));
    dialog->setAutoReset(false);
    // A dialog that came and went at once would leave the message of a failure without the keyboard.
    QTimer::singleShot(300, dialog, &QWidget::show);
    QObject::connect(dialog, &QProgressDialog::canceled, dialog, &QObject::deleteLater);
    return dialog;
}

void followJob(QProgressDialog& dialog, Job& job) {
    QObject::connect(&job, &Job::progressed, &dialog,
                     [&dialog](const QString&, double fraction) { dialog.setValue(qRound(100 * fraction)); });
    QObject::connect(
        &job, &Job::runningChanged, &dialog, [&dialog] { delete &dialog; }, Qt::QueuedConnection);
    QObject::connect(&dialog, &QProgressDialog::canceled, &job, &Job::cancel);
}

} // namespace fracvisco::ui
