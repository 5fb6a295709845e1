#include "core/mesh/PointMath.h"
#include "tests/support/Runs.h"
#include "tests/ui/results/ViewFixture.h"

namespace fracvisco::test {
namespace {

using Grips = ResultsViewTest;

TEST_F(Grips, ThePlotFollowsALineThatIsDrawnAndThenMovedByItsEnd) {
    pose(stretchedPlate(), 1);
    view.plots().showPlot(Plot::Line);
    drag(body.positionOf({0.2, 0.2}), body.positionOf({0.8, 0.7}), Qt::ControlModifier);
    const auto curve = [this] { return view.plots().frontChart()->chart().series.at(0); };
    EXPECT_NEAR(curve().x.back(), std::hypot(0.6, 0.5), 0.01);
    EXPECT_NEAR(curve().y.back(), 0.64, 0.01);
    drag(body.positionOf({0.2, 0.2}), body.positionOf({0.5, 0.7}));
    EXPECT_EQ(view.plots().frontChart()->chart().x.title, "x (m)");
    EXPECT_NEAR(curve().y.front(), 0.25, 0.01);
    EXPECT_NEAR(curve().y.back(), 0.64, 0.01);
    EXPECT_EQ(body.camera(), ui::Camera());
}

TEST_F(Grips, TheKnobTiltsTheCuttingPlaneAndAnAxisSetsItStraight) {
    pose(solve(springCube), 0);
    trigger("cut");
    const ui::Stage stage = body.scene().stage;
    const auto knobOf = [&](const Point& normal) {
        return body.positionOf(shifted(between(stage.box.low, stage.box.high, 0.5), normal,
                                       0.3 * length(difference(stage.box.high, stage.box.low))));
    };
    const Point wanted{0.6, 0, 0.8};
    drag(knobOf({0, 0, 1}), knobOf(wanted));
    const auto cut = [this] { return body.scene().panes[0].cut.value_or(CutPlane{}); };
    EXPECT_GT(dot(cut().normal, wanted), 0.999);
    EXPECT_NEAR(cut().heightOf({0.5, 0.5, 0.5}), 0, 1e-12);
    const auto height = [plane = cut()](const Point& point) { return plane.heightOf(point); };
    EXPECT_NEAR(height(std::ranges::max(body.scene().panes[0].mesh->positions, {}, height)), 0, 1e-12);
    chooseEntry(view, "cutAxis", "y");
    EXPECT_EQ(cut(), (CutPlane{{0, 1, 0}, 0.5}));
}

TEST_F(Grips, TheFootSlidesAPlaneAndCannotLeaveTheBody) {
    pose(solve(springCube), 0);
    trigger("cut");
    chooseEntry(view, "cutAxis", "x");
    const auto position = [this] { return body.scene().panes[0].cut.value_or(CutPlane{}).position; };
    drag(body.positionOf({0.5, 0.5, 0.5}), body.positionOf({0.2, 0.5, 0.5}));
    EXPECT_NEAR(position(), 0.2, 0.01);
    drag(body.positionOf({position(), 0.5, 0.5}), body.positionOf({1.4, 0.5, 0.5}));
    EXPECT_NEAR(position(), 0.99, 1e-12);
    EXPECT_EQ(body.camera(), ui::Camera());
}

} // namespace
} // namespace fracvisco::test
