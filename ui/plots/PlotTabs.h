#pragma once

#include "ui/plots/LinePlots.h"

#include <QTabWidget>

class QComboBox;

namespace fracvisco::ui {

class ChartView;

enum class Plot { Probes, Energy, StressStrain, Line, SpaceTime };

/// The plots of the runs on show, one to a tab. Only the one in front is kept up to date.
class PlotTabs : public QTabWidget {
    Q_OBJECT

public:
    explicit PlotTabs(SceneComposer& runs, QWidget* parent = nullptr);

    /// Says that the runs, the quantity or the scales have changed.
    void invalidate();
    void setTime(double time);
    /// For another case.
    void reset();

    void showPlot(Plot plot) { setCurrentIndex(static_cast<int>(plot)); }
    /// The chart in front, brought up to date; for another panel, its first. May be null.
    ChartView* frontChart();
    /// The line that the plot in front runs along, if it does.
    std::optional<PlotLine> frontLine() const;

signals:
    /// The user pressed or dragged on a time axis.
    void timePicked(double time);
    void frontLineChanged();

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    std::optional<Plot> frontPlot() const;
    void schedule();
    void refresh();
    void offerOptions(Plot plot, const Results& results);
    void chooseOption(int index);
    void askForLine();
    Chart chartOf(Plot plot, const Results& results);
    void showCursor(Plot plot, ChartView& view) const;

    SceneComposer& runs_;
    QComboBox* options_;
    std::array<int, 3> chosen_{}; ///< The option for probes, for stress and strain, and for both line plots.
    std::optional<Quantity> followed_;
    std::optional<Quantity> followedStrain_;
    std::optional<PlotLine> ownLine_;
    int dimension_ = 0;
    double time_ = 0;
    bool stale_ = true;
    bool scheduled_ = false;
    bool tabChosen_ = false;
    LinePlots lines_;
};

} // namespace fracvisco::ui
