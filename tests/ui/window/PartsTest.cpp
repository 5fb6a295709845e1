#include "tests/ui/window/Bench.h"

#include "core/results/Vibration.h"
#include "ui/charts/ChartView.h"
#include "ui/plots/PlotTabs.h"
#include "ui/results/ResultsView.h"

#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

using Isolator = Bench;

TEST_F(Isolator, IsSizedByMouseFromItsSagToItsRmsAcceleration) {
    open(CaseFile(R"case(
geometry = { shape = "rectangle", size = [0.04, 0.03] }
mesh = { divisions = [4, 3] }
boundary = [{ name = "floor", on = "bottom", type = "fixed" }]
time = { end = 0.2, steps = 400 }
[[material]]
density = 1100
tensor = { kind = "isotropic", bulk = 2e9, shear = 5e5 }
relaxation = { law = "power-law", alpha = 0.1, tau = 0.01 }
)case",
                  folder.path() / "mount.toml"));
    click("page Boundaries");
    click("Rigid body");
    clickBody({0.02, 0.03});
    type("rigid.0.mass", "400");
    click("Probe");
    click("page Loads");
    click("gravity");
    choose("analysis", "Static");
    EXPECT_NEAR(results().forces.at(0).force.back()[1], (400 + 1.32) * 9.80665, 1e-3);
    EXPECT_LT(results().probes.at(0).samples.back().displacement[1], -1e-3);
    click("gravity");

    choose("analysis", "Modes");
    const auto* modes = results().source().as<DampedModes>();
    ASSERT_NE(modes, nullptr);
    EXPECT_EQ(modes->directionOf(1).first, "along y");

    window->document().edit("shake", [](CaseFile& edited) {
        edited.set("boundary.0", "{ name = 'floor', on = 'bottom', type = 'acceleration', value = [0, '1 g'], "
                                 "amplitude = 'halfsine(t, 0.011)' }");
    });
    choose("analysis", "In time");
    ui::PlotTabs& plots = window->view().plots();
    plots.showPlot(Plot::Shock);
    EXPECT_EQ(plots.frontChart()->chart().series.back().name, "floor, y");

    choose("analysis", "At a frequency");
    click("page Time");
    click("frequency.psd");
    EXPECT_THAT(plots.frontChart()->chart().title.toStdString(), testing::HasSubstr("mass: rms"));
    choose("frequency.stiffness", "floor");
    EXPECT_EQ(plots.frontChart()->chart().series.size(), 2U);
}

} // namespace
} // namespace fracvisco::test
