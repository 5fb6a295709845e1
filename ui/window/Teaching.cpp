#include "ui/window/Teaching.h"

#include "core/base/Files.h"
#include "ui/charts/Saving.h"
#include "ui/export/ExportActions.h"
#include "ui/help/HelpWindow.h"
#include "ui/lessons/LessonPlayer.h"
#include "ui/lessons/LessonsPage.h"
#include "ui/lessons/Presentation.h"
#include "ui/report/HtmlReport.h"
#include "ui/results/ResultsView.h"
#include "ui/runs/SceneComposer.h"
#include "ui/studies/ConvergencePanel.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Text.h"
#include "ui/window/MainWindow.h"
#include "ui/window/RunStatus.h"

#include <QMenuBar>
#include <QTabBar>
#include <QToolBar>

namespace fracvisco::ui {

Teaching::Teaching(MainWindow& window)
    : QObject(&window), window_(window), lessons_(new LessonsPage), sharer_(&window) {
    const LessonPlayer* player = &lessons_->player();
    connect(player, &LessonPlayer::presentingRequested, this, &Teaching::setPresenting);
    connect(player, &LessonPlayer::manualRequested, this, &Teaching::showManual);
    connect(player, &LessonPlayer::stageChanged, this, &Teaching::followSection, Qt::QueuedConnection);
    connect(lessons_, &QStackedWidget::currentChanged, this, &Teaching::followSection, Qt::QueuedConnection);
    connect(player, &LessonPlayer::caseRequested, this, [this](const CaseFile& file) {
        if (window_.commands().mayDiscard())
            window_.document().open(file);
    });
}

void Teaching::followSection() {
    const LessonPlayer& player = lessons_->player();
    if (window_.sectionTabs().currentIndex() != static_cast<int>(MainWindow::Section::Lessons))
        window_.exports().turnTo(&window_.view(), nullptr);
    else if (lessons_->isPlaying())
        window_.exports().turnTo(player.shownView(), player.shownChart());
    else
        window_.exports().turnTo(nullptr, nullptr);
}

std::optional<Lesson> Teaching::lessonOfOpenCase(const QString& action, const QString& advice) {
    commitTyping();
    const Document& document = window_.document();
    if (!document.error())
        return askForSliders(&window_, document.file(), *document.model(), action, advice);
    tell(&window_, tr("This case has a fault."), tr("Mend it first. The workbench says what is wrong."));
    return std::nullopt;
}

void Teaching::share() {
    if (lessons_->player().isVisible())
        sharer_.share(lessons_->player().lesson());
    else if (lessons_->isVisible())
        tell(&window_, tr("Open the lesson to share."), tr("For the whole course, use fracvisco-cli page --course."));
    else if (const std::optional<Lesson> lesson = lessonOfOpenCase(
                 tr("Share"), tr("Choose the sliders of the page. With more than one, each has fewer stops.")))
        sharer_.share(*lesson);
}

void Teaching::togglePresentation() {
    LessonPlayer& player = lessons_->player();
    if (player.isVisible()) {
        setPresenting(!player.isPresenting());
        return;
    }
    if (std::optional<Lesson> lesson = lessonOfOpenCase(
            tr("Present"),
            tr("Choose the sliders to show. They move a copy of the case. Esc ends the presentation."))) {
        const std::shared_ptr<const Case> model = window_.document().model();
        presentingCase_ = true;
        lessons_->play(std::move(*lesson), model->scriptsAllowed ? model->geometry.path : "");
        window_.showSection(MainWindow::Section::Lessons);
        setPresenting(true);
    }
}

void Teaching::setPresenting(bool presenting) {
    if (presenting)
        stateBefore_ = window_.windowState();
    for (QWidget* bar : std::initializer_list<QWidget*>{window_.menuBar(), window_.findChild<QToolBar*>()})
        bar->setVisible(!presenting);
    window_.setWindowState(presenting ? stateBefore_ | Qt::WindowFullScreen : stateBefore_);
    lessons_->player().setPresenting(presenting);
    if (!presenting && std::exchange(presentingCase_, false)) {
        lessons_->showCourse();
        window_.showSection(MainWindow::Section::Workbench);
    }
}

void Teaching::askAndWriteReport() {
    commitTyping();
    window_.showSection(MainWindow::Section::Workbench);
    const SolveController& solver = window_.solver();
    const std::shared_ptr<const Results>& results = solver.results();
    if (!solver.isCurrent() || !results || !results->complete || results->report.preview) {
        tell(&window_, tr("There is nothing to report yet."), tr("Run the case, and let the run finish."));
        return;
    }
    // Written before the dialog opens, while the case is sure to be the one that was solved.
    const SceneComposer& runs = window_.view().composer();
    const CaseFile& file = window_.document().file();
    const std::string page = htmlReport(
        {file, *results, reportPictures(window_.view(), *solver.inspection(), file), solver.inspection()->warnings,
         window_.view().findChild<ConvergencePanel*>()->study(), window_.accuracy().accuracy().get(),
         runs.showsPinned() ? runs.pinned.results().get() : nullptr, runs.calibration.get()});
    if (const auto path = askAndWrite(&window_, fileStem(toQt(file.plainValue("title").value_or("")), "report"), "html",
                                      [&](const std::filesystem::path& target) { writeAtomically(target, page); }))
        window_.status().announce(tr("Saved %1").arg(pathText(*path)));
}

void Teaching::showManual(const QString& page) {
    if (manual_ == nullptr)
        manual_ = new HelpWindow(&window_);
    manual_->show();
    manual_->showPage(page);
    manual_->raise();
    manual_->activateWindow();
}

} // namespace fracvisco::ui
