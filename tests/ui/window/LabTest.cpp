#include "tests/support/SampleCases.h"
#include "tests/support/SampleLaws.h"
#include "tests/ui/support/Pixels.h"
#include "tests/ui/window/Bench.h"
#include "ui/charts/ChartView.h"
#include "ui/charts/Colours.h"
#include "ui/lab/FitPage.h"
#include "ui/lab/MaterialLab.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/ParameterSlider.h"

#include <QTest>
#include <QtWidgets>

#include <QSignalSpy>
#include <QSlider>
#include <numbers>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;
using ui::ChartView;

/// The lab's controls, found as a screen reader names them.
class Lab : public Bench {
protected:
    ui::MaterialLab& lab() const { return window->lab(); }

    void showLab(ui::MaterialLab::Page page) {
        window->showSection(ui::MainWindow::Section::Lab);
        lab().showPage(page);
        drainEvents();
    }

    template <class Widget>
    Widget& control(const QString& name) const {
        for (Widget* widget : lab().findChildren<Widget*>())
            if (widget->isVisible() && widget->accessibleName().startsWith(name))
                return *widget;
        throw std::runtime_error("nothing on show in the lab is called " + name.toStdString());
    }

    void rest() {
        drainEvents();
        waitUntil([this] { return !lab().fitPage().isBusy(); });
        settle();
    }

    void push(const QString& name) {
        auto& button = control<QAbstractButton>(name);
        QTest::mouseClick(&button, Qt::LeftButton, {}, QPoint(8, button.height() / 2));
        rest();
    }

    void enter(const QString& name, const QString& text) {
        auto& field = control<QLineEdit>(name);
        field.selectAll();
        QTest::keyClicks(&field, text);
        if (qobject_cast<QDialog*>(field.window()) == nullptr || name == "Tolerance")
            QTest::keyClick(&field, Qt::Key_Return);
        rest();
    }

    void pick(const QString& name, const QString& label) {
        auto& box = control<QComboBox>(name);
        box.setCurrentIndex(box.findText(label, Qt::MatchStartsWith));
        ASSERT_GE(box.currentIndex(), 0) << label.toStdString();
        emit box.activated(box.currentIndex());
        rest();
    }

    void confirm() {
        QWidget* dialog = QApplication::activeModalWidget();
        ASSERT_TRUE(dialog != nullptr && QTest::qWaitForWindowExposed(dialog));
        QPushButton* button = dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
        waitUntil([button] { return button->isEnabled(); });
        const QSignalSpy clicks(button, &QAbstractButton::clicked);
        QTest::mouseClick(button, Qt::LeftButton);
        EXPECT_EQ(clicks.size(), 1);
        rest();
    }

    QListWidgetItem& listed(const QString& name) const {
        return *control<QListWidget>("Materials").findItems(name, Qt::MatchStartsWith).at(0);
    }
    void select(const QString& name) const {
        control<QListWidget>("Materials").setCurrentItem(&listed(name));
        drainEvents();
    }
    const ui::Chart& chart(const QString& name) const { return control<ChartView>(name).chart(); }
    std::string words(const QString& name) const { return control<QLabel>(name).text().toStdString(); }

    std::string outcome() {
        waitUntil([this] { return !words("Outcome").starts_with("Working"); });
        drainEvents();
        const auto& label = control<QLabel>("Outcome");
        EXPECT_GE(label.height(), label.heightForWidth(label.width())) << "It is clipped.";
        return words("Outcome");
    }

    void dropText(const std::string& name, const std::string& text) {
        drop(folder.write(name, text));
        rest();
    }

    const Fit& fit() const {
        const std::optional<Fit>& found = lab().fitPage().fit();
        if (!found)
            throw std::runtime_error("there is no fit");
        return *found;
    }
};

/// A fractional Zener solid, close to the polyethylene of the pyRheo project, in the form of its file.
std::string polyethyleneRelaxation() {
    const SampleLaw law = zenerLaw(0.457, 35.7, 0.507);
    std::string text = "Time\tRelaxation Modulus\n";
    for (const double time : logSpaced(1e-3, 1e4, 71))
        text += fmt::format("{}\t{}\n", time,
                            260e6 * talbotInverse([&](auto s) { return law.modulus(s) / s; }, time) *
                                (1 + 0.002 * std::sin(1e5 * time)));
    return text;
}

TEST_F(Lab, ADroppedMeasurementBecomesAVibratingCantilever) {
    openBlock();
    const std::filesystem::path measured = sharedPath("public/measurements/pyrheo_stressrelaxation_hdpe_data.csv");
    drop(std::filesystem::exists(measured) ? measured : folder.write("hdpe.csv", polyethyleneRelaxation()));
    rest();
    EXPECT_NEAR(fit().lawValues.number("alpha"), 0.457, 0.003);
    EXPECT_THAT(words("What was understood"), HasSubstr("71 points"));
    EXPECT_EQ(chart("Residuals").series.at(1).y.size(), 71);

    push("Use this material");
    push("In a new cantilever");
    confirm();
    EXPECT_THAT(file().text(), HasSubstr("block")) << "The kind of modulus must be stated first.";
    pick("Modulus measured", "Young's");
    enter("Density", "950");
    confirm();

    EXPECT_TRUE(window->view().isVisible());
    const std::vector<ProbeSample>& tip = results().probes.at(0).samples;
    std::vector<double> crossings;
    for (std::size_t n = tip.size() / 6; n < tip.size(); ++n)
        if (tip[n - 1].displacement[1] < 0 && tip[n].displacement[1] >= 0)
            crossings.push_back(results().times[n]);
    ASSERT_EQ(crossings.size(), 5);
    const double beamTheory = 0.5596 * 0.02 / 0.04 * std::sqrt(389e6 / (12 * 950));
    EXPECT_NEAR(4 / (crossings.back() - crossings.front()) / beamTheory, 1, 0.02);
}

TEST_F(Lab, ASimulatedBarReproducesATensileMeasurement) {
    open(changedCase(creepingBar,
                     {"boundary.1.type=displacement", "boundary.1.value=[1]", "time.end=100", "time.steps=400"}));
    dropText("hdpe.csv", polyethyleneRelaxation());
    push("Use this material");
    pick("Modulus measured", "Young's");
    enter("Density", "1e-3");
    enter("Bulk modulus", "4e7");
    EXPECT_THAT(outcome(), HasSubstr("Raise the bulk modulus"));
    confirm();
    EXPECT_FALSE(file().has("material.0.bulk_relaxation"));
    enter("Bulk modulus", "3e8");
    EXPECT_THAT(outcome(), HasSubstr("converted exactly"));
    confirm();

    EXPECT_EQ(results().model.materials[0].bulkLawName, "elastic");
    EXPECT_EQ(file().number("material.0.tensor.bulk"), 3e8);
    const Measurement measured = lab().fitPage().measurement().value_or(Measurement{});
    for (const auto& [step, row] : {std::pair{40, 40}, {400, 50}}) {
        EXPECT_NEAR(results().times[step], measured.abscissa.at(row), 1e-9);
        EXPECT_NEAR(results().probes.at(0).samples[step].stress[0] / measured.values[row], 1, 0.003);
    }
}

TEST_F(Lab, AFitIsMadeAnewForAnElasticBulkOrKeepsOnePoissonsRatio) {
    openBlock();
    dropText("hdpe.csv", polyethyleneRelaxation());
    pick("Law to fit", "Fractional Maxwell");
    push("Use this material");
    pick("Modulus measured", "Young's");
    EXPECT_THAT(outcome(), HasSubstr("fitted anew"));
    confirm();
    EXPECT_EQ(file().number("material.0.tensor.bulk"), 2.2e9);

    showLab(ui::MaterialLab::Page::Fit);
    push("Use this material");
    pick("Modulus measured", "Young's");
    pick("In bulk", "The same law");
    enter("Poisson's ratio", "0,3");
    confirm();
    EXPECT_EQ(results().model.materials[0].tensorValues.number("poisson"), 0.3);
    EXPECT_FALSE(file().has("material.0.bulk_relaxation"));
}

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

TEST_F(Lab, AsksWhatAFileLeavesOpenAndThenFitsRanksAndFixes) {
    std::string text = "freq,G',G'',T\n";
    for (const int temperature : {20, 60})
        for (const double omega : logSpaced(0.01, 100, 25)) {
            const std::complex<double> modulus =
                maxwellLaw(0.8, 0.2, 60.0 / temperature).modulus(std::complex(0.0, omega));
            text += fmt::format("{},{},{},{}\n", omega, modulus.real(), modulus.imag(), temperature);
        }
    dropText("sweep.osc", text);
    EXPECT_THAT(words("Question"), HasSubstr("Hz or rad/s"));
    EXPECT_FALSE(control<QPushButton>("Use this material").isEnabled());
    pick("Temperature", "20");
    EXPECT_THAT(words("Question"), HasSubstr("Hz or rad/s"));
    pick("Unit of column 1", "rad/s");
    EXPECT_THAT(words("Warnings"), HasSubstr("does not suit"));

    push("Try all laws");
    EXPECT_EQ(control<QTreeWidget>("Ranking").topLevelItemCount(), 5);
    EXPECT_EQ(fit().lawName, "fractional-maxwell");
    EXPECT_NEAR(fit().lawValues.number("tau"), 3, 1e-5);
    push("Fix beta");
    enter("Lowest beta", "0,3");
    enter("Highest alpha", "0.75");
    EXPECT_EQ(fit().lawValues.number("beta"), 0.3);
    EXPECT_LE(fit().lawValues.number("alpha"), 0.75);
    enter("Lowest beta", "7");
    EXPECT_THAT(words("Warnings"), HasSubstr("beta cannot"));
    EXPECT_FALSE(lab().fitPage().fit());
}

TEST_F(Lab, ShowsTheBlocksOfAFileAndAsksWhichToFit) {
    std::string text;
    for (const auto& [title, alpha] : {std::pair{"Fresh", 0.2}, {"Worn", 0.6}}) {
        text += fmt::format("{}\nTime (s),Relaxation modulus (kPa)\n", title);
        for (const double time : logSpaced(0.01, 100, 12))
            text += fmt::format("{},{}\n", time, std::pow(time, -alpha));
        text += '\n';
    }
    dropText("two.csv", text);
    EXPECT_THAT(words("Question"), HasSubstr("several blocks"));
    EXPECT_FALSE(lab().fitPage().fit());
    pick("Block", "2: Worn");
    EXPECT_NEAR(fit().lawValues.number("alpha"), 0.6, 0.01);
    EXPECT_THAT(words("What was understood"), HasSubstr("12 points"));
    pick("Block", "1: Fresh");
    EXPECT_NEAR(fit().lawValues.number("alpha"), 0.2, 0.01);
}

TEST_F(Lab, TheSampleBecomesAShelfThatCreepsSoonerWhenWarm) {
    showLab(ui::MaterialLab::Page::Fit);
    push("Try a synthetic sample");
    EXPECT_THAT(words("Superposition"), HasSubstr("The sweeps superpose"));
    enter("Reference temperature", "-25");
    EXPECT_NEAR(std::log10(fit().lawValues.number("tau") / 2e-7), 7.5 * 45 / 70, 0.05);
    EXPECT_THAT(words("Limiting moduli"),
                testing::ContainsRegex("Instantaneous modulus: 1.[78].* GPa.*: (5.9|6).* MPa"));

    push("Use this material");
    enter("Density", "1.15 g/cm3");
    push("Only in the lab");
    confirm();
    const std::size_t shelved = lab().shelf().entries().size();
    showLab(ui::MaterialLab::Page::Fit);
    push("Use this material");
    EXPECT_EQ(control<QLineEdit>("Density").text(), "1.15 g/cm3");
    push("In a new shelf");
    confirm();
    EXPECT_EQ(std::ranges::count(lab().shelf().entries(), ui::Provenance::Unsaved, &ui::ShelvedMaterial::provenance),
              1);
    EXPECT_LE(lab().shelf().entries().size(), shelved + 1);

    const auto sag = [this](std::size_t step) { return -results().probes.at(0).samples.at(step).displacement[1]; };
    EXPECT_NEAR(sag(171), 0.004, 0.0002);
    const double mild = sag(1);
    window->findChild<ui::ParameterSlider*>("temperature")->slider()->triggerAction(QAbstractSlider::SliderToMinimum);
    settle();
    EXPECT_EQ(file().number("temperature"), -50);
    EXPECT_LT(sag(1), mild / 10);
}

TEST_F(Lab, SweepsOfSeveralFilesAreDraggedAndLeftOut) {
    std::vector<std::filesystem::path> paths;
    for (const double tau : {100.0, 10.0, 1.0}) {
        std::string text = "omega [rad/s],G' [Pa],G'' [Pa]\n";
        for (const double omega : logSpaced(0.01, 100, 17)) {
            const std::complex<double> modulus = maxwellLaw(0.8, 0.2, tau).modulus(std::complex(0.0, omega));
            text += fmt::format("{},{},{}\n", omega, modulus.real(), modulus.imag());
        }
        paths.push_back(folder.write(fmt::format("{}.csv", tau), text));
    }
    showLab(ui::MaterialLab::Page::Fit);
    lab().openMeasurement(paths);
    rest();
    EXPECT_THAT(words("Superposition"), HasSubstr("100.csv, 10.csv, 1.csv"));
    enter("Temperatures of the files", "0, 20, 50");
    const auto factors = [this] { return lab().fitPage().master().value_or(MasterCurve()).factors.log10Factors; };
    EXPECT_THAT(factors(), testing::Pointwise(testing::DoubleNear(0.01), {1, 0, -1}));

    auto& view = control<ChartView>("Shifted sweeps");
    const QPointF last(view.chart().series[0].x.back(), view.chart().series[0].y.back());
    QTest::mousePress(&view, Qt::LeftButton, {}, view.toWidget(last).toPoint());
    QTest::mouseRelease(&view, Qt::LeftButton, {}, view.toWidget({last.x() / 10, last.y()}).toPoint());
    rest();
    EXPECT_THAT(factors(), testing::Pointwise(testing::DoubleNear(0.05), {0, 0, -1}));
    EXPECT_THAT(words("Superposition"), HasSubstr("0 to 20 °C, superposition fails"));
    control<QListWidget>("Sweeps").item(0)->setCheckState(Qt::Unchecked);
    rest();
    EXPECT_EQ(fit().predicted.size(), 2 * 2 * 17);
    EXPECT_THAT(words("Superposition"), HasSubstr("The sweeps superpose"));
}

TEST_F(Lab, AFileThatCannotBeReadLeavesNoFitOfTheLastOne) {
    dropText("good.csv", polyethyleneRelaxation());
    dropText("doubtful.txt", "t\tG\n1\t3,250\n2\t2,125\n3\t1,500\n4\t1,300\n5\t1,200\n");
    EXPECT_FALSE(lab().fitPage().fit());
    EXPECT_THAT(words("Question"), HasSubstr("decimals or thousands"));
    pick("Decimal mark", "Commas");
    EXPECT_EQ(chart("Data and fit").series.at(0).y.at(0), 3.25);
}

} // namespace
} // namespace fracvisco::test
