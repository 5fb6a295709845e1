#pragma once

#include "core/fitting/Fit.h"
#include "core/formats/Table.h"
#include "ui/jobs/Job.h"

#include <QWidget>

namespace fracvisco::ui {

class ChartView;
class FitPanel;
class ReadingPanel;

/// From a measurement file to a fitted law. Reading and fitting run off the GUI thread.
class FitPage : public QWidget {
    Q_OBJECT
public:
    explicit FitPage(QWidget* parent = nullptr);

    void open(const std::filesystem::path& path, DecimalMark mark = DecimalMark::Detect);

    const std::filesystem::path& path() const { return path_; }
    const std::optional<Measurement>& measurement() const;
    const std::optional<Fit>& fit() const { return fit_; }
    bool isBusy() const { return reader_.isRunning() || fitter_.isRunning(); }

signals:
    void useRequested();

private:
    void askAndOpen();
    void connectReading();
    void connectFitting();
    void startFit();
    void startRanking();
    void setFit(std::optional<Fit> fit);
    void showCharts();

    ReadingPanel* reading_;
    FitPanel* panel_;
    ChartView* curves_;
    ChartView* residuals_;
    std::filesystem::path path_;
    std::optional<Fit> fit_;
    std::vector<Fit> ranking_;
    Job reader_;
    Job fitter_;
};

} // namespace fracvisco::ui
