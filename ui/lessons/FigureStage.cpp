#include "ui/lessons/FigureStage.h"

#include "core/analysis/Simulator.h"
#include "core/lesson/Marks.h"
#include "ui/charts/ChartView.h"
#include "ui/lab/LabWidgets.h"
#include "ui/widgets/Text.h"

#include <QGridLayout>
#include <QHeaderView>
#include <QTableWidget>

namespace fracvisco::ui {
namespace {

/// The first row and the first column are headings.
void fillHeadedTable(QTableWidget& table, const QList<QStringList>& rows) {
    table.clear();
    table.setRowCount(static_cast<int>(rows.size()) - 1);
    table.setColumnCount(static_cast<int>(rows[0].size()) - 1);
    table.setHorizontalHeaderLabels(rows[0].mid(1));
    for (int row = 0; row < table.rowCount(); ++row) {
        table.setVerticalHeaderItem(row, new QTableWidgetItem(rows[row + 1][0]));
        for (int column = 0; column < table.columnCount(); ++column) {
            table.setItem(row, column, new QTableWidgetItem(rows[row + 1].value(column + 1)));
            table.item(row, column)->setTextAlignment(Qt::AlignCenter);
        }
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
    step_ = step;
    pen_.reset();
    shown_.reset();
    former_.clear();
    targets_.clear();
    charts_.front()->setCursor(step_.experiment == Experiment::Memory ? Qt::CrossCursor : Qt::ArrowCursor);
    table_->hide();
    arrange({{.placeholder = tr("Solving…")}});
    change(step.start);
}

void FigureStage::change(const Setting& setting) {
    drawing_ = setting.drawing;
    job_.start(
        [step = step_, setting](const Progress& progress) {
            Simulator simulator;
            return runExperiment(step, setting, simulator, progress);
        },
        [this](Outcome outcome) {
            shown_ = outcome;
            present();
            publish(std::move(outcome));
        });
    publish({});
}

void FigureStage::compare(bool on) {
    former_ = on && shown_ ? shown_->figures : std::vector<Figure>();
}

void FigureStage::setTargets(std::vector<Target> targets) {
    targets_ = std::move(targets);
    present();
}

void FigureStage::present() {
    if (!shown_)
        return;
    const Outcome& outcome = *shown_;
    std::vector<Chart> charts;
    for (Figure figure : outcome.figures) {
        if (charts.size() < former_.size())
            addFormerCurves(figure, former_[charts.size()]);
        addTargets(figure, targets_, outcome);
        charts.push_back(chartOf(std::move(figure)));
    }
    if (!outcome.table.empty()) {
        fillHeadedTable(*table_, toQt(outcome.table));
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
    if (step_.experiment != Experiment::Memory || !times)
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
