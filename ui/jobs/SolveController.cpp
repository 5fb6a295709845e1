#include "ui/jobs/SolveController.h"
#include "ui/document/LoadEdits.h"

#include "ui/document/CaseText.h"

#include <utility>

namespace fracvisco::ui {
namespace {

/// A full solve that has run this long gives way to the newest value of a held slider.
constexpr int patienceMilliseconds = 1500;

constexpr int lagMilliseconds = 250;

Failure failureOf(const InputError& error) {
    return {.message = error.message(), .origin = error.origin(), .badInput = true};
}

std::string subjectOf(const Document& document) {
    return physicsOf(document.file()) + (document.model()->scriptsAllowed ? "+" : "");
}

} // namespace

SolveController::SolveController(Document& document, QObject* parent) : QObject(parent), document_(document) {
    connect(&document_, &Document::opened, this, &SolveController::forget);
    connect(&document_, &Document::changed, this, &SolveController::follow);
    connect(&document_, &Document::heldChanged, this, &SolveController::release);
    connect(&job_, &Job::failed, this, &SolveController::fail);
    connect(&job_, &Job::progressed, this, &SolveController::progressed);
    connect(&document_, &Document::sliderPointed, this, [this](const std::string& key, const SliderSpan& span) {
        sliders_.want(key, span);
        quiet_.start();
    });
    // The colours of a new run are settled first, and a pointer that only passes by starts nothing.
    quiet_.setSingleShot(true);
    quiet_.setInterval(300);
    connect(&quiet_, &QTimer::timeout, this, &SolveController::prepareSlider);
    lag_.setSingleShot(true);
    lag_.setInterval(lagMilliseconds);
    connect(&lag_, &QTimer::timeout, this, [this] {
        if (standing_ != Standing::Trailing)
            return;
        standing_ = Standing::Lagging;
        emit stateChanged();
    });
    connect(&job_, &Job::runningChanged, this, &SolveController::stateChanged);
}

void SolveController::setAutomatic(bool automatic) {
    automatic_ = automatic;
    if (wantsSolve() && !isCurrent() && !(isBusy() && work_ != Work::Inspect))
        run();
    emit stateChanged();
}

void SolveController::setPaused(bool paused) {
    if (std::exchange(paused_, paused) != paused)
        setAutomatic(automatic_);
}

void SolveController::run() {
    if (!document_.error())
        start(Work::Solve);
}

void SolveController::cancel() {
    owed_ = std::min(owed_, Owed::FinalSolve);
    stopTrailing();
    quiet_.stop();
    job_.cancel();
}

void SolveController::stopTrailing() {
    if (standing_ != Standing::Current)
        standing_ = Standing::Outdated;
}

void SolveController::forget() {
    cancel();
    standing_ = Standing::Outdated;
    slowestSolve_ = 0;
    sliders_.clear();
    physics_.clear();
    inspection_.reset();
    results_.reset();
    lastComplete_.reset();
    lastExact_.reset();
    failure_.reset();
    emit inspected();
    emit resultsChanged();
}

void SolveController::follow() {
    if (const std::optional<InputError>& error = document_.error()) {
        cancel();
        physics_.clear();
        fail(failureOf(*error));
        return;
    }
    const bool held = document_.isHeld();
    const std::string physics = held ? std::string() : subjectOf(document_);
    if (std::exchange(physics_, physics) == physics && !held)
        return;
    if (!held || !wantsSolve()) {
        standing_ = Standing::Outdated;
    } else if (standing_ == Standing::Current) {
        standing_ = Standing::Trailing;
        lag_.start();
    }
    // Cancelling at every move of a slider would starve the picture, but no solve keeps a ready preview waiting.
    if (held && isBusy() && (owed_ != Owed::Nothing || wantsSolve()) &&
        (work_ == Work::Preview || !sliders_.readyFor(document_.file()).first))
        owed_ = Owed::NewerEdit;
    else
        start(usualWork());
}

void SolveController::release() {
    if (document_.isHeld() || document_.error() || owed_ == Owed::Nothing)
        return;
    physics_ = subjectOf(document_);
    stopTrailing();
    const bool final = !isBusy() && isCurrent() && results_ && results_->complete && !results_->report.preview;
    start(final ? Work::Inspect : usualWork());
}

void SolveController::start(Work wanted) {
    const bool held = document_.isHeld();
    wanted = isLeftAlone(*document_.model()) ? Work::Inspect : wanted;
    // While a slider is held the checks can wait, unless the mesh changes.
    const auto checkedMesh = held && wanted == Work::Solve && inspection_ ? inspection_->mesh : nullptr;
    const auto live =
        checkedMesh ? sliders_.readyFor(document_.file()) : std::pair<std::shared_ptr<LiveSlider>, double>();
    work_ = live.first ? Work::Preview : wanted;
    owed_ = held ? Owed::FinalSolve : Owed::Nothing;
    failure_.reset();
    forecast_.reset();
    started_.start();
    RunOptions options{.energy = true, .frames = 200, .expectedRuns = 20, .preview = held};
    options.onPartial = [this](const std::shared_ptr<const TimeHistory>& partial) {
        job_.post([this, partial] { receivePartial(partial); });
    };
    options.onForecast = [this](const Forecast& forecast) {
        job_.post([this, forecast] {
            forecast_ = forecast;
            emit stateChanged();
        });
    };
    job_.start(
        [this, model = document_.model(), options, checkedMesh, wanted, live, energy = energyShown_,
         exact = checkedMesh ? lastExact_ : nullptr](const Progress& progress) -> std::shared_ptr<const Results> {
            const SliderMove move{live.first ? live.first->preview : nullptr, live.second, exact};
            if (auto results = previewer_.answer(
                    *model, move, {.energy = energy, .frames = options.frames, .preview = true}, progress))
                return results;
            if (auto mesh = simulator_.mesh(*model, progress); mesh != checkedMesh) {
                const auto found = std::make_shared<const Inspection>(inspect(model, std::move(mesh)));
                job_.post([this, found] {
                    if (inspection_ && inspection_->mesh != found->mesh)
                        sliders_.clear();
                    inspection_ = found;
                    emit inspected();
                });
                if (const std::optional<InputError>& error = found->error)
                    throw InputError(error->origin(), error->message());
            }
            return wanted == Work::Solve ? simulator_.solve(*model, options, progress) : nullptr;
        },
        [this](std::shared_ptr<const Results> results) { finish(std::move(results)); });
    emit stateChanged();
}

void SolveController::prepareSlider() {
    if (isBusy() || !Previewer::isWorthPreparing(slowestSolve_) || !wantsSolve() || !isCurrent() || document_.error() ||
        !results_ || !results_->complete)
        return;
    const std::shared_ptr<LiveSlider> slider =
        sliders_.nextToPrepare(document_.file(), document_.model()->scriptsAllowed);
    if (!slider)
        return;
    work_ = Work::Prepare;
    job_.start([this, slider](const Progress& progress) { return slider->prepareMore(simulator_, {progress.stop}); },
               [this, slider](LiveSlider::Prepared prepared) {
                   slider->prepared = std::move(prepared);
                   prepareSlider();
               });
}

SolveController::Standing SolveController::standingOfArrival() const {
    if (owed_ != Owed::NewerEdit)
        return Standing::Current;
    return !wantsSolve()                          ? Standing::Outdated
           : started_.elapsed() > lagMilliseconds ? Standing::Lagging
                                                  : Standing::Trailing;
}

void SolveController::receivePartial(std::shared_ptr<const TimeHistory> results) {
    // A quick run replaces a whole animation best in one go.
    constexpr int quickMilliseconds = 500;
    const int wait = owed_ == Owed::Nothing ? quickMilliseconds : patienceMilliseconds;
    const bool previewed = results_ && results_->complete && results_->report.preview && standing_ == Standing::Current;
    if (!results->frames.empty() && !previewed && (!results_ || started_.elapsed() > wait))
        adopt(std::move(results), standingOfArrival());
    if (owed_ == Owed::NewerEdit && started_.elapsed() > patienceMilliseconds)
        start(usualWork());
}

void SolveController::finish(std::shared_ptr<const Results> results) {
    const Standing standing = standingOfArrival();
    // The worker starts on the newest value while this thread draws the last.
    if (owed_ == Owed::NewerEdit)
        start(usualWork());
    if (results) {
        slowestSolve_ = std::max(slowestSolve_, results->seconds.solve);
        lag_.start();
        quiet_.start();
        lastComplete_ = results;
        lastExact_ = results->report.preview ? lastExact_ : results;
        adopt(std::move(results), standing);
    } else if (results_ && isLeftAlone(*document_.model())) {
        lastComplete_ = lastExact_ = nullptr;
        adopt(nullptr, Standing::Outdated);
    }
}

void SolveController::fail(const Failure& failure) {
    if (owed_ == Owed::NewerEdit) {
        start(usualWork());
        return;
    }
    failure_ = failure;
    standing_ = Standing::Outdated;
    if (lastComplete_ && results_ != lastComplete_) {
        results_ = lastComplete_;
        emit resultsChanged();
    }
    emit stateChanged();
}

void SolveController::adopt(std::shared_ptr<const Results> results, Standing standing) {
    results_ = std::move(results);
    standing_ = standing;
    emit resultsChanged();
    emit stateChanged();
}

} // namespace fracvisco::ui
