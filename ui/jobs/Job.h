#pragma once

#include "core/base/Error.h"
#include "core/base/Progress.h"

#include <QObject>
#include <QString>

#include <functional>
#include <memory>

namespace fracvisco::ui {

/// Why work ended without a result.
struct Failure {
    std::string message;
    Origin origin;         ///< Empty unless the input is at fault.
    bool badInput = false; ///< An InputError, as against a failed run.

    QString text() const { return QString::fromStdString(origin.describe(message)); }
};

/// One worker thread that does one piece of work at a time. All signals and callbacks arrive on the GUI thread, and
/// nothing arrives from work that was cancelled or replaced. Destroying it cancels the work and waits for it to stop,
/// so declare it after whatever the work refers to.
class Job : public QObject {
    Q_OBJECT
public:
    explicit Job(QObject* parent = nullptr);
    ~Job() override;

    /// Cancels earlier work, runs `work(progress)` on the worker, and hands what it returns to `done`.
    template <class Work, class Done>
    void start(Work work, Done done) {
        submit([work = std::move(work), done = std::move(done)](const Progress& progress) -> Delivery {
            auto result = std::make_shared<decltype(work(progress))>(work(progress));
            return [done, result] { done(std::move(*result)); };
        });
    }

    void cancel();
    bool isRunning() const { return running_; }

    /// For the work itself to call: runs `delivery` on the GUI thread, unless the work has gone stale by then.
    void post(std::function<void()> delivery);

signals:
    /// At most some twenty times a second.
    void progressed(const QString& stage, double fraction);
    void failed(const fracvisco::ui::Failure& failure);
    void runningChanged(bool running);
    void posted(QPrivateSignal);

private:
    using Delivery = std::function<void()>;
    using Task = std::function<Delivery(const Progress&)>;
    struct Worker;

    void submit(Task task);
    void serve();
    void deliverNext();
    Delivery attempt(const Task& task, const std::stop_token& stop);
    void setRunning(bool running);

    bool running_ = false;
    std::unique_ptr<Worker> worker_;
};

} // namespace fracvisco::ui
