#include "ui/results/ResultsView.h"

#include "core/base/Text.h"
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
    Renderer renderer;
    SceneComposer composer;
    SurveyKeeper currentSurvey{[this] { refreshAll(); }};
    SurveyKeeper pinnedSurvey{[this] { refreshAll(); }};
    bool held = false;
    std::shared_ptr<const Results> solved; ///< As given. The composer has its playback.
    ViewBar* bar = new ViewBar;
    ChoiceBoard& board = bar->board();
    CameraSettings givenCamera;
    Timeline* timeline = new Timeline;
    BodyView* body = new BodyView(
        [this](Detail detail, bool urgent) {
            return urgent || !composer.showsLargeBody()
                       ? std::optional(composer.compose(timeline->time(), detail, view.palette()))
                       : std::nullopt;
        },
        renderer);
    BackgroundPainter painter{composer, *body, [this] { return timeline->time(); }};
    PlotTabs* plots = new PlotTabs(composer);
    QSplitter* splitter = new QSplitter(Qt::Vertical);
    QAction* plotsBeside = makeAction(&view, "beside", tr("Plots be&side the body"));
    QList<int> sizesBeforePanel;

    explicit Parts(ResultsView& owner) : view(owner) {}

    void layOut();
    void connectParts();
    void takeChoices();
    ViewOffer offer() const;
    void updateScales();
    void refreshBody();
    void refreshAll();
    void settleNow();
    void setPinned(bool on);
    void pick(std::size_t entry);
    void playPicked();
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
    board.towardsEye = [this] {
        const Stage stage = composer.stage();
        return body->camera().directionFor(body->camera().orientationOn(stage), stage);
    };
    connect(&board, &ChoiceBoard::changed, &view, [this] { takeChoices(); });
    connect(bar, &ViewBar::fitRequested, body, &BodyView::fit);
    connect(bar, &ViewBar::orientationRequested, body, &BodyView::lookFrom);
    connect(body, &BodyView::lineDrawn, plots, [this](const Point& from, const Point& to) {
        plots->setLine({from, to});
    });
    connect(body, &BodyView::planeMoved, bar, [this](const ViewPlane& moved) {
        board.edit([&](ViewChoices& choices) {
            if (ViewPlane* plane = composer.grippedPlane(choices))
                *plane = moved;
        });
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

void ResultsView::Parts::takeChoices() {
    const ViewChoices before = std::exchange(composer.choices, board.choices());
    if (Camera camera = body->camera(); camera.perspective != composer.choices.camera.perspective) {
        camera.perspective = !camera.perspective;
        body->setCamera(camera);
    }
    if (before.mode != composer.choices.mode || before.frequency != composer.choices.frequency ||
        before.relative != composer.choices.relative)
        playPicked();
    refreshAll();
}

ViewOffer ResultsView::Parts::offer() const {
    ViewOffer offered = board.offered();
    const auto shown = composer.shownMesh();
    offered.dimension = shown ? shown->dimension : 2;
    offered.axisymmetric = composer.isAxisymmetric();
    offered.hasResults = composer.showsResults();
    offered.plain = composer.plain;
    offered.low = composer.restBox().low;
    offered.high = composer.restBox().high;
    if (!offered.hasResults)
        return offered;
    const TimeHistory& results = *composer.current.results();
    offered.fields.clear();
    for (const FieldKind field : fieldsOf(results))
        offered.fields[field] = shownComponentsOf(field, *results.body);
    offered.materials = materialNames(results.model);
    offered.supports.clear();
    for (const Boundary& entry : results.model.boundaries)
        if (entry.prescribesMotion() && !entry.value.empty() && !entry.name.empty())
            offered.supports.push_back(entry.name);
    offered.colours = composer.scales().colours;
    offered.unit = unitOf(composer.quantity(), results);
    offered.levels = composer.levels();
    return offered;
}

void ResultsView::Parts::updateScales() {
    if (!composer.current.hasFrames())
        return;
    const auto scalesOf = [this](SurveyKeeper& keeper, const RunDisplay& run) {
        return keeper.scalesOf(run.results(), composer.subjectFor(*run.results()));
    };
    const RunScales own = scalesOf(currentSurvey, composer.current);
    composer.setScales(own, composer.showsPinned() ? scalesOf(pinnedSurvey, composer.pinned) : own);
}

void ResultsView::Parts::refreshBody() {
    const auto line = plots->frontLine();
    composer.line = line ? std::optional(Outline{{line->from, line->to}, false, QColor(128, 128, 128)}) : std::nullopt;
    composer.stage();
    board.offer(offer());
    bar->pinAction()->setEnabled(bar->pinAction()->isChecked() ||
                                 (composer.showsResults() && composer.current.results()->complete));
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

void ResultsView::Parts::pick(std::size_t entry) {
    if (const auto* vibration = dynamic_cast<const Vibration*>(solved.get());
        vibration != nullptr && entry < vibration->entries.size())
        board.edit([&](ViewChoices& choices) { vibration->choose(entry, choices); });
}

void ResultsView::Parts::playPicked() {
    for (RunDisplay* run : {&composer.current, &composer.pinned})
        run->setResults(playbackOf(run->results(), composer.choices));
    // Along a response the size of the motion changes by decades.
    currentSurvey.clear();
    pinnedSurvey.clear();
    timeline->setResults(composer.current.results());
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
    parts_->composer.plain = parts_->renderer.engine() == Engine::Plain;
    parts_->layOut();
    parts_->connectParts();
    parts_->refreshAll();
}

ResultsView::~ResultsView() {
    // The widgets refer to the other parts, so they go first, and in silence.
    for (QObject* part :
         std::initializer_list<QObject*>{parts_->timeline, parts_->plots, parts_->bar, &parts_->board, parts_->body})
        part->disconnect();
    delete parts_->splitter;
}

void ResultsView::setResults(std::shared_ptr<const Results> results, Freshness freshness) {
    parts_->composer.freshness = freshness;
    if (results != parts_->solved) {
        if (!results || !parts_->solved || results->model.analysis != parts_->solved->model.analysis)
            parts_->currentSurvey.clear();
        parts_->solved = std::move(results);
        parts_->composer.current.setResults(playbackOf(parts_->solved, parts_->composer.choices));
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

void ResultsView::setCalibration(const std::shared_ptr<const Calibration>& calibration) {
    if (std::exchange(parts_->composer.calibration, calibration) != calibration)
        parts_->plots->invalidate();
}

Freshness ResultsView::freshness() const {
    return parts_->composer.freshness;
}

const std::shared_ptr<const TimeHistory>& ResultsView::results() const {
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

void ResultsView::reset(const ViewSettings& settings) {
    parts_->bar->pinAction()->setChecked(false);
    setResults(nullptr);
    SceneComposer& composer = parts_->composer;
    SceneComposer fresh;
    fresh.toolMode = composer.toolMode;
    fresh.meshPreview = composer.meshPreview;
    fresh.plain = composer.plain;
    fresh.choices = composer.choices;
    fresh.hint = composer.hint;
    fresh.placeholder = composer.placeholder;
    composer = std::move(fresh);
    parts_->plots->reset();
    setSettings(settings);
    parts_->body->setCamera({settings.camera});
    parts_->timeline->setTime(0);
    parts_->timeline->setPlaying(true);
    parts_->refreshAll();
}

void ResultsView::setSettings(const ViewSettings& settings) {
    if (std::exchange(parts_->givenCamera, settings.camera) != settings.camera)
        parts_->body->setCamera({settings.camera});
    parts_->board.edit([&](ViewChoices& choices) { choices = {settings, 0, choices.plane}; });
    parts_->timeline->setSpeed(settings.speed);
    parts_->plots->showPlot(settings.plot);
}

ViewSettings ResultsView::settings() const {
    const SceneComposer& composer = parts_->composer;
    ViewSettings kept = composer.choices;
    kept.quantity = composer.quantity();
    kept.isosurfaces = composer.levels();
    kept.revolved = kept.revolved && composer.isAxisymmetric();
    kept.camera = parts_->body->keptCamera();
    kept.speed = parts_->timeline->speed();
    kept.plot = parts_->plots->chosenPlot();
    // What the body has lost through an edit would come back as a warning.
    if (results())
        std::erase_if(kept.hide,
                      [&](const std::string& name) { return !findName(name, materialNames(results()->model)); });
    if (const auto shown = composer.shownMesh(); shown && shown->dimension < 3) {
        kept.cut.reset();
        kept.slices.clear();
        kept.isosurfaces.clear();
        kept.volume = false;
        kept.opacity.reset();
    }
    return kept;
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
            parts_->currentSurvey.scalesOf(results(), parts_->composer.subjectFor(*results())).field.liveliestTime);
    parts_->plots->frontChart();
    parts_->body->settle();
}

QImage ResultsView::picture(QSize pixels) {
    parts_->settleNow();
    const Scene scene = parts_->composer.compose(parts_->timeline->time(), Detail::Still, palette());
    return paintPicture(scene, {parts_->body->keptCamera()}, pixels, parts_->body->font(), palette(), parts_->renderer);
}

QImage ResultsView::thumbnail(QSize pixels) {
    parts_->settleNow();
    return paintThumbnail(parts_->composer.compose(parts_->timeline->time(), Detail::Still, palette()),
                          parts_->body->camera(), pixels, parts_->renderer);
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

Renderer& ResultsView::renderer() const {
    return parts_->renderer;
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
