#pragma once

#include "core/calibration/Calibration.h"
#include "ui/document/Document.h"
#include "ui/jobs/Job.h"

namespace fracvisco::ui {

/// Calibrates the open case on a worker, and writes each better fit into it as it comes. They all make one undo step.
class Calibrator : public QObject {
    Q_OBJECT
public:
    explicit Calibrator(Document& document, QObject* parent = nullptr);

    void start();
    /// The best so far stays. Any other edit stops it too.
    void stop();
    bool isRunning() const { return job_.isRunning(); }
    const QString& stage() const { return stage_; }

    /// Null unless the case is as a finished calibration left it.
    std::shared_ptr<const Calibration> result() const { return isCurrent_ ? result_ : nullptr; }
    /// Why the last one failed, until the case changes.
    const std::optional<Failure>& failure() const { return failure_; }

signals:
    void changed();

private:
    void follow();
    void write(const std::vector<Unknown>& unknowns, const Vector& values);

    Document& document_;
    bool isWriting_ = false;
    bool isCurrent_ = false;
    QString stage_;
    std::string physics_; ///< Of the result.
    std::shared_ptr<const Calibration> result_;
    std::optional<Failure> failure_;
    Job job_;
};

} // namespace fracvisco::ui
