#pragma once

#include "ui/jobs/AccuracyKeeper.h"
#include "ui/panels/Editing.h"
#include "ui/widgets/Theme.h"
#include "ui/window/CaseCommands.h"

#include <QMainWindow>

class QStackedWidget;
class QTabBar;

namespace fracvisco::ui {

class EditorPanel;
class ExportActions;
class Gallery;
class MaterialLab;
class ResultsView;
class RunStatus;
class Teaching;
class ViewLink;

/// Owns the document and its workers, and wires them to the pages. It starts with no case open.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    enum class Section { Workbench, Examples, Lab, Lessons };

    explicit MainWindow(QWidget* parent = nullptr);
    ~MainWindow() override;

    Document& document() { return document_; }
    SolveController& solver() { return solver_; }
    AccuracyKeeper& accuracy() { return accuracy_; }
    Reshaper& reshaper() { return reshaper_; }
    Calibrator& calibrator() { return editing_.calibrator; }
    ToolBox& tools() { return tools_; }
    CaseCommands& commands() { return commands_; }
    ResultsView& view() const { return *view_; }
    ExportActions& exports() const { return *exports_; }
    ViewLink& viewLink() const { return *link_; }
    MaterialLab& lab() const { return *lab_; }
    Teaching& teaching() const { return *teaching_; }
    RunStatus& status() const { return *status_; }
    QTabBar& sectionTabs() const { return *tabs_; }

    void showSection(Section section);
    /// Opens a case, imports a body or hands a measurement to the lab, by the file's suffix.
    void openAny(const std::filesystem::path& path);
    /// Sets a table beside the model, as this entry of its measurements. With no path, a file is chosen first.
    void compareWith(std::filesystem::path path, int entry);

protected:
    bool event(QEvent* event) override;
    void changeEvent(QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addSections();
    void addStudies();
    void connectParts();
    void fitWaves(const std::string& csv);
    void showTitle();

    Document document_;
    SolveController solver_{document_};
    AccuracyKeeper accuracy_{document_, solver_};
    Reshaper reshaper_{document_, solver_};
    Workspace workspace_{document_, solver_, reshaper_};
    ToolBox tools_{workspace_};
    Editing editing_{workspace_, tools_};
    CaseCommands commands_{workspace_, *this};

    QTabBar* tabs_;
    QStackedWidget* sections_;
    EditorPanel* editor_;
    ResultsView* view_;
    ExportActions* exports_;
    Gallery* gallery_;
    MaterialLab* lab_;
    RunStatus* status_;
    ViewLink* link_;
    Teaching* teaching_;
};

} // namespace fracvisco::ui
