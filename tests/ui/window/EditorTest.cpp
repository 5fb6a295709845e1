#include "tests/ui/window/Bench.h"
#include "ui/charts/Saving.h"
#include "ui/panels/Pages.h"
#include "ui/widgets/ParameterSlider.h"
#include "ui/widgets/Sparkline.h"

#include <QTest>
#include <QtWidgets>

namespace fracvisco::test {
namespace {

class Editor : public Bench {
protected:
    void expectPageToFit() {
        for (const QScrollArea* area : window->findChildren<QScrollArea*>())
            if (area->isVisible() && qobject_cast<ui::Form*>(area->widget()) != nullptr) {
                EXPECT_EQ(area->horizontalScrollBar()->maximum(), 0);
            }
    }
};

TEST_F(Editor, EveryPageOfEveryExampleFitsAndChangesNothing) {
    window->solver().setAutomatic(false);
    for (const auto& entry : std::filesystem::directory_iterator(sourcePath("resources/examples"))) {
        if (entry.path().extension() != ".toml")
            continue;
        open(CaseFile::load(entry.path()));
        EXPECT_TRUE(std::filesystem::exists(std::filesystem::path(entry.path()).replace_extension(".png")))
            << entry.path();
        for (const ui::Page& page : offeredPages()) {
            SCOPED_TRACE(entry.path().string() + " " + page.title);
            click(QString("page ") + page.title);
            expectPageToFit();
        }
        EXPECT_FALSE(window->document().isModified());
        EXPECT_LE(window->minimumSizeHint().width(), 1366);
        EXPECT_LE(window->minimumSizeHint().height(), 700);
    }
}

TEST_F(Editor, TheMatrixStaysSymmetricAndSaysWhenItIsNotPositiveDefinite) {
    openBlock();
    click("page Materials");
    choose("material.0.tensor.kind", "Voigt");
    type("material.0.tensor.matrix.0.1", "9");
    EXPECT_EQ(find<QLineEdit>("material.0.tensor.matrix.1.0").text().toDouble(), 9);
    EXPECT_THAT(message("material.0.tensor.matrix").toStdString(), testing::HasSubstr("not positive definite"));
    type("material.0.tensor.matrix.1.0", "1");
    EXPECT_EQ(results().body->terms[0].tensor.matrix[0][1], 1);
}

TEST_F(Editor, EveryEntryOfA3DMatrixHasAFieldAndItsMirrorFollows) {
    window->solver().setAutomatic(false);
    open(CaseFile::load(sourcePath("resources/examples/rubber-mount.toml")));
    click("page Materials");
    choose("material.0.tensor.kind", "Voigt");
    expectPageToFit();
    for (int row = 0; row < 6; ++row)
        for (int column = row + 1; column < 6; ++column) {
            const QString key = "material.0.tensor.matrix.%1.%2";
            type(key.arg(row).arg(column), QString::number(10 * row + column));
            EXPECT_EQ(file().number(key.arg(column).arg(row).toStdString()), 10 * row + column);
        }
    EXPECT_FALSE(window->solver().failure());
}

TEST_F(Editor, EveryLawAndTensorFitsThePanelAndSolves) {
    openBlock();
    click("page Materials");
    for (const LawKind& law : lawKinds()) {
        choose("material.0.relaxation.law", QString::fromStdString(law.label));
        EXPECT_EQ(results().model.materials[0].lawName, law.name);
        expectPageToFit();
    }
    choose("material.0.relaxation.law", "Prony");
    click("Add a term");
    type("material.0.relaxation.times.2", "7");
    click("Remove term 1");
    EXPECT_THAT(results().model.materials[0].lawValues.list("times"), testing::ElementsAre(0.2, 7));
    for (const TensorKind& kind : tensorKinds()) {
        choose("material.0.tensor.kind", QString::fromStdString(kind.label));
        EXPECT_EQ(results().model.materials[0].tensorKind, kind.name);
        expectPageToFit();
    }
}

TEST_F(Editor, WarningsShowAtTheFieldThatMendsThem) {
    openBlock();
    click("page Boundaries");
    click("card boundary.1");
    choose("boundary.1.amplitude preset", "Step");
    click("page Time");
    choose("time.scheme", "Crank");
    EXPECT_EQ(find<ui::MessageLine>("message time.scheme").severity(), ui::Severity::Warning);
    EXPECT_TRUE(results().complete);
}

TEST_F(Editor, ASliderMovesTheParameterThatItsValueNames) {
    openBlock();
    type("new parameter", "order");
    type("parameters.order", "0.25");
    type("material.0.relaxation.alpha", "order");
    QTest::keyClick(find<ui::ParameterSlider>("material.0.relaxation.alpha").slider(), Qt::Key_PageUp);
    settle();
    EXPECT_EQ(file().plainValue("material.0.relaxation.alpha"), "order");
    EXPECT_EQ(results().model.parameters.at("order"), 0.35);
}

TEST_F(Editor, TheWheelChangesNoValue) {
    openBlock();
    click("page Materials");
    for (QWidget* control : {static_cast<QWidget*>(find<ui::ParameterSlider>("material.0.relaxation.alpha").slider()),
                             &find("material.0.relaxation.law")}) {
        control->setFocus();
        QWheelEvent wheel({5, 5}, control->mapToGlobal(QPoint(5, 5)), {}, {0, -120}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(control, &wheel);
    }
    settle();
    EXPECT_FALSE(window->document().isModified());
}

TEST_F(Editor, TypingCountsBeforeASaveOrARemoval) {
    openBlock();
    click("page Probes");
    click("card probe.0");
    const auto typeWithoutEnter = [this](const char* text) {
        auto& name = find<QLineEdit>("probe.0.name");
        name.setFocus();
        name.selectAll();
        QTest::keyClicks(&name, text);
    };
    typeWithoutEnter("first");
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_EQ(CaseFile::load(file().path()).plainValue("probe.0.name"), "first");
    typeWithoutEnter("doomed");
    click("remove probe.0");
    EXPECT_EQ(results().probes.at(0).name, "deep");
}

TEST_F(Editor, RollersInitialValuesForcesAndTablesReachTheSolver) {
    openBlock();
    click("page Boundaries");
    click("card boundary.0");
    find("boundary.0.on").setFocus();
    press(Qt::Key_Backtab);
    press(Qt::Key_Backtab);
    press(Qt::Key_Space);
    click("page Loads");
    type("initial.velocity.0", "0.1*y");
    click("Body force");
    answer(ui::pathText(folder.write("history.csv", "time;force\n0;0\n2;0,5\n")));
    choose("load.0.amplitude preset", "From a file");
    EXPECT_EQ(find<ui::Sparkline>({}).values().back(), 0.5);
    EXPECT_THAT(results().model.boundaries[0].components, testing::ElementsAre(1));
    EXPECT_NEAR(results().probes[0].samples[0].velocity[0], 0.0985, 1e-6);
    folder.write("history.csv", "time;force\n0;0\n2;4\n");
    trigger("Run");
    EXPECT_EQ(results().model.loads[0].amplitude.values.back(), 4);
    trigger("Save");
    expectCommandLineToAgree();
    type("initial.velocity.0", "");
    EXPECT_TRUE(results().model.initialVelocity.empty());
}

TEST_F(Editor, AMisspeltKeyCanBeMendedInTheText) {
    openBlock();
    const QString good = QString::fromStdString(file().text());
    open(CaseFile(QString(good).replace("[time]", "[tmie]").toStdString()));
    click("Show me");
    auto& text = find<QPlainTextEdit>("case text");
    for (const QString& typed : {QString(good).replace("[time]", "[time"), good}) {
        text.selectAll();
        text.insertPlainText(typed);
        click("Apply");
        EXPECT_EQ(text.toPlainText(), typed);
        EXPECT_EQ(window->findChild<QLabel*>("text complaint")->isVisible(), typed != good);
    }
    EXPECT_EQ(results().times.size(), 41);
}

} // namespace
} // namespace fracvisco::test
