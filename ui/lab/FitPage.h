#pragma once

#include "core/fitting/Fit.h"
#include "core/fitting/MasterCurve.h"
#include "core/formats/Table.h"
#include "ui/jobs/Job.h"

#include <QWidget>

class QPushButton;
class QTabWidget;

namespace fracvisco::ui {

class ChartView;
class FitPanel;
class MasterPanel;
class ReadingPanel;

/// From measurement files to a fitted law. Reading and fitting run off the GUI thread.
class FitPage : public QWidget {
    Q_OBJECT
public:
    explicit FitPage(QWidget* parent = nullptr);

    /// Several files are sweeps of one material at different temperatures. `block` is as for MeasurementFile::table.
    void open(const std::vector<std::filesystem::path>& paths, DecimalMark mark = DecimalMark::Detect,
              const std::string& block = {});
    void askAndOpen();

    const std::vector<std::filesystem::path>& paths() const { return paths_; }
    /// The curve that is fitted, which is the master curve if there is one.
    const std::optional<Measurement>& measurement() const;
    const std::optional<MasterCurve>& master() const;
    const std::optional<Fit>& fit() const { return fit_; }
    bool isBusy() const;

signals:
    void useRequested();

private:
    QWidget* makeCharts();
    void connectReading();
    void followReading();
    void followCurve();
    void connectFitting();
    void startFit();
    void startRanking();
    void setFit(std::optional<Fit> fit);
    void showCharts();

    ReadingPanel* reading_;
    FitPanel* panel_;
    ChartView* curves_;
    ChartView* residuals_;
    MasterPanel* master_;
    QTabWidget* tabs_;
    QPushButton* sample_;
    std::vector<std::filesystem::path> paths_;
    DecimalMark mark_ = DecimalMark::Detect;
    std::vector<std::shared_ptr<const Table>> tables_; ///< The first is the one that the reading panel shows.
    std::optional<Fit> fit_;
    std::vector<Fit> ranking_;
    bool shifts_ = false;     ///< Whether the curve is put together from several.
    bool correcting_ = false; ///< Whether the table was last shown with no question open.
    Job reader_;
    Job fitter_;
};

} // namespace fracvisco::ui
