#include "ui/jobs/Calibrator.h"

#include "ui/document/CaseText.h"

#include <QScopedValueRollback>

namespace fracvisco::ui {

Calibrator::Calibrator(Document& document, QObject* parent) : QObject(parent), document_(document) {
    connect(&document_, &Document::changed, this, &Calibrator::follow);
    connect(&document_, &Document::heldChanged, this, [this](bool held) {
        if (!held)
            job_.cancel();
    });
    connect(&job_, &Job::runningChanged, this, &Calibrator::changed);
    connect(&job_, &Job::progressed, this, [this](const QString& stage) {
        if (std::exchange(stage_, stage) != stage)
            emit changed();
    });
    connect(&job_, &Job::failed, this, [this](const Failure& failure) {
        document_.setHeld(false);
        failure_ = failure;
        emit changed();
    });
}

void Calibrator::start() {
    stop();
    failure_.reset();
    isCurrent_ = false;
    stage_ = tr("Solving");
    document_.setHeld(true);
    const auto onBetter = [this](const std::vector<Unknown>& unknowns, const Vector& values) {
        job_.post([this, unknowns, values] { write(unknowns, values); });
    };
    job_.start(
        [file = document_.file(), allowed = document_.model() && document_.model()->scriptsAllowed,
         onBetter](const Progress& progress) {
            return std::make_shared<const Calibration>(calibrate(file, allowed, progress, onBetter));
        },
        [this](std::shared_ptr<const Calibration> result) {
            std::vector<Unknown> unknowns;
            for (const CalibratedValue& found : result->values)
                unknowns.push_back(found.unknown);
            write(unknowns, valuesOf(*result));
            document_.setHeld(false);
            result_ = std::move(result);
            physics_ = physicsOf(document_.file());
            isCurrent_ = true;
            emit changed();
        });
}

void Calibrator::stop() {
    if (job_.isRunning())
        document_.setHeld(false);
}

void Calibrator::write(const std::vector<Unknown>& unknowns, const Vector& values) {
    const QScopedValueRollback writing(isWriting_, true);
    document_.edit(tr("calibrate"), [&](CaseFile& file) { file = calibrated(file, unknowns, values); });
}

void Calibrator::follow() {
    if (isWriting_)
        return;
    stop();
    const bool hadFailed = std::exchange(failure_, std::nullopt).has_value();
    const bool current = result_ && physicsOf(document_.file()) == physics_ &&
                         document_.file().count("unknown") == std::ssize(result_->values);
    if (std::exchange(isCurrent_, current) != current || hadFailed)
        emit changed();
}

} // namespace fracvisco::ui
