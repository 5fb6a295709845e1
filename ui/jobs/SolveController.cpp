#include "ui/jobs/SolveController.h"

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
        lagging_ = true;
        if (trailing_)
            emit stateChanged();
    });
    connect(&job_, &Job::runningChanged, this, &SolveController::stateChanged);
}

void SolveController::setAutomatic(bool automatic) {
    automatic_ = automatic;
    if (wantsSolve() && !current_ && !(isBusy() && solving_))
        run();
    emit stateChanged();
}

void SolveController::setPaused(bool paused) {
    if (std::exchange(paused_, paused) != paused)
        setAutomatic(automatic_);
}

void SolveController::run() {
    if (!document_.error())
        start(true);
}

void SolveController::cancel() {
    overdue_ = false;
    current_ = current_ && !trailing_;
    quiet_.stop();
    job_.cancel();
}

void SolveController::forget() {
    cancel();
    current_ = false;
    slow_ = false;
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
    current_ = current_ && held && wantsSolve();
    if (!std::exchange(trailing_, true)) {
        lagging_ = false;
        lag_.start();
    }
    // Cancelling at every move of a slider would starve the picture, but no solve keeps a ready preview waiting.
    if (held && isBusy() && (provisional_ || wantsSolve()) &&
        (previewing_ || !sliders_.readyFor(document_.file()).first))
        overdue_ = true;
    else
        start(wantsSolve());
}

void SolveController::release() {
    if (document_.isHeld() || document_.error() || !(provisional_ || overdue_))
        return;
    physics_ = subjectOf(document_);
    current_ = current_ && !trailing_;
    const bool final = !isBusy() && current_ && results_ && results_->complete && !results_->report.preview;
    start(wantsSolve() && !final);
}

void SolveController::start(bool solving) {
    solving_ = solving;
    preparing_ = false;
    overdue_ = false;
    provisional_ = document_.isHeld();
    failure_.reset();
    started_.start();
    RunOptions options{.energy = true, .frames = 200, .expectedRuns = 20, .preview = provisional_};
    options.onPartial = [this](const std::shared_ptr<const Results>& partial) {
        job_.post([this, partial] { receivePartial(partial); });
    };
    // While a slider is held the checks can wait, unless the mesh changes.
    const auto checkedMesh = provisional_ && solving && inspection_ ? inspection_->mesh : nullptr;
    const auto live =
        checkedMesh ? sliders_.readyFor(document_.file()) : std::pair<std::shared_ptr<LiveSlider>, double>();
    previewing_ = live.first != nullptr;
    const bool coarse = checkedMesh && lastExact_ && CoarsePreview::isNeeded(*document_.model(), *lastExact_);
    job_.start(
        [this, model = document_.model(), options, checkedMesh, solving, live, energy = energyShown_,
         exact = coarse ? lastExact_ : nullptr](const Progress& progress) {
            const RunOptions quick{.energy = energy, .frames = options.frames, .preview = true};
            if (const auto& [slider, value] = live; slider && slider->preview)
                if (auto results = slider->preview->run(*model, value, quick, progress))
                    return results;
            if (auto results = exact ? coarse_.run(*model, exact, options, progress) : nullptr)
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
            return solving ? simulator_.run(*model, options, progress) : nullptr;
        },
        [this](std::shared_ptr<const Results> results) { finish(std::move(results)); });
    emit stateChanged();
}

void SolveController::prepareSlider() {
    if (isBusy() || !slow_ || !wantsSolve() || !current_ || document_.error() || !results_ || !results_->complete)
        return;
    const std::shared_ptr<LiveSlider> slider =
        sliders_.nextToPrepare(document_.file(), document_.model()->scriptsAllowed);
    if (!slider)
        return;
    preparing_ = true;
    job_.start([this, slider](const Progress& progress) { return slider->prepareMore(simulator_, {progress.stop}); },
               [this, slider](LiveSlider::Prepared prepared) {
                   slider->prepared = std::move(prepared);
                   prepareSlider();
               });
}

void SolveController::receivePartial(std::shared_ptr<const Results> results) {
    // A quick run replaces a whole animation best in one go.
    constexpr int quickMilliseconds = 500;
    const int wait = provisional_ ? patienceMilliseconds : quickMilliseconds;
    const bool previewed = results_ && results_->complete && results_->report.preview && !trailing_;
    if (!results->frames.empty() && !previewed && (!results_ || started_.elapsed() > wait))
        adopt(std::move(results), overdue_);
    if (overdue_ && started_.elapsed() > patienceMilliseconds)
        start(wantsSolve());
}

void SolveController::finish(std::shared_ptr<const Results> results) {
    const bool trailing = overdue_;
    const bool late = started_.elapsed() > lagMilliseconds;
    // The worker starts on the newest value while this thread draws the last.
    if (trailing)
        start(wantsSolve());
    if (results) {
        slow_ = slow_ || results->seconds.solve > 0.03;
        lagging_ = trailing && late;
        lag_.start();
        quiet_.start();
        lastComplete_ = results;
        lastExact_ = results->report.preview ? lastExact_ : results;
        adopt(std::move(results), trailing);
    }
}

void SolveController::fail(const Failure& failure) {
    if (overdue_) {
        start(wantsSolve());
        return;
    }
    failure_ = failure;
    current_ = false;
    if (lastComplete_ && results_ != lastComplete_) {
        results_ = lastComplete_;
        emit resultsChanged();
    }
    emit stateChanged();
}

void SolveController::adopt(std::shared_ptr<const Results> results, bool trailing) {
    results_ = std::move(results);
    trailing_ = trailing;
    current_ = !trailing || wantsSolve();
    emit resultsChanged();
    emit stateChanged();
}

} // namespace fracvisco::ui
