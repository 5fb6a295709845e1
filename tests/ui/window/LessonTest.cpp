#include "core/base/Files.h"
#include "core/lesson/Measure.h"
#include "core/page/Page.h"
#include "tests/ui/window/Bench.h"
#include "ui/charts/ChartView.h"
#include "ui/help/FormulaView.h"
#include "ui/help/HelpWindow.h"
#include "ui/lessons/BodyStage.h"
#include "ui/lessons/LessonPlayer.h"
#include "ui/lessons/LessonsPage.h"
#include "ui/lessons/Prose.h"
#include "ui/lessons/StepSheet.h"
#include "ui/results/Timeline.h"
#include "ui/studies/ConvergencePanel.h"
#include "ui/widgets/Text.h"
#include "ui/window/Teaching.h"
#include <QInputDialog>
#include <QTableWidget>
#include <set>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using ui::toQt;

class Student : public Bench {
protected:
    ui::LessonPlayer& player() const { return window->teaching().lessons().player(); }
    const LessonStep& step() const { return player().lesson().steps[player().place()]; }
    std::string words(const QString& label) const { return find<QLabel>(label).text().toStdString(); }

    void takeLesson(int number) {
        QSettings().remove("lessons");
        window->showSection(ui::MainWindow::Section::Lessons);
        drainEvents();
        click(QString("lesson %1").arg(number));
        awaitStage();
    }

    void awaitStage() const {
        // An animation would only slow the tests.
        if (auto* body = dynamic_cast<ui::BodyStage*>(&player().stage()))
            body->view().timeline().setPlaying(false);
        waitUntil([this] { return !player().stage().isBusy(); });
        drainEvents();
    }

    void draw(const std::vector<double>& strain) {
        auto& canvas = find<ui::ChartView>("first chart");
        const double end = step().start.file.read().time.end;
        const auto place = [&](std::size_t i) {
            return canvas.mapTo(window.get(), canvas.toWidget({end * i / (strain.size() - 1), strain[i]})).toPoint();
        };
        QTest::mousePress(window->windowHandle(), Qt::LeftButton, {}, place(1));
        for (std::size_t i = 2; i < strain.size(); i += 2)
            QTest::mouseMove(window->windowHandle(), place(i));
        QTest::mouseRelease(window->windowHandle(), Qt::LeftButton, {}, place(strain.size() - 1));
    }

    /// From the step's start, through its controls.
    void attempt(const std::vector<std::string>& assignments) {
        click("reset step");
        awaitStage();
        for (const std::string& assignment : assignments) {
            const QString key = toQt(assignment).section(u'=', 0, 0);
            const QString value = toQt(assignment).section(u'=', 1);
            if (key == "drawing")
                draw(step().start.with({assignment}).drawing);
            else if (qobject_cast<QComboBox*>(&find("control " + key)) != nullptr)
                choose("control " + key, value);
            else
                type("control " + key, value);
        }
        awaitStage();
    }

    /// Of all the charts on show.
    QStringList curveNames() const {
        QStringList names;
        for (const ui::ChartView* view : player().findChildren<ui::ChartView*>())
            for (const ui::Series& series : view->chart().series)
                if (view->isVisible())
                    names << series.name;
        return names;
    }

    template <class Widget>
    auto countOnShow() const {
        return std::ranges::count_if(player().findChildren<Widget*>(), &QWidget::isVisible);
    }

    void takeStep(bool guessRight, const QString& picture = "step") {
        const Prediction prediction = step().prediction.value_or(Prediction{});
        const auto task = step().task.value_or(fracvisco::Task{});
        EXPECT_THROW(find("verdict"), std::runtime_error);
        EXPECT_THROW(find("reading"), std::runtime_error);
        EXPECT_EQ(player().stage().isVisible(), !prediction.covers);
        EXPECT_EQ(countOnShow<ui::FormulaView>(), std::ssize(step().formulas));
        for (const Target& target : task.targets)
            EXPECT_FALSE(curveNames().contains(toQt(target.label)));
        const std::size_t choice = (prediction.answer + (guessRight ? 0 : 1)) % prediction.choices.size();
        click(QString("choice %1").arg(choice + 1));
        awaitStage();
        keepPicture(picture + "-revealed");
        EXPECT_THAT(words("verdict"), HasSubstr(guessRight ? "✓" : "✗"));
        EXPECT_THAT(words("verdict"),
                    HasSubstr("You chose: " + ui::proseMarkup(prediction.choices[choice]).toStdString()));
        EXPECT_EQ(countOnShow<ui::FormulaView>(), std::ssize(step().allFormulas()));
        const Outcome outcome = player().stage().outcome().value_or(Outcome{});
        const Case revealed = step().revealed().file.read();
        for (const auto& [name, value] : revealed.parameters)
            EXPECT_THAT(outcome.numbers, testing::Contains(testing::Pair(name, value)));
        QStringList former = curveNames().filter(QRegularExpression("^before$|pinned$"));
        for (const QTableWidget* table : player().findChildren<QTableWidget*>())
            if (table->isVisible() && !table->findItems("pinned", Qt::MatchContains).isEmpty())
                former << table->objectName();
        EXPECT_EQ(!former.isEmpty(), prediction.compares && !prediction.reveals.empty());
        EXPECT_THAT(words("reading"), HasSubstr("Not there yet"));
        click("hint");
        EXPECT_FALSE(words("hint text").empty());
        attempt(task.wrong);
        EXPECT_THAT(words("reading"), testing::AllOf(HasSubstr("Not there yet"), Not(HasSubstr("…"))));
        attempt(task.right);
        EXPECT_THAT(words("reading"), HasSubstr("That is it"));
        // A target needs its curve, and a step that reveals another field says how to get back to it.
        if (step().revealed().file.plainValue("view.field") == step().start.file.plainValue("view.field")) {
            for (const Target& target : task.targets)
                EXPECT_TRUE(curveNames().contains(toQt(target.label))) << target.curve;
        }
        EXPECT_EQ(player().stage().failure().toStdString(), "");
    }

    /// With FRACVISCO_PICTURES set to a folder, each step is saved there to be looked at.
    void keepPicture(const QString& name) const {
        if (const QString pictures = qEnvironmentVariable("FRACVISCO_PICTURES"); !pictures.isEmpty()) {
            player().poseForScreenshot();
            drainEvents();
            window->grab().save(pictures + "/" + name + ".png");
        }
    }
};

class StudentOfTheCourse : public Student, public testing::WithParamInterface<int> {};

TEST_P(StudentOfTheCourse, TakesEveryStep) {
    takeLesson(GetParam());
    const auto steps = std::ssize(player().lesson().steps);
    for (int place = 0; place < steps; ++place) {
        SCOPED_TRACE(step().title);
        ASSERT_EQ(player().place(), place);
        awaitStage();
        keepPicture(QString("%1-%2-start").arg(GetParam()).arg(place + 1));
        takeStep(place % 2 == 0, QString("%1-%2").arg(GetParam()).arg(place + 1));
        keepPicture(QString("%1-%2-solved").arg(GetParam()).arg(place + 1));
        click("next");
    }
    EXPECT_THAT(find(QString("lesson %1").arg(GetParam())).accessibleName().toStdString(), HasSubstr("Finished"));
}

INSTANTIATE_TEST_SUITE_P(Lesson, StudentOfTheCourse, testing::Range(1, static_cast<int>(courseFiles().size()) + 1),
                         testing::PrintToStringParamName());

TEST_F(Student, FindsTheLessonWhereItWasLeft) {
    takeLesson(1);
    takeStep(true);
    click("next");
    click("choice 1");
    click("all lessons");
    keepPicture("course");
    ui::LessonsPage another;
    another.open(lessonFile("1"));
    EXPECT_EQ(another.player().place(), 1);
    another.player().showStep(1);
    another.show();
    EXPECT_EQ(std::ranges::count_if(another.findChildren<ui::StepSheet*>(), &QWidget::isVisible), 1);
    another.hide();
    click("lesson 1");
    EXPECT_THAT(words("verdict"), HasSubstr("✗"));
    press(Qt::Key_PageUp);
    awaitStage();
    EXPECT_THAT(words("reading"), HasSubstr("You have solved"));
    click("forget");
    EXPECT_NO_THROW(find("choice 1"));
}

TEST_F(Student, CannotTellTheAnswerFromItsPlace) {
    takeLesson(1);
    const auto placeOfAnswer = [&] { return find("choice 2").y(); };
    std::set<int> places;
    // All three places are missed by chance once in 10^10 runs.
    for (int attempt = 0; attempt < 60 && places.size() < 3; ++attempt) {
        click("forget");
        const int place = placeOfAnswer();
        click("reset step");
        EXPECT_EQ(placeOfAnswer(), place);
        places.insert(place);
    }
    EXPECT_EQ(places.size(), 3);
}

TEST_F(Student, KeepsProgressSavedBeforeChoicesWereShuffled) {
    const QString title = "Stretch it and hold";
    QSettings().setValue(
        "lessons/01-spring-and-dashpot",
        QVariantMap{{"place", 0}, {"seen " + title, true}, {"answer " + title, 2}, {"solved " + title, true}});
    window->showSection(ui::MainWindow::Section::Lessons);
    drainEvents();
    click("lesson 1");
    awaitStage();
    EXPECT_THAT(words("verdict"), HasSubstr("✗ You chose: Vanish at once"));
    EXPECT_THAT(words("reading"), HasSubstr("You have solved"));
    EXPECT_TRUE(curveNames().contains("before"));
}

TEST_F(Student, FollowsALinkToTheGlossary) {
    takeLesson(1);
    const QList<QLabel*> labels = player().findChildren<QLabel*>();
    const auto text = std::ranges::find_if(
        labels, [](const QLabel* label) { return label->isVisible() && label->text().contains("href"); });
    ASSERT_NE(text, labels.end());
    // Along the text until a link is hit. The first is "dashpot".
    const int line = (*text)->fontMetrics().height();
    for (int y = line / 2; y < (*text)->height(); y += line)
        for (int x = 0; x < (*text)->width() && window->findChild<ui::HelpWindow*>() == nullptr; x += 10)
            QTest::mouseClick(*text, Qt::LeftButton, {}, {x, y});
    drainEvents();
    const QTextBrowser& page = find<QTextBrowser>({});
    EXPECT_EQ(page.textCursor().block().text().toStdString(), "Dashpot");
    EXPECT_TRUE(page.viewport()->rect().contains(page.cursorRect().center()));
}

TEST_F(Student, SavesTheLessonsOwnCurvesAndASheetOfAnswers) {
    openBlock();
    takeLesson(6);
    click("choice 1");
    attempt(step().task->right);
    answer(toQt((folder.path() / "probes.csv").string()));
    trigger("exportProbes");
    EXPECT_THAT(readBytes(folder.path() / "probes.csv"),
                testing::StartsWith("t," + step().start.file.read().probes.at(0).name + ".ux,"));
    QTimer::singleShot(0, [this] {
        auto* dialog = window->findChild<QInputDialog*>();
        dialog->setTextValue("A. Student");
        dialog->accept();
        answer(toQt((folder.path() / "answers.txt").string()));
    });
    click("save answers");
    EXPECT_THAT(readBytes(folder.path() / "answers.txt"),
                testing::AllOf(HasSubstr("Name: A. Student\n"), HasSubstr("Chose: " + step().prediction->choices[0]),
                               HasSubstr(" = 1.56; "), HasSubstr("Not answered"), HasSubstr("Not solved")));
}

TEST_F(Student, SharesALessonAsAPage) {
    takeLesson(1);
    EXPECT_TRUE(window->findChild<QAction*>("exportPlotCSV")->isEnabled());
    EXPECT_FALSE(window->findChild<QAction*>("exportMp4")->isEnabled());
    answer(toQt((folder.path() / "lesson.html").string()));
    trigger("Share as an interactive page");
    // On a busy machine it is a long export, which asks first.
    answer("Write it");
    waitUntil([this] { return std::filesystem::exists(folder.path() / "lesson.html"); });
    EXPECT_EQ(readBytes(folder.path() / "lesson.html"), pageOf(player().lesson()));
}

TEST_F(Student, KeepsTheirOpenWork) {
    openBlock();
    window->document().set("title", "\"Mine\"");
    const CaseFile mine = file();
    const QAction* undo = window->findChild<QAction*>("Undo");
    EXPECT_TRUE(undo->isEnabled());
    takeLesson(6);
    for (const char* name : {"Undo", "Run", "Save", "Tap", "Save a report"})
        EXPECT_FALSE(window->findChild<QAction*>(name)->isEnabled()) << name;
    click("choice 1");
    type("control young", "2");
    answer("Cancel");
    click("to workbench");
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(file(), mine);
    type("control young", "3");
    answer("Discard");
    click("to workbench");
    EXPECT_EQ(file().number("parameters.young"), 3);
    EXPECT_TRUE(file().path().empty()) << "Saving must not change the lesson's own case.";
    EXPECT_TRUE(window->view().isVisible() && results().complete);
    EXPECT_TRUE(window->findChild<QAction*>("Run")->isEnabled());
    EXPECT_FALSE(undo->isEnabled());
}

TEST_F(Student, OpensATeachersLessonWhoseTextStaysText) {
    const std::string start = "format = 1\ntitle = 'Mine'\n[[step]]\ntitle = 'One'\ncase = 'bar-pulse'\n";
    drop(folder.write("bad.toml", start + "text = 'x'\nformulas = '\\write18{ls}'\n"));
    EXPECT_THAT(words("lesson problem"), HasSubstr("bad.toml:7: step.0.formulas"));
    drop(folder.write("own.toml", start + "text = '<a href=\"file:///bin/ls\">go</a><img src=\"x\">'\n"));
    ASSERT_EQ(player().lesson().title, "Mine");
    QStringList shown;
    for (const QLabel* label : player().findChildren<QLabel*>())
        shown << QTextDocumentFragment::fromHtml(label->text()).toPlainText();
    EXPECT_TRUE(shown.contains(toQt(step().text)));
}

using Teacher = Student;

TEST_F(Teacher, PresentsTheOpenCaseWithChosenSliders) {
    openBlock();
    const CaseFile mine = file();
    QTimer::singleShot(0, [] { qobject_cast<QDialog*>(QApplication::activeModalWidget())->accept(); });
    trigger("Present");
    awaitStage();
    EXPECT_TRUE(window->isFullScreen() && !window->menuBar()->isVisible());
    EXPECT_GT(player().stage().fontInfo().pixelSize(), 1.4 * window->fontInfo().pixelSize());
    EXPECT_THROW(find("control parameters.frequency"), std::runtime_error);
    type("control material.0.relaxation.alpha", "0.5");
    awaitStage();
    EXPECT_EQ(dynamic_cast<ui::BodyStage&>(player().stage()).view().results()->model.materials[0].law->order(), 0.5);
    keepPicture("presented-case");
    press(Qt::Key_Escape);
    EXPECT_TRUE(!window->isFullScreen() && window->menuBar()->isVisible() && window->view().isVisible());
    EXPECT_EQ(file(), mine);
}

TEST_F(Teacher, PresentsALessonWithItsQuestionsOpen) {
    takeLesson(4);
    click("choice 2");
    click("present");
    EXPECT_NO_THROW(find("choice 2"));
    keepPicture("presented-lesson");
    press(Qt::Key_Escape);
    EXPECT_THAT(words("verdict"), HasSubstr("✓"));
}

TEST_F(Teacher, SavesAReportThatStandsAlone) {
    open(CaseFile::load(sourcePath("resources/examples/unit-square-smooth.toml")));
    auto& convergence = *window->findChild<ui::ConvergencePanel*>();
    convergence.start();
    waitUntil([&] { return !convergence.isRunning(); });
    type("title", "<script>alert(1)</script>");
    answer(toQt((folder.path() / "report.html").string()));
    trigger("Save a report");
    const QString page = toQt(readText(folder.path() / "report.html", 20));
    EXPECT_FALSE(page.contains("<script"));
    EXPECT_TRUE(page.contains("<h1>&lt;script&gt;alert(1)"));
    EXPECT_GE(page.count("<img"), 6);
    EXPECT_EQ(page.count("src=\"data:image/png;base64,iVBOR"), page.count(QRegularExpression("(src|href)=\"")));
    EXPECT_TRUE(page.contains(QString::number(results().errors.velocity.value_or(ErrorNorms{}).l2, 'e', 3)));
    const QString text = page.section("<pre>", 1).section("</pre>", 0, 0);
    EXPECT_EQ(text, toQt(file().text()).toHtmlEscaped());
    if (const QString pictures = qEnvironmentVariable("FRACVISCO_PICTURES"); !pictures.isEmpty())
        writeAtomically(ui::toPath(pictures + "/report.html"), page.toStdString());
}

TEST_F(Teacher, OpensTheManualWithF1) {
    press(Qt::Key_F1);
    EXPECT_FALSE(find<QTextBrowser>({}).toPlainText().isEmpty());
}

} // namespace
} // namespace fracvisco::test
