#include "ui/window/CaseCommands.h"

#include "core/base/Files.h"
#include "core/meshfile/MeshFormats.h"
#include "ui/charts/Saving.h"
#include "ui/document/ShapeEdits.h"
#include "ui/panels/Editing.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Text.h"

#include <QFileDialog>
#include <QSettings>
#include <QStandardPaths>

namespace fracvisco::ui {
namespace {

constexpr int mostRecentFiles = 10;

/// The preset "Phantom gel", restated about a time near its swing, so that alpha changes its damping more than its
/// stiffness. A new load of 1 Pa gives a small strain. The run is long enough for it to swing several times, so that
/// ringing, creep and flow can be told apart, and its steps are short enough for the waves of a tap.
constexpr const char* newCaseText = R"toml(format = 1

[geometry]
shape = "rectangle"
size = [2, 1]

[mesh]
degree = 2

[[material]]
name = "gel"
density = 1000
tensor = { kind = "isotropic", bulk = 2.2e9, shear = 9104 }
relaxation = { law = "power-law", alpha = 0.0226, tau = 0.2 }
bulk_relaxation = { law = "elastic" }

[time]
end = 4
steps = 800
)toml";

} // namespace

bool isExample(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::equivalent(std::filesystem::weakly_canonical(path, ignored).parent_path(),
                                       resourcePath("examples"), ignored);
}

CaseCommands::CaseCommands(const Workspace& workspace, QWidget& window)
    : workspace_(workspace), document_(workspace.document), window_(window),
      autosave_(document_, QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/unsaved") {
    connect(&autosave_, &Autosave::failed, this, &CaseCommands::message);
}

void CaseCommands::startNew() {
    if (mayDiscard())
        document_.open(CaseFile(newCaseText));
}

std::filesystem::path CaseCommands::askForFile() {
    return toPath(QFileDialog::getOpenFileName(
        &window_, tr("Open a case or a measurement"), startFolder(),
        tr("Cases and measurements (*.toml *.csv *.tsv *.txt *.xls *.xlsx);;Cases (*.toml);;All files (*)")));
}

bool CaseCommands::open(const std::filesystem::path& path) {
    try {
        const std::filesystem::path full = toPath(QFileInfo(pathText(path)).absoluteFilePath());
        CaseFile::load(full); // Nothing is given up for a file that does not open.
        if (!mayDiscard())
            return false;
        document_.open(CaseFile::load(full));
    } catch (const InputError& error) {
        tell(&window_, tr("The case could not be opened."), error.what());
        return false;
    }
    remember(document_.file().path());
    askForConsent();
    return true;
}

bool CaseCommands::save() {
    if (!isOwnFile())
        return askAndSave();
    const int answer =
        !document_.hasChangedOnDisk()
            ? 0
            : ask(&window_, tr("%1 was changed by another program.").arg(caseName()),
                  tr("Saving here would replace those changes."), {tr("Replace"), tr("Save as…"), tr("Cancel")}, 1);
    return answer == 0 ? saveAs(document_.file().path()) : answer == 1 && askAndSave();
}

bool CaseCommands::askAndSave() {
    commitTyping();
    const QString name =
        isOwnFile() ? caseName() : fileStem(toQt(document_.file().plainValue("title").value_or("")), "case") + ".toml";
    QFileDialog dialog(&window_, tr("Save the case"), QDir(startFolder()).filePath(name), tr("Cases (*.toml)"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("toml");
    return dialog.exec() == QDialog::Accepted && saveAs(toPath(dialog.selectedFiles().front()));
}

bool CaseCommands::saveAs(const std::filesystem::path& path) {
    commitTyping();
    if (document_.draft() && ask(&window_, tr("The text on the Text page has not been applied."),
                                 tr("Mend and apply it first, or save the case as it was without that typing."),
                                 {tr("Drop the typing and save"), tr("Cancel")}, 1) != 0)
        return false;
    try {
        if (isExample(path))
            throw RunError("The examples stay as they are. Choose another folder.");
        document_.saveAs(std::filesystem::path(path));
        document_.setDraft({});
    } catch (const std::runtime_error& error) {
        tell(&window_, tr("The case was not saved."), error.what());
        return false;
    }
    remember(document_.file().path());
    emit message(tr("Saved %1").arg(pathText(document_.file().path())));
    return true;
}

void CaseCommands::askAndImport() {
    QStringList patterns;
    for (const MeshFormat& format : meshFormats())
        for (const std::string& extension : format.extensions)
            patterns << QString::fromStdString("*" + extension);
    const QString path =
        QFileDialog::getOpenFileName(&window_, tr("Import a body"), startFolder(),
                                     tr("Meshes and models (%1);;All files (*)").arg(patterns.join(' ')));
    if (!path.isEmpty())
        importGeometry(toPath(path));
}

void CaseCommands::importGeometry(const std::filesystem::path& path) {
    commitTyping();
    if (isScript(path) && !agreesToRun(path))
        return;
    workspace_.reshaper.reshape(
        tr("import %1").arg(pathText(path.filename())), [path](CaseFile& file) { setShapeFile(file, path); },
        isScript(path) ? path : "");
}

void CaseCommands::askForConsent() {
    const std::shared_ptr<const Case> model = document_.model();
    if (model && isScript(model->geometry.path) && !model->scriptsAllowed && agreesToRun(model->geometry.path))
        document_.allowScript(model->geometry.path);
}

bool CaseCommands::agreesToRun(const std::filesystem::path& script) {
    return ask(&window_, tr("Run this Gmsh script?"),
               tr("%1\n\nA .geo file can run programs and write files. Run it only if you trust where it came from.")
                   .arg(pathText(script)),
               {tr("Run the script"), tr("Do not run")}, 1) == 0;
}

void CaseCommands::offerLeftovers() {
    for (const Leftover& leftover : autosave_.leftovers()) {
        const QString name =
            leftover.file.path().empty() ? tr("a new case") : pathText(leftover.file.path().filename());
        const int answer = ask(&window_, tr("Restore the unsaved edits to %1?").arg(name),
                               tr("They were made on %1, before fracvisco stopped unexpectedly.")
                                   .arg(QLocale().toString(leftover.written, QLocale::ShortFormat)),
                               {tr("Restore"), tr("Discard"), tr("Ask next time")});
        if (answer == 2 || (answer == 0 && !mayDiscard()))
            return;
        if (answer == 0) {
            document_.openUnsaved(leftover.file);
            document_.setDraft(leftover.draft);
        }
        if (answer == 1 || autosave_.flush())
            QFile::remove(leftover.record);
        if (answer == 0)
            return askForConsent();
    }
}

bool CaseCommands::mayDiscard() {
    commitTyping();
    if (!document_.isModified() || (isExample(document_.file().path()) && !document_.holdsWork()))
        return true;
    const int answer = ask(&window_, tr("Save the changes to %1?").arg(caseName()), tr("They are lost otherwise."),
                           {tr("Save"), tr("Discard"), tr("Cancel")});
    return answer == 1 || (answer == 0 && save());
}

bool CaseCommands::mayClose() {
    if (!mayDiscard())
        return false;
    autosave_.discard();
    return true;
}

QStringList CaseCommands::recentFiles() const {
    return QSettings().value("recentFiles").toStringList();
}

QString CaseCommands::caseName() const {
    const std::filesystem::path& path = document_.file().path();
    return path.empty()      ? tr("the new case")
           : isExample(path) ? tr("the example %1").arg(pathText(path.stem()))
                             : pathText(path.filename());
}

bool CaseCommands::isOwnFile() const {
    return !document_.file().path().empty() && !isExample(document_.file().path());
}

void CaseCommands::remember(const std::filesystem::path& path) {
    if (isExample(path))
        return;
    QStringList files = recentFiles();
    files.removeAll(pathText(path));
    files.prepend(pathText(path));
    QSettings().setValue("recentFiles", files.mid(0, mostRecentFiles));
}

QString CaseCommands::startFolder() const {
    if (isOwnFile())
        return pathText(document_.file().path().parent_path());
    const QString last = QFileInfo(recentFiles().value(0)).path();
    return !recentFiles().isEmpty() && QDir(last).exists() ? last : QDir::homePath();
}

} // namespace fracvisco::ui
