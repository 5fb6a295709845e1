#include "ui/window/RunStatus.h"

#include "core/results/Vibration.h"
#include "ui/document/LoadEdits.h"
#include "ui/runs/RunLabels.h"
#include "ui/widgets/Text.h"

#include <QLabel>
#include <QProgressBar>

namespace fracvisco::ui {
namespace {

QString extentOf(const TimeHistory& history) {
    return RunStatus::tr("%1 steps").arg(formatCount(history.model.time.steps));
}

QString extentOf(const FrequencyResponse& response) {
    return RunStatus::tr("%1 frequencies").arg(formatCount(static_cast<double>(response.entries.size())));
}

QString extentOf(const DampedModes& modes) {
    return modes.entries.size() == 1 ? RunStatus::tr("1 mode") : RunStatus::tr("%1 modes").arg(modes.entries.size());
}

QString describeRun(const Results& results) {
    const SolveReport& report = results.report;
    const double seconds = results.seconds.total;
    QStringList parts{
        visitKind(results, [](const auto& kind) { return extentOf(kind); }),
        RunStatus::tr("solved in %1")
            .arg(seconds < 0.95 ? formatNumber(1000 * seconds, 2) + " ms" : formatNumber(seconds, 2) + " s")};
    if (report.preview)
        parts << previewLabel(report);
    else if (report.reduced)
        parts << RunStatus::tr("basis of %1, within %2 of the full solve")
                     .arg(report.basisSize)
                     .arg(formatNumber(report.errorEstimate, 1));
    else
        parts << RunStatus::tr("full solve");
    return parts.join("  ·  ");
}

} // namespace

RunStatus::RunStatus(const Workspace& workspace, const AccuracyKeeper& keeper, QWidget* parent)
    : QStatusBar(parent), workspace_(workspace), keeper_(keeper), summary_(new QLabel), stage_(new QLabel),
      bar_(new QProgressBar) {
    setSizeGripEnabled(false);
    setContentsMargins(0, 0, 8, 0);
    summary_->setObjectName("run summary");
    summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    summary_->setIndent(8);
    for (QLabel* label : {summary_, stage_}) {
        label->setTextFormat(Qt::PlainText);
        label->setForegroundRole(QPalette::PlaceholderText);
    }
    bar_->setObjectName("run progress");
    bar_->setTextVisible(false);
    bar_->setFixedSize(160, 8);
    addWidget(summary_, 1);
    addPermanentWidget(stage_);
    addPermanentWidget(bar_);
    stage_->hide();
    bar_->hide();

    patience_.setSingleShot(true);
    patience_.setInterval(500);
    connect(&patience_, &QTimer::timeout, this, [this] { setWaiting(true); });
    connect(&workspace.solver, &SolveController::stateChanged, this, &RunStatus::refresh);
    connect(&workspace.reshaper, &Reshaper::stateChanged, this, &RunStatus::refresh);
    connect(&workspace.solver, &SolveController::resultsChanged, this, [this] {
        // One quick run after another, as under a dragged slider, is no wait.
        if (const auto& results = workspace_.solver.results(); results && results->complete) {
            patience_.stop();
            setWaiting(false);
        }
    });
    connect(&keeper, &AccuracyKeeper::changed, this, &RunStatus::refresh);
    const auto showProgress = [this](const QString& stage, double fraction) {
        stage_->setText(capitalised(stage));
        bar_->setValue(static_cast<int>(100 * fraction));
    };
    connect(&workspace.solver, &SolveController::progressed, this, showProgress);
    connect(&keeper, &AccuracyKeeper::progressed, this, showProgress);
}

void RunStatus::announce(const QString& text) {
    showMessage("  " + text, 6000);
}

void RunStatus::refresh() {
    const bool busy = workspace_.solver.isBusy() || workspace_.reshaper.isBusy() || keeper_.isRunning();
    bar_->setMaximum(workspace_.reshaper.isBusy() ? 0 : 100);
    if (workspace_.reshaper.isBusy())
        stage_->setText(tr("Meshing the new body"));
    if (!busy) {
        patience_.stop();
        setWaiting(false);
    } else if (!waiting_ && !patience_.isActive()) {
        patience_.start();
    }
    if (!busy || waiting_ || workspace_.solver.isCurrent() || !workspace_.solver.results())
        summary_->setText(describeState());
    summary_->setToolTip(plainTooltip(summary_->text()));
}

void RunStatus::setWaiting(bool waiting) {
    if (std::exchange(waiting_, waiting) == waiting)
        return;
    stage_->setVisible(waiting);
    bar_->setVisible(waiting);
    summary_->setText(describeState());
    emit waitingChanged(waiting);
}

QString RunStatus::describeState() const {
    const SolveController& solver = workspace_.solver;
    if (const std::optional<Failure>& failure = solver.failure())
        return failure->badInput ? tr("Not solved: the case has an error.") : tr("The run failed.");
    const Inspection* body = workspace_.isBodyCurrent() ? workspace_.body() : nullptr;
    const QString size = body != nullptr
                             ? tr("%1 unknowns  ·  ").arg(formatCount(static_cast<double>(body->statistics.unknowns)))
                             : QString();
    const std::shared_ptr<const Results>& results = solver.results();
    if (solver.isCurrent() && !solver.isLagging() && results && results->complete)
        return size + describeRun(*results);
    if (solver.isBusy())
        return size + (solver.forecast() ? tr("working… This takes %1.").arg(toQt(describeForecast(*solver.forecast())))
                                         : tr("working…"));
    if (const auto* partial = dynamic_cast<const TimeHistory*>(results.get());
        solver.isCurrent() && partial != nullptr && !partial->times.empty())
        return size + tr("stopped at t = %1 s").arg(formatNumber(partial->times.back(), 3));
    return size + (body != nullptr && isLeftAlone(*body->model) ? tr("nothing to solve yet")
                                                                : tr("not solved yet: press Run"));
}

} // namespace fracvisco::ui
