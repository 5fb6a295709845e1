#include "ui/window/Menus.h"

#include "core/model/Schema.h"
#include "ui/charts/Colours.h"
#include "ui/document/AnalysisEdits.h"
#include "ui/export/ExportActions.h"
#include "ui/lab/FitPage.h"
#include "ui/lab/MaterialLab.h"
#include "ui/plots/PlotTabs.h"
#include "ui/results/ResultsView.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Icons.h"
#include "ui/widgets/Text.h"
#include "ui/widgets/ViewActions.h"
#include "ui/window/MainWindow.h"
#include "ui/window/RunStatus.h"
#include "ui/window/Teaching.h"
#include "ui/window/ViewLink.h"

#include <QActionGroup>
#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QLayout>
#include <QMenuBar>
#include <QPointer>
#include <QSettings>
#include <QTabBar>
#include <QToolBar>
#include <QToolButton>

namespace fracvisco::ui {
namespace {

class MenuBuilder {
    Q_DECLARE_TR_FUNCTIONS(Menus)
public:
    explicit MenuBuilder(MainWindow& window)
        : window_(window), toolbar_(*window.addToolBar(tr("Main"))), onCase_(*new QActionGroup(&window)) {
        // A lesson hides the open case, which must not be changed, run or exported unseen.
        onCase_.setExclusionPolicy(QActionGroup::ExclusionPolicy::None);
        QObject::connect(&window.sectionTabs(), &QTabBar::currentChanged, &onCase_, [group = &onCase_](int section) {
            group->setEnabled(section != static_cast<int>(MainWindow::Section::Lessons));
        });
        toolbar_.setMovable(false);
        toolbar_.setIconSize({18, 18});
        toolbar_.layout()->setSpacing(3);
        toolbar_.layout()->setContentsMargins(3, 3, 3, 3);
    }

    void build() {
        toolbar_.addWidget(&window_.sectionTabs());
        addToolbarSpace();
        addFileMenu(*window_.menuBar()->addMenu(tr("&File")));
        toolbar_.addSeparator();
        addEditMenu(*window_.menuBar()->addMenu(tr("&Edit")));
        toolbar_.addSeparator();
        addViewMenu(*window_.menuBar()->addMenu(tr("&View")));
        addRunMenu(*window_.menuBar()->addMenu(tr("&Run")));
        addHelpMenu(*window_.menuBar()->addMenu(tr("&Help")));
    }

private:
    QAction* add(QMenu& menu, const QString& text, const char* iconName, const QKeySequence& shortcut,
                 const std::function<void()>& act) {
        QAction* action = menu.addAction(text, shortcut, &window_, act);
        action->setObjectName(action->iconText().remove(u'…'));
        if (iconName != nullptr)
            action->setIcon(icon(iconName));
        if (!shortcut.isEmpty())
            action->setToolTip(action->objectName() + " (" + shortcut.toString(QKeySequence::NativeText) + ")");
        return action;
    }

    QAction* onCase(QAction* action) { return onCase_.addAction(action); }

    void addOnCase(QMenu& menu, const QList<QAction*>& actions) {
        for (QAction* action : actions)
            menu.addAction(onCase(action));
    }

    QToolButton* addLabelled(QAction* action) {
        toolbar_.addAction(action);
        auto* button = static_cast<QToolButton*>(toolbar_.widgetForAction(action));
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        return button;
    }

    void addToolbarSpace() {
        auto* space = new QWidget;
        space->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
        toolbar_.addWidget(space);
    }

    void addFileMenu(QMenu& menu) {
        MainWindow* window = &window_;
        CaseCommands* commands = &window_.commands();
        toolbar_.addAction(add(menu, tr("&New"), "new", QKeySequence::New, [commands] { commands->startNew(); }));
        toolbar_.addAction(add(menu, tr("&Open…"), "open", QKeySequence::Open, [window, commands] {
            FitPage& fitting = window->lab().fitPage();
            if (fitting.isVisible())
                fitting.askAndOpen();
            else if (const std::filesystem::path path = commands->askForFile(); !path.empty())
                window->openAny(path);
        }));
        QMenu* recent = menu.addMenu(tr("Open &recent"));
        recent->setObjectName("recent files");
        QObject::connect(recent, &QMenu::aboutToShow, window, [recent, commands] {
            recent->clear();
            for (const QString& path : commands->recentFiles())
                recent->addAction(menuText(path), commands, [commands, path] { commands->open(toPath(path)); });
            if (recent->isEmpty())
                recent->addAction(tr("No files yet"))->setEnabled(false);
        });
        add(menu, tr("&Examples"), "gallery", Qt::CTRL | Qt::Key_G,
            [window] { window->showSection(MainWindow::Section::Examples); });
        onCase(
            add(menu, tr("&Import a body…"), "import", Qt::CTRL | Qt::Key_I, [commands] { commands->askAndImport(); }));
        menu.addSeparator();
        toolbar_.addAction(
            onCase(add(menu, tr("&Save"), "save", QKeySequence::Save, [commands] { commands->save(); })));
        onCase(add(menu, tr("Save &as…"), nullptr, Qt::CTRL | Qt::SHIFT | Qt::Key_S,
                   [commands] { commands->askAndSave(); }));
        menu.addSeparator();
        menu.addActions(window_.exports().actions());
        add(menu, tr("S&hare as an interactive page…"), nullptr, {}, [window] { window->teaching().share(); });
        onCase(add(menu, tr("Save a repor&t…"), nullptr, {}, [window] { window->teaching().askAndWriteReport(); }));
        menu.addSeparator();
        add(menu, tr("&Quit"), nullptr, Qt::CTRL | Qt::Key_Q, [window] { window->close(); });
    }

    void addHistory(QMenu& menu, bool undo) {
        QUndoStack* history = &window_.document().history();
        QAction* action = onCase(add(menu, undo ? tr("&Undo") : tr("&Redo"), undo ? "undo" : "redo",
                                     undo ? Qt::CTRL | Qt::Key_Z : Qt::CTRL | Qt::SHIFT | Qt::Key_Z, [history, undo] {
                                         commitTyping();
                                         undo ? history->undo() : history->redo();
                                     }));
        if (!undo)
            action->setShortcuts({action->shortcut(), Qt::CTRL | Qt::Key_Y});
        action->setEnabled(false);
        QObject::connect(history, undo ? &QUndoStack::canUndoChanged : &QUndoStack::canRedoChanged, action,
                         &QAction::setEnabled);
        QObject::connect(history, undo ? &QUndoStack::undoTextChanged : &QUndoStack::redoTextChanged, action,
                         [action, verb = action->text()](const QString& step) {
                             action->setText((verb + u' ' + menuText(step)).trimmed());
                         });
        toolbar_.addAction(action);
    }

    QAction* addTool(QMenu& menu, const QString& text, const char* iconName, const QString& help, ToolKind kind) {
        MainWindow* window = &window_;
        QAction* action = onCase(add(menu, text, iconName, {}, [window, kind] {
            commitTyping();
            window->showSection(MainWindow::Section::Workbench);
            window->tools().toggle({kind});
        }));
        action->setCheckable(true);
        action->setToolTip(help);
        QObject::connect(&window_.tools(), &ToolBox::toolChanged, action,
                         [window, action, kind] { action->setChecked(window->tools().isUsing({kind})); });
        return action;
    }

    void addEditMenu(QMenu& menu) {
        addHistory(menu, true);
        addHistory(menu, false);
        menu.addSeparator();
        toolbar_.addSeparator();
        addLabelled(addTool(menu, tr("&Tap"), "tap", tr("Click the body, and a pulse starts there"), ToolKind::Tap));
        addLabelled(addTool(menu, tr("&Probe"), "probe", tr("Click the body to place a probe"), ToolKind::Probe));
        addTool(menu, tr("Add a &support"), "boundary", {}, ToolKind::Support);
        addTool(menu, tr("Add a &load"), "load", {}, ToolKind::Load);
        addTool(menu, tr("Add a &rigid body"), "mass", {}, ToolKind::Rigid);
        addTool(menu, tr("Press with a plat&e"), "plate", {}, ToolKind::Plate);
        addTool(menu, tr("Press with a &ball"), "ball", {}, ToolKind::Ball);
        addTool(menu, tr("&Hold a point"), "pivot", {}, ToolKind::PointSupport);
        addTool(menu, tr("Add a point &force"), "point", {}, ToolKind::PointForce);
        addTool(menu, tr("&Draw an outline"), "draw", {}, ToolKind::Polygon);
    }

    void addViewMenu(QMenu& menu) {
        MainWindow* window = &window_;
        for (int tab = 0; tab < window_.sectionTabs().count(); ++tab)
            add(menu, window_.sectionTabs().tabText(tab), nullptr, Qt::CTRL | static_cast<Qt::Key>(Qt::Key_1 + tab),
                [window, tab] { window->sectionTabs().setCurrentIndex(tab); });
        menu.addSeparator();
        addOnCase(menu, window_.view().viewActions());
        onCase(add(menu, tr("&Keep this view in the case"), nullptr, {},
                   [window] { window->viewLink().keepViewInCase(); }));
        menu.addSeparator();
        auto* themes = new QActionGroup(&menu);
        for (const Theme theme : {Theme::Light, Theme::Dark}) {
            const bool dark = theme == Theme::Dark;
            QAction* action =
                themes->addAction(add(menu, dark ? tr("&Dark") : tr("&Light"), nullptr, {}, [theme, dark] {
                    applyTheme(theme);
                    QSettings().setValue("theme", dark ? "dark" : "light");
                }));
            action->setCheckable(true);
            action->setChecked(isDark(QApplication::palette()) == dark);
        }
        add(menu, tr("&Present…"), nullptr, Qt::SHIFT | Qt::Key_F11,
            [window] { window->teaching().togglePresentation(); });
        add(menu, tr("&Full screen"), nullptr, Qt::Key_F11,
            [window] { window->setWindowState(window->windowState() ^ Qt::WindowFullScreen); });
    }

    void addAnalyses(QMenu& menu) {
        Document* document = &window_.document();
        auto* box = new QComboBox;
        nameControl(box, "analysis", tr("The analysis"));
        box->setFocusPolicy(Qt::TabFocus);
        QList<QAction*> actions;
        const std::vector<std::string>& tables = parameterSpec("", "analysis").choices;
        for (const QString& label : {tr("In time"), tr("At a frequency"), tr("Modes"), tr("Static")}) {
            actions << onCase(add(menu, label, nullptr, {}, [document, analysis = tables.at(box->count())] {
                commitTyping();
                document->edit(tr("choose the analysis"),
                               [&](CaseFile& file) { setAnalysis(file, analysis, document->model().get()); });
            }));
            box->addItem(label);
        }
        QObject::connect(box, &QComboBox::activated, box, [actions](int index) { actions[index]->trigger(); });
        QObject::connect(actions[0], &QAction::enabledChanged, box, &QWidget::setEnabled);
        QObject::connect(document, &Document::changed, box, [document, box, &tables] {
            box->setCurrentIndex(
                static_cast<int>(std::ranges::find(tables, analysisOf(document->file())) - tables.begin()));
        });
        menu.addSeparator();
        toolbar_.addWidget(box);
    }

    void addRunMenu(QMenu& menu) {
        addAnalyses(menu);
        MainWindow* window = &window_;
        QAction* run = onCase(add(menu, tr("&Run"), "play", Qt::Key_F5, [window] {
            commitTyping();
            window->tools().stop();
            window->document().reread();
            window->solver().run();
        }));
        run->setShortcuts({Qt::Key_F5, Qt::CTRL | Qt::Key_R});
        QAction* stop = onCase(add(menu, tr("&Stop"), "stop", {}, [window] {
            window->calibrator().stop();
            window->solver().cancel();
            window->reshaper().cancel();
            window->accuracy().cancel();
        }));
        stop->setEnabled(false);
        const auto isWaiting = std::make_shared<bool>();
        const auto offerStop = [window, stop, isWaiting] {
            stop->setEnabled(*isWaiting || window->calibrator().isRunning());
        };
        QObject::connect(&window_.status(), &RunStatus::waitingChanged, stop, [isWaiting, offerStop](bool waiting) {
            *isWaiting = waiting;
            offerStop();
        });
        QObject::connect(&window_.calibrator(), &Calibrator::changed, stop, offerStop);
        window_.addAction(QString(), Qt::Key_Escape, window, [window, stop] {
            window->tools().tool() != nullptr ? window->tools().stop() : stop->trigger();
        });

        QAction* automatic = onCase(add(menu, tr("Solve after each &edit"), nullptr, {}, [] {}));
        automatic->setCheckable(true);
        automatic->setChecked(true);
        auto* box = new QCheckBox(automatic->iconText());
        box->setChecked(true);
        box->setFocusPolicy(Qt::NoFocus);
        QObject::connect(box, &QCheckBox::toggled, automatic, &QAction::setChecked);
        QObject::connect(automatic, &QAction::toggled, box, &QCheckBox::setChecked);
        QObject::connect(automatic, &QAction::enabledChanged, box, &QCheckBox::setEnabled);
        QObject::connect(automatic, &QAction::toggled, &window_.solver(), &SolveController::setAutomatic);
        toolbar_.addWidget(box);
        addLabelled(run);
        addLabelled(stop);
        menu.addSeparator();
        onCase(add(menu, tr("Compare with a &measurement…"), nullptr, {},
                   [window] { window->compareWith({}, window->document().file().count("measured")); }));
        onCase(add(menu, tr("Analyse the &waves"), "wave", {}, [window] {
            window->showSection(MainWindow::Section::Workbench);
            window->view().plots().showPlot("waves");
            if (window->view().plots().frontPlot() != Plot::Waves)
                window->status().announce(tr("Waves are analysed in a run in time."));
        }));
        onCase(add(menu, tr("S&hock response spectrum"), nullptr, {}, [window] {
            window->showSection(MainWindow::Section::Workbench);
            window->view().plots().showPlot("shock");
            if (window->view().plots().frontPlot() != Plot::Shock)
                window->status().announce(tr("A shock spectrum comes from a run in time."));
        }));
    }

    void addHelpMenu(QMenu& menu) {
        Teaching* teaching = &window_.teaching();
        add(menu, tr("&Manual"), nullptr, Qt::Key_F1, [teaching] { teaching->showManual(); });
        add(menu, tr("&Theory"), nullptr, {}, [teaching] { teaching->showManual("theory.md"); });
        add(menu, tr("&About fracvisco"), nullptr, {}, [window = &window_] {
            tell(window, "fracvisco " + QApplication::applicationVersion(),
                 tr("A workbench for fractional viscoelasticity, after the finite element method of Jang and Shaw.\n\n"
                    "Free software under the GNU General Public License, version 3 or later. "
                    "Built with Qt, VTK, Eigen, SuiteSparse and Gmsh."));
        });
    }

    MainWindow& window_;
    QToolBar& toolbar_;
    QActionGroup& onCase_;
};

} // namespace

void addMenus(MainWindow& window) {
    MenuBuilder(window).build();
}

Theme savedTheme() {
    return QSettings().value("theme") == "dark" ? Theme::Dark : Theme::Light;
}

} // namespace fracvisco::ui
