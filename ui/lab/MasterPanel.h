#pragma once

#include "ui/jobs/Job.h"
#include "ui/lab/FitCharts.h"

#include <QVariantAnimation>
#include <QWidget>

class QListWidget;

namespace fracvisco::ui {

class ChartView;
class ChoiceBox;
class MessageLine;
class TypedField;

/// Slides sweeps at several temperatures onto one curve, and lets the user move them or leave them out.
class MasterPanel : public QWidget {
    Q_OBJECT
public:
    explicit MasterPanel(QWidget* parent = nullptr);

    /// Drops the user's choices, which otherwise outlast a new reading of the files.
    void forget();
    /// `read` gives the sweeps, or throws InputError. It is called at once and whenever temperatures are typed.
    void setSource(std::function<std::vector<SweepFile>()> read);

    /// Both are empty while a question is open. Repeats at one temperature give a curve but no master curve.
    const std::optional<Measurement>& curve() const { return curve_; }
    const std::optional<MasterCurve>& master() const { return master_; }
    bool isBusy() const { return job_.isRunning() || slide_.state() == QAbstractAnimation::Running; }

signals:
    void changed();

private:
    void layOut();
    void connectChoices();
    void gather();
    void shift();
    void showMaster(MasterCurve master);
    void showProblem(const QString& text);
    void showSweeps();
    void takeHold(QPointF place);
    double decadesDragged(QPointF place) const;

    TypedField* temperatures_;
    TypedField* reference_;
    ChoiceBox* law_;
    QListWidget* list_;
    MessageLine* message_;
    ChartView* sweepsView_;
    ChartView* factorsView_;
    ChartView* phaseView_;

    std::function<std::vector<SweepFile>()> read_;
    std::vector<Sweep> sweeps_;
    MasterChoices choices_;
    std::optional<MasterCurve> master_;
    std::optional<Measurement> curve_;
    ShownFactors shown_;
    ShownFactors resting_; ///< Where they were before the slide or drag under way.
    std::optional<std::size_t> held_;
    double heldAt_ = 1;
    QVariantAnimation slide_;
    Job job_;
};

} // namespace fracvisco::ui
