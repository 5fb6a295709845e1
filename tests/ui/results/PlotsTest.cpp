#include "tests/support/SampleCases.h"
#include "tests/ui/results/ViewFixture.h"
#include "tests/ui/support/Dialogs.h"
#include "ui/charts/Colours.h"
#include "ui/runs/RunLabels.h"
#include "ui/studies/ConvergencePanel.h"
#include "ui/studies/SweepPanel.h"
#include "ui/widgets/MessageLine.h"

#include <QLineEdit>
#include <QPushButton>
#include <QSignalSpy>
#include <QSlider>
#include <QSpinBox>
#include <QTableWidget>
#include <QTest>
#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

double creepAtProbe(double alpha, double time) {
    return 0.7 * std::pow(time, alpha) / std::tgamma(1 + alpha);
}

template <class Panel>
QString runToEnd(Panel& panel) {
    QSignalSpy finished(&panel, &Panel::finished);
    panel.template findChild<QPushButton*>("run")->click();
    return finished.wait(120000) ? finished[0][0].toString() : "never finished";
}

TEST(Captions, NameEachDifferenceOnce) {
    CaseFile file(creepingBar);
    file.set("parameters.order", "0.25");
    file.set("material.0.relaxation.alpha", "order");
    const Case before = file.read();
    file.set("parameters.order", "0.75");
    EXPECT_EQ(ui::describeDifference(file.read(), before), "order = 0.75");
    file.set("material.0.density", "0.75");
    EXPECT_EQ(ui::describeDifference(file.read(), before), "order = 0.75, density = 0.75");
}

TEST_F(ResultsViewTest, PlotsShowTheClosedFormAndScrubTheClock) {
    view.reset();
    pose(solve(creepingBar, {}, {.energy = true, .frames = 50}), 1);
    ui::ChartView& probes = *view.plots().frontChart();
    EXPECT_GT(pixelsNear(probes.grab().toImage(), probes.toWidget({0.3, creepAtProbe(0.5, 0.3)}),
                         ui::seriesColour(0, view.palette())),
              0);
    QTest::mouseClick(&probes, Qt::LeftButton, {}, probes.toWidget({0.4, 0.3}).toPoint());
    EXPECT_DOUBLE_EQ(view.timeline().time(), 0.4);

    view.plots().showPlot(Plot::StressStrain);
    const ui::Series loop = view.plots().frontChart()->chart().series.at(0);
    EXPECT_NEAR(loop.x.back(), creepAtProbe(0.5, 1) / 0.7, 1e-3);
    EXPECT_NEAR(loop.y.back(), 1, 1e-3);

    view.plots().showPlot(Plot::Energy);
    const auto energies = view.plots().frontChart()->chart().series;
    EXPECT_NEAR(energies.at(3).y.back(), creepAtProbe(0.5, 1) / 0.7, 1e-2);

    trigger("pin");
    view.setResults(solve(creepingBar, {"material.0.relaxation.alpha=0.8"}, {.frames = 50}));
    view.plots().showPlot(Plot::Probes);
    const auto both = view.plots().frontChart()->chart().series;
    EXPECT_NEAR(both.at(0).y[30], creepAtProbe(0.5, 0.3), 1e-3);
    EXPECT_NEAR(both.at(1).y[30], creepAtProbe(0.8, 0.3), 1e-3);
}

TEST_F(ResultsViewTest, TheFieldAlongALineFollowsTheClock) {
    view.reset({{FieldKind::Displacement, Component::X}});
    pose(stretchedPlate(), 1);
    view.plots().showPlot(Plot::Line);
    QStringList complaints;
    typeNumbers({{"0", "0", "0", "0"}, {"0", "0", "far", "1"}, {"0", "0", "0,6", "0.8"}}, complaints);
    chooseEntry(view, "plotOptions", "Between two points…");
    EXPECT_EQ(complaints, QStringList({"Give two different points.", "Type a number, such as 0.5 or 2e-3."}));
    for (const double time : {1.0, 0.3}) {
        view.timeline().setTime(time);
        const ui::Series curve = view.plots().frontChart()->chart().series.at(0);
        EXPECT_NEAR(curve.y[100], time * std::pow(0.6 * curve.x[100], 2), 1e-12);
    }
    view.setResults(solve(creepingBar, {}, {.frames = 5}));
    EXPECT_EQ(view.plots().frontLine(), (ui::PlotLine{{0, 0, 0}, {1, 0, 0}}));
}

TEST_F(ResultsViewTest, TheClockStepsLoopsStopsAndWaitsForFrames) {
    view.reset();
    view.setResults(stretchedPlate());
    ui::Timeline& clock = view.timeline();
    EXPECT_TRUE(QTest::qWaitFor([&] { return clock.time() > 0; }, 30000));
    clock.setTime(0.5);
    trigger("next");
    EXPECT_FALSE(clock.isPlaying());
    EXPECT_DOUBLE_EQ(clock.time(), 0.6);
    const double duration = clock.duration();
    chooseEntry(view, "speed", "2×");
    clock.advance(0.1 * duration);
    EXPECT_DOUBLE_EQ(clock.time(), 0.8);
    clock.advance(0.2 * duration);
    EXPECT_EQ(clock.time(), 0);

    trigger("loop");
    trigger("play");
    clock.advance(duration);
    EXPECT_EQ(clock.time(), 1);
    EXPECT_FALSE(clock.isPlaying());

    auto partial = std::make_shared<TimeHistory>(*view.results());
    partial->frames.resize(4);
    partial->complete = false;
    view.setResults(partial);
    view.findChild<QSlider*>("time")->setValue(2);
    EXPECT_DOUBLE_EQ(clock.time(), 0.2);
    clock.advance(duration);
    EXPECT_DOUBLE_EQ(clock.time(), 0.3);
}

TEST(SweepPanel, GivesACurveForEachValueAndNamesABadOne) {
    ui::SweepPanel panel;
    panel.setCase(changedCase(creepingBar));
    panel.show();
    panel.findChild<QLineEdit*>("sweepValues")->setText("0,2; 0,7");
    ASSERT_EQ(runToEnd(panel), "");
    const auto curves = panel.findChild<ui::ChartView*>()->chart().series;
    ASSERT_EQ(curves.size(), 2);
    EXPECT_EQ(curves[1].name, "α = 0.7");
    EXPECT_NEAR(curves[0].y[50], creepAtProbe(0.2, 0.5), 1e-3);
    EXPECT_NEAR(curves[1].y[50], creepAtProbe(0.7, 0.5), 1e-3);

    for (const char* values : {"0,2, 0,7", "0,2 0,7", "0.2,0.7"}) {
        panel.findChild<QLineEdit*>("sweepValues")->setText(values);
        ASSERT_EQ(runToEnd(panel), "") << values;
        EXPECT_EQ(panel.findChild<ui::ChartView*>()->chart().series.at(1).name, "α = 0.7") << values;
    }

    panel.findChild<QLineEdit*>("sweepValues")->setText("0.5, 1.5");
    EXPECT_THAT(runToEnd(panel).toStdString(), testing::HasSubstr("1.5"));
    EXPECT_EQ(panel.findChild<ui::MessageLine*>()->severity(), ui::Severity::Error);
}

TEST(SweepPanel, PassesOnTheWarningOfARun) {
    ui::SweepPanel panel;
    panel.setCase(changedCase(creepingBar, {"initial.displacement=['0.1*x']"}));
    panel.show();
    panel.findChild<QLineEdit*>("sweepValues")->setText("0, 0.5");
    ASSERT_EQ(runToEnd(panel), "");
    EXPECT_THAT(panel.findChild<ui::MessageLine*>()->text().toStdString(),
                testing::AllOf(testing::StartsWith("α = 0.5"), testing::HasSubstr("unbounded stress")));
}

TEST(ConvergencePanel, ShowsOrdersSlopesAndPublishedValues) {
    ui::ConvergencePanel panel;
    panel.setCase(changedCase(smoothSquare, {"time.steps=128"}));
    panel.findChild<QSpinBox*>("meshLevels")->setValue(3);
    panel.findChild<QSpinBox*>("timeLevels")->setValue(2);
    ASSERT_EQ(runToEnd(panel), "");
    const auto* table = panel.findChild<QTableWidget*>();
    EXPECT_EQ(table->verticalHeaderItem(2)->text(), "h = 1/8");
    EXPECT_NEAR(table->item(2, 2)->text().toDouble(), 3, 0.15);
    const auto curves = panel.findChild<ui::ChartView*>()->chart().series;
    ASSERT_EQ(curves.size(), 3);
    EXPECT_NEAR(curves[0].y.back() / curves[1].y.back(), 1, 0.0015);
    EXPECT_NEAR(table->item(2, 1)->text().section(u'\n', 0, 0).toDouble() / curves[0].y.back(), 1, 1e-3);
    EXPECT_NEAR(curves[2].y[0] / curves[2].y[1], 8, 1e-9);

    panel.setCase(changedCase(smoothSquare, {"time.steps=128", "title=Renamed", "view.field=stress"}));
    EXPECT_TRUE(panel.study());
    panel.setCase(changedCase(smoothSquare));
    EXPECT_FALSE(panel.study());
    EXPECT_TRUE(panel.findChild<ui::MessageLine*>()->text().startsWith("Out of date"));
}

TEST(ConvergencePanel, CanBeCancelledOrClosedWhileItRuns) {
    ui::ConvergencePanel panel;
    panel.setCase(changedCase(smoothSquare, {"time.steps=100000"}));
    panel.start();
    EXPECT_TRUE(panel.isRunning());
    panel.findChild<QPushButton*>("run")->click();
    EXPECT_FALSE(panel.isRunning());
    panel.start();
}

} // namespace
} // namespace fracvisco::test
