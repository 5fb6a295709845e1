#include "ui/jobs/AccuracyKeeper.h"

#include "core/model/Capacity.h"
#include "ui/document/CaseText.h"

#include <fmt/ranges.h>

namespace fracvisco::ui {
namespace {

constexpr double slowRunSeconds = 20;

// In 3D one degree more costs tens of times the run.
bool isCheapToCheck(const Results& run) {
    return run.body->mesh().dimension < 3 && run.seconds.total < slowRunSeconds;
}

void writeResolution(CaseFile& file, const Case& model, const RefinementPlan& plan) {
    if (model.analysis == Analysis::Time && plan.steps != model.time.stepsOfAStretch())
        file.set("time.steps", std::to_string(plan.steps));
    if (plan.mesh.divisions != model.mesh.divisions)
        file.set("mesh.divisions", fmt::format("[{}]", fmt::join(plan.mesh.divisions, ", ")));
    if (plan.mesh.subdivisions != model.mesh.subdivisions)
        file.set("mesh.subdivide", std::to_string(plan.mesh.subdivisions));
    if (!plan.mesh.size || plan.mesh.size == model.mesh.size)
        return;
    file.set("mesh.size", tomlRounded(*plan.mesh.size, 2));
    for (std::size_t i = 0; i < plan.mesh.refinements.size(); ++i)
        file.set(fmt::format("mesh.refine.{}.size", i), tomlRounded(plan.mesh.refinements[i].size, 2));
}

} // namespace

AccuracyKeeper::AccuracyKeeper(Document& document, SolveController& solver, QObject* parent)
    : QObject(parent), document_(document), solver_(solver) {
    idle_.setInterval(400);
    connect(&idle_, &QTimer::timeout, this, [this] {
        if (!solver_.isPreparing() || roundsLeft_ > 0)
            check();
    });
    connect(&solver_, &SolveController::stateChanged, this, &AccuracyKeeper::follow);
    connect(&document_, &Document::heldChanged, this, &AccuracyKeeper::follow);
    connect(&document_, &Document::changed, this, [this] { roundsLeft_ = 0; });
    connect(&job_, &Job::progressed, this, &AccuracyKeeper::progressed);
    connect(&job_, &Job::failed, this, [this](const Failure& failure) {
        problem_ = failure.text();
        emit changed();
    });
}

void AccuracyKeeper::follow() {
    const std::shared_ptr<const Results>& results = solver_.results();
    const bool fit =
        results && results->complete && !results->report.preview && solver_.isCurrent() && !document_.isHeld();
    if (std::exchange(subject_, fit ? results : nullptr) == (fit ? results : nullptr))
        return;
    job_.cancel();
    accuracy_.reset();
    problem_.clear();
    subject_ && (isCheapToCheck(*subject_) || roundsLeft_ > 0) ? idle_.start() : idle_.stop();
    emit changed();
}

void AccuracyKeeper::check() {
    idle_.stop();
    if (!subject_)
        return;
    job_.start([run = subject_](const Progress& progress) { return checkAccuracy(*run, progress); },
               [this](Accuracy accuracy) {
                   accuracy_ = std::make_shared<const Accuracy>(std::move(accuracy));
                   emit changed();
                   const auto plan = roundsLeft_ > 0 ? planRefinement(*subject_, *accuracy_, target_) : std::nullopt;
                   if (plan && plan->seconds < allowedSeconds_ && plan->bytes < machineMemory())
                       refine(*plan);
                   else
                       roundsLeft_ = 0;
               });
    emit changed();
}

void AccuracyKeeper::cancel() {
    idle_.stop();
    job_.cancel();
    roundsLeft_ = 0;
    emit changed();
}

void AccuracyKeeper::acceptLinearTheory() {
    document_.edit(tr("accept the linear theory"), [](CaseFile& file) { file.set("strain", tomlString("small")); });
}

void AccuracyKeeper::solveAtLargeStrain() {
    document_.edit(tr("solve at large strain"), [](CaseFile& file) { file.set("strain", tomlString("large")); });
}

void AccuracyKeeper::refineTo(double target) {
    if (const auto plan = accuracy_ ? planRefinement(*subject_, *accuracy_, target) : std::nullopt) {
        target_ = target;
        allowedSeconds_ = std::max(10.0, 3 * plan->seconds);
        roundsLeft_ = 4;
        refine(*plan);
    }
}

void AccuracyKeeper::refine(const RefinementPlan& plan) {
    const int rounds = roundsLeft_ - 1;
    const Case model = *document_.model();
    document_.edit(tr("refine"), [&](CaseFile& file) { writeResolution(file, model, plan); });
    roundsLeft_ = rounds;
    if (!solver_.isAutomatic())
        solver_.run();
}

} // namespace fracvisco::ui
