#pragma once

#include "core/display/FieldSurvey.h"
#include "ui/jobs/Job.h"

#include <QDeadlineTimer>
#include <QTimer>

namespace fracvisco::ui {

/// The sizes that a picture of one run is scaled by.
struct RunScales {
    FieldSurvey field;
    double arrowPeak = 0; ///< 0 unless arrows were asked for.
    double deformationScale = 0;
    BoundingBox reach;
    bool settled = false; ///< Whether they come from a thorough survey of these very results.
};

/// Arrows show the velocity with the velocity, and otherwise the displacement.
Quantity arrowQuantity(Quantity shown);

/// Keeps scales ready for a run that may be replaced many times a second. They hold still unless a rare glance finds
/// them far off, and are measured thoroughly, off the GUI thread, once the results stop changing.
class SurveyKeeper {
public:
    explicit SurveyKeeper(std::function<void()> onSettled);

    /// The results must have a frame.
    const RunScales& scalesOf(const std::shared_ptr<const Results>& results, Quantity quantity, bool arrows);
    /// Does the thorough survey now, on this thread.
    void settle();
    void clear();

private:
    void glance(bool newQuantity);
    void startThorough();

    std::function<void()> onSettled_;
    std::shared_ptr<const Results> results_;
    Quantity quantity_;
    bool arrows_ = false;
    RunScales scales_;
    QDeadlineTimer nextGlance_;
    QTimer quiet_;
    Job job_;
};

} // namespace fracvisco::ui
