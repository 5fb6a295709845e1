#pragma once

#include "core/results/Playback.h"
#include "ui/plots/LinePlots.h"

#include <QTabWidget>

#include <functional>
#include <map>

class QCheckBox;
class QComboBox;

namespace fracvisco::ui {

class ChartView;
class ModesView;
class PairedCharts;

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
    /// Lets a lesson add to each figure before it is shown.
    void setAnnotator(std::function<void(Figure&, const TimeHistory&)> annotator) { annotator_ = std::move(annotator); }

    /// The tabs of wave analysis appear only when one is asked for.
    void showPlot(Plot plot);
    /// By its word in a case. Any other word changes nothing.
    void showPlot(const std::string& word);
    /// The word of the plot in front, unless it came there by itself.
    std::string chosenPlot() const;
    /// Empty for another panel.
    std::optional<Plot> frontPlot() const;
    /// The chart in front, brought up to date; for another panel, its first. May be null.
    ChartView* frontChart();
    /// The line that the plot in front runs along, if it does.
    std::optional<PlotLine> frontLine() const;
    void setLine(const PlotLine& line);

signals:
    /// The user pressed or dragged on a time axis.
    void timePicked(double time);
    /// An entry of the vibration on show.
    void entryPicked(std::size_t entry);
    void frontLineChanged();
    /// A table of speed and attenuation, for the lab.
    void fitRequested(const std::string& csv);

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void schedule();
    void followAnalysis(Analysis analysis);
    void refreshVibration(Plot plot, const Playback& playing);
    void refreshMeasured(const TimeHistory& results);
    void refreshWaves(const TimeHistory& results);
    void addWaves();
    void showTabs();
    void fitOptions();
    void refresh();
    int chosenOption(Plot plot, const TimeHistory& results) const;
    void offerOptions(Plot plot, const TimeHistory& results);
    void chooseOption(int index);
    void askForLine();
    Figure figureOf(Plot plot, const TimeHistory& results);
    Chart chartFor(Plot plot, const TimeHistory& results);
    void showCursor(Plot plot, ChartView& view) const;

    SceneComposer& runs_;
    QComboBox* options_;
    PairedCharts* response_;
    PairedCharts* measured_;
    PairedCharts* waves_;
    QCheckBox* cylindrical_;
    std::string waveTable_;
    bool wavesWanted_ = false;
    bool shockWanted_ = false;
    bool spreadingChosen_ = false;
    bool hasMeasured_ = false;
    bool followsClock_ = false; ///< Whether the measurement on show is a field of many times.
    ModesView* modes_;
    Analysis analysis_ = Analysis::Time;
    std::map<Plot, QString> chosen_; ///< The text of each plot's option, which outlasts a change of what is offered.
    std::optional<Quantity> followed_;
    std::optional<Quantity> followedStrain_;
    std::optional<PlotLine> ownLine_;
    int dimension_ = 0;
    double time_ = 0;
    bool stale_ = true;
    bool scheduled_ = false;
    bool tabChosen_ = false;
    LinePlots lines_;
    std::function<void(Figure&, const TimeHistory&)> annotator_;
};

} // namespace fracvisco::ui
