#include "ui/plots/PlotTabs.h"

#include "ui/charts/ChartView.h"
#include "ui/plots/ResultCharts.h"
#include "ui/runs/SceneComposer.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Text.h"
#include "ui/widgets/ViewActions.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QHBoxLayout>
#include <QTabBar>

namespace fracvisco::ui {
namespace {

constexpr int plotCount = 5;

std::size_t optionSlot(Plot plot) {
    return plot == Plot::Probes ? 0 : plot == Plot::StressStrain ? 1 : 2;
}

bool runsAlongTime(Plot plot) {
    return plot != Plot::StressStrain && plot != Plot::Line;
}

std::vector<Quantity> probeOptions(Plot plot, const Results& results) {
    std::vector<Quantity> quantities = probeQuantities(results.body->mesh().dimension);
    if (plot == Plot::StressStrain)
        std::erase_if(quantities, [](Quantity quantity) { return quantity.field != FieldKind::Stress; });
    return quantities;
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
    : QTabWidget(parent), runs_(runs), options_(new QComboBox), lines_([this] { invalidate(); }) {
    setDocumentMode(true);
    setUsesScrollButtons(true);
    for (const QString& title : {tr("Probes"), tr("Energy"), tr("Stress–strain"), tr("Line"), tr("Space–time")}) {
        auto* view = new ChartView;
        if (runsAlongTime(static_cast<Plot>(addTab(view, title))))
            for (const auto signal : {&ChartView::pressed, &ChartView::dragged})
                connect(view, signal, this, [this](QPointF point) { emit timePicked(point.x()); });
    }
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

std::optional<Plot> PlotTabs::frontPlot() const {
    return currentIndex() < plotCount ? std::optional(static_cast<Plot>(currentIndex())) : std::nullopt;
}

void PlotTabs::reset() {
    chosen_ = {};
    followed_ = followedStrain_ = std::nullopt;
    ownLine_.reset();
    lines_.clear();
    showPlot(Plot::Probes);
    tabChosen_ = false;
}

void PlotTabs::invalidate() {
    // A line typed for a body of another dimension would be measured along axes that this one lacks.
    if (runs_.current.hasFrames()) {
        const int dimension = runs_.current.results()->body->mesh().dimension;
        if (std::exchange(dimension_, dimension) != dimension)
            ownLine_.reset();
    }
    // Until the user picks a tab, the one in front is one that has something to show.
    if (!tabChosen_ && runs_.current.hasFrames()) {
        showPlot(!runs_.current.results()->probes.empty() ? Plot::Probes
                 : dimension_ == 1                        ? Plot::SpaceTime
                                                          : Plot::Energy);
        tabChosen_ = false;
    }
    stale_ = true;
    schedule();
}

void PlotTabs::setTime(double time) {
    time_ = time;
    stale_ = stale_ || frontPlot() == Plot::Line;
    schedule();
}

void PlotTabs::showEvent(QShowEvent* event) {
    QTabWidget::showEvent(event);
    refresh();
}

void PlotTabs::resizeEvent(QResizeEvent* event) {
    // Beside the body, the tabs need the room more.
    const int letter = fontMetrics().horizontalAdvance(u'0');
    options_->setFixedWidth(std::clamp(width() - tabBar()->sizeHint().width() - letter, 14 * letter, 26 * letter));
    QTabWidget::resizeEvent(event);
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
    if (frontPlot())
        return static_cast<ChartView*>(currentWidget());
    return currentWidget()->findChild<ChartView*>();
}

void PlotTabs::refresh() {
    const auto plot = frontPlot();
    const Results* results = runs_.current.hasFrames() ? runs_.current.results().get() : nullptr;
    cornerWidget()->setVisible(results && plot && plot != Plot::Energy);
    if (!plot)
        return;
    auto& view = *static_cast<ChartView*>(currentWidget());
    if (std::exchange(stale_, false)) {
        if (results)
            offerOptions(*plot, *results);
        view.setChart(results ? chartOf(*plot, *results)
                              : Chart{.placeholder = tr("Plots appear once the case is solved.")});
    }
    showCursor(*plot, view);
}

void PlotTabs::offerOptions(Plot plot, const Results& results) {
    QStringList texts;
    if (plot == Plot::Line || plot == Plot::SpaceTime) {
        for (const auto& line : suggestedLines(results))
            texts << line.first;
        texts << tr("Between two points…");
    } else {
        texts << tr("Follow the view");
        for (const Quantity quantity : probeOptions(plot, results))
            texts << toQt(labelOf(quantity, results));
    }
    if (offerTexts(*options_, texts))
        options_->view()->setMinimumWidth(options_->view()->sizeHintForColumn(0) + 12);
    int& chosen = chosen_.at(optionSlot(plot));
    if (chosen >= texts.size() && plot != Plot::Energy)
        chosen = 0;
    const bool own = ownLine_ && (plot == Plot::Line || plot == Plot::SpaceTime);
    options_->setCurrentIndex(own ? options_->count() - 1 : chosen);
}

void PlotTabs::chooseOption(int index) {
    const bool line = frontLine().has_value();
    if (line && index == options_->count() - 1) {
        askForLine();
    } else if (const auto plot = frontPlot()) {
        chosen_.at(optionSlot(*plot)) = index;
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

std::optional<PlotLine> PlotTabs::frontLine() const {
    if (!runs_.current.hasFrames() || (frontPlot() != Plot::Line && frontPlot() != Plot::SpaceTime))
        return std::nullopt;
    const auto lines = suggestedLines(*runs_.current.results());
    return ownLine_.value_or(lines[chosen_[2] < std::ssize(lines) ? chosen_[2] : 0].second);
}

Chart PlotTabs::chartOf(Plot plot, const Results& results) {
    const Results* pinned = runs_.showsPinned() ? runs_.pinned.results().get() : nullptr;
    const Quantity shown = runs_.quantity();
    const auto chosenOr = [&](std::optional<Quantity>& followed, Quantity leader) {
        const int chosen = chosen_.at(optionSlot(plot));
        return chosen > 0 ? probeOptions(plot, results)[chosen - 1]
                          : followed.emplace(probeQuantityFor(leader, results, followed));
    };
    switch (plot) {
    case Plot::Probes:
        return probeChart(results, pinned, chosenOr(followed_, shown));
    case Plot::Energy:
        return energyChart(results, pinned);
    case Plot::StressStrain:
        return stressStrainChart(results, pinned,
                                 chosenOr(followedStrain_, {FieldKind::Strain, shown.component}).component);
    case Plot::Line:
        return lines_.profileChart(runs_, frontLine().value_or(PlotLine{}), time_);
    default:
        return lines_.spaceTimeChart(runs_, frontLine().value_or(PlotLine{}));
    }
}

void PlotTabs::showCursor(Plot plot, ChartView& view) const {
    view.setTimeCursor(runsAlongTime(plot) ? std::optional(time_) : std::nullopt);
    if (!runs_.current.hasFrames() || (plot != Plot::StressStrain && plot != Plot::Probes))
        return;
    const Results& results = *runs_.current.results();
    const std::size_t step = results.frames[frameNear(results, time_)].step;
    std::vector<QPointF> points;
    for (const Series& series : view.chart().series)
        if (series.line == LineStyle::Solid && step < series.y.size())
            points.emplace_back(series.x[step], series.y[step]);
    view.setCursorPoints(std::move(points));
}

} // namespace fracvisco::ui
