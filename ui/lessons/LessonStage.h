#pragma once

#include "core/lesson/Outcome.h"

#include <QWidget>

namespace fracvisco::ui {

/// The live picture of a step. It runs the step's experiment off the GUI thread, and has nothing to do with the case
/// that is open in the workbench.
class LessonStage : public QWidget {
    Q_OBJECT
public:
    virtual void open(const LessonStep& step) = 0;
    virtual void change(const Setting& setting) = 0;
    /// Keeps what is on show beside whatever comes next, or drops it.
    virtual void compare(bool on) = 0;
    virtual void setTargets(std::vector<Target> targets) = 0;
    /// While a slider is held, a quick answer counts for more than an exact one.
    virtual void setHeld(bool /*held*/) {}
    virtual void stop() = 0;
    virtual bool isBusy() const = 0;

    /// Of the newest setting; empty while that is being worked on, or if it failed.
    const std::optional<Outcome>& outcome() const { return outcome_; }
    const QString& failure() const { return failure_; }
    const QString& advice() const { return advice_; }

signals:
    void updated();

protected:
    void publish(std::optional<Outcome> outcome, QString failure = {}, QString advice = {}) {
        outcome_ = std::move(outcome);
        failure_ = std::move(failure);
        advice_ = std::move(advice);
        emit updated();
    }

private:
    std::optional<Outcome> outcome_;
    QString failure_;
    QString advice_;
};

} // namespace fracvisco::ui
