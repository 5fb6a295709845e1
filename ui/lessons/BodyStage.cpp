#include "ui/lessons/BodyStage.h"

#include "core/lesson/Marks.h"
#include "ui/plots/PlotTabs.h"
#include "ui/results/ResultsView.h"
#include "ui/results/ViewBar.h"
#include "ui/tools/ModelOverlay.h"
#include "ui/widgets/Text.h"

#include <QAction>
#include <QEvent>
#include <QVBoxLayout>

namespace fracvisco::ui {

BodyStage::BodyStage() : view_(new ResultsView) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(view_);
    connect(&solver_, &SolveController::inspected, this, &BodyStage::showModel);
    connect(&solver_, &SolveController::resultsChanged, this, [this] { view_->setResults(solver_.results()); });
    connect(&solver_, &SolveController::stateChanged, this, &BodyStage::showState);
    view_->plots().setAnnotator([this](Figure& figure, const Results& results) {
        if (!targets_.empty() && results.complete)
            addTargets(figure, targets_, outcomeOfRun(results, 0));
    });
}

void BodyStage::open(const LessonStep& step) {
    const CaseFile& file = step.start.file;
    comparing_ = false;
    targets_.clear();
    document_.open(file);
    view_->reset(file.view().value_or(ViewSettings()));
    if (step.plot >= 0)
        view_->plots().showPlot(static_cast<Plot>(step.plot));
}

void BodyStage::change(const Setting& setting) {
    if (const auto settings = setting.file.view(); settings && settings != document_.file().view())
        view_->setSettings(*settings);
    document_.edit({}, [&](CaseFile& file) { file = setting.file; });
    showState();
}

void BodyStage::compare(bool on) {
    // A run that the student has pinned stays.
    if (std::exchange(comparing_, on) != on)
        view_->findChild<ViewBar*>()->pinAction()->setChecked(on);
}

void BodyStage::setTargets(std::vector<Target> targets) {
    targets_ = std::move(targets);
    view_->plots().invalidate();
}

void BodyStage::setHeld(bool held) {
    document_.setHeld(held);
    showState();
}

void BodyStage::setPresenting(bool presenting) {
    view_->findChild<ViewBar*>()->setVisible(!presenting);
}

void BodyStage::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        QMetaObject::invokeMethod(this, &BodyStage::showModel, Qt::QueuedConnection);
    LessonStage::changeEvent(event);
}

void BodyStage::showModel() {
    const std::shared_ptr<const Inspection>& body = solver_.inspection();
    view_->setMesh(body ? body->mesh : nullptr);
    view_->setOverlay(body ? overlayOf(*body, document_.file(), {}, palette()) : Overlay());
}

void BodyStage::showState() {
    const std::shared_ptr<const Results>& results = solver_.results();
    const std::shared_ptr<const Inspection>& body = solver_.inspection();
    view_->setPlaceholder(solver_.isBusy() ? tr("Meshing…") : QString());
    if (const std::optional<Failure>& failure = solver_.failure()) {
        view_->setFreshness(Freshness::OutOfDate);
        publish({}, failure->text());
    } else if (!solver_.isCurrent() || !results || !results->complete || !body) {
        publish({}, {}, results ? advice() : QString());
    } else {
        QStringList advice;
        for (const std::vector<Warning>* warnings : {&body->warnings, &results->warnings})
            for (const Warning& warning : *warnings)
                advice << tr("Warning: %1").arg(toQt(warning.message));
        view_->setFreshness(results->report.preview ? Freshness::Preview : Freshness::Current);
        publish(outcomeOfRun(*results, body->warnings.size()), {}, advice.join(u'\n'));
    }
}

} // namespace fracvisco::ui
