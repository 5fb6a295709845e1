#pragma once

#include "core/lesson/Lesson.h"
#include "ui/jobs/Job.h"

class QWidget;

namespace fracvisco::ui {

/// Writes an interactive page on a worker. It asks before a long export, and can be cancelled.
class PageSharer : public QObject {
    Q_OBJECT
public:
    explicit PageSharer(QWidget* window);

    /// Asks for the file first.
    void share(const Lesson& lesson);
    bool isBusy() const { return job_.isRunning(); }

signals:
    void message(const QString& text);

private:
    void write(const Lesson& lesson, const std::filesystem::path& path);
    void showProgress();

    QWidget* window_;
    Job job_;
};

} // namespace fracvisco::ui
