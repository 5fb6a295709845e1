#pragma once

#include <QObject>

namespace fracvisco::ui {

class HelpWindow;
class LessonsPage;
class MainWindow;

/// Wires the lessons, the presentation mode, the report and the manual to the window.
class Teaching : public QObject {
    Q_OBJECT
public:
    explicit Teaching(MainWindow& window);

    /// For the window to take in as a section.
    LessonsPage& lessons() const { return *lessons_; }

    /// Presents the lesson on show, or else the open case with the sliders that the user chooses; or ends that.
    void togglePresentation();
    void askAndWriteReport();
    /// By its file's name, or the first.
    void showManual(const QString& page = {});

private:
    void setPresenting(bool presenting);

    MainWindow& window_;
    LessonsPage* lessons_;
    HelpWindow* manual_ = nullptr;
    bool presentingCase_ = false;
    Qt::WindowStates stateBefore_;
};

} // namespace fracvisco::ui
