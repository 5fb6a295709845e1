#include "ui/plots/PairedCharts.h"

#include "ui/charts/ChartView.h"

#include <QBoxLayout>

namespace fracvisco::ui {

PairedCharts::PairedCharts(QWidget* parent) : QWidget(parent), first_(new ChartView), second_(new ChartView) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    auto* row = new QHBoxLayout;
    column->addLayout(row, 1);
    row->addWidget(first_, 3);
    row->addWidget(second_, 2);
    for (const ChartView* view : {first_, second_})
        for (const auto signal : {&ChartView::pressed, &ChartView::dragged})
            connect(view, signal, this, [this](QPointF point) { emit picked(point.x()); });
}

void PairedCharts::display(Chart first, Chart second, std::optional<double> cursor) {
    first_->setChart(std::move(first));
    second_->setChart(std::move(second));
    for (ChartView* view : {first_, second_})
        view->setTimeCursor(cursor);
}

void PairedCharts::addControls(const QList<QWidget*>& controls) {
    auto* row = new QHBoxLayout;
    row->setContentsMargins(8, 0, 8, 2);
    row->setSpacing(12);
    for (QWidget* control : controls)
        row->addWidget(control);
    row->addStretch(1);
    static_cast<QVBoxLayout*>(layout())->addLayout(row);
}

} // namespace fracvisco::ui
