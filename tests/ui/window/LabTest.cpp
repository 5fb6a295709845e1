#include "tests/support/SampleCases.h"
#include "tests/support/SampleLaws.h"
#include "tests/ui/support/Pixels.h"
#include "tests/ui/window/LabBench.h"
#include "ui/charts/Colours.h"
#include "ui/widgets/MessageLine.h"

#include <numbers>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;
using ui::ChartView;

TEST_F(Lab, ShowsEachModulusAndPoissonsRatioOfAMaterialWithTwoLaws) {
    showLab(ui::MaterialLab::Page::Curves);
    select("QIBA liver phantom, 1.71");
    const auto expectEnds = [this](const QString& name, double early, double late) {
        EXPECT_NEAR(chart(name).series.at(0).y.front() / early, 1, 1e-4) << name.toStdString();
        EXPECT_NEAR(chart(name).series.at(0).y.back() / late, 1, 1e-9) << name.toStdString();
    };
    expectEnds("Relaxation modulus", 9e10 / 3.01e6, 18e9 / 3.002e6);
    pick("Show", "Shear");
    expectEnds("Relaxation modulus", 10e3, 2e3);
    pick("Show", "Bulk");
    expectEnds("Relaxation modulus", 1e6, 1e6);
    pick("Show", "Poisson");
    expectEnds("Poisson's ratio in relaxation", 2.98 / 6.02, 2.996 / 6.004);
    expectEnds("Distance from ½ in relaxation", 0.03 / 6.02, 0.006 / 6.004);

    pick("Bulk law", "The same law");
    expectEnds("Poisson's ratio in relaxation", 2.996 / 6.004, 2.996 / 6.004);
    pick("Bulk law", "Power law");
    enter("Bulk: fractional order", "0.2");
    pick("Show", "Bulk");
    EXPECT_NEAR(chart("Loss factor").series.at(0).y.at(9), std::tan(0.1 * std::numbers::pi), 1e-12);
    EXPECT_EQ(lab().shelf().current()->material.lawName, "prony");

    push("Prony series");
    pick("Format", "Abaqus");
    const auto* text = lab().findChild<QPlainTextEdit*>();
    waitUntil([text] { return !text->toPlainText().isEmpty(); });
    EXPECT_THAT(text->toPlainText().toStdString(), HasSubstr("prony in shear and power-law in bulk"));
}

TEST_F(Lab, CurvesAndTheOpenCaseFollowEachOther) {
    openBlock();
    showLab(ui::MaterialLab::Page::Curves);
    window->document().set("material.0.relaxation.alpha", "0.5");
    EXPECT_THAT(chart("Loss factor").series.at(0).y, testing::Each(testing::DoubleNear(1, 1e-12)));
    EXPECT_EQ(chart("Loss factor").bands.size(), 1);
    EXPECT_GT(pixelsOf(control<ChartView>("Loss factor").grab().toImage(), ui::seriesColour(0, window->palette())),
              100);

    QTest::keyClick(&control<QSlider>("Fractional order"), Qt::Key_PageUp);
    EXPECT_EQ(file().number("material.0.relaxation.alpha"), 0.6);
    EXPECT_NEAR(chart("Loss factor").series.at(0).y.at(9), std::tan(0.3 * std::numbers::pi), 1e-12);
    window->document().history().undo();
    EXPECT_NE(control<QLineEdit>("Fractional order").text(), "0.6");

    for (const LawKind& kind : lawKinds()) {
        pick("Law", QString::fromStdString(kind.label));
        EXPECT_EQ(results().model.materials[0].lawName, kind.name);
        const std::vector<double>& creep = chart("Creep compliance").series.at(0).y;
        if (kind.name == "elastic")
            EXPECT_NEAR(creep.back() / creep.front(), 1, 1e-12);
        else
            EXPECT_GT(creep.back(), creep.front());
    }
}

TEST_F(Lab, SpeaksOfTheShadedBandOnlyWhileItIsInSight) {
    const auto mentionsIt = [this] {
        return std::ranges::any_of(lab().findChildren<QLabel*>(),
                                   [](const QLabel* label) { return label->text().contains("shaded band"); });
    };
    openBlock();
    showLab(ui::MaterialLab::Page::Curves);
    EXPECT_TRUE(mentionsIt());
    enter("Shortest time", "100");
    EXPECT_FALSE(mentionsIt());
    enter("Shortest time", "1e-6");
    EXPECT_TRUE(mentionsIt());
    window->document().set("modes.count", "2");
    window->document().set("analysis", "\"modes\"");
    EXPECT_THAT(chart("Loss factor").bands, testing::IsEmpty());
    EXPECT_FALSE(mentionsIt());
}

TEST_F(Lab, APresetIsChangedOverlaidSavedAndUsedWithoutTouchingTheCaseBefore) {
    openBlock();
    showLab(ui::MaterialLab::Page::Curves);
    listed("Polyethylene").setCheckState(Qt::Checked);
    select("Soft gel");
    EXPECT_EQ(chart("Relaxation modulus").series.size(), 2);
    enter("Lower order", "0,9");
    EXPECT_THAT(lab().shelf().problem().toStdString(), HasSubstr("less than alpha"));
    enter("Lower order", "0,2");
    EXPECT_FALSE(window->document().isModified());

    push("Save");
    enter("Name", "<b>My gel");
    confirm();
    ASSERT_EQ(QApplication::activeModalWidget(), nullptr)
        << QApplication::activeModalWidget()->findChild<ui::MessageLine*>()->text().toStdString();
    EXPECT_TRUE(lab().shelf().unsavedNames().isEmpty());
    ui::Document other;
    const ui::MaterialShelf later(other);
    EXPECT_EQ(later.entries().back().name(), "<b>My gel");
    EXPECT_EQ(later.entries().back().material.lawValues.number("beta"), 0.2);

    push("Use this material");
    confirm();
    EXPECT_EQ(results().model.materials[0].lawValues.number("beta"), 0.2);
    showLab(ui::MaterialLab::Page::Curves);
    select("<b>My gel · yours");
    control<QListWidget>("Materials").item(0)->setCheckState(Qt::Checked);
    EXPECT_NE(chart("Loss factor").series.at(0).colourIndex % 8, chart("Loss factor").series.at(1).colourIndex % 8);
    push("Remove this material");
    EXPECT_FALSE(std::filesystem::exists(ui::MaterialShelf::savedPath("<b>My gel")));
}

TEST_F(Lab, ClosingAsksAboutAChangedPreset) {
    showLab(ui::MaterialLab::Page::Curves);
    select("Soft gel");
    enter("Lower order", "0.2");
    answer("Go to the lab");
    EXPECT_FALSE(window->close());
    EXPECT_THAT(asked.back().toStdString(), HasSubstr("Soft gel"));
    answer("Discard");
    EXPECT_TRUE(window->close());
}

TEST_F(Lab, AStrainDrawnWithTheMouseGivesItsStress) {
    showLab(ui::MaterialLab::Page::Histories);
    select("Standard linear solid");
    enter("Duration", "1");
    auto& strain = control<ChartView>("Strain");
    strain.grab();
    QTest::mousePress(&strain, Qt::LeftButton, {}, strain.toWidget({0.6, -0.5}).toPoint());
    QTest::mouseMove(&strain, strain.toWidget({0.9, -0.5}).toPoint());
    QTest::mouseRelease(&strain, Qt::LeftButton, {}, strain.toWidget({0.9, -0.5}).toPoint());

    // By t = 0.8 s it has long relaxed to 2 MPa.
    const double percent = strain.chart().series.at(0).y.at(320);
    EXPECT_NEAR(percent, -0.5, 0.02);
    EXPECT_NEAR(chart("Stress").series.at(0).y.at(320), 2e4 * percent, 0.01);
    enter("Frequency of the loops", "1e6");
    EXPECT_NEAR(std::ranges::max(chart("Hysteresis").series.at(0).y), 1e5, 1);
}

TEST_F(Lab, ExportsAPronySeriesToTheToleranceAsked) {
    showLab(ui::MaterialLab::Page::Curves);
    select("Polyethylene");
    push("Prony series");
    const auto exported = [this] {
        const auto* text = lab().findChild<QPlainTextEdit*>();
        waitUntil([text] { return !text->toPlainText().isEmpty(); });
        return text->toPlainText();
    };
    const auto coarse = exported().count(u'\n');
    enter("Tolerance", "0.001");
    EXPECT_GT(exported().count(u'\n'), coarse + 5);
    pick("Format", "Abaqus");
    EXPECT_THAT(exported().toStdString(), HasSubstr("*VISCOELASTIC, TIME=PRONY"));
}

} // namespace
} // namespace fracvisco::test
