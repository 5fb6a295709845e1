#pragma once

#include "core/study/Accuracy.h"
#include "ui/jobs/SolveController.h"

namespace fracvisco::ui {

/// Checks each exact run once the solver is idle, on a thread of its own, and refines the case on request.
class AccuracyKeeper : public QObject {
    Q_OBJECT
public:
    AccuracyKeeper(Document& document, SolveController& solver, QObject* parent = nullptr);

    /// The run that is to be judged: complete, exact and current. Null if there is none.
    const std::shared_ptr<const Results>& subject() const { return subject_; }
    /// Null until the subject has been checked.
    const std::shared_ptr<const Accuracy>& accuracy() const { return accuracy_; }
    /// Why the check failed, if it did.
    const QString& problem() const { return problem_; }
    /// Whether a check runs, or will by itself. That of a solid or a slow run waits for check().
    bool isChecking() const { return job_.isRunning() || idle_.isActive(); }
    bool isRunning() const { return job_.isRunning(); }
    void check();
    void cancel();
    /// Writes strain = "small" into the case.
    void acceptLinearTheory();
    void solveAtLargeStrain();

    /// Edits the mesh and the steps, and again after each check, until the target is met or a run would cost far more
    /// than the first was said to.
    void refineTo(double target);

signals:
    void changed();
    void progressed(const QString& stage, double fraction);

private:
    void follow();
    void refine(const RefinementPlan& plan);

    Document& document_;
    SolveController& solver_;
    std::shared_ptr<const Results> subject_;
    std::shared_ptr<const Accuracy> accuracy_;
    QString problem_;
    double target_ = 0;
    double allowedSeconds_ = 0;
    int roundsLeft_ = 0;
    QTimer idle_;
    Job job_;
};

} // namespace fracvisco::ui
