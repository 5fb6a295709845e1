#pragma once

#include "core/casefile/CaseFile.h"

#include <QWidget>

#include <memory>

namespace fracvisco::ui {

/// Solves the case for several values of one or two parameters, off the GUI thread, and plots the family of curves
/// or an outcome.
class SweepPanel : public QWidget {
    Q_OBJECT

public:
    explicit SweepPanel(QWidget* parent = nullptr);
    ~SweepPanel() override;

    /// Cheap, so call it after every edit. What was computed for another case is marked as out of date.
    void setCase(const CaseFile& file, bool scriptsAllowed = false);
    void start();
    void cancel();
    bool isRunning() const;

signals:
    /// `error` is empty on success.
    void finished(const QString& error);
    /// The user has clicked a run: each varied key, with its value there as TOML text.
    void chosen(const std::map<std::string, std::string>& values);

protected:
    bool event(QEvent* event) override;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace fracvisco::ui
