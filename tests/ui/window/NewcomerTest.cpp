#include "core/base/Files.h"
#include "tests/ui/window/Bench.h"
#include "ui/charts/Colours.h"
#include "ui/charts/Saving.h"
#include "ui/panels/Pages.h"
#include "ui/scene/BodyView.h"
#include "ui/widgets/ParameterSlider.h"
#include "ui/widgets/Text.h"
#include "ui/widgets/Theme.h"

#include <QTest>
#include <QtWidgets>

namespace fracvisco::test {
namespace {

class Newcomer : public Bench {
protected:
    void openCantilever() {
        CaseFile beam = CaseFile::load(sourcePath("resources/examples/cantilever.toml"));
        for (const char* change : {"mesh.divisions=[8, 1]", "time.steps=50"})
            beam.assign(change);
        open(beam);
    }

    std::string shownAt(const QString& key) const {
        auto* field = qobject_cast<QLineEdit*>(&find(key));
        return (field != nullptr ? field : find(key).findChild<QLineEdit*>())->text().toStdString();
    }

    void slide(const QString& key, Qt::Key towards) {
        QTest::keyClick(find<ui::ParameterSlider>(key).slider(), towards);
        settle();
    }
};

TEST_F(Newcomer, TypesUnitsAndFindsWhatWasTyped) {
    openCantilever();
    const QString shear = "material.0.tensor.shear";
    EXPECT_EQ(shownAt(shear), "1.33 MPa");
    type(shear, "2,5 MPa");
    EXPECT_EQ(file().value(shear.toStdString()), "\"2.5 MPa\"");
    EXPECT_EQ(results().model.materials[0].tensorValues.number("shear"), 2.5e6);
    type(shear, "2e6");
    EXPECT_EQ(file().value(shear.toStdString()), "2e6");
    EXPECT_EQ(shownAt(shear), "2e6");
    type(shear, "2 mm");
    EXPECT_THAT(message(shear).toStdString(), testing::HasSubstr("must be a stress"));
    type(shear, "2 MPa");
    click("page Geometry");
    EXPECT_EQ(shownAt("geometry.size.1"), "25 mm");
    type("geometry.size.1", "3 cm");
    EXPECT_EQ(results().model.geometry.values.list("size")[1], 0.03);
}

TEST_F(Newcomer, AParameterHasALabelAUnitAndARange) {
    openCantilever();
    EXPECT_EQ(find<ui::ParameterSlider>("parameters.length").spec().label, "Length of the beam");
    slide("parameters.length", Qt::Key_End);
    EXPECT_EQ(file().plainValue("parameters.length"), "400 mm");
    type("parameters.length", "0.3");
    EXPECT_EQ(file().plainValue("parameters.length"), "0.3 m");

    type("new parameter", "core");
    type("parameters.core", "2 MPa");
    find("parameters.core").actions().front()->trigger();
    settle();
    type("slider.3.label", "Core");
    type("slider.3.to", "5 MPa");
    click("Done");
    slide("parameters.core", Qt::Key_End);
    EXPECT_EQ(results().model.parameters.at("core"), 5e6);
    find("parameters.core").actions().back()->trigger();
    settle();
    EXPECT_EQ(file().count("slider"), 3);
    EXPECT_FALSE(window->document().error());
}

TEST_F(Newcomer, IsAskedToSaveAnExampleOnlyAfterMoreThanMovingItsSliders) {
    openCantilever();
    slide("material.0.relaxation.alpha", Qt::Key_PageUp);
    ASSERT_TRUE(window->document().isModified());
    trigger("New");
    EXPECT_TRUE(file().path().empty());
    EXPECT_TRUE(asked.isEmpty());

    slide("material.0.relaxation.alpha", Qt::Key_PageUp);
    answer("Discard");
    trigger("New");
    openCantilever();
    type("title", "Mine");
    slide("material.0.relaxation.alpha", Qt::Key_PageUp);
    answer("Discard");
    trigger("New");
    EXPECT_EQ(asked.size(), 2);
}

TEST_F(Newcomer, IsShownTheNextStepAndThenSeesRingingCreepAndFlow) {
    trigger("New");
    EXPECT_FALSE(window->view().bodyView().scene().colours);
    EXPECT_TRUE(window->view().bodyView().scene().hint.contains("Add a support"));
    click("Add support");
    clickBody({0, 0.5});
    click("Add load");
    clickBody({2, 0.5});
    choose("boundary.1.amplitude preset", "Step");
    trigger("Probe");
    clickBody({1.8, 0.5});
    click("page Tune");
    EXPECT_TRUE(window->view().bodyView().scene().colours);
    EXPECT_EQ(window->view().bodyView().scene().hint, "");

    struct Shape {
        int swings = 0;     ///< How often it falls back below half of its peak.
        double halfway = 0; ///< The value at half time, over the last.
    };
    const auto shapeAt = [this](const char* alpha) {
        type("material.0.relaxation.alpha", alpha);
        std::vector<double> push;
        for (const ProbeSample& sample : results().probes.at(0).samples)
            push.push_back(-sample.displacement[0]);
        Shape shape{0, push[push.size() / 2] / push.back()};
        const double half = std::ranges::max(push) / 2;
        for (std::size_t step = 1; step < push.size(); ++step)
            shape.swings += push[step - 1] >= half && push[step] < half ? 1 : 0;
        return shape;
    };
    EXPECT_GE(shapeAt("0").swings, 3);
    const Shape creep = shapeAt("0.3");
    EXPECT_EQ(creep.swings, 0);
    EXPECT_NEAR(creep.halfway, std::pow(0.5, 0.3), 0.03);
    EXPECT_NEAR(shapeAt("0.9").halfway, std::pow(0.5, 0.9), 0.03);
}

TEST_F(Newcomer, SeesSupportsOnEveryPage) {
    openCantilever();
    for (const ui::Page& page : offeredPages()) {
        click(QString("page ") + page.title);
        EXPECT_TRUE(isDrawn({0, 0.012}, ui::seriesColour(0, window->palette()))) << page.title;
    }
}

TEST_F(Newcomer, SeesABodyForceWhereItActs) {
    openCantilever();
    window->document().set("load.0", "{ force = [0, '-exp(-((x - 0.08)/0.02)^2)'] }");
    settle();
    const ui::FacetGroup force = window->view().bodyView().scene().facetGroups.back();
    ASSERT_EQ(force.edges.size(), 1);
    const Point at = positionOf(results().body->mesh(), force.edges[0][0]);
    EXPECT_NEAR(at[0], 0.08, 0.013);
    EXPECT_LT(force.direction[1], 0);
    EXPECT_TRUE(isDrawn(at, force.colour));
}

TEST_F(Newcomer, GetsAWideColouredTextThatMarksAFault) {
    openCantilever();
    const int viewWidth = window->view().width();
    click("page Text");
    auto& text = find<QPlainTextEdit>("case text");
    EXPECT_GE(text.viewport()->width(), text.fontMetrics().horizontalAdvance(QString(60, u'0')));
    const auto colourOf = [&](const char* words) {
        const QTextCursor found = text.document()->find(words);
        for (const QTextLayout::FormatRange& range : found.block().layout()->formats())
            if (found.positionInBlock() > range.start && found.positionInBlock() <= range.start + range.length)
                return range.format.foreground().color().name();
        return QString();
    };
    EXPECT_EQ(colourOf("alpha sets"), colourOf("rectangle"));
    EXPECT_EQ(QSet({colourOf("density"), colourOf("1100"), colourOf("[mesh]"), colourOf("rectangle")}).size(), 4);
    EXPECT_FALSE(window->document().isModified());
    window->document().set("material.0.density", "-1");
    settle();
    ASSERT_EQ(text.extraSelections().size(), 1);
    EXPECT_EQ(text.extraSelections()[0].cursor.block().text(), "density = -1");
    click("page Tune");
    EXPECT_EQ(window->view().width(), viewWidth);
}

TEST_F(Newcomer, SavesALightReportFromTheDarkThemeWithUnitsLoadsPeaksAndThePinnedRun) {
    ui::applyTheme(ui::Theme::Dark);
    openCantilever();
    trigger("pin");
    type("material.0.relaxation.alpha", "0.3");
    click("page Mesh");
    answer(ui::pathText(folder.path() / "report.html"));
    trigger("Save a report");
    ui::applyTheme(ui::Theme::Light);
    const QString page = ui::toQt(readText(folder.path() / "report.html", 20));
    if (const QString pictures = qEnvironmentVariable("FRACVISCO_PICTURES"); !pictures.isEmpty())
        writeAtomically(ui::toPath(pictures + "/pinned-report.html"), page.toStdString());

    const QStringList pictures = page.split("base64,").mid(1);
    EXPECT_GE(pictures.size(), 6);
    for (const QString& picture : pictures)
        EXPECT_EQ(QImage::fromData(QByteArray::fromBase64(picture.section(u'"', 0, 0).toLatin1())).pixelColor(0, 0),
                  Qt::white);
    double peak = 0;
    for (const ProbeSample& sample : results().probes[0].samples)
        peak = std::max(peak, std::hypot(sample.displacement[0], sample.displacement[1]));
    const QString plain = QString(page).replace(QChar::Nbsp, u' ');
    for (const QString& words :
         QStringList{"1100 kg/m³", "1.33 MPa", "<td>Fixed</td>", "y: −300 Pa", "Length of the beam",
                     "pinned run, with α = 0.08", ui::formatNumber(1000 * peak, 4) + " mm"})
        EXPECT_TRUE(plain.contains(words)) << words.toStdString();
}

} // namespace
} // namespace fracvisco::test
