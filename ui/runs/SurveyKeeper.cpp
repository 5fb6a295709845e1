#include "ui/runs/SurveyKeeper.h"

#include <QElapsedTimer>

namespace fracvisco::ui {
namespace {

RunScales measureScales(const Results& results, Quantity quantity, bool arrows, SurveyEffort effort,
                        const Progress& progress = {}) {
    const FieldSurvey field = surveyField(results, quantity, effort, progress);
    const bool another = arrows && arrowQuantity(quantity) != quantity;
    const double arrowPeak =
        (another ? surveyField(results, arrowQuantity(quantity), effort, progress) : field).typicalPeak;
    return {field, arrows ? arrowPeak : 0, field.deformationScale, field.reach, effort == SurveyEffort::Thorough};
}

} // namespace

Quantity arrowQuantity(Quantity shown) {
    return {shown.field == FieldKind::Velocity ? FieldKind::Velocity : FieldKind::Displacement};
}

SurveyKeeper::SurveyKeeper(std::function<void()> onSettled) : onSettled_(std::move(onSettled)) {
    quiet_.setSingleShot(true);
    quiet_.setInterval(200);
    QObject::connect(&quiet_, &QTimer::timeout, &job_, [this] { startThorough(); });
    QObject::connect(&job_, &Job::failed, &job_, [this] {
        scales_.settled = true;
        onSettled_();
    });
}

const RunScales& SurveyKeeper::scalesOf(const std::shared_ptr<const Results>& results, Quantity quantity, bool arrows) {
    const bool newQuantity = !results_ || quantity != quantity_ || arrows != arrows_;
    if (!newQuantity && results == results_)
        return scales_;
    const bool newBody = !results_ || results->body->space != results_->body->space;
    results_ = results;
    quantity_ = quantity;
    arrows_ = arrows;
    if (newQuantity || newBody || nextGlance_.hasExpired())
        glance(newQuantity);
    scales_.settled = false;
    job_.cancel();
    quiet_.start();
    return scales_;
}

void SurveyKeeper::glance(bool newQuantity) {
    QElapsedTimer cost;
    cost.start();
    const RunScales seen = measureScales(*results_, quantity_, arrows_, SurveyEffort::Glance);
    nextGlance_.setRemainingTime(std::max<qint64>(300, 12 * cost.elapsed()));
    // A glance may miss the peak, and a run under way may not have reached it yet.
    const auto farOff = [&](double kept, double found) {
        return found > 1.5 * kept || (results_->complete && found < 0.3 * kept);
    };
    if (newQuantity || farOff(scales_.field.typicalPeak, seen.field.typicalPeak))
        scales_.field = seen.field;
    if (newQuantity || farOff(scales_.arrowPeak, seen.arrowPeak))
        scales_.arrowPeak = seen.arrowPeak;
    const auto motionOf = [](const RunScales& scales) {
        return scales.deformationScale > 0 ? 1 / scales.deformationScale : 0;
    };
    if (farOff(motionOf(scales_), motionOf(seen)))
        scales_.deformationScale = seen.deformationScale;
    scales_.reach = seen.reach;
}

void SurveyKeeper::startThorough() {
    const auto work = [results = results_, quantity = quantity_, arrows = arrows_](const Progress& progress) {
        return measureScales(*results, quantity, arrows, SurveyEffort::Thorough, progress);
    };
    job_.start(work, [this](const RunScales& scales) {
        if (results_->complete || scales.field.typicalPeak > scales_.field.typicalPeak)
            scales_ = scales;
        scales_.settled = true;
        onSettled_();
    });
}

void SurveyKeeper::settle() {
    if (!results_ || scales_.settled)
        return;
    quiet_.stop();
    job_.cancel();
    scales_ = measureScales(*results_, quantity_, arrows_, SurveyEffort::Thorough);
    onSettled_();
}

void SurveyKeeper::clear() {
    quiet_.stop();
    job_.cancel();
    results_.reset();
    scales_ = {};
}

} // namespace fracvisco::ui
