#pragma once

#include "ui/jobs/SolveController.h"

namespace fracvisco::ui {

/// Gives a document another body. It meshes the body first, and then makes the change and all that must follow from it
/// in one undo step; if the body cannot be meshed, the document stays as it was.
class Reshaper : public QObject {
    Q_OBJECT
public:
    Reshaper(Document& document, const SolveController& solver, QObject* parent = nullptr);

    /// `script` is a .geo file that the user has agreed to run, if any.
    void reshape(const QString& label, const std::function<void(CaseFile&)>& change,
                 const std::filesystem::path& script = {});
    void cancel() { job_.cancel(); }
    bool isBusy() const { return job_.isRunning(); }

    /// What the last change did beside the body, or why it failed. It lasts until the next edit.
    const QString& report() const { return report_; }
    bool hasFailed() const { return failed_; }

signals:
    void stateChanged();
    /// After a change that was made or refused.
    void finished();

private:
    void conclude(const QString& report, bool failed);

    Document& document_;
    const SolveController& solver_;
    QString report_;
    bool failed_ = false;
    Job job_;
};

} // namespace fracvisco::ui
