#include "ui/lessons/FigureStage.h"

#include "core/analysis/Simulator.h"
#include "ui/charts/ChartView.h"
#include "ui/lab/LabWidgets.h"
#include "ui/lessons/ChartMarks.h"
#include "ui/studies/ConvergenceDisplay.h"
#include "ui/widgets/Text.h"

#include <QEvent>
#include <QGridLayout>
#include <QHeaderView>
#include <QTableWidget>

namespace fracvisco::ui {
namespace {

Refining refiningOf(Experiment experiment) {
    return experiment == Experiment::ConvergenceInSpace ? Refining::Space : Refining::Time;
}

ChartAxis chartAxisOf(const FigureAxis& axis) {
    return {toQt(axis.title), axis.span && axis.span->logarithmic,
            axis.span ? std::optional(AxisLimits{axis.span->low, axis.span->high}) : std::nullopt};
}

Chart chartOfFigure(const Figure& figure) {
    Chart chart{.title = toQt(figure.title), .x = chartAxisOf(figure.x), .y = chartAxisOf(figure.y)};
    for (const FigureCurve& curve : figure.curves)
        chart.series.push_back({.name = toQt(curve.name),
                                .x = curve.x,
                                .y = curve.y,
                                .line = curve.role == CurveRole::Rival ? LineStyle::Dashed : LineStyle::Solid,
                                .colourIndex = curve.role == CurveRole::Guide ? -1 : curve.colour,
                                .width = 2.5,
                                .guide = curve.role == CurveRole::Guide});
    return chart;
}

/// A column for each level; rows for the error and the order in each norm.
void fillLevelTable(QTableWidget& table, const ConvergenceStudy& study, Refining refining) {
    table.clear();
    table.setRowCount(4);
    int row = 0;
    for (const Norm norm : {Norm::L2, Norm::H1}) {
        const std::vector<ConvergencePoint> points = study.series(refining, study.motions().front(), norm);
        table.setColumnCount(static_cast<int>(points.size()));
        table.setVerticalHeaderItem(row, new QTableWidgetItem(QObject::tr("%1 error").arg(normLabel(norm))));
        table.setVerticalHeaderItem(row + 1, new QTableWidgetItem(QObject::tr("%1 order").arg(normLabel(norm))));
        for (int column = 0; column < table.columnCount(); ++column) {
            const ConvergencePoint& point = points[column];
            const std::string level = refining == Refining::Space ? "h = " + study.meshes[point.mesh].label
                                                                  : "Δt = " + study.times[point.time].label;
            table.setHorizontalHeaderItem(column, new QTableWidgetItem(toQt(level)));
            const QStringList cells{QString::number(point.error, 'e', 3),
                                    point.order ? QString::number(*point.order, 'f', 2) : QString()};
            for (int part = 0; part < std::ssize(cells); ++part) {
                table.setItem(row + part, column, new QTableWidgetItem(cells[part]));
                table.item(row + part, column)->setTextAlignment(Qt::AlignCenter);
            }
        }
        row += 2;
    }
    table.setFixedHeight(9 * table.fontMetrics().height());
}

} // namespace

FigureStage::FigureStage() : grid_(new QGridLayout), table_(new QTableWidget) {
    fillWithBase(*this);
    auto* column = new QVBoxLayout(this);
    column->addLayout(grid_, 1);
    column->addWidget(table_);
    for (ChartView*& chart : charts_) {
        chart = new ChartView(this);
        chart->hide();
    }
    table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table_->setFocusPolicy(Qt::NoFocus);
    table_->setFrameShape(QFrame::NoFrame);
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table_->verticalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table_->setAccessibleName(tr("Errors and observed orders"));

    ChartView* canvas = charts_.front();
    canvas->setObjectName("first chart");
    connect(canvas, &ChartView::pressed, this, &FigureStage::drawTo);
    connect(canvas, &ChartView::dragged, this, &FigureStage::drawTo);
    connect(canvas, &ChartView::released, this, [this] {
        if (std::exchange(pen_, std::nullopt))
            emit penChanged(false);
    });
    connect(&job_, &Job::failed, this, [this](const Failure& failure) { publish({}, failure.text()); });
}

void FigureStage::open(const LessonStep& step) {
    experiment_ = step.experiment;
    pen_.reset();
    shown_.reset();
    former_.clear();
    targets_.clear();
    charts_.front()->setCursor(experiment_ == Experiment::Memory ? Qt::CrossCursor : Qt::ArrowCursor);
    table_->hide();
    arrange({{.placeholder = tr("Solving…")}});
    change(step.start);
}

void FigureStage::change(const Setting& setting) {
    drawing_ = setting.drawing;
    job_.start(
        [experiment = experiment_, setting](const Progress& progress) {
            Simulator simulator;
            return runExperiment(experiment, setting, simulator, progress);
        },
        [this](Outcome outcome) {
            shown_ = outcome;
            present();
            publish(std::move(outcome));
        });
    publish({});
}

void FigureStage::compare(bool on) {
    former_ = on && shown_ ? chartsOf(*shown_) : std::vector<Chart>();
}

void FigureStage::setTargets(std::vector<Target> targets) {
    targets_ = std::move(targets);
    present();
}

void FigureStage::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        present();
    LessonStage::changeEvent(event);
}

std::vector<Chart> FigureStage::chartsOf(const Outcome& outcome) const {
    std::vector<Chart> charts;
    std::ranges::transform(outcome.figures, std::back_inserter(charts), chartOfFigure);
    if (const std::optional<ConvergenceStudy>& study = outcome.study)
        for (const Norm norm : {Norm::L2, Norm::H1})
            charts.push_back(convergenceChart(*study, refiningOf(experiment_), study->motions().front(), norm));
    return charts;
}

void FigureStage::present() {
    if (!shown_)
        return;
    const Outcome& outcome = *shown_;
    std::vector<Chart> charts = chartsOf(outcome);
    for (std::size_t i = 0; i < charts.size(); ++i) {
        if (i < former_.size())
            addFormerCurves(charts[i], former_[i]);
        addTargets(charts[i], targets_, outcome, palette());
    }
    if (outcome.study) {
        fillLevelTable(*table_, *outcome.study, refiningOf(experiment_));
        table_->show();
    }
    arrange(charts);
}

void FigureStage::arrange(const std::vector<Chart>& charts) {
    const int columns = charts.size() == 4 || !table_->isHidden() ? 2 : 1;
    const bool moved = std::exchange(arranged_, charts.size()) != charts.size();
    for (int i = 0; i < std::ssize(charts_); ++i) {
        if (moved) {
            grid_->removeWidget(charts_[i]);
            grid_->addWidget(charts_[i], i / columns, i % columns);
            charts_[i]->setVisible(i < std::ssize(charts));
        }
        if (i < std::ssize(charts))
            charts_[i]->setChart(charts[i]);
    }
}

void FigureStage::drawTo(QPointF point) {
    const std::optional<AxisLimits>& times = charts_.front()->chart().x.limits;
    if (experiment_ != Experiment::Memory || !times)
        return;
    const int last = static_cast<int>(drawing_.size()) - 1;
    const QPointF to(std::clamp(qRound(point.x() / times->high * last), 0, last), std::clamp(point.y(), -1.0, 1.0));
    const QPointF from = pen_.value_or(to);
    if (!std::exchange(pen_, to))
        emit penChanged(true);
    // The first sample stays at 0, since the material starts at rest.
    for (int i = std::max(1, qRound(std::min(from.x(), to.x()))); i <= std::max(from.x(), to.x()); ++i)
        drawing_[i] = from.x() == to.x() ? to.y() : std::lerp(from.y(), to.y(), (i - from.x()) / (to.x() - from.x()));
    emit drawn(std::vector(drawing_));
}

} // namespace fracvisco::ui
