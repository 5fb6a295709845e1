#include "ui/export/ExportActions.h"

#include "core/base/Files.h"
#include "core/resultfile/ResultWriter.h"
#include "ui/charts/ChartView.h"
#include "ui/charts/Saving.h"
#include "ui/export/ExportProgress.h"
#include "ui/plots/PlotTabs.h"
#include "ui/results/ResultsView.h"
#include "ui/results/Timeline.h"
#include "ui/runs/RunLabels.h"
#include "ui/runs/SceneComposer.h"
#include "ui/widgets/Text.h"
#include "ui/widgets/ViewActions.h"

#include <QAction>
#include <QClipboard>
#include <QDir>
#include <QFileInfo>
#include <QGuiApplication>
#include <QProgressDialog>
#include <QTemporaryDir>
#include <QTimer>

namespace fracvisco::ui {
namespace {

QString savedText(const std::filesystem::path& path) {
    return QObject::tr("Saved %1").arg(pathText(path.filename()));
}

/// Unlike a picture, a table has no badge to say that its run is not that of the open case.
QString caveatOn(const ResultsView& view) {
    if (view.freshness() == Freshness::OutOfDate)
        return QObject::tr(". It is of an earlier state of the case.");
    return view.results()->complete ? QString() : QObject::tr(". It ends early, since the run had not finished.");
}

/// Frames replace one another, so all are written aside before any old one goes.
void writeFields(const Results& results, const std::filesystem::path& collection, const Progress& progress) {
    namespace fs = std::filesystem;
    const fs::path place = fs::absolute(collection).parent_path();
    const QTemporaryDir aside(pathText(place / ".fields-XXXXXX"));
    const QFileInfo old(pathText(collection));
    if (!aside.isValid() || (old.exists() && !old.isWritable()))
        throw RunError("cannot write '" + collection.string() +
                       "': it or its folder is read-only or full. Choose another place.");
    const fs::path draft = toPath(aside.path()) / collection.filename();
    try {
        FieldWriter(draft).add(results, progress);
    } catch (const RunError& error) {
        // The user knows nothing of the folder aside.
        throw RunError(QString(error.what()).replace(aside.path(), pathText(place)).toStdString());
    }
    for (const QString& name : QDir(aside.path()).entryList(QDir::Dirs | QDir::Hidden | QDir::NoDotAndDotDot)) {
        const fs::path frames = place / toPath(name);
        createFolder(frames);
        for (const QFileInfo& former : QDir(pathText(frames)).entryInfoList({"frame-*.vtu"}, QDir::Files))
            fs::remove(toPath(former.filePath()));
        for (const QFileInfo& frame : QDir(aside.filePath(name)).entryInfoList(QDir::Files))
            fs::rename(toPath(frame.filePath()), frames / toPath(frame.fileName()));
    }
    fs::rename(draft, collection);
}

} // namespace

ExportActions::ExportActions(ResultsView& view) : QObject(&view), home_(view) {
    const auto add = [&](const char* iconName, const char* name, const QString& text,
                         const std::function<void()>& act) {
        QAction* action = makeAction(&view, iconName, text);
        action->setObjectName(name);
        connect(action, &QAction::triggered, &view, act);
        actions_ << action;
        return action;
    };
    needingPicture_ << add("camera", "exportPicture", tr("&Picture as PNG…"), [this] { savePicture(); });
    needingPicture_ << add("camera", "copyPicture", tr("&Copy picture"), [this] {
        QGuiApplication::clipboard()->setImage(view_->picture({1600, 900}));
    });
    needingResults_ << add("movie", "exportMp4", tr("&Movie as MP4…"), [this] { askAndSaveMovie("mp4"); });
    needingResults_ << add("movie", "exportGif", tr("Movie as &GIF…"), [this] { askAndSaveMovie("gif"); });
    for (const QString suffix : {"png", "svg", "pdf", "csv"})
        needingPlot_ << add("convergence", qPrintable("exportPlot" + suffix.toUpper()),
                            tr("Plot as %1…").arg(suffix.toUpper()), [this, suffix] { savePlot(suffix); });
    needingResults_ << add("probe", "exportProbes", tr("All p&robe values as CSV…"), [this] { saveTable("probes"); });
    needingResults_ << add("load", "exportReactions", tr("All reactions as CS&V…"), [this] {
        std::ranges::any_of(view_->results()->forces, &ForceHistory::reaction)
            ? saveTable("reactions")
            : reportSaveFailure(&home_, tr("This run has no reactions. Give a support a name."));
    });
    needingResults_ << add("export", "exportFields", tr("&Fields for ParaView…"), [this] { saveFields(); });
    connect(&job_, &Job::failed, &view, [this](const Failure& failure) { reportSaveFailure(&home_, failure.text()); });
    connect(&movie_, &MovieWriter::finished, this, &ExportActions::endMovie);
    turnTo(&view, nullptr);
}

void ExportActions::turnTo(ResultsView* view, ChartView* chart) {
    // A movie that has started has a snapshot of its own.
    if (waitingMovie_ && view != view_)
        cancelMovie();
    if (view_)
        disconnect(view_, nullptr, this, nullptr);
    view_ = view;
    chart_ = chart;
    if (view_)
        connect(view_, &ResultsView::refreshed, this, &ExportActions::followView);
    followView();
}

void ExportActions::followView() {
    for (QAction* action : actions_)
        action->setEnabled(view_ || (chart_ && needingPlot_.contains(action)));
    if (!view_)
        return;
    const SceneComposer& shown = view_->composer();
    if (waitingMovie_ && !shown.current.hasFrames())
        cancelMovie();
    if (waitingMovie_ && shown.scales().settled)
        std::exchange(waitingMovie_, nullptr)();
    for (QAction* action : needingPicture_)
        action->setEnabled(shown.shownMesh() != nullptr);
    for (QAction* action : needingResults_)
        action->setEnabled(shown.current.hasFrames() && !movie_.isRunning() && !waitingMovie_);
}

QString ExportActions::stem() const {
    return fileStem(view_->results() ? toQt(view_->results()->model.title) : QString(), "fracvisco");
}

void ExportActions::savePicture() {
    const auto pixels = askForSize(&home_, tr("Save the picture"), {1920, 1080});
    if (!pixels)
        return;
    const auto write = [&](const std::filesystem::path& path) { writePng(path, view_->picture(*pixels)); };
    if (const auto path = askAndWrite(&home_, stem(), "png", write))
        emit message(savedText(*path));
}

void ExportActions::saveMovie(const std::filesystem::path& path, QSize pixels) {
    if (!view_->composer().current.hasFrames())
        return QTimer::singleShot(0, this, [this] { endMovie(tr("There are no results to make a movie of.")); });
    waitingMovie_ = [this, path, pixels] { startMovie(path, pixels); };
    followView();
}

void ExportActions::startMovie(const std::filesystem::path& path, QSize pixels) {
    const auto snapshot = std::make_shared<SceneComposer>(view_->composer());
    snapshot->toolMode = snapshot->meshPreview = false;
    const TimeSettings span = view_->results()->model.time;
    const double last = clockShare(span, view_->results()->frames.back().time);
    // Each stored frame gets the same whole number of pictures, so that the motion is even.
    const int frames = static_cast<int>(view_->results()->frames.size());
    const double wanted = view_->timeline().duration() * MovieWriter::framesPerSecond;
    const int repeats = std::max(1, qRound(wanted / frames));
    const int distinct = wanted < 0.6 * frames ? qRound(wanted) : frames;
    const int count = distinct * repeats;
    // A renderer of its own keeps the buffers of the movie's size.
    renderer_ = renderer_ ? std::move(renderer_) : std::make_unique<Renderer>();
    movie_.start(path, pixels, count,
                 [=, &renderer = *renderer_, camera = Camera{view_->bodyView().keptCamera()},
                  font = view_->bodyView().font(), palette = view_->palette(), drawn = -1,
                  image = QImage()](int index, QSize size) mutable {
                     const int moment = index / repeats;
                     const double orbit = snapshot->choices.orbit;
                     if (std::exchange(drawn, moment) == moment && orbit == 0)
                         return image;
                     const double time = clockTime(span, last * moment / std::max(1, distinct - 1));
                     const Scene scene = snapshot->compose(time, Detail::Still, palette);
                     // A whole turn ends one picture short, so that it loops evenly.
                     image = paintPicture(scene, camera.orbiting(scene.stage, orbit, 1.0 * index / count), size, font,
                                          palette, renderer);
                     return image;
                 });
    filmed_ = view_;
    filmed_->setHeld(true);
}

void ExportActions::cancelMovie() {
    if (!std::exchange(waitingMovie_, nullptr) && !movie_.isRunning())
        return;
    movie_.cancel();
    endMovie(tr("The movie was cancelled."));
}

void ExportActions::endMovie(const QString& error) {
    if (filmed_)
        filmed_->setHeld(false);
    emit movieFinished(error);
}

void ExportActions::askAndSaveMovie(const QString& suffix) {
    const auto pixels = askForSize(&home_, tr("Save the movie"), suffix == "gif" ? QSize(800, 450) : QSize(1280, 720));
    const auto path = pixels ? askForFile(&home_, stem(), suffix) : std::nullopt;
    if (!pixels || !path)
        return;
    saveMovie(*path, *pixels);
    QProgressDialog* dialog = showProgressOf(&home_, tr("Writing the movie…"));
    connect(&movie_, &MovieWriter::progressed, dialog,
            [dialog](double fraction) { dialog->setValue(qRound(100 * fraction)); });
    connect(dialog, &QProgressDialog::canceled, &home_, [this, dialog] {
        disconnect(this, nullptr, dialog, nullptr);
        cancelMovie();
    });
    connect(this, &ExportActions::movieFinished, dialog, [this, dialog, file = *path](const QString& error) {
        dialog->deleteLater();
        error.isEmpty() ? emit message(savedText(file)) : reportSaveFailure(&home_, error);
    });
}

void ExportActions::savePlot(const QString& suffix) {
    ChartView* chart = view_ ? view_->plots().frontChart() : chart_.data();
    if (chart && !chart->chart().series.empty())
        chart->askAndSave(suffix);
    else
        reportSaveFailure(&home_, tr("The plot in front is empty. Choose a tab that shows curves."));
}

void ExportActions::saveTable(const std::string& wanted) {
    const std::vector<ResultTable> tables = tablesOf(*view_->results());
    const auto found = std::ranges::find(tables, wanted, &ResultTable::name);
    const ResultTable& table = found != tables.end() ? *found : tables.front();
    const QString caveat = caveatOn(*view_);
    const auto write = [&](const std::filesystem::path& path) { writeAtomically(path, table.csv()); };
    if (const auto path = askAndWrite(&home_, stem() + u'-' + toQt(table.name), "csv", write))
        emit message(savedText(*path) + caveat);
}

void ExportActions::saveFields() {
    if (job_.isRunning())
        return reportSaveFailure(&home_, tr("Other fields are still being written. Wait for them, or cancel that."));
    const auto results = view_->results();
    const QString caveat = caveatOn(*view_);
    const auto path = askForFile(&home_, stem(), "pvd");
    if (!path)
        return;
    const auto write = [results, file = *path](const Progress& progress) {
        writeFields(*results, file, progress);
        return file;
    };
    job_.start(write, [this, caveat](const std::filesystem::path& file) { emit message(savedText(file) + caveat); });
    followJob(*showProgressOf(&home_, tr("Writing the fields…")), job_);
}

} // namespace fracvisco::ui
