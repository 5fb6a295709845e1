#include "ui/studies/StudyRunner.h"

#include "ui/document/CaseText.h"
#include "ui/widgets/MessageLine.h"

#include <QBoxLayout>
#include <QHBoxLayout>
#include <QProgressBar>
#include <QPushButton>
#include <QSizePolicy>
#include <QVBoxLayout>

namespace fracvisco::ui {

StudyRunner::StudyRunner(const QString& introduction, const QList<QWidget*>& settings, const QList<QWidget*>& extras)
    : note_(introduction), button_(new QPushButton(tr("Run"))), progress_(new QProgressBar), message_(new MessageLine),
      rows_(new QBoxLayout(QBoxLayout::LeftToRight)) {
    button_->setObjectName("run");
    progress_->setTextVisible(false);
    progress_->setFixedHeight(4);
    QSizePolicy keepingRoom = progress_->sizePolicy();
    keepingRoom.setRetainSizeWhenHidden(true);
    progress_->setSizePolicy(keepingRoom);
    progress_->hide();

    auto* row = new QHBoxLayout;
    row->setSpacing(6);
    for (QWidget* setting : settings)
        row->addWidget(setting);
    row->addWidget(button_);
    row->addStretch();
    auto* rest = new QHBoxLayout;
    for (QWidget* extra : extras)
        rest->addWidget(extra);
    rows_->setSpacing(6);
    rows_->addLayout(row, 1);
    rows_->addLayout(rest);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 6, 8, 4);
    column->setSpacing(2);
    column->addLayout(rows_);
    column->addWidget(progress_);
    column->addWidget(message_);

    connect(button_, &QPushButton::clicked, this, [this] { job_.isRunning() ? cancel() : emit startRequested(); });
    connect(&job_, &Job::runningChanged, this, [this](bool running) {
        button_->setText(running ? tr("Cancel") : tr("Run"));
        progress_->setValue(0);
        progress_->setVisible(running);
    });
    connect(&job_, &Job::progressed, this,
            [this](const QString&, double fraction) { progress_->setValue(qRound(100 * fraction)); });
    connect(&job_, &Job::failed, this, [this](const Failure& failure) {
        failure_ = failure.text();
        showMessage();
        emit finished(failure_);
    });
    showMessage();
}

void StudyRunner::setCase(const CaseFile& file, bool scriptsAllowed) {
    file_ = file;
    CaseFile rest = file;
    for (const std::string& key : varied_)
        if (rest.number(key))
            rest.set(key, "1");
    physics_ = physicsOf(rest);
    scriptsAllowed_ = scriptsAllowed;
    showMessage();
}

void StudyRunner::setVaried(std::vector<std::string> keys) {
    varied_ = std::move(keys);
    setCase(file_, scriptsAllowed_);
}

void StudyRunner::cancel() {
    if (!job_.isRunning())
        return;
    job_.cancel();
    setNote((tr("Cancelled; what had finished is shown. ") + note_).trimmed());
    emit finished(tr("Cancelled."));
}

void StudyRunner::setNote(const QString& note) {
    note_ = note;
    failure_.clear();
    showMessage();
}

void StudyRunner::resizeEvent(QResizeEvent* /*event*/) {
    const bool narrow = width() < 100 * fontMetrics().horizontalAdvance(u'0');
    rows_->setDirection(narrow ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
}

void StudyRunner::showMessage() {
    if (isOutOfDate())
        message_->setMessage(tr("Out of date: the case has changed since this was run."), Severity::Warning);
    else if (!failure_.isEmpty())
        message_->setMessage(failure_, Severity::Error);
    else
        message_->setMessage(note_, Severity::Note);
}

} // namespace fracvisco::ui
