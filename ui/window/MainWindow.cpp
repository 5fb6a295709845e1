#include "ui/window/MainWindow.h"
#include "core/formats/ImageFile.h"
#include "ui/document/MaterialEdits.h"
#include "ui/widgets/Text.h"

#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/meshfile/MeshFormats.h"
#include "ui/document/ShapeEdits.h"
#include "ui/export/ExportActions.h"
#include "ui/lab/FitPage.h"
#include "ui/lab/MaterialLab.h"
#include "ui/lab/ShelfBackup.h"
#include "ui/lessons/LessonsPage.h"
#include "ui/panels/EditorPanel.h"
#include "ui/panels/MeasuredDialog.h"
#include "ui/plots/PlotTabs.h"
#include "ui/results/ResultsView.h"
#include "ui/studies/ConvergencePanel.h"
#include "ui/studies/SweepPanel.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Icons.h"
#include "ui/widgets/Text.h"
#include "ui/window/Gallery.h"
#include "ui/window/Menus.h"
#include "ui/window/RunStatus.h"
#include "ui/window/Teaching.h"
#include "ui/window/Verdict.h"
#include "ui/window/ViewLink.h"

#include <QAbstractButton>
#include <QCloseEvent>
#include <QFileDialog>
#include <QMimeData>
#include <QRegularExpression>
#include <QSplitter>
#include <QStackedWidget>
#include <QStandardPaths>
#include <QTabBar>

namespace fracvisco::ui {
namespace {

QString droppedFile(const QDropEvent& event) {
    return event.mimeData()->urls().value(0).toLocalFile();
}

} // namespace

MainWindow::MainWindow(QWidget* parent)
    : QMainWindow(parent), tabs_(new QTabBar), sections_(new QStackedWidget), editor_(new EditorPanel(editing_)),
      view_(new ResultsView), exports_(new ExportActions(*view_)), gallery_(new Gallery),
      lab_(new MaterialLab(document_)), status_(new RunStatus(workspace_, accuracy_)),
      link_(new ViewLink(editing_, *editor_, *view_, view_)), teaching_(new Teaching(*this)) {
    addSections();
    addStudies();
    setCentralWidget(sections_);
    setStatusBar(status_);
    status_->addPermanentWidget(new Verdict(accuracy_));
    addMenus(*this);
    new ShelfBackup(lab_->shelf(),
                    QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/unsaved materials", lab_);
    connectParts();
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    showTitle();
}

MainWindow::~MainWindow() {
    // The widgets refer to the members, which would otherwise go first.
    document_.blockSignals(true);
    delete std::exchange(sections_, nullptr);
}

void MainWindow::addSections() {
    auto* workbench = new QSplitter;
    workbench->addWidget(editor_);
    workbench->addWidget(view_);
    workbench->setStretchFactor(1, 1);
    workbench->setCollapsible(1, false);
    workbench->setSizes({editor_->minimumWidth(), 1000});

    const auto add = [this](QWidget* section, const char* iconName, const QString& title) {
        sections_->addWidget(section);
        tabs_->addTab(icon(iconName), title);
    };
    add(workbench, "model", tr("Workbench"));
    add(gallery_, "gallery", tr("Examples"));
    add(lab_, "lab", tr("Material lab"));
    add(&teaching_->lessons(), "lesson", tr("Lessons"));
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    tabs_->setUsesScrollButtons(false);
    tabs_->setFocusPolicy(Qt::NoFocus);
    connect(tabs_, &QTabBar::currentChanged, this, [this](int section) {
        commitTyping();
        tools_.stop();
        sections_->setCurrentIndex(section);
    });
}

void MainWindow::addStudies() {
    auto* sweep = new SweepPanel;
    auto* convergence = new ConvergencePanel;
    view_->addPanel(sweep, tr("Sweep"));
    view_->addPanel(convergence, tr("Convergence"));
    const auto follow = [this, sweep, convergence] {
        if (document_.isHeld())
            return;
        const bool scriptsAllowed = !document_.error() && document_.model()->scriptsAllowed;
        sweep->setCase(document_.file(), scriptsAllowed);
        if (document_.model())
            view_->plots().setTabVisible(view_->plots().indexOf(convergence),
                                         document_.model()->analysis == Analysis::Time);
        convergence->setCase(document_.file(), scriptsAllowed);
    };
    connect(sweep, &SweepPanel::chosen, this, [this](const std::map<std::string, std::string>& values) {
        document_.edit(tr("take the values of a sweep"), [&](CaseFile& file) {
            for (const auto& [key, value] : values)
                file.assign(key, value);
        });
    });
    connect(&document_, &Document::changed, view_, follow);
    connect(&document_, &Document::heldChanged, view_, follow);
    connect(&accuracy_, &AccuracyKeeper::changed, view_,
            [this, convergence] { convergence->setSample(accuracy_.subject()); });
    connect(&document_, &Document::saved, view_, follow);
}

void MainWindow::connectParts() {
    // The status is of the open case, and would be taken for the lesson's.
    connect(tabs_, &QTabBar::currentChanged, status_,
            [this](int section) { status_->setHidden(section == static_cast<int>(Section::Lessons)); });
    connect(&document_, &Document::opened, this, [this] { showSection(Section::Workbench); });
    connect(&document_, &Document::changed, this, &MainWindow::showTitle);
    connect(&document_, &Document::saved, this, &MainWindow::showTitle);
    connect(&document_, &Document::draftChanged, this, &MainWindow::showTitle);
    connect(&accuracy_, &AccuracyKeeper::changed, view_, [this] {
        view_->setAccuracy(view_->results() && accuracy_.subject() &&
                                   view_->results()->body == accuracy_.subject()->body
                               ? accuracy_.accuracy()
                               : nullptr);
    });
    connect(&document_, &Document::refused, status_, &RunStatus::announce);
    connect(&commands_, &CaseCommands::message, status_, &RunStatus::announce);
    connect(exports_, &ExportActions::message, status_, &RunStatus::announce);
    connect(&teaching_->sharer(), &PageSharer::message, status_, &RunStatus::announce);
    connect(tabs_, &QTabBar::currentChanged, teaching_, &Teaching::followSection);
    connect(gallery_, &Gallery::chosen, &commands_, &CaseCommands::open);
    connect(&reshaper_, &Reshaper::finished, this, [this] {
        showSection(Section::Workbench);
        editor_->reveal("geometry.shape");
    });
    // Queued, since the control that asks may be gone before the dialog closes.
    connect(&editing_, &Editing::importRequested, &commands_, &CaseCommands::askAndImport, Qt::QueuedConnection);
    connect(&editing_, &Editing::consentRequested, &commands_, &CaseCommands::askForConsent, Qt::QueuedConnection);
    connect(&editing_, &Editing::labRequested, this, [this] { showSection(Section::Lab); });
    connect(&editing_, &Editing::measuredRequested, this, &MainWindow::compareWith, Qt::QueuedConnection);
    connect(&calibrator(), &Calibrator::changed, view_, [this] { view_->setCalibration(calibrator().result()); });
    connect(&view_->plots(), &PlotTabs::fitRequested, this, &MainWindow::fitWaves);
    connect(lab_, &MaterialLab::materialUsed, this, [this] { showSection(Section::Workbench); });
    connect(lab_, &MaterialLab::caseRequested, this, [this](const CaseFile& file) {
        if (commands_.mayDiscard())
            document_.openUnsaved(file);
    });
}

void MainWindow::showSection(Section section) {
    tabs_->setCurrentIndex(static_cast<int>(section));
}

void MainWindow::openAny(const std::filesystem::path& path) {
    if (findMeshFormat(path) != nullptr) {
        commands_.importGeometry(path);
    } else if (isImageFile(path)) {
        showSection(Section::Workbench);
        try {
            CaseFile edited = document_.file();
            useImage(edited, path, workspace_.box(), workspace_.dimension());
            document_.edit(tr("use a picture"), [&](CaseFile& file) { file = edited; });
        } catch (const InputError& error) {
            status_->announce(capitalised(toQt(error.message())));
        }
    } else if (isLessonFile(path)) {
        showSection(Section::Lessons);
        teaching_->lessons().tryToOpen(path);
    } else if (isMeasurementFile(path)) {
        showSection(Section::Lab);
        lab_->openMeasurement({path});
    } else {
        commands_.open(path);
    }
}

void MainWindow::compareWith(std::filesystem::path path, int entry) {
    if (path.empty())
        path = toPath(QFileDialog::getOpenFileName(this, tr("Compare with a measurement"),
                                                   pathText(document_.file().path().parent_path())));
    if (!path.empty())
        askForMeasured(this, workspace_, path, entry, [this, entry] {
            showSection(Section::Workbench);
            editor_->reveal(keyOf("measured", entry));
            view_->plots().showPlot("measured");
        });
}

void MainWindow::fitWaves(const std::string& csv) {
    const std::filesystem::path folder = toPath(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation));
    try {
        createFolder(folder);
        writeAtomically(folder / "waves.csv", csv);
        openAny(folder / "waves.csv");
    } catch (const RunError& error) {
        status_->announce(error.what());
    }
}

void MainWindow::showTitle() {
    const QString name = commands_.caseName().remove(QRegularExpression("^the ")).replace("[*]", "[*][*]");
    setWindowTitle(name + "[*] – fracvisco");
    setWindowModified(document_.isModified());
}

bool MainWindow::event(QEvent* event) {
    // Space plays and pauses, except for someone who has come to a button with the Tab key.
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space &&
        testAttribute(Qt::WA_KeyboardFocusChange) && qobject_cast<QAbstractButton*>(focusWidget()) != nullptr) {
        event->accept();
        return true;
    }
    return QMainWindow::event(event);
}

void MainWindow::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        QMetaObject::invokeMethod(link_, &ViewLink::showModel, Qt::QueuedConnection);
    QMainWindow::changeEvent(event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    const QStringList unsaved = lab_->shelf().unsavedNames();
    if (!unsaved.isEmpty() && ask(this, tr("The material lab holds materials that are not saved."), unsaved.join(u'\n'),
                                  {tr("Discard"), tr("Go to the lab")}, 1) == 1) {
        showSection(Section::Lab);
        return event->ignore();
    }
    event->setAccepted(commands_.mayClose());
    if (event->isAccepted()) {
        solver_.cancel();
        reshaper_.cancel();
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event).isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    // The program that the file came from waits until this returns, so any question comes afterwards.
    std::vector<std::filesystem::path> paths;
    for (const QUrl& url : event->mimeData()->urls())
        paths.push_back(toPath(url.toLocalFile()));
    const PlotTabs& plots = view_->plots();
    const bool onPlot = plots.isVisible() && plots.rect().contains(plots.mapFrom(this, event->position().toPoint()));
    const auto open = [this, paths, onPlot] {
        if (onPlot && !isImageFile(paths.front()) && findMeshFormat(paths.front()) == nullptr &&
            isMeasurementFile(paths.front()))
            return compareWith(paths.front(), document_.file().count("measured"));
        openAny(paths.front());
        if (paths.size() > 1 && lab_->fitPage().paths() == std::vector{paths.front()} &&
            std::ranges::all_of(paths, isMeasurementFile))
            lab_->openMeasurement(paths);
    };
    if (!paths.empty())
        QMetaObject::invokeMethod(this, open, Qt::QueuedConnection);
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

} // namespace fracvisco::ui
