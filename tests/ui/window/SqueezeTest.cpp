#include "tests/ui/window/Bench.h"

#include "core/results/Vibration.h"
#include "ui/charts/ChartView.h"
#include "ui/jobs/AccuracyKeeper.h"
#include "ui/lab/MaterialLab.h"
#include "ui/lab/StretchPage.h"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <fmt/format.h>

namespace fracvisco::test {
namespace {

using Squeezing = Bench;

const char* const looseCord = R"case(
geometry = { shape = "disk", radius = 1 }
mesh = { size = 0.3 }
time = { end = 1, steps = 10, inertia = false }
frequency = { values = [0.01] }
material = [{ density = 1, tensor = { kind = "isotropic", bulk = 1e3, shear = 1 }, relaxation = { law = "elastic" } }]
)case";

TEST_F(Squeezing, ACordIsPressedByMouseAndShakenAboutThatState) {
    open(CaseFile(looseCord, folder.path() / "cord.toml"));
    click("page Boundaries");
    click("Plate");
    clickBody({0.02, -1});
    click("Plate");
    dragBody({0.02, 1}, {0.02, 0.6});
    EXPECT_EQ(file().value("obstacle.0.normal"), "[0, 1]");
    EXPECT_NEAR(file().number("obstacle.1.at.1").value_or(0), 1, 1e-3);
    EXPECT_NEAR(file().number("obstacle.1.value.1").value_or(0), -0.4, 0.021);
    const double linear = results().forces.at(1).force.back()[1];

    waitUntil([this] { return window->accuracy().accuracy() != nullptr; });
    click("verdict");
    click("Solve at large strain");
    settle();
    EXPECT_EQ(file().plainValue("strain"), "large");
    EXPECT_NEAR(results().forces.at(1).force.back()[1], -0.905, 0.09);
    EXPECT_LT(results().forces.at(1).force.back()[1], 1.05 * linear);

    click("page Materials");
    choose("material.0.hyperelastic.model", "Yeoh");
    EXPECT_EQ(results().model.materials[0].hyperelasticName, "yeoh");
    choose("analysis", "At a frequency");
    click("page Time");
    click("frequency.preload");
    window->document().set("obstacle.1.oscillation", "[0, 0.001]");
    settle();
    const auto* response = results().source().as<FrequencyResponse>();
    ASSERT_NE(response, nullptr);
    EXPECT_GT(response->stiffnesses().at(0).values[0].real(), 0.905 / 0.4);
}

TEST_F(Squeezing, TheLabFitsTheCasesRubberToAPull) {
    open(CaseFile(looseCord, folder.path() / "cord.toml"));
    std::string text = "stretch,tensile stress (Pa)\n";
    for (double l = 1.1; l < 2; l += 0.1)
        text += fmt::format("{},{}\n", l, 3 * (l - 1 / (l * l)) * (1 - 0.2 * (l * l + 2 / l - 3)));
    window->showSection(ui::MainWindow::Section::Lab);
    window->lab().showPage(ui::MaterialLab::Page::Stretch);
    ui::StretchPage& page = window->lab().stretchPage();
    page.open({folder.write("pull.csv", text)});
    for (QComboBox* box : page.findChildren<QComboBox*>())
        if (box->accessibleName() == "Hyperelastic model") {
            box->setCurrentText("Yeoh");
            emit box->activated(box->currentIndex());
        }
    EXPECT_NEAR(file().number("material.0.tensor.shear").value_or(0), 3, 1e-4);
    EXPECT_NEAR(file().number("material.0.hyperelastic.c2").value_or(0), -0.1, 1e-4);
    EXPECT_THAT(find<QLabel>("stretch warnings").text().toStdString(), testing::HasSubstr("unstable"));
    EXPECT_EQ(page.findChild<ui::ChartView*>()->chart().series.size(), 4U);
}

} // namespace
} // namespace fracvisco::test
