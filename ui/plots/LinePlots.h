#pragma once

#include "core/display/FieldDisplay.h"
#include "ui/charts/Chart.h"
#include "ui/jobs/Job.h"
#include "ui/plots/WaveCharts.h"

namespace fracvisco::ui {

class SceneComposer;

struct PlotLine {
    Point from{};
    Point to{};
    bool operator==(const PlotLine&) const = default;
};

/// Lines worth plotting along, with their names: parallel to each axis, through the centre and through each probe.
std::vector<std::pair<QString, PlotLine>> suggestedLines(const TimeHistory& results);

/// The field along a line: at one moment, and over the whole run, which is sampled off the GUI thread.
class LinePlots {
public:
    /// `onSampled` says that the charts would now show more.
    explicit LinePlots(std::function<void()> onSampled);

    /// Both need a current run with frames.
    Chart profileChart(SceneComposer& runs, const PlotLine& line, double time);
    Chart spaceTimeChart(SceneComposer& runs, const PlotLine& line);
    /// At some twenty places. Empty until the line has been sampled.
    PlacedTraces traces(SceneComposer& runs, const PlotLine& line);
    void clear();

private:
    struct Sampled {
        std::shared_ptr<const Space> space;
        PlotLine line;
        std::shared_ptr<const LineSampler> sampler;
    };
    struct Record {
        std::shared_ptr<const TimeHistory> results;
        std::shared_ptr<const LineSampler> sampler;
        Quantity quantity;
        std::vector<std::vector<double>> frames;
        AxisLimits limits{0, 0};

        void sample(const Progress& progress);
    };

    const std::shared_ptr<const LineSampler>& samplerFor(std::size_t slot, const TimeHistory& results,
                                                         const PlotLine& line);
    /// The newest record of this line and quantity, perhaps of an earlier run, or null. Asks for a fresh one.
    const Record* recordOf(std::size_t slot, const SceneComposer& runs, const PlotLine& line);

    std::function<void()> onSampled_;
    std::array<Sampled, 2> samplers_; ///< For the current run and the pinned one.
    std::array<Record, 2> records_;
    Job job_;
};

} // namespace fracvisco::ui
