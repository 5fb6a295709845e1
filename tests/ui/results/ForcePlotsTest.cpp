#include "core/figures/HistoryFigures.h"
#include "tests/ui/results/ViewFixture.h"
#include "ui/charts/AxisScale.h"
#include "ui/report/HtmlReport.h"

#include <numbers>

namespace fracvisco::test {
namespace {

using std::numbers::pi;
using testing::HasSubstr;

/// A free-standing cylinder of radius 1 and height 2, whose complex stiffness is pi / 2 * 100 (1 + i omega / 10).
constexpr const char* shakenCylinder = R"toml(
geometry = { shape = "rectangle", size = [1, 2], plane = "axisymmetric" }
mesh = { divisions = [2, 2] }
time = { end = 3, steps = 1200 }
boundary = [
  { name = "floor", on = "bottom", type = "fixed", components = ["y"] },
  { name = "<ram>", on = "top", type = "displacement", value = [0, 0.01], components = ["y"], amplitude = "sin(pi*t)^2" },
]
[[material]]
density = 1e-9
tensor = { kind = "isotropic", young = 100, poisson = 0.3 }
relaxation = { law = "power-law", alpha = 1, phi0 = 1, tau = 0.1 }
)toml";

std::string figuresFor(double scale) {
    const double stiffness = scale * pi / 2 * 100;
    return QString("Stiffness %1 N/m  ·  %2 J lost in a cycle")
        .arg(ui::numberText(stiffness), ui::numberText(pi * stiffness * 0.2 * pi * 0.005 * 0.005))
        .toStdString();
}

TEST_F(ResultsViewTest, ForcesAndTheirLoopShowTheClosedFormAlsoWhenPinned) {
    view.reset();
    pose(solve(shakenCylinder, {}, {.frames = 20}), 1);
    ASSERT_EQ(view.plots().frontPlot(), Plot::Forces);
    const ui::Chart forces = view.plots().frontChart()->chart();
    EXPECT_EQ(forces.y.title, "Force y (N)");
    EXPECT_NEAR(forces.series.at(1).y[600], pi / 2, 1e-3);
    EXPECT_NEAR(forces.series.at(0).y[600], -pi / 2, 1e-3);

    view.plots().showPlot(Plot::Loop);
    EXPECT_EQ(view.plots().frontChart()->chart().title.toStdString(), figuresFor(1));
    trigger("pin");
    view.setResults(solve(shakenCylinder, {"material.0.tensor.young=200"}, {.frames = 20}));
    view.plots().invalidate();
    const ui::Chart both = view.plots().frontChart()->chart();
    EXPECT_EQ(both.title.toStdString(), figuresFor(2));
    EXPECT_EQ(both.series.at(0).name.toStdString(), figuresFor(1) + ", pinned");
    EXPECT_THAT(ui::chartCsv(both), HasSubstr("last cycle: Force y (N)"));

    // Newtons and newtons per metre do not belong on one axis.
    view.setResults(solve(shakenCylinder, {"geometry.plane=stress"}, {.frames = 20}));
    EXPECT_EQ(view.plots().frontChart()->chart().y.title, "Force y (N/m)");
    EXPECT_EQ(view.plots().frontChart()->chart().series.at(0).name, "<ram>");
}

TEST_F(ResultsViewTest, ALoopGivesNoFiguresThatItCannotStandBy) {
    view.reset({.plot = "loop"});
    for (const auto& [change, words] : {std::pair{"boundary.1.amplitude=ramp(t)", "No loop closes"},
                                        {R"(boundary.1.value=[0, "x/100"])", "varies over this support"}}) {
        pose(solve(shakenCylinder, {change, "time.steps=90"}, {.frames = 5}), 1);
        EXPECT_THAT(view.plots().frontChart()->chart().title.toStdString(), HasSubstr(words));
    }
}

TEST(Report, HasTheForcesAndTheirLoops) {
    const CaseFile file(shakenCylinder);
    const std::string page = ui::htmlReport({file, *solve(shakenCylinder), QImage(2, 2, QImage::Format_RGB32)});
    EXPECT_THAT(page, HasSubstr("&lt;ram&gt;, y. " + figuresFor(1)));
    EXPECT_THAT(page, testing::ContainsRegex("On the body.*ram&gt;, y</td>.<td>[^<]*N</td>"));
}

TEST(ProbePlots, OfferAComponentOutOfThePlaneOnlyWhereItIsKnown) {
    const auto offers = [](FieldKind field, std::vector<std::string> changes) {
        changes.insert(changes.begin(), asPlate.begin(), asPlate.end());
        return std::ranges::count(probeQuantities(*solve(springCube, changes)->body), Quantity{field, Component::ZZ}) >
               0;
    };
    EXPECT_TRUE(offers(FieldKind::Stress, {}));
    EXPECT_TRUE(offers(FieldKind::Strain, {"geometry.plane=axisymmetric"}));
    EXPECT_FALSE(offers(FieldKind::Strain, {"geometry.plane=stress"}));
    EXPECT_FALSE(
        offers(FieldKind::Stress, {"material.0.tensor={ kind = 'voigt', matrix = [[2,1,0],[1,2,0],[0,0,1]] }"}));
}

} // namespace
} // namespace fracvisco::test
