#include "ui/lessons/LessonPlayer.h"

#include "core/base/Files.h"
#include "ui/charts/Saving.h"
#include "ui/lessons/BodyStage.h"
#include "ui/lessons/DiagramStrip.h"
#include "ui/lessons/FigureStage.h"
#include "ui/lessons/Prose.h"
#include "ui/lessons/StepSheet.h"
#include "ui/results/ResultsView.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/Text.h"

#include <QAction>
#include <QApplication>
#include <QBoxLayout>
#include <QDate>
#include <QInputDialog>
#include <QKeyEvent>
#include <QLineEdit>
#include <QScrollArea>
#include <QSettings>
#include <QStackedWidget>
#include <QToolButton>

namespace fracvisco::ui {

LessonPlayer::LessonPlayer(QWidget* parent)
    : QWidget(parent), stages_(new QStackedWidget),
      cover_(makeProse(tr("The picture appears once you have predicted."))), diagrams_(new DiagramStrip),
      message_(new MessageLine), figures_(new FigureStage), stage_(figures_) {
    setFocusPolicy(Qt::ClickFocus);
    stages_->addWidget(figures_);
    stages_->addWidget(cover_);
    cover_->setObjectName("cover");
    cover_->setAlignment(Qt::AlignCenter);
    cover_->setForegroundRole(QPalette::PlaceholderText);
    fillWithBase(*cover_);
    message_->setObjectName("lesson message");
    message_->setMargin(6);
    auto* right = new QVBoxLayout;
    right->addWidget(diagrams_);
    right->addWidget(stages_, 1);
    right->addWidget(message_);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(0);
    row->addWidget(makeSide());
    row->addLayout(right, 1);

    connect(figures_, &LessonStage::updated, this, &LessonPlayer::showOutcome);
    connect(figures_, &FigureStage::penChanged, this, &LessonPlayer::setHeld);
    connect(figures_, &FigureStage::drawn, this, [this](const std::vector<double>& drawing) {
        setting_.drawing = drawing;
        follow();
    });
    connect(stages_, &QStackedWidget::currentChanged, this, &LessonPlayer::stageChanged);
    setPresenting(false);
}

LessonPlayer::~LessonPlayer() {
    // Both refer to the members, which would otherwise go first.
    for (QObject* part : std::initializer_list<QObject*>{figures_, body_, sheet_, stages_})
        if (part != nullptr)
            part->blockSignals(true);
    delete stages_;
    delete side_;
}

QWidget* LessonPlayer::makeSide() {
    scroll_ = new QScrollArea;
    scroll_->setWidgetResizable(true);
    scroll_->setFrameShape(QFrame::NoFrame);
    scroll_->setFocusPolicy(Qt::NoFocus);
    scroll_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    side_ = new QWidget;
    auto* column = new QVBoxLayout(side_);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(makeHead());
    column->addWidget(scroll_, 1);
    column->addLayout(makeFoot());
    return side_;
}

QLayout* LessonPlayer::makeHead() {
    title_ = makeProse({});
    title_->setForegroundRole(QPalette::PlaceholderText);
    more_ = new QWidget;
    auto* tools = new QHBoxLayout(more_);
    tools->setContentsMargins({});
    tools->setSpacing(0);
    const auto add = [&](const char* iconName, const char* name, const QString& tooltip,
                         const std::function<void()>& act) {
        QToolButton* button = makeToolButton(iconName, tooltip);
        button->setObjectName(name);
        connect(button, &QToolButton::clicked, this, act);
        tools->addWidget(button);
    };
    add("undo", "reset step", tr("Put this step's controls back"), [this] { showStep(place_); });
    add("save", "save answers", tr("Save my answers, as a sheet to hand in"), [this] { askAndSaveAnswers(); });
    add("remove", "forget", tr("Forget my answers, and start this lesson again"), [this] {
        progress_.clear();
        showStep(0);
    });
    add("fit", "present", tr("Present on the full screen"), [this] { emit presentingRequested(true); });
    add("close", "all lessons", tr("Back to all lessons"), [this] { emit leaveRequested(); });
    auto* row = new QHBoxLayout;
    row->setContentsMargins(14, 5, 6, 0);
    row->addWidget(title_, 1);
    row->addWidget(more_);
    return row;
}

QLayout* LessonPlayer::makeFoot() {
    back_ = new QPushButton(tr("Back"));
    back_->setObjectName("back");
    next_ = new QPushButton;
    next_->setObjectName("next");
    marks_ = makeProse({});
    marks_->setAlignment(Qt::AlignCenter);
    QToolButton* workbench =
        makeToolButton("model", tr("Take this step's case, as it stands, to the full workbench"), tr("Workbench"));
    workbench->setObjectName("to workbench");
    connect(back_, &QPushButton::clicked, this, [this] { showStep(place_ - 1); });
    connect(next_, &QPushButton::clicked, this, [this] {
        if (place_ + 1 < std::ssize(lesson_.steps))
            showStep(place_ + 1);
        else if (presenting_)
            emit presentingRequested(false);
        else
            emit leaveRequested();
    });
    connect(workbench, &QToolButton::clicked, this, [this] { emit caseRequested(setting_.file.movedTo({})); });
    auto* row = new QHBoxLayout;
    row->setContentsMargins(10, 6, 10, 8);
    row->setSpacing(6);
    row->addWidget(workbench);
    row->addWidget(marks_, 1);
    row->addWidget(back_);
    row->addWidget(next_);
    return row;
}

void LessonPlayer::open(Lesson lesson, const std::filesystem::path& script) {
    lesson_ = std::move(lesson);
    script_ = script;
    progress_ = LessonProgress(presenting_ ? std::filesystem::path() : lesson_.path);
    title_->setText(proseMarkup(lesson_.title));
    showStep(progress_.place());
}

LessonStage* LessonPlayer::stageFor(Experiment experiment) {
    if (experiment != Experiment::Body)
        return figures_;
    if (body_ == nullptr) {
        body_ = new BodyStage;
        body_->setPresenting(presenting_);
        stages_->addWidget(body_);
        connect(body_, &LessonStage::updated, this, &LessonPlayer::showOutcome);
    }
    return body_;
}

void LessonPlayer::showStep(int place) {
    {
        // What the last step's stage still has to say must not be taken for this step's.
        const QSignalBlocker quiet(stage_);
        stop();
    }
    place_ = std::clamp(place, 0, static_cast<int>(lesson_.steps.size()) - 1);
    setting_ = step().start;
    held_ = revealing_ = false;
    diagrams_->setDiagrams(step().diagrams);
    progress_.visit(place_, step());
    stage_ = stageFor(step().experiment);
    stages_->setCurrentWidget(
        !isAnswered() && step().prediction.value_or(Prediction{}).covers ? static_cast<QWidget*>(cover_) : stage_);
    {
        const QSignalBlocker quiet(stage_);
        stage_->open(step());
        if (!script_.empty() && stage_ == body_)
            body_->document().allowScript(script_);
    }
    buildSheet();
}

void LessonPlayer::buildSheet() {
    setFocus();
    if (QWidget* former = scroll_->takeWidget()) {
        former->blockSignals(true);
        former->setParent(side_);
        former->hide();
        former->deleteLater();
    }
    sheet_ = new StepSheet(step(), progress_.orderOfChoices(step()), presenting_, side_);
    scroll_->setWidget(sheet_);
    connect(sheet_, &StepSheet::assigned, this, &LessonPlayer::assign);
    connect(sheet_, &StepSheet::heldChanged, this, &LessonPlayer::setHeld);
    connect(sheet_, &StepSheet::linkFollowed, this, &LessonPlayer::manualRequested);
    connect(sheet_, &StepSheet::answered, this, [this](int choice) {
        setFocus();
        progress_.setAnswer(step(), choice);
        reveal();
    });
    showSetting();
    if (isAnswered())
        reveal();
    else
        showOutcome();
}

void LessonPlayer::reveal() {
    const LessonStep& shown = step();
    stages_->setCurrentWidget(stage_);
    if (const std::optional<int> answer = progress_.answer(shown))
        sheet_->showAnswer(*answer);
    if (shown.task && !presenting_)
        stage_->setTargets(shown.task->targets);
    if (shown.prediction && !shown.prediction->reveals.empty()) {
        // From the start, whatever was drawn or moved since, so that the picture is the one that was asked about.
        const bool moved = setting_.drawing != shown.start.drawing || setting_.file != shown.start.file;
        setting_ = shown.revealed();
        showSetting();
        revealing_ = true;
        if (moved)
            stage_->change(shown.start);
    }
    showOutcome();
}

void LessonPlayer::showSetting() {
    sheet_->showSetting(setting_);
    try {
        diagrams_->showSetting(setting_);
    } catch (const InputError& error) {
        message_->setMessage(error.what());
    }
}

void LessonPlayer::follow() {
    revealing_ = false;
    stage_->compare(false);
    stage_->change(setting_);
}

void LessonPlayer::showPlace() {
    const std::vector<LessonStep>& steps = lesson_.steps;
    const auto done = std::ranges::count_if(steps, [&](const LessonStep& each) { return progress_.isDone(each); });
    marks_->setText(steps.size() == 1 ? QString()
                                      : tr("%1 of %2").arg(place_ + 1).arg(steps.size()) +
                                            (progress_.isDone(step()) && !presenting_ ? " ✓" : ""));
    marks_->setToolTip(tr("Steps done: %1 of %2").arg(done).arg(steps.size()));
    back_->setVisible(steps.size() > 1);
    back_->setEnabled(place_ > 0);
    next_->setText(place_ + 1 < std::ssize(steps) ? tr("Next") : tr("Finish"));
    next_->setDefault(progress_.isDone(step()));
}

void LessonPlayer::assign(const std::string& assignment) {
    try {
        setting_.assign(assignment);
    } catch (const InputError& error) {
        message_->setMessage(error.what());
        return;
    }
    follow();
    showSetting();
}

void LessonPlayer::setHeld(bool held) {
    held_ = held;
    stage_->setHeld(held);
    showOutcome();
}

void LessonPlayer::showOutcome() {
    if (sheet_ == nullptr)
        return;
    QString failure = stage_->failure();
    if (revealing_ && (stage_->outcome() || !failure.isEmpty())) {
        revealing_ = false;
        stage_->compare(failure.isEmpty() && step().prediction.value_or(Prediction{}).compares);
        stage_->change(setting_);
        return;
    }
    std::optional<Reading> reading;
    try {
        if (const auto& [task, outcome] = std::tie(step().task, stage_->outcome()); task && outcome) {
            reading = judge(task->goal, *outcome);
            for (const Target& target : task->targets)
                placeTarget(target, *outcome);
        }
    } catch (const InputError& error) {
        failure = error.what();
    }
    // Passing through the answer with a slider, or a preview of it, does not count.
    const bool settled = !held_ && !(reading && stage_->isBusy());
    const bool asked = isAnswered();
    if (reading && reading->met && settled && asked)
        progress_.setSolved(step(), solutionText(step(), setting_, *reading));
    sheet_->showReading(reading, settled, progress_.isSolved(step()));
    // A warning may give the answer away.
    const QString advice = asked ? stage_->advice() : QString();
    message_->setMessage(failure.isEmpty() ? advice : failure, failure.isEmpty() ? Severity::Warning : Severity::Error);
    showPlace();
}

void LessonPlayer::setPresenting(bool presenting) {
    presenting_ = presenting;
    QFont type = QApplication::font();
    type.setPixelSize(qRound(QFontInfo(type).pixelSize() * (presenting ? 1.6 : 1.08)));
    setFont(type);
    side_->setFixedWidth(type.pixelSize() * (presenting ? 22 : 32));
    more_->setVisible(!presenting);
    findChild<QWidget*>("to workbench")->setVisible(!presenting);
    if (body_ != nullptr)
        body_->setPresenting(presenting);
    if (lesson_.steps.empty())
        return;
    progress_ = LessonProgress(presenting ? std::filesystem::path() : lesson_.path);
    // A question that is asked afresh must not stand beside its outcome.
    if (step().prediction || step().task) {
        showStep(place_);
        return;
    }
    progress_.visit(place_, step());
    buildSheet();
}

void LessonPlayer::askAndSaveAnswers() {
    bool accepted = false;
    const QString name = QInputDialog::getText(this, tr("Save my answers"), tr("Your name"), QLineEdit::Normal,
                                               QSettings().value("student").toString(), &accepted);
    if (!accepted)
        return;
    QSettings().setValue("student", name);
    std::vector<StepAnswer> answers(lesson_.steps.size());
    std::ranges::transform(lesson_.steps, answers.begin(),
                           [this](const LessonStep& each) { return progress_.answerOn(each); });
    const std::string sheet =
        answerSheet(lesson_, name.toStdString(), QDate::currentDate().toString(Qt::ISODate).toStdString(), answers);
    askAndWrite(this, fileStem(toQt(lesson_.title), "lesson") + "-answers", "txt",
                [&](const std::filesystem::path& path) { writeAtomically(path, sheet); });
}

ResultsView* LessonPlayer::shownView() const {
    return stages_->currentWidget() == body_ ? &body_->view() : nullptr;
}

ChartView* LessonPlayer::shownChart() const {
    return stages_->currentWidget() == figures_ ? figures_->firstChart() : nullptr;
}

void LessonPlayer::stop() {
    stage_->stop();
}

void LessonPlayer::poseForScreenshot() {
    if (stage_ == body_)
        body_->view().poseForScreenshot();
}

std::function<void()> LessonPlayer::actionFor(const QKeyEvent& key) {
    const bool typing = qobject_cast<QLineEdit*>(focusWidget()) != nullptr;
    if (key.key() == Qt::Key_Escape && presenting_)
        return [this] { emit presentingRequested(false); };
    if (key.key() == Qt::Key_PageDown || key.key() == Qt::Key_PageUp)
        return [this, place = place_ + (key.key() == Qt::Key_PageDown ? 1 : -1)] {
            if (place >= 0 && place < std::ssize(lesson_.steps))
                showStep(place);
        };
    if (key.matches(QKeySequence::Undo))
        return [this] { showStep(place_); };
    if (stage_ == body_ && !typing)
        for (QAction* action : body_->view().viewActions())
            if (action->shortcuts().contains(QKeySequence(key.keyCombination())))
                return [action] { action->trigger(); };
    return {};
}

bool LessonPlayer::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress)
        if (const std::function<void()> act = actionFor(*static_cast<QKeyEvent*>(event))) {
            if (event->type() == QEvent::KeyPress)
                act();
            event->accept();
            return true;
        }
    if (event->type() == QEvent::Show)
        setFocus();
    // Another page, as after a file is dropped, would be left without its menus.
    if (event->type() == QEvent::Hide && presenting_ && !event->spontaneous())
        QMetaObject::invokeMethod(
            this, [this] { emit presentingRequested(false); }, Qt::QueuedConnection);
    return QWidget::event(event);
}

} // namespace fracvisco::ui
