#pragma once

#include "core/preview/Previewer.h"
#include "ui/document/Document.h"
#include "ui/document/Inspection.h"
#include "ui/jobs/Job.h"
#include "ui/jobs/LiveSliders.h"

#include <QElapsedTimer>
#include <QTimer>

namespace fracvisco::ui {

/// Keeps the mesh, the checks and the results in step with a document, on one worker thread.
class SolveController : public QObject {
    Q_OBJECT
public:
    explicit SolveController(Document& document, QObject* parent = nullptr);

    /// Whether an edit starts a solve. The mesh and the checks follow every edit in any case.
    void setAutomatic(bool automatic);
    bool isAutomatic() const { return automatic_; }
    /// While paused, as during work on the bare mesh, edits start no solve. The one that is due starts afterwards.
    void setPaused(bool paused);
    /// The energies are a third of a preview's work, which it spares unless they are on show.
    void setEnergyShown(bool shown) { energyShown_ = shown; }

    void run();
    void cancel();
    bool isBusy() const { return job_.isRunning() && work_ != Work::Prepare; }
    /// Whether a slider is being prepared, or is about to be. That gives way to any other work.
    bool isPreparing() const { return (job_.isRunning() && work_ == Work::Prepare) || quiet_.isActive(); }

    /// Of the last case that could be meshed; null if there has been none.
    const std::shared_ptr<const Inspection>& inspection() const { return inspection_; }
    /// The newest results, which may be partial, or null.
    const std::shared_ptr<const Results>& results() const { return results_; }
    /// Whether results() belongs to the document as it stands, or trails a held slider.
    bool isCurrent() const { return standing_ != Standing::Outdated; }
    /// Whether they have trailed it for long enough that the user would be misled.
    bool isLagging() const { return standing_ == Standing::Lagging; }
    /// Of the run in hand, if it is a long one.
    const std::optional<Forecast>& forecast() const { return forecast_; }
    /// What stops the document from running, be it in the text, on the mesh or in the run.
    const std::optional<Failure>& failure() const { return failure_; }

signals:
    void inspected();
    void resultsChanged();
    /// isBusy(), isCurrent() or failure() may have changed.
    void stateChanged();
    void progressed(const QString& stage, double fraction);

private:
    /// What the worker does, or did last.
    enum class Work { Inspect, Solve, Preview, Prepare };
    /// What must follow that work.
    enum class Owed {
        Nothing,
        FinalSolve, ///< It began while a slider was held.
        NewerEdit,  ///< The slider has moved on since.
    };
    /// How the results stand to the document.
    enum class Standing {
        Current,
        Trailing, ///< Of an earlier place of a held slider.
        Lagging,  ///< The same, for too long.
        Outdated,
    };

    void forget();
    void follow();
    void release();
    void start(Work wanted);
    void prepareSlider();
    void receivePartial(std::shared_ptr<const TimeHistory> results);
    void finish(std::shared_ptr<const Results> results);
    void fail(const Failure& failure);
    void adopt(std::shared_ptr<const Results> results, Standing standing);
    Standing standingOfArrival() const;
    void stopTrailing();
    Work usualWork() const { return wantsSolve() ? Work::Solve : Work::Inspect; }
    bool wantsSolve() const { return automatic_ && !paused_; }

    Document& document_;
    bool automatic_ = true;
    bool paused_ = false;
    bool energyShown_ = false;
    Work work_ = Work::Inspect;
    Owed owed_ = Owed::Nothing;
    Standing standing_ = Standing::Outdated;
    double slowestSolve_ = 0; ///< Of this case, in seconds.
    QTimer quiet_;
    QTimer lag_;
    LiveSliders sliders_;
    std::string physics_; ///< The text last followed, without what the solver ignores.
    QElapsedTimer started_;
    std::shared_ptr<const Inspection> inspection_;
    std::shared_ptr<const Results> results_;
    std::shared_ptr<const Results> lastComplete_;
    std::shared_ptr<const Results> lastExact_;
    std::optional<Failure> failure_;
    std::optional<Forecast> forecast_;
    Simulator simulator_; ///< The worker's alone, as is the next.
    Previewer previewer_;
    Job job_;
};

} // namespace fracvisco::ui
