#pragma once

#include "core/casefile/CaseFile.h"
#include "core/study/Convergence.h"

#include <QWidget>

#include <memory>

namespace fracvisco::ui {

/// Solves the case over a grid of h and dt, off the GUI thread, and shows errors, orders and log-log plots.
class ConvergencePanel : public QWidget {
    Q_OBJECT

public:
    explicit ConvergencePanel(QWidget* parent = nullptr);
    ~ConvergencePanel() override;

    /// Cheap, so call it after every edit. What was computed for another case is marked as out of date.
    void setCase(const CaseFile& file, bool scriptsAllowed = false);
    /// A run of the present case, or null, from which the cost of a study is forecast.
    void setSample(std::shared_ptr<const Results> sample);
    void start();
    void cancel();
    bool isRunning() const;
    /// Null unless a study of the present case has runs.
    const ConvergenceStudy* study() const;

signals:
    /// `error` is empty on success.
    void finished(const QString& error);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace fracvisco::ui
