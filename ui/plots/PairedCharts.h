#pragma once

#include "ui/charts/Chart.h"

#include <QWidget>

class QVBoxLayout;

namespace fracvisco::ui {

class ChartView;

/// Two charts side by side, the first the wider, and perhaps some controls after them.
class PairedCharts : public QWidget {
    Q_OBJECT
public:
    explicit PairedCharts(QWidget* parent = nullptr);

    void display(Chart first, Chart second, std::optional<double> cursor = {});
    void addControls(const QList<QWidget*>& controls);

signals:
    /// The user pressed or dragged at this place along either chart.
    void picked(double x);

private:
    ChartView* first_;
    ChartView* second_;
};

} // namespace fracvisco::ui
