#pragma once

#include "core/casefile/CaseFile.h"
#include "ui/jobs/Job.h"

#include <QWidget>

class QBoxLayout;
class QProgressBar;
class QPushButton;

namespace fracvisco::ui {

class MessageLine;

/// What the study panels share: the case, a job, a button that starts or cancels it, its progress, and a line that
/// says how it went.
class StudyRunner : public QWidget {
    Q_OBJECT

public:
    /// `settings` stand left of the button and `extras` right of it. `introduction` is shown until the first run.
    StudyRunner(const QString& introduction, const QList<QWidget*>& settings, const QList<QWidget*>& extras);

    void setCase(const CaseFile& file, bool scriptsAllowed);
    /// Keys that the study sets itself, so that a change in them leaves it up to date.
    void setVaried(std::vector<std::string> keys);
    const CaseFile& file() const { return file_; }
    bool scriptsAllowed() const { return scriptsAllowed_; }

    /// Runs `work(progress)` on the job, and hands what it returns to `done`.
    template <class Work, class Done>
    void start(Work work, Done done) {
        studied_ = physics_;
        setNote({});
        job_.start(std::move(work), [this, done = std::move(done)](auto result) {
            done(std::move(result));
            emit finished({});
        });
    }

    bool isOutOfDate() const { return studied_ && studied_ != physics_; }
    void cancel();
    Job& job() { return job_; }
    void setNote(const QString& note);

signals:
    void startRequested();
    void finished(const QString& error);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void showMessage();

    CaseFile file_;
    bool scriptsAllowed_ = false;
    std::string physics_;
    std::vector<std::string> varied_;
    std::optional<std::string> studied_;
    QString note_;
    QString failure_;
    QPushButton* button_;
    QProgressBar* progress_;
    MessageLine* message_;
    QBoxLayout* rows_;
    Job job_;
};

} // namespace fracvisco::ui
