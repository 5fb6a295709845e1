#include "ui/lessons/BodyStage.h"

#include "ui/plots/PlotTabs.h"
#include "ui/results/CaseHints.h"
#include "ui/results/ResultsView.h"
#include "ui/results/ViewBar.h"
#include "ui/tools/ModelOverlay.h"
#include "ui/widgets/Text.h"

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
}

void BodyStage::open(const LessonStep& step) {
    const CaseFile& file = step.start.file;
    document_.open(file);
    view_->reset(hintsOf(file));
    if (step.plot >= 0)
        view_->plots().showPlot(static_cast<Plot>(step.plot));
}

void BodyStage::change(const Setting& setting) {
    document_.edit({}, [&](CaseFile& file) { file = setting.file; });
    showState();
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
