#pragma once

#include "ui/lessons/PageSharer.h"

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
    /// The same choice, for an interactive page.
    void share();
    PageSharer& sharer() { return sharer_; }
    /// Turns the exports to what is on show.
    void followSection();
    void askAndWriteReport();
    /// By its file's name, or the first.
    void showManual(const QString& page = {});

private:
    std::optional<Lesson> lessonOfOpenCase(const QString& action, const QString& advice);
    void setPresenting(bool presenting);

    MainWindow& window_;
    LessonsPage* lessons_;
    PageSharer sharer_;
    HelpWindow* manual_ = nullptr;
    bool presentingCase_ = false;
    Qt::WindowStates stateBefore_;
};

} // namespace fracvisco::ui
