#include "core/results/Difference.h"
#include "tests/support/Runs.h"
#include "tests/ui/window/Bench.h"
#include "ui/charts/ChartView.h"
#include "ui/plots/PlotTabs.h"
#include "ui/scene/BodyView.h"
#include "ui/widgets/ParameterSlider.h"

#include <QTest>
#include <QtWidgets>

#include <set>

namespace fracvisco::test {
namespace {

constexpr const char* alphaSlider = "material.0.relaxation.alpha";

class Running : public Bench {
protected:
    double shownAlpha() const { return window->view().results()->model.materials[0].lawValues.number("alpha"); }

    /// Starts a run that would take hours, and waits for its first frames.
    void startLongRun() {
        window->document().edit("slow down", [](CaseFile& file) {
            for (const char* change : {"mesh.divisions=[40, 20]", "time.steps=1000000", "solver.basis=full"})
                file.assign(change);
        });
        waitUntil(
            [this] { return !window->view().results()->complete && window->findChild<QAction*>("Stop")->isEnabled(); });
    }
};

TEST_F(Running, ThePictureFollowsADraggedSliderAndIsRefinedOnRelease) {
    openBlock();
    window->view().poseForScreenshot();
    const QImage before = window->view().picture({400, 240});
    QSlider& slider = *find<ui::ParameterSlider>(alphaSlider).slider();
    const auto at = [&](double share) {
        return slider.mapTo(window.get(), QPoint(slider.width() * share, slider.height() / 2));
    };

    QTest::mousePress(window->windowHandle(), Qt::LeftButton, {}, at(0.2));
    // The mouse never rests, so only runs that are left to finish can be seen.
    std::set<double> seen;
    int move = 0;
    waitUntil([&] {
        QTest::mouseMove(window->windowHandle(), at(0.2 + 0.01 * (++move % 50)));
        seen.insert(shownAlpha());
        return seen.size() > 5;
    });
    EXPECT_TRUE(window->document().isHeld());
    QTest::mouseMove(window->windowHandle(), at(0.8));
    QTest::mouseRelease(window->windowHandle(), Qt::LeftButton, {}, at(0.8));
    settle();

    EXPECT_NEAR(shownAlpha(), 0.8, 0.04);
    EXPECT_EQ(shownAlpha(), file().number(alphaSlider));
    EXPECT_FALSE(results().report.preview);
    EXPECT_LT(probeDifference(results(), *solve(file().text(), {"solver.basis=full"})), 1e-6);
    EXPECT_NE(window->view().picture({400, 240}), before);
    EXPECT_EQ(window->document().history().count(), 1);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(shownAlpha(), 0.1);
}

TEST_F(Running, APreparedSliderPreviewsABodyOfTwoLawsAndSaysSo) {
    openBlock();
    window->document().edit("two laws", [](CaseFile& file) {
        for (const char* change : {"mesh.divisions=[32, 16]", "material.0.bulk_relaxation={law='power-law', alpha=0.5}",
                                   "solver.basis=full"})
            file.assign(change);
    });
    settle();
    waitUntil([this] { return !window->solver().isPreparing(); });
    QSlider& slider = *find<ui::ParameterSlider>(alphaSlider).slider();
    slider.setSliderDown(true);
    slider.setSliderPosition(430);
    settle();
    EXPECT_EQ(shownAlpha(), 0.43);
    const std::shared_ptr<const TimeHistory> preview = window->view().results();
    EXPECT_TRUE(preview->report.preview);
    EXPECT_THAT(window->view().bodyView().scene().badge.toStdString(), testing::StartsWith("Preview, within about"));
    EXPECT_THAT(status().toStdString(), testing::HasSubstr("Preview"));

    // The energies follow the slider when they are on show.
    EXPECT_TRUE(preview->energy.empty());
    window->view().plots().showPlot(Plot::Energy);
    for (const int position : {500, 430}) {
        slider.setSliderPosition(position);
        settle();
    }
    ASSERT_TRUE(results().report.preview);
    const double work = window->view().plots().frontChart()->chart().series.at(3).y.back();

    slider.setSliderDown(false);
    settle();
    EXPECT_FALSE(results().report.preview);
    EXPECT_NEAR(work, results().energy.back().work, 0.01 * work);
    EXPECT_EQ(window->view().bodyView().scene().badge, "");
    EXPECT_LT(differenceBetween(*preview, results()).motion, 0.01);

    // Taken up again at once, the slider does not wait for the exact solve of the place where it was let go.
    slider.setSliderDown(true);
    slider.setSliderPosition(300);
    settle();
    std::vector<double> shown;
    const QObject listener;
    QObject::connect(&window->solver(), &ui::SolveController::resultsChanged, &listener,
                     [&] { shown.push_back(shownAlpha()); });
    slider.setSliderDown(false);
    slider.setSliderDown(true);
    window->document().set("material.0.relaxation.alpha", "0.6");
    settle();
    EXPECT_THAT(shown, testing::ElementsAre(0.6));
}

TEST_F(Running, APictureThatLagsBehindASliderIsMarked) {
    openBlock();
    QSlider& slider = *find<ui::ParameterSlider>(alphaSlider).slider();
    slider.setSliderDown(true);
    window->document().edit("slow down", [](CaseFile& file) {
        for (const char* change : {"time.steps=1000000", "solver.basis=full"})
            file.assign(change);
    });
    waitUntil([this] { return window->view().bodyView().scene().badge == "Out of date"; });
    EXPECT_TRUE(window->document().isHeld());
    EXPECT_THAT(status().toStdString(), testing::Not(testing::HasSubstr("solved")));
}

TEST_F(Running, AnErrorKeepsTheLastPictureAndShowsAtItsField) {
    openBlock();
    const std::shared_ptr<const TimeHistory> good = window->view().results();
    type(alphaSlider, "1,5");
    EXPECT_THAT(message(alphaSlider).toStdString(), testing::HasSubstr("at most 1"));
    EXPECT_EQ(window->view().results(), good);
    EXPECT_THAT(window->view().bodyView().scene().badge.toStdString(), testing::HasSubstr("of date"));
    click("page Time");
    EXPECT_THAT(message("elsewhere").toStdString(), testing::HasSubstr("at most 1"));
    click("Show me");
    type(alphaSlider, "1/4");
    EXPECT_EQ(shownAlpha(), 0.25);
    EXPECT_TRUE(window->view().bodyView().scene().badge.isEmpty());
    EXPECT_THROW(message(alphaSlider), std::runtime_error);
}

TEST_F(Running, ALoadThatTurnsToNaNIsReportedAtItsField) {
    openBlock();
    const std::shared_ptr<const TimeHistory> good = window->view().results();
    click("page Boundaries");
    click("card boundary.1");
    type("boundary.1.amplitude", "sqrt(1 - t)");
    EXPECT_FALSE(message("boundary.1.amplitude").isEmpty());
    EXPECT_EQ(window->view().results(), good);
    EXPECT_FALSE(window->solver().isCurrent());
}

TEST_F(Running, WithAutomaticSolvingOffEditsAreCheckedButWaitForRun) {
    openBlock();
    trigger("Solve after each edit");
    type(alphaSlider, "0.6");
    click("page Mesh");
    type("mesh.divisions.0", "10");
    EXPECT_EQ(find<QLabel>("Cells").text(), "120");
    EXPECT_EQ(shownAlpha(), 0.1);
    EXPECT_THAT(status().toStdString(), testing::HasSubstr("press Run"));
    press(Qt::Key_F5);
    EXPECT_EQ(shownAlpha(), 0.6);
    EXPECT_THAT(status().toStdString(), testing::HasSubstr("546 unknowns"));
}

TEST_F(Running, EditStopAndCloseInTheMiddleOfASolve) {
    openBlock();
    startLongRun();
    EXPECT_TRUE(find("run progress").isVisible());
    window->document().history().undo();
    type(alphaSlider, "0.4");
    EXPECT_EQ(results().times.size(), 41);
    EXPECT_EQ(shownAlpha(), 0.4);

    startLongRun();
    trigger("Stop");
    EXPECT_THAT(status().toStdString(), testing::HasSubstr("stopped at"));
    EXPECT_FALSE(window->view().results()->frames.empty());

    window->solver().run();
    waitUntil([this] { return window->findChild<QAction*>("Stop")->isEnabled(); });
    answer("Discard");
    EXPECT_TRUE(window->close());
    window.reset();
}

TEST_F(Running, ATitleStartsNoSolve) {
    openBlock();
    const std::shared_ptr<const TimeHistory> before = window->view().results();
    type("title", "42");
    EXPECT_EQ(window->document().model()->title, "42");
    EXPECT_EQ(&results(), before.get());
}

TEST_F(Running, ResultsThatTrailASliderAreOutOfDateOnceStopped) {
    openBlock();
    for (const bool released : {false, true}) {
        window->document().setHeld(true);
        window->document().set(alphaSlider, released ? "0.6" : "0.3");
        window->document().setHeld(!released);
        window->solver().cancel();
        EXPECT_FALSE(window->solver().isCurrent());
        EXPECT_EQ(window->view().bodyView().scene().badge, "Out of date");
        window->document().setHeld(false);
        trigger("Run");
        EXPECT_EQ(shownAlpha(), released ? 0.6 : 0.3);
    }
}

TEST_F(Running, ASliderIsLetGoWhenAShortcutTurnsThePage) {
    openBlock();
    const QSlider& slider = *find<ui::ParameterSlider>(alphaSlider).slider();
    const QPoint middle = slider.mapTo(window.get(), slider.rect().center());
    QTest::mousePress(window->windowHandle(), Qt::LeftButton, {}, middle);
    ASSERT_TRUE(window->document().isHeld());
    trigger("Examples");
    EXPECT_FALSE(window->document().isHeld());
    QTest::mouseRelease(window->windowHandle(), Qt::LeftButton, {}, middle);
}

TEST_F(Running, ACommaThatMayMarkThousandsIsADecimalMarkOnlyWhereThatIsTheCustom) {
    openBlock();
    type("material.0.density", "1,200");
    EXPECT_THAT(message("material.0.density").toStdString(), testing::HasSubstr("comma"));
    QLocale::setDefault(QLocale::German);
    type("material.0.density", "1,250");
    QLocale::setDefault(QLocale::system());
    EXPECT_EQ(results().model.materials[0].density, 1.25);
}

TEST_F(Running, PlotsBesideTheBodyShareTheWindowWithoutWideningIt) {
    openBlock();
    trigger("beside");
    EXPECT_LE(window->minimumSizeHint().width(), 1366);
    EXPECT_NEAR(window->view().bodyView().width(), window->view().width() / 2.0, 10);
}

} // namespace
} // namespace fracvisco::test
