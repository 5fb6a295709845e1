#include "ui/charts/ChartNavigator.h"
#include "ui/charts/ChartPainter.h"
#include "ui/charts/ChartView.h"

#include <QSignalSpy>
#include <QTest>
#include <QtWidgets>
#include <gmock/gmock.h>

namespace fracvisco::ui {
namespace {

/// A creep of -2 t^0.3 mm from t = 0.
Chart creepChart() {
    Chart chart{.x = {"Time (s)", false, AxisLimits{0, 100}}, .y = {"Displacement y (m)"}, .series = {{.name = "tip"}}};
    for (int step = 0; step <= 100; ++step) {
        chart.series[0].x.push_back(step);
        chart.series[0].y.push_back(-2e-3 * std::pow(step, 0.3));
    }
    return chart;
}

class ChartNavigation : public testing::Test {
protected:
    ChartNavigation() {
        view.resize(600, 360);
        view.setChart(creepChart());
        view.show();
        EXPECT_TRUE(QTest::qWaitForWindowExposed(&view));
    }

    void trigger(const char* name) { view.findChild<QAction*>(name)->trigger(); }
    QPoint at(double x, double y) const { return view.toWidget({x, y}).toPoint(); }
    AxisLimits xLimits() const { return view.laidOut().xScale().limits; }
    AxisLimits yLimits() const { return view.laidOut().yScale().limits; }

    void drag(QPoint from, QPoint to, Qt::KeyboardModifiers modifiers = {}) {
        QTest::mousePress(view.windowHandle(), Qt::LeftButton, modifiers, from);
        QTest::mouseMove(view.windowHandle(), to);
        QTest::mouseRelease(view.windowHandle(), Qt::LeftButton, modifiers, to);
    }

    void turnWheel(QPointF position, int notches) {
        QWheelEvent wheel(position, view.mapToGlobal(position), {}, {0, 120 * notches}, {}, {}, Qt::NoScrollPhase,
                          false);
        QApplication::sendEvent(&view, &wheel);
    }

    ChartView view;
};

TEST_F(ChartNavigation, ANegativePowerLawIsStraightOnLogAxesAndTheRulerGivesItsExponent) {
    const QSignalSpy presses(&view, &ChartView::pressed);
    for (const char* action : {"log x", "log y", "slope"})
        trigger(action);
    EXPECT_EQ(view.shown().y.title, "|Displacement y| (m)");
    EXPECT_LT(view.chart().series[0].y.back(), 0);
    drag(at(2, 2e-3 * std::pow(2, 0.3)) + QPoint(1, 4), at(50, 2e-3 * std::pow(50, 0.3)) - QPoint(0, 5));
    EXPECT_THAT(view.navigator().slope().toStdString(), testing::StartsWith("slope 0.3\n"));
    EXPECT_EQ(presses.size(), 0);
    view.resetLens();
    EXPECT_FALSE(view.shown().x.logarithmic || view.shown().y.logarithmic);
    EXPECT_EQ(view.navigator().slope(), "");
}

TEST_F(ChartNavigation, TheReadoutGivesAComputedPointWithItsUnits) {
    QTest::mouseMove(view.windowHandle(), at(1, -2e-3) + QPoint(2, 0));
    EXPECT_EQ(view.navigator().readout(), "tip: −2 mm at 1 s");
}

TEST_F(ChartNavigation, TheWheelZoomsAboutTheMouseAndOverAnAxisOnlyThatOne) {
    const AxisLimits whole = yLimits();
    turnWheel({view.toWidget({25, 0}).x(), view.laidOut().plotArea().bottom() + 10}, 4);
    EXPECT_NEAR((25 - xLimits().low) / (xLimits().high - xLimits().low), 0.25, 1e-9);
    EXPECT_LT(xLimits().high, 70);
    EXPECT_EQ(yLimits(), whole);
    for (int turn = 0; turn < 400; ++turn)
        turnWheel({300, 150}, 5);
    EXPECT_GT(view.laidOut().xScale().ticks(8).size(), 1);
    QTest::mouseDClick(view.windowHandle(), Qt::LeftButton, {}, {300, 150});
    EXPECT_EQ(xLimits(), (AxisLimits{0, 100}));
    EXPECT_EQ(yLimits(), whole);
}

TEST_F(ChartNavigation, APlainDragBelongsToTheOwnerIfItListensAndOtherwisePans) {
    drag(at(60, -4e-3), at(40, -4e-3));
    EXPECT_NEAR(xLimits().low, 20, 0.3);
    const QSignalSpy drags(&view, &ChartView::dragged);
    drag(at(60, -4e-3), at(40, -4e-3));
    ASSERT_EQ(drags.size(), 1);
    EXPECT_NEAR(drags[0][0].toPointF().x(), 40, 0.3);
    drag(at(60, -4e-3), at(50, -4e-3), Qt::ShiftModifier);
    EXPECT_NEAR(xLimits().low, 30, 0.6);
    EXPECT_EQ(drags.size(), 1);
}

TEST_F(ChartNavigation, ABoxOutlastsNewDataButNotAnotherQuantity) {
    drag(at(20, -4e-3), at(40, -7e-3), Qt::ControlModifier);
    view.setChart({.placeholder = "Solving"});
    Chart chart = creepChart();
    view.setChart(chart);
    EXPECT_NEAR(xLimits().high, 40, 0.3);
    EXPECT_NEAR(yLimits().high, -4e-3, 5e-5);
    chart.y.title = "Stress xx (Pa)";
    view.setChart(chart);
    EXPECT_NEAR(xLimits().high, 40, 0.3);
    EXPECT_GT(yLimits().high, 0);
}

TEST_F(ChartNavigation, RangesAreTypedWithUnits) {
    trigger("ranges");
    QTimer::singleShot(0, &view, [this] {
        auto* dialog = view.findChild<QDialog*>();
        const QStringList ends{"500 ms", "1 min", "-6 mm", "0"};
        for (int i = 0; i < 4; ++i)
            dialog->findChildren<QLineEdit*>()[i]->setText(ends[i]);
        dialog->accept();
    });
    EXPECT_TRUE(QTest::qWaitFor([this] { return view.lens().x.limits.has_value(); }));
    EXPECT_EQ(xLimits(), (AxisLimits{0.5, 60}));
    EXPECT_EQ(yLimits(), (AxisLimits{-6e-3, 0}));
}

TEST_F(ChartNavigation, APictureStaysWithItsCoordinatesCloseUp) {
    QImage halves(100, 100, QImage::Format_RGB32);
    halves.fill(Qt::blue);
    QPainter(&halves).fillRect(0, 0, 50, 50, Qt::red);
    view.setChart({.x = {"t", false, AxisLimits{0, 1}}, .y = {"x", false, AxisLimits{0, 1}}, .picture = halves});
    view.setLens({{{}, AxisLimits{0.4, 1.2}}, {{}, AxisLimits{0.1, 0.6}}});
    const QImage drawn = view.grab().toImage();
    EXPECT_EQ(drawn.pixelColor(at(0.47, 0.53)), Qt::red);
    EXPECT_EQ(drawn.pixelColor(at(0.53, 0.53)), Qt::blue);
    EXPECT_EQ(drawn.pixelColor(at(0.47, 0.47)), Qt::blue);
    EXPECT_EQ(drawn.pixelColor(at(1.1, 0.3)), view.palette().color(QPalette::Base));
}

} // namespace
} // namespace fracvisco::ui
