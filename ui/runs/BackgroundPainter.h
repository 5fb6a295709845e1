#pragma once

#include "ui/runs/SceneComposer.h"

namespace fracvisco::ui {

/// Composes and paints the scenes of a large body off the GUI thread, one at a time and always the newest.
class BackgroundPainter {
public:
    /// Becomes the view's deputy. `time` gives the moment to show.
    BackgroundPainter(SceneComposer& composer, BodyView& view, std::function<double()> time);

    bool isBusy() const { return job_.isRunning() || next_; }

private:
    bool offer(Detail detail, BodyView::Paint paint);
    void startNext();

    SceneComposer& composer_;
    BodyView& view_;
    std::function<double()> time_;
    Detail detail_ = Detail::Moving;
    BodyView::Paint next_;
    Job job_;
};

} // namespace fracvisco::ui
