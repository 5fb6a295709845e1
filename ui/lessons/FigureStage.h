#pragma once

#include "ui/charts/Chart.h"
#include "ui/jobs/Job.h"
#include "ui/lessons/LessonStage.h"

class QGridLayout;
class QTableWidget;

namespace fracvisco::ui {

class ChartView;

/// The charts of an experiment on a material point, or of a convergence study.
class FigureStage : public LessonStage {
    Q_OBJECT
public:
    FigureStage();

    void open(const LessonStep& step) override;
    void change(const Setting& setting) override;
    void compare(bool on) override;
    void setTargets(std::vector<Target> targets) override;
    void stop() override { job_.cancel(); }
    bool isBusy() const override { return job_.isRunning(); }

    ChartView* firstChart() const { return charts_.front(); }

signals:
    void drawn(const std::vector<double>& drawing);
    void penChanged(bool down);

private:
    void present();
    void arrange(const std::vector<Chart>& charts);
    void drawTo(QPointF point);

    LessonStep step_;
    std::vector<double> drawing_;
    std::optional<Outcome> shown_; ///< It stays while the next is worked on.
    std::vector<Figure> former_;
    std::vector<Target> targets_;
    std::optional<QPointF> pen_; ///< The last sample drawn, and its strain.
    QGridLayout* grid_;
    std::array<ChartView*, 4> charts_{};
    QTableWidget* table_;
    std::size_t arranged_ = 0;
    Job job_;
};

} // namespace fracvisco::ui
