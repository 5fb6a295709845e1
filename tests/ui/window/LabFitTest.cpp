#include "tests/support/SampleCases.h"
#include "tests/support/SampleLaws.h"
#include "tests/ui/window/LabBench.h"
#include "ui/widgets/ParameterSlider.h"

namespace fracvisco::test {
namespace {

using testing::HasSubstr;
using ui::ChartView;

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

TEST_F(Lab, AsksAboveTheTableAndRemembersTheAnswerForTheseHeadings) {
    const auto sweep = [](double alpha) {
        std::string text = "Takt,Feder,Dämpfer\n";
        for (const double hertz : logSpaced(1, 100, 9)) {
            const std::complex<double> modulus = std::pow(std::complex(0.0, hertz), alpha);
            text += fmt::format("{},{},{}\n", hertz, modulus.real(), modulus.imag());
        }
        return text;
    };
    dropText("first.csv", sweep(0.3));
    EXPECT_EQ(control<QTableWidget>("Table").item(2, 0)->text(), "1");
    pick("Column 1", "Frequency");
    pick("Unit of column 1", "Hz");
    pick("Column 2", "Storage modulus");
    pick("Column 3", "Loss modulus");
    EXPECT_EQ(chart("Data and fit").x.title, "Frequency (Hz)");
    EXPECT_NEAR(chart("Data and fit").series.at(0).x.back(), 100, 1e-9);

    dropText("second.csv", sweep(0.6));
    EXPECT_THAT(words("What was understood"), HasSubstr("as you last chose"));
    EXPECT_NEAR(fit().lawValues.number("alpha"), 0.6, 1e-3);
}

TEST_F(Lab, AsksForTheSpecimenAndItsSize) {
    std::string text = ",Dry,,Wet,\nt (s),Force (N),Displacement (mm),Force (N),Displacement (mm)\n";
    for (const double time : logSpaced(1, 100, 9))
        text += fmt::format("{},{},2,{},2\n", time, std::pow(time, -0.1), std::pow(time, -0.4));
    dropText("pulled.csv", text);
    pick("Specimen", "Wet");
    EXPECT_THAT(words("Question"), HasSubstr("specimen's length"));
    enter("The specimen's length", "20 mm");
    enter("The area of its section", "10 mm^2");
    EXPECT_NEAR(fit().point.relaxationModulus(10) / std::pow(10, 6 - 0.4), 1, 1e-3);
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
