#pragma once

#include "core/lesson/Lesson.h"
#include "ui/lessons/LessonProgress.h"

#include <QWidget>

class QLabel;
class QPushButton;
class QScrollArea;
class QStackedWidget;

namespace fracvisco::ui {

class BodyStage;
class ChartView;
class ResultsView;
class DiagramStrip;
class FigureStage;
class MessageLine;
class LessonStage;
class StepSheet;

/// One lesson, a step at a time: its sheet on the left and its stage on the right.
class LessonPlayer : public QWidget {
    Q_OBJECT
public:
    explicit LessonPlayer(QWidget* parent = nullptr);
    ~LessonPlayer() override;

    /// Starts at the step where the student left it. `script` is a .geo file that the user has already agreed to run.
    void open(Lesson lesson, const std::filesystem::path& script = {});
    void showStep(int place);
    /// Large type and no prose. A presentation asks every question afresh, and leaves the progress as it is.
    void setPresenting(bool presenting);
    void stop();

    const Lesson& lesson() const { return lesson_; }
    int place() const { return place_; }
    LessonStage& stage() const { return *stage_; }
    bool isPresenting() const { return presenting_; }
    /// Pauses a body on a lively moment.
    void poseForScreenshot();
    void askAndSaveAnswers();
    /// What can be exported: a body's view, or else the first chart. Both are null while the picture is covered.
    ResultsView* shownView() const;
    ChartView* shownChart() const;

signals:
    void stageChanged();
    void leaveRequested();
    void presentingRequested(bool presenting);
    /// The step's case as it stands, belonging to no file.
    void caseRequested(const fracvisco::CaseFile& file);
    /// A page of the manual, perhaps with a heading after a #.
    void manualRequested(const QString& link);

protected:
    bool event(QEvent* event) override;

private:
    const LessonStep& step() const { return lesson_.steps[place_]; }
    QWidget* makeSide();
    QLayout* makeHead();
    QLayout* makeFoot();
    LessonStage* stageFor(Experiment experiment);
    void buildSheet();
    void showPlace();
    bool isAnswered() const { return !step().prediction || progress_.answer(step()); }
    void reveal();
    void showSetting();
    /// After the student has changed the setting.
    void follow();
    void assign(const std::string& assignment);
    void setHeld(bool held);
    void showOutcome();
    /// What a key does here, in place of what it would do to the hidden workbench; or nothing.
    std::function<void()> actionFor(const QKeyEvent& key);

    Lesson lesson_;
    std::filesystem::path script_;
    LessonProgress progress_;
    int place_ = 0;
    Setting setting_;
    bool held_ = false;
    bool revealing_ = false; ///< The stage finishes the start, to compare with, before it takes the setting.
    bool presenting_ = false;

    QWidget* side_ = nullptr;
    QLabel* title_ = nullptr;
    QLabel* marks_ = nullptr;
    QScrollArea* scroll_ = nullptr;
    StepSheet* sheet_ = nullptr;
    QPushButton* back_ = nullptr;
    QPushButton* next_ = nullptr;
    QWidget* more_ = nullptr;
    QStackedWidget* stages_;
    QLabel* cover_;
    DiagramStrip* diagrams_;
    MessageLine* message_;
    BodyStage* body_ = nullptr; ///< Made when first needed.
    FigureStage* figures_;
    LessonStage* stage_;
};

} // namespace fracvisco::ui
