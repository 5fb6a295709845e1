#include "ui/plots/PlotTabs.h"

#include "core/comparison/Shock.h"
#include "core/figures/ForceFigures.h"
#include "core/figures/HistoryFigures.h"
#include "core/figures/MeasuredFigures.h"
#include "core/figures/RunFigures.h"
#include "core/model/Schema.h"
#include "core/results/Playback.h"
#include "ui/charts/ChartView.h"
#include "ui/plots/MeasuredChart.h"
#include "ui/plots/PairedCharts.h"
#include "ui/plots/VibrationViews.h"
#include "ui/runs/SceneComposer.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/Text.h"
#include "ui/widgets/ViewActions.h"

#include <QAbstractItemView>
#include <QCheckBox>
#include <QComboBox>
#include <QHBoxLayout>
#include <QTabBar>
#include <QToolButton>

namespace fracvisco::ui {
namespace {

const std::vector<std::string>& plotWords() {
    return parameterSpec("view", "plot").choices;
}

/// Both plots along a line share their option.
Plot optionSlot(Plot plot) {
    return plot == Plot::SpaceTime ? Plot::Line : plot;
}

bool runsAlongTime(Plot plot) {
    return plot != Plot::StressStrain && plot != Plot::Line && plot != Plot::Loop && plot != Plot::Spectrum &&
           plot != Plot::Shock;
}

std::vector<Quantity> probeOptions(Plot plot, const TimeHistory& results) {
    std::vector<Quantity> quantities = probeQuantities(*results.body);
    const std::vector<Component> strains = componentsOf(FieldKind::Strain, *results.body);
    if (plot == Plot::StressStrain)
        std::erase_if(quantities, [&](Quantity quantity) {
            return quantity.field != FieldKind::Stress || std::ranges::count(strains, quantity.component) == 0;
        });
    return quantities;
}

QStringList optionTexts(Plot plot, const TimeHistory& results) {
    QStringList texts;
    if (const auto* response = results.source().as<FrequencyResponse>();
        plot == Plot::Response && response != nullptr) {
        for (const ResponseChoice& choice : responseChoices(*response, {}))
            texts << toQt(choice.label);
    } else if (optionSlot(plot) == Plot::Line) {
        for (const auto& line : suggestedLines(results))
            texts << line.first;
        texts << PlotTabs::tr("Between two points…");
    } else if (plot == Plot::Loop) {
        for (const ForceChoice choice : workingForces(results))
            texts << toQt(labelOf(choice, results));
    } else if (plot == Plot::Forces) {
        texts << PlotTabs::tr("Largest force");
        for (const int axis : forceAxes(results))
            texts << toQt(forceLabel(axis));
    } else if (plot == Plot::Measured) {
        for (const MeasuredChoice& choice : measuredChoices(results.source().model))
            texts << toQt(choice.label);
    } else if (plot == Plot::Waves) {
        texts << PlotTabs::tr("From the probes") << PlotTabs::tr("Along the plot line");
    } else if (plot != Plot::Energy && (plot < Plot::Response || plot == Plot::Spectrum)) {
        texts << PlotTabs::tr("Follow the view");
        for (const Quantity quantity : probeOptions(plot, results))
            texts << toQt(labelOf(quantity, results));
    }
    return texts;
}

std::optional<PlotLine> askForEnds(QWidget* parent, const PlotLine& line, int dimension) {
    NumberQuestion question{QObject::tr("Plot along a line"), {QObject::tr("From"), QObject::tr("To")}};
    for (int axis = 0; axis < dimension; ++axis)
        question.columns << QStringLiteral("%1 (m)").arg(QChar(u'x' + axis));
    for (const Point& end : {line.from, line.to})
        question.values.insert(question.values.end(), end.begin(), end.begin() + dimension);
    const auto lineOf = [dimension](const std::vector<double>& values) {
        PlotLine typed;
        std::copy_n(values.begin(), dimension, typed.from.begin());
        std::copy_n(values.begin() + dimension, dimension, typed.to.begin());
        return typed;
    };
    question.objection = [&](const std::vector<double>& values) {
        const PlotLine typed = lineOf(values);
        return std::isnormal(length(difference(typed.to, typed.from))) ? QString()
                                                                       : QObject::tr("Give two different points.");
    };
    const auto values = askForNumbers(parent, question);
    return values ? std::optional(lineOf(*values)) : std::nullopt;
}

} // namespace

PlotTabs::PlotTabs(SceneComposer& runs, QWidget* parent)
    : QTabWidget(parent), runs_(runs), options_(new QComboBox), response_(new PairedCharts),
      measured_(new PairedCharts), waves_(new PairedCharts), cylindrical_(new QCheckBox(tr("Cylindrical spreading"))),
      modes_(new ModesView), lines_([this] { invalidate(); }) {
    setDocumentMode(true);
    setUsesScrollButtons(true);
    for (const QString& title :
         {tr("Probes"), tr("Energy"), tr("Stress–strain"), tr("Line"), tr("Space–time"), tr("Forces"), tr("Loop")}) {
        auto* view = new ChartView;
        if (runsAlongTime(static_cast<Plot>(addTab(view, title))))
            for (const auto signal : {&ChartView::pressed, &ChartView::dragged})
                connect(view, signal, this, [this](QPointF point) { emit timePicked(point.x()); });
    }
    addTab(response_, tr("Response"));
    addTab(modes_, tr("Modes"));
    addTab(measured_, tr("Measured"));
    addTab(new ChartView, tr("Spectrum"));
    addWaves();
    addTab(new ChartView, tr("Shock"));
    showTabs();
    connect(response_, &PairedCharts::picked, this, [this](double frequency) {
        if (const auto* playing = dynamic_cast<const Playback*>(runs_.current.results().get()))
            emit entryPicked(playing->vibration->entryNear(frequency));
    });
    connect(modes_, &ModesView::picked, this, &PlotTabs::entryPicked);
    nameControl(options_, "plotOptions", tr("What this plot shows"));

    auto* corner = new QWidget;
    auto* inset = new QHBoxLayout(corner);
    inset->setContentsMargins(0, 0, 6, 0);
    inset->addWidget(options_);
    setCornerWidget(corner);
    connect(options_, &QComboBox::activated, this, &PlotTabs::chooseOption);
    connect(this, &QTabWidget::currentChanged, this, [this] {
        tabChosen_ = true;
        stale_ = true;
        refresh();
        emit frontLineChanged();
    });
}

void PlotTabs::addWaves() {
    addTab(waves_, tr("Waves"));
    QToolButton* fit = makeToolButton("lab", tr("Fit a law to these speeds and attenuations"), tr("Fit a law"));
    fit->setObjectName("Fit a law");
    cylindrical_->setObjectName("Cylindrical spreading");
    cylindrical_->setToolTip(
        plainTooltip(tr("For a ring of wave from the axis, or else from the first point force or the origin")));
    waves_->addControls({cylindrical_, fit});
    connect(cylindrical_, &QCheckBox::clicked, this, [this] {
        spreadingChosen_ = true;
        invalidate();
    });
    connect(fit, &QToolButton::clicked, this, [this] { emit fitRequested(waveTable_); });
}

void PlotTabs::showTabs() {
    const bool inTime = analysis_ == Analysis::Time;
    for (const auto& [plot, shown] : {std::pair(Plot::Energy, inTime),
                                      {Plot::Response, analysis_ == Analysis::Frequency},
                                      {Plot::Modes, analysis_ == Analysis::Modes},
                                      {Plot::Measured, hasMeasured_},
                                      {Plot::Spectrum, inTime && wavesWanted_},
                                      {Plot::Waves, inTime && wavesWanted_},
                                      {Plot::Shock, inTime && shockWanted_}})
        if (isTabVisible(static_cast<int>(plot)) != shown)
            setTabVisible(static_cast<int>(plot), shown);
    fitOptions();
}

void PlotTabs::showPlot(Plot plot) {
    wavesWanted_ |= plot == Plot::Spectrum || plot == Plot::Waves;
    shockWanted_ |= plot == Plot::Shock;
    hasMeasured_ |= plot == Plot::Measured;
    showTabs();
    if (isTabVisible(static_cast<int>(plot)))
        setCurrentIndex(static_cast<int>(plot));
}

std::optional<Plot> PlotTabs::frontPlot() const {
    return currentIndex() < std::ssize(plotWords()) ? std::optional(static_cast<Plot>(currentIndex())) : std::nullopt;
}

void PlotTabs::showPlot(const std::string& word) {
    if (const std::optional<Plot> plot = plotNamed(word)) {
        showPlot(*plot);
        tabChosen_ |= frontPlot() == plot;
    }
}

std::string PlotTabs::chosenPlot() const {
    return tabChosen_ && frontPlot() ? plotWords()[currentIndex()] : "";
}

void PlotTabs::reset() {
    chosen_.clear();
    followed_ = followedStrain_ = std::nullopt;
    ownLine_.reset();
    lines_.clear();
    wavesWanted_ = shockWanted_ = spreadingChosen_ = hasMeasured_ = false;
    followAnalysis(Analysis::Time);
    for (ChartView* view : findChildren<ChartView*>())
        view->resetLens();
    showPlot(Plot::Probes);
    tabChosen_ = false;
}

void PlotTabs::followAnalysis(Analysis analysis) {
    if (std::exchange(analysis_, analysis) == analysis)
        return;
    const bool onPlot = frontPlot().has_value() && frontPlot() != Plot::Measured;
    showTabs();
    if (onPlot)
        showPlot(analysis == Analysis::Time    ? Plot::Probes
                 : analysis == Analysis::Modes ? Plot::Modes
                                               : Plot::Response);
    tabChosen_ = analysis != Analysis::Time || !onPlot;
}

void PlotTabs::invalidate() {
    // A line typed for a body of another dimension would be measured along axes that this one lacks.
    if (runs_.current.hasFrames()) {
        const int dimension = runs_.current.results()->body->mesh().dimension;
        if (std::exchange(dimension_, dimension) != dimension)
            ownLine_.reset();
        followAnalysis(runs_.current.results()->model.analysis);
        hasMeasured_ = !runs_.current.results()->source().model.measured.empty();
        shockWanted_ |= hasShock(runs_.current.results()->model);
        showTabs();
    }
    // Until the user picks a tab, the one in front is one that has something to show.
    if (!tabChosen_ && runs_.current.hasFrames()) {
        showPlot(usualPlotOf(*runs_.current.results()));
        tabChosen_ = false;
    }
    stale_ = true;
    schedule();
}

void PlotTabs::setTime(double time) {
    time_ = time;
    stale_ = stale_ || frontPlot() == Plot::Line || (frontPlot() == Plot::Measured && followsClock_);
    schedule();
}

void PlotTabs::showEvent(QShowEvent* event) {
    QTabWidget::showEvent(event);
    refresh();
}

void PlotTabs::resizeEvent(QResizeEvent* event) {
    fitOptions();
    QTabWidget::resizeEvent(event);
}

void PlotTabs::fitOptions() {
    // Beside the body, the tabs need the room more.
    const int letter = fontMetrics().horizontalAdvance(u'0');
    options_->setFixedWidth(std::clamp(width() - tabBar()->sizeHint().width() - letter, 14 * letter, 26 * letter));
}

void PlotTabs::schedule() {
    if (std::exchange(scheduled_, true))
        return;
    QMetaObject::invokeMethod(
        this,
        [this] {
            scheduled_ = false;
            if (!visibleRegion().isEmpty())
                refresh();
        },
        Qt::QueuedConnection);
}

ChartView* PlotTabs::frontChart() {
    refresh();
    if (auto* view = qobject_cast<ChartView*>(currentWidget()))
        return view;
    return currentWidget()->findChild<ChartView*>();
}

void PlotTabs::refresh() {
    const auto plot = frontPlot();
    const TimeHistory* results = runs_.current.hasFrames() ? runs_.current.results().get() : nullptr;
    if (results && plot && stale_)
        offerOptions(*plot, *results);
    cornerWidget()->setVisible(results && plot && options_->count() > 0);
    if (!plot)
        return;
    if (*plot == Plot::Measured || *plot == Plot::Waves) {
        if (results != nullptr && std::exchange(stale_, false))
            *plot == Plot::Measured ? refreshMeasured(*results) : refreshWaves(*results);
        return;
    }
    if (*plot == Plot::Response || *plot == Plot::Modes) {
        if (const auto* playing = dynamic_cast<const Playback*>(results);
            playing != nullptr && std::exchange(stale_, false))
            refreshVibration(*plot, *playing);
        return;
    }
    auto& view = *static_cast<ChartView*>(currentWidget());
    if (std::exchange(stale_, false))
        view.setChart(results ? chartFor(*plot, *results)
                              : Chart{.placeholder = tr("Plots appear once the case is solved.")});
    showCursor(*plot, view);
}

void PlotTabs::refreshVibration(Plot plot, const Playback& playing) {
    const Results* pinned = runs_.showsPinned() ? &runs_.pinned.results()->source() : nullptr;
    if (const auto* modes = playing.vibration->as<DampedModes>())
        modes_->display(*modes, playing.entry, dynamic_cast<const DampedModes*>(pinned));
    const auto* response = playing.vibration->as<FrequencyResponse>();
    if (plot != Plot::Response || response == nullptr)
        return;
    const auto* other = dynamic_cast<const FrequencyResponse*>(pinned);
    const ResponseChoice choice = responseChoices(*response, runs_.quantity()).at(chosenOption(plot, playing));
    Figure amplitude = amplitudeFigure(*response, other, choice);
    Figure phase = phaseFigure(*response, other, choice);
    addMeasured(amplitude, phase, *response, choice, runs_.calibration.get());
    if (annotator_)
        annotator_(amplitude, playing);
    response_->display(chartOf(inChosenUnits(std::move(amplitude), runs_.choices)), chartOf(std::move(phase)),
                       playing.oscillation().frequency());
}

void PlotTabs::refreshMeasured(const TimeHistory& results) {
    const std::vector<MeasuredChoice> choices = measuredChoices(results.source().model);
    if (choices.empty())
        return measured_->display({.placeholder = tr("No measurement that can be read is of this analysis.")},
                                  {.placeholder = " "});
    const MeasuredChoice& choice = choices.at(chosenOption(Plot::Measured, results));
    const Comparison comparison = comparisonsOf(results).at(choice.comparison);
    const Vector& at = comparison.table->at;
    const auto* playing = dynamic_cast<const Playback*>(&results);
    followsClock_ = choice.shown != MeasuredChoice::Shown::Curves && playing == nullptr &&
                    std::ranges::min(at) < std::ranges::max(at);
    measured_->display(
        measuredChart(comparison, choice, playing != nullptr ? playing->oscillation().frequency() : time_),
        chartOf(measuredResidualFigure(comparison, choice)));
}

void PlotTabs::refreshWaves(const TimeHistory& results) {
    if (!spreadingChosen_)
        cylindrical_->setChecked(results.body->space->isAxisymmetric());
    const bool alongLine = chosenOption(Plot::Waves, results) == 1;
    const Quantity quantity =
        alongLine ? runs_.quantity() : followed_.emplace(probeQuantityFor(runs_.quantity(), results, followed_));
    const PlacedTraces own =
        !alongLine ? probeTraces(results, quantity)
                   : (quantity.isSigned() ? lines_.traces(runs_, frontLine().value_or(PlotLine{})) : PlacedTraces());
    WaveCharts charts =
        waveCharts(results, quantity, own, alongLine ? PlacedTraces() : measuredTraces(results.model, quantity),
                   cylindrical_->isChecked());
    if (alongLine)
        charts.speed.placeholder =
            tr("Show one component on the body. In the Line tab, lay the line along the way of a wave.");
    waveTable_ = charts.table;
    waves_->findChild<QToolButton*>("Fit a law")->setEnabled(!waveTable_.empty());
    waves_->display(std::move(charts.speed), std::move(charts.attenuation));
}

int PlotTabs::chosenOption(Plot plot, const TimeHistory& results) const {
    const auto text = chosen_.find(optionSlot(plot));
    return text == chosen_.end() ? 0 : std::max(0, static_cast<int>(optionTexts(plot, results).indexOf(text->second)));
}

void PlotTabs::offerOptions(Plot plot, const TimeHistory& results) {
    if (offerTexts(*options_, optionTexts(plot, results)))
        options_->view()->setMinimumWidth(options_->view()->sizeHintForColumn(0) + 12);
    const bool own = ownLine_ && optionSlot(plot) == Plot::Line;
    options_->setCurrentIndex(own ? options_->count() - 1 : chosenOption(plot, results));
}

void PlotTabs::chooseOption(int index) {
    const bool line = frontLine().has_value() && frontPlot() != Plot::Waves;
    if (line && index == options_->count() - 1) {
        askForLine();
    } else if (const auto plot = frontPlot()) {
        chosen_[optionSlot(*plot)] = options_->itemText(index);
        ownLine_ = line ? std::nullopt : ownLine_;
    }
    invalidate();
    emit frontLineChanged();
}

void PlotTabs::askForLine() {
    const int dimension = runs_.current.results()->body->mesh().dimension;
    if (const auto line = askForEnds(this, frontLine().value_or(PlotLine{}), dimension))
        ownLine_ = line;
}

void PlotTabs::setLine(const PlotLine& line) {
    ownLine_ = line;
    invalidate();
    emit frontLineChanged();
}

std::optional<PlotLine> PlotTabs::frontLine() const {
    if (!runs_.current.hasFrames() ||
        (frontPlot() != Plot::Line && frontPlot() != Plot::SpaceTime &&
         (frontPlot() != Plot::Waves || chosenOption(Plot::Waves, *runs_.current.results()) == 0)))
        return std::nullopt;
    const auto lines = suggestedLines(*runs_.current.results());
    return ownLine_.value_or(lines.at(chosenOption(Plot::Line, *runs_.current.results())).second);
}

Chart PlotTabs::chartFor(Plot plot, const TimeHistory& results) {
    if (plot == Plot::Line)
        return lines_.profileChart(runs_, frontLine().value_or(PlotLine{}), time_);
    if (plot == Plot::SpaceTime)
        return lines_.spaceTimeChart(runs_, frontLine().value_or(PlotLine{}));
    Figure figure = figureOf(plot, results);
    if (annotator_)
        annotator_(figure, results);
    return chartOf(inChosenUnits(std::move(figure), runs_.choices));
}

Figure PlotTabs::figureOf(Plot plot, const TimeHistory& results) {
    const TimeHistory* pinned = runs_.showsPinned() ? runs_.pinned.results().get() : nullptr;
    const Quantity shown = runs_.quantity();
    const int chosen = chosenOption(plot, results);
    const auto chosenOr = [&](std::optional<Quantity>& followed, Quantity leader) {
        return chosen > 0 ? probeOptions(plot, results)[chosen - 1]
                          : followed.emplace(probeQuantityFor(leader, results, followed));
    };
    switch (plot) {
    case Plot::Probes: {
        const Quantity quantity = chosenOr(followed_, shown);
        Figure figure = probeFigure(results, pinned, quantity, runs_.accuracy.get());
        addMeasured(figure, results, columnOf(quantity), runs_.calibration.get());
        return figure;
    }
    case Plot::Spectrum:
        return spectrumFigure(results, pinned, chosenOr(followed_, shown));
    case Plot::Shock:
        return shockFigure(results, pinned);
    case Plot::Energy:
        return energyFigure(results, pinned);
    case Plot::StressStrain:
        return stressStrainFigure(results, pinned,
                                  chosenOr(followedStrain_, {FieldKind::Strain, shown.component}).component);
    case Plot::Forces: {
        const int axis = chosen > 0 ? forceAxes(results).at(chosen - 1) : strongestAxis(results);
        Figure figure = forceFigure(results, pinned, axis);
        if (axis < 3)
            addMeasured(figure, results, {"", 'f', std::string(1, "xyz"[axis])}, runs_.calibration.get());
        return figure;
    }
    default: {
        const std::vector<ForceChoice> working = workingForces(results);
        return loopFigure(results, pinned, working.empty() ? std::nullopt : std::optional(working[chosen]));
    }
    }
}

void PlotTabs::showCursor(Plot plot, ChartView& view) const {
    view.setTimeCursor(runsAlongTime(plot) ? std::optional(time_) : std::nullopt);
    if (!runs_.current.hasFrames() || plot == Plot::Energy || plot >= Plot::Spectrum || optionSlot(plot) == Plot::Line)
        return;
    const TimeHistory& results = *runs_.current.results();
    const std::size_t step = results.frames[frameNear(results, time_)].step;
    std::vector<QPointF> points;
    for (const Series& series : view.chart().series)
        if (series.line == LineStyle::Solid && series.y.size() == results.times.size() && step < series.y.size())
            points.emplace_back(series.x[step], series.y[step]);
    view.setCursorPoints(std::move(points));
}

} // namespace fracvisco::ui
