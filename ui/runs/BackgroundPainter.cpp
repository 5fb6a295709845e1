#include "ui/runs/BackgroundPainter.h"

namespace fracvisco::ui {

BackgroundPainter::BackgroundPainter(SceneComposer& composer, BodyView& view, std::function<double()> time)
    : composer_(composer), view_(view), time_(std::move(time)) {
    view.setDeputy([this](Detail detail, BodyView::Paint paint) { return offer(detail, std::move(paint)); });
    // An old picture must not pass for the new one.
    QObject::connect(&job_, &Job::failed, &job_, [this](const Failure& failure) {
        Scene blank{.placeholder = failure.text()};
        QImage image =
            paintScene(blank, {}, {view_.size(), view_.devicePixelRatio(), false, view_.font(), view_.palette()});
        view_.present(std::move(blank), std::move(image));
    });
}

bool BackgroundPainter::offer(Detail detail, BodyView::Paint paint) {
    if (!composer_.showsLargeBody()) {
        next_ = nullptr;
        job_.cancel();
        return false;
    }
    detail_ = detail;
    next_ = std::move(paint);
    if (!job_.isRunning())
        startNext();
    return true;
}

void BackgroundPainter::startNext() {
    // The view asks again when the scales come.
    if (!next_ || (composer_.showsResults() && !composer_.scales().known))
        return;
    const auto snapshot = std::make_shared<SceneComposer>(composer_);
    job_.start(
        [snapshot, time = time_(), detail = detail_, palette = view_.palette(),
         paint = std::exchange(next_, nullptr)](const Progress&) {
            Scene scene = snapshot->compose(time, detail, palette);
            QImage image = paint(scene);
            return std::pair(std::move(scene), std::move(image));
        },
        [this, snapshot](std::pair<Scene, QImage> made) {
            composer_.learnFrom(*snapshot);
            startNext();
            view_.present(std::move(made.first), std::move(made.second));
        });
}

} // namespace fracvisco::ui
