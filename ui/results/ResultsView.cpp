#include "ui/results/ResultsView.h"

#include "core/results/Vibration.h"
#include "ui/plots/PlotTabs.h"
#include "ui/results/Timeline.h"
#include "ui/results/ViewBar.h"
#include "ui/runs/BackgroundPainter.h"
#include "ui/runs/SceneComposer.h"
#include "ui/widgets/ViewActions.h"

#include <QAction>
#include <QSplitter>
#include <QVBoxLayout>

namespace fracvisco::ui {

struct ResultsView::Parts {
    ResultsView& view;
    SceneComposer composer;
    SurveyKeeper currentSurvey{[this] { refreshAll(); }};
    SurveyKeeper pinnedSurvey{[this] { refreshAll(); }};
    bool held = false;
    std::shared_ptr<const Results> solved; ///< As given. Of a vibration, another entry may be playing.
    std::optional<double> picked;          ///< A frequency, or the place of a mode.
    ViewBar* bar = new ViewBar;
    Timeline* timeline = new Timeline;
    BodyView* body =
        new BodyView([this](Detail detail) { return composer.compose(timeline->time(), detail, view.palette()); });
    BackgroundPainter painter{composer, *body, [this] { return timeline->time(); }};
    PlotTabs* plots = new PlotTabs(composer);
    QSplitter* splitter = new QSplitter(Qt::Vertical);
    QAction* plotsBeside = makeAction(&view, "beside", tr("Plots be&side the body"));
    QList<int> sizesBeforePanel;

    explicit Parts(ResultsView& owner) : view(owner) {}

    void layOut();
    void connectParts();
    void updateScales();
    void refreshBody();
    void refreshAll();
    void settleNow();
    void setPinned(bool on);
    std::shared_ptr<const Results> atPicked(std::shared_ptr<const Results> results) const;
    void pick(std::size_t entry);
    void makeRoomForTab();
};

void ResultsView::Parts::layOut() {
    auto* upper = new QWidget;
    auto* column = new QVBoxLayout(upper);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(body, 1);
    column->addWidget(timeline);
    splitter->addWidget(upper);
    splitter->addWidget(plots);
    splitter->setCollapsible(0, false);
    plots->setMinimumWidth(body->minimumSizeHint().width());
    splitter->setStretchFactor(0, 1);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({6400, 3600});
    auto* page = new QVBoxLayout(&view);
    page->setContentsMargins({});
    page->setSpacing(0);
    page->addWidget(bar);
    page->addWidget(splitter, 1);
    plotsBeside->setCheckable(true);
}

void ResultsView::Parts::connectParts() {
    connect(bar, &ViewBar::changed, &view, [this] {
        composer.choices = bar->choices();
        refreshAll();
    });
    connect(bar, &ViewBar::fitRequested, body, [this] { body->lookFrom(body->camera().orientation); });
    connect(bar, &ViewBar::orientationRequested, body, &BodyView::lookFrom);
    connect(body, &BodyView::lineDrawn, plots, [this](const Point& from, const Point& to) {
        plots->setLine({from, to});
    });
    connect(body, &BodyView::cutTilted, bar, [this](const Point& normal) {
        ViewChoices choices = bar->choices();
        choices.cutTilt = normal;
        bar->setChoices(choices);
    });
    connect(bar->pinAction(), &QAction::toggled, &view, [this](bool on) { setPinned(on); });
    connect(timeline, &Timeline::timeChanged, &view, [this](double time) {
        body->invalidate();
        plots->setTime(time);
    });
    connect(timeline, &Timeline::runningChanged, body, &BodyView::setAnimated);
    connect(plots, &PlotTabs::timePicked, timeline, [this](double time) {
        timeline->setPlaying(false);
        timeline->setTime(time);
    });
    connect(plots, &PlotTabs::entryPicked, &view, [this](std::size_t entry) { pick(entry); });
    connect(plots, &PlotTabs::frontLineChanged, &view, [this] { refreshBody(); });
    connect(plots, &QTabWidget::currentChanged, &view, [this] { makeRoomForTab(); });
    connect(splitter, &QSplitter::splitterMoved, plots, &PlotTabs::invalidate);
    connect(plotsBeside, &QAction::toggled, splitter, [this](bool beside) {
        splitter->setOrientation(beside ? Qt::Horizontal : Qt::Vertical);
        splitter->setSizes({beside ? 5000 : 6400, beside ? 5000 : 3600});
        sizesBeforePanel.clear();
        makeRoomForTab();
    });
}

void ResultsView::Parts::updateScales() {
    if (!composer.current.hasFrames())
        return;
    const auto scalesOf = [this](SurveyKeeper& keeper, const RunDisplay& run) {
        return keeper.scalesOf(run.results(), composer.quantity(), composer.choices.arrows);
    };
    const RunScales own = scalesOf(currentSurvey, composer.current);
    composer.setScales(own, composer.showsPinned() ? scalesOf(pinnedSurvey, composer.pinned) : own);
    bar->setPresentPeak(composer.scales().colours.high);
}

void ResultsView::Parts::refreshBody() {
    const auto shown = composer.shownMesh();
    const auto line = plots->frontLine();
    composer.line = line ? std::optional(Outline{{line->from, line->to}, false, QColor(128, 128, 128)}) : std::nullopt;
    bar->offer(composer.showsResults() ? composer.current.results().get() : nullptr, shown ? shown->dimension : 2,
               composer.isAxisymmetric());
    timeline->setHeld(!composer.showsResults() || held);
    body->invalidate();
    emit view.refreshed();
}

void ResultsView::Parts::refreshAll() {
    updateScales();
    refreshBody();
    plots->invalidate();
}

void ResultsView::Parts::settleNow() {
    currentSurvey.settle();
    pinnedSurvey.settle();
}

void ResultsView::Parts::setPinned(bool on) {
    composer.pinned = on ? composer.current : RunDisplay();
    pinnedSurvey.clear();
    refreshAll();
}

std::shared_ptr<const Results> ResultsView::Parts::atPicked(std::shared_ptr<const Results> results) const {
    if (!picked || !results || !results->vibration)
        return results;
    const std::size_t entry = results->model.analysis == Analysis::Modes
                                  ? std::min(static_cast<std::size_t>(*picked), results->vibration->entries.size() - 1)
                                  : results->vibration->entryNear(*picked);
    return entry == results->shown ? results : std::make_shared<const Results>(playing(*results, entry));
}

void ResultsView::Parts::pick(std::size_t entry) {
    if (!solved || !solved->vibration || entry >= solved->vibration->entries.size())
        return;
    picked = solved->model.analysis == Analysis::Modes ? static_cast<double>(entry)
                                                       : solved->vibration->entries[entry].frequency();
    for (RunDisplay* run : {&composer.current, &composer.pinned})
        run->setResults(atPicked(run->results()));
    // Along a response the size of the motion changes by decades.
    currentSurvey.clear();
    pinnedSurvey.clear();
    timeline->setResults(composer.current.results());
    refreshAll();
}

void ResultsView::Parts::makeRoomForTab() {
    const bool panel = !plots->frontPlot();
    const QList<int> sizes = splitter->sizes();
    if (panel && sizesBeforePanel.isEmpty() && sizes[1] < 1.1 * sizes[0]) {
        sizesBeforePanel = sizes;
        splitter->setSizes({4300, 5700});
    } else if (!panel && !sizesBeforePanel.isEmpty()) {
        splitter->setSizes(std::exchange(sizesBeforePanel, {}));
    }
}

ResultsView::ResultsView(QWidget* parent) : QWidget(parent), parts_(std::make_unique<Parts>(*this)) {
    parts_->layOut();
    parts_->connectParts();
    parts_->refreshAll();
}

ResultsView::~ResultsView() {
    // The widgets refer to the other parts, so they go first, and in silence.
    for (QObject* part : std::initializer_list<QObject*>{parts_->timeline, parts_->plots, parts_->bar, parts_->body})
        part->disconnect();
    delete parts_->splitter;
}

void ResultsView::setResults(std::shared_ptr<const Results> results, Freshness freshness) {
    parts_->composer.freshness = freshness;
    if (results != parts_->solved) {
        if (!results || !parts_->solved || results->model.analysis != parts_->solved->model.analysis) {
            parts_->picked.reset();
            parts_->currentSurvey.clear();
        }
        parts_->solved = std::move(results);
        parts_->composer.current.setResults(parts_->atPicked(parts_->solved));
        parts_->composer.accuracy.reset();
    }
    if (!parts_->composer.current.hasFrames())
        parts_->currentSurvey.clear();
    parts_->timeline->setResults(parts_->composer.current.results());
    parts_->refreshAll();
}

void ResultsView::setFreshness(Freshness freshness) {
    if (std::exchange(parts_->composer.freshness, freshness) != freshness)
        parts_->body->invalidate();
}

void ResultsView::setAccuracy(const std::shared_ptr<const Accuracy>& accuracy) {
    if (std::exchange(parts_->composer.accuracy, accuracy) != accuracy)
        parts_->plots->invalidate();
}

Freshness ResultsView::freshness() const {
    return parts_->composer.freshness;
}

const std::shared_ptr<const Results>& ResultsView::results() const {
    return parts_->composer.current.results();
}

void ResultsView::setMesh(std::shared_ptr<const Mesh> mesh) {
    parts_->composer.mesh = std::move(mesh);
    parts_->refreshBody();
}

void ResultsView::setMeshPreview(bool on) {
    parts_->composer.meshPreview = on;
    parts_->refreshBody();
}

void ResultsView::setToolMode(bool on, const QString& hint) {
    parts_->composer.toolMode = on;
    parts_->composer.hint = hint;
    parts_->body->setPicking(on);
    parts_->refreshBody();
}

void ResultsView::setOverlay(Overlay overlay) {
    parts_->composer.setOverlay(std::move(overlay));
    parts_->refreshBody();
}

void ResultsView::setPlaceholder(const QString& text) {
    if (std::exchange(parts_->composer.placeholder, text) != text && !parts_->composer.shownMesh())
        parts_->body->invalidate();
}

void ResultsView::reset(const ViewHints& hints) {
    parts_->bar->pinAction()->setChecked(false);
    setResults(nullptr);
    SceneComposer& composer = parts_->composer;
    SceneComposer fresh;
    fresh.toolMode = composer.toolMode;
    fresh.meshPreview = composer.meshPreview;
    fresh.hint = composer.hint;
    fresh.placeholder = composer.placeholder;
    composer = std::move(fresh);
    parts_->bar->setChoices({});
    parts_->plots->reset();
    setHints(hints);
    parts_->body->setCamera({});
    parts_->timeline->setTime(0);
    parts_->timeline->setPlaying(true);
    parts_->refreshAll();
}

void ResultsView::setHints(const ViewHints& hints) {
    ViewChoices choices = parts_->bar->choices();
    choices.quantity = quantityNamed(hints.field, hints.component);
    choices.deformation = std::max(0.0, hints.deformation);
    choices.revolved = hints.revolved;
    parts_->bar->setChoices(choices);
    parts_->plots->showPlot(hints.plot);
}

ViewHints ResultsView::hints() const {
    const Quantity quantity = parts_->composer.quantity();
    return {std::string(nameOf(quantity.field)), std::string(nameOf(quantity.component)),
            parts_->composer.choices.deformation,
            parts_->composer.choices.revolved && parts_->composer.isAxisymmetric(), parts_->plots->chosenPlot()};
}

void ResultsView::addPanel(QWidget* panel, const QString& title) {
    parts_->plots->addTab(panel, title);
}

QList<QAction*> ResultsView::viewActions() const {
    return parts_->timeline->controls() + parts_->bar->controls() << parts_->plotsBeside;
}

void ResultsView::poseForScreenshot() {
    parts_->timeline->setPlaying(false);
    parts_->settleNow();
    if (parts_->composer.current.hasFrames())
        parts_->timeline->setTime(
            parts_->currentSurvey.scalesOf(results(), parts_->composer.quantity(), parts_->composer.choices.arrows)
                .field.liveliestTime);
    parts_->plots->frontChart();
    parts_->body->settle();
}

QImage ResultsView::picture(QSize pixels) {
    parts_->settleNow();
    const Scene scene = parts_->composer.compose(parts_->timeline->time(), Detail::Still, palette());
    return parts_->body->picture(scene, parts_->body->camera(), pixels, true);
}

QImage ResultsView::thumbnail(QSize pixels) {
    parts_->settleNow();
    return paintThumbnail(parts_->composer.compose(parts_->timeline->time(), Detail::Still, palette()),
                          parts_->body->camera().orientation, pixels);
}

void ResultsView::setHeld(bool held) {
    parts_->held = held;
    parts_->refreshBody();
}

bool ResultsView::isPainting() const {
    return parts_->painter.isBusy();
}

const SceneComposer& ResultsView::composer() const {
    return parts_->composer;
}

Timeline& ResultsView::timeline() const {
    return *parts_->timeline;
}

BodyView& ResultsView::bodyView() const {
    return *parts_->body;
}

PlotTabs& ResultsView::plots() const {
    return *parts_->plots;
}

QPointF ResultsView::positionOf(const Point& point) const {
    return parts_->body->mapTo(this, parts_->body->positionOf(point));
}

} // namespace fracvisco::ui
