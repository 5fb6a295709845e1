#include "ui/results/ExportActions.h"

#include "core/base/Files.h"
#include "core/resultfile/ResultWriter.h"
#include "ui/charts/ChartView.h"
#include "ui/charts/Saving.h"
#include "ui/results/MovieWriter.h"
#include "ui/results/PlotTabs.h"
#include "ui/results/ResultsView.h"
#include "ui/scene/BodyView.h"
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

ExportActions::ExportActions(ResultsView& view, MovieWriter& movie) : view_(view), movie_(movie) {
    const auto add = [&](const char* iconName, const char* name, const QString& text,
                         const std::function<void()>& act) {
        QAction* action = makeAction(&view, iconName, text);
        action->setObjectName(name);
        QObject::connect(action, &QAction::triggered, &view, act);
        actions_ << action;
        return action;
    };
    needingPicture_ << add("camera", "exportPicture", QObject::tr("&Picture as PNG…"), [this] { savePicture(); });
    needingPicture_ << add("camera", "copyPicture", QObject::tr("&Copy picture"), [this] {
        QGuiApplication::clipboard()->setImage(view_.picture({1600, 900}));
    });
    needingResults_ << add("movie", "exportMp4", QObject::tr("&Movie as MP4…"), [this] { saveMovie("mp4"); });
    needingResults_ << add("movie", "exportGif", QObject::tr("Movie as &GIF…"), [this] { saveMovie("gif"); });
    for (const QString suffix : {"png", "svg", "pdf", "csv"})
        add("convergence", qPrintable("exportPlot" + suffix.toUpper()),
            QObject::tr("Plot as %1…").arg(suffix.toUpper()), [this, suffix] { savePlot(suffix); });
    needingResults_ << add("probe", "exportProbes", QObject::tr("All p&robe values as CSV…"), [this] {
        const auto results = view_.results();
        const QString caveat = caveatOn(view_);
        const auto write = [&](const std::filesystem::path& path) { writeAtomically(path, probesCsv(*results)); };
        if (const auto path = askAndWrite(&view_, stem() + "-probes", "csv", write))
            emit view_.message(savedText(*path) + caveat);
    });
    needingResults_ << add("export", "exportFields", QObject::tr("&Fields for ParaView…"), [this] { saveFields(); });
    QObject::connect(&job_, &Job::failed, &view,
                     [this](const Failure& failure) { reportSaveFailure(&view_, failure.text()); });
}

void ExportActions::enable(bool picture, bool results) {
    for (QAction* action : needingPicture_)
        action->setEnabled(picture);
    for (QAction* action : needingResults_)
        action->setEnabled(results);
}

QString ExportActions::stem() const {
    return fileStem(view_.results() ? toQt(view_.results()->model.title) : QString(), "fracvisco");
}

QProgressDialog* ExportActions::showProgress(const QString& text) {
    auto* dialog = new QProgressDialog(text, QObject::tr("Cancel"), 0, 100, &view_);
    dialog->setWindowTitle(QObject::tr("Export"));
    dialog->setAutoReset(false);

    // A dialog that came and went at once would leave the message of a failure without the keyboard.
    QTimer::singleShot(300, dialog, &QWidget::show);
    QObject::connect(dialog, &QProgressDialog::canceled, dialog, &QObject::deleteLater);
    return dialog;
}

void ExportActions::savePicture() {
    const auto pixels = askForSize(&view_, QObject::tr("Save the picture"), {1920, 1080});
    if (!pixels)
        return;
    const auto write = [&](const std::filesystem::path& path) { writePng(path, view_.picture(*pixels)); };
    if (const auto path = askAndWrite(&view_, stem(), "png", write))
        emit view_.message(savedText(*path));
}

void ExportActions::saveMovie(const QString& suffix) {
    const auto pixels =
        askForSize(&view_, QObject::tr("Save the movie"), suffix == "gif" ? QSize(800, 450) : QSize(1280, 720));
    const auto path = pixels ? askForFile(&view_, stem(), suffix) : std::nullopt;
    if (!pixels || !path)
        return;
    view_.saveMovie(*path, *pixels);
    QProgressDialog* dialog = showProgress(QObject::tr("Writing the movie…"));
    QObject::connect(&movie_, &MovieWriter::progressed, dialog,
                     [dialog](double fraction) { dialog->setValue(qRound(100 * fraction)); });
    QObject::connect(dialog, &QProgressDialog::canceled, &view_, [this, dialog] {
        QObject::disconnect(&view_, nullptr, dialog, nullptr);
        view_.cancelMovie();
    });
    QObject::connect(&view_, &ResultsView::movieFinished, dialog, [this, dialog, file = *path](const QString& error) {
        dialog->deleteLater();
        error.isEmpty() ? emit view_.message(savedText(file)) : reportSaveFailure(&view_, error);
    });
}

void ExportActions::savePlot(const QString& suffix) {
    ChartView* chart = view_.plots().frontChart();
    if (chart && !chart->chart().series.empty())
        chart->askAndSave(suffix);
    else
        reportSaveFailure(&view_, QObject::tr("The plot in front is empty. Choose a tab that shows curves."));
}

void ExportActions::saveFields() {
    if (job_.isRunning())
        return reportSaveFailure(&view_,
                                 QObject::tr("Other fields are still being written. Wait for them, or cancel that."));
    const auto results = view_.results();
    const QString caveat = caveatOn(view_);
    const auto path = askForFile(&view_, stem(), "pvd");
    if (!path)
        return;
    const auto write = [results, file = *path](const Progress& progress) {
        writeFields(*results, file, progress);
        return file;
    };
    job_.start(write,
               [this, caveat](const std::filesystem::path& file) { emit view_.message(savedText(file) + caveat); });
    QProgressDialog* dialog = showProgress(QObject::tr("Writing the fields…"));
    QObject::connect(&job_, &Job::progressed, dialog,
                     [dialog](const QString&, double fraction) { dialog->setValue(qRound(100 * fraction)); });
    QObject::connect(&job_, &Job::runningChanged, dialog, &QObject::deleteLater);
    QObject::connect(dialog, &QProgressDialog::canceled, &job_, &Job::cancel);
}

} // namespace fracvisco::ui
