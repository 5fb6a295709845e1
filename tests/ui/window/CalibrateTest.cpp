#include "core/base/Files.h"
#include "tests/support/Runs.h"
#include "tests/support/Synthetic.h"
#include "tests/ui/window/Bench.h"
#include "ui/charts/Saving.h"
#include "ui/plots/PlotTabs.h"
#include "ui/widgets/ChoiceTable.h"

#include <QtWidgets>

namespace fracvisco::test {
namespace {

class Calibrate : public Bench {
protected:
    /// The tapped rod, five times too soft, beside a record of the true one.
    Calibrate() {
        CaseFile rod(tappedRod, folder.path() / "rod.toml");
        rod.assign(young + "=2400");
        open(rod);
        std::string record = measuredCsv(*solve(tappedRod), {"near.vx", "far.vx"});
        record.replace(0, record.find('\n'), "Time (s),Channel 1,Channel 2");
        dropOnPlot(folder.write("record.csv", record));
        auto& table = *window->findChild<QDialog*>()->findChild<ui::ChoiceTable*>();
        for (const auto& [column, label] : {std::pair(1, "near: velocity x"), {2, "far: velocity x"}}) {
            auto& box = *qobject_cast<QComboBox*>(table.cellWidget(0, column));
            emit box.activated(box.findText(label));
        }
        window->findChild<QDialog*>()->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
        settle();
    }

    void dropOnPlot(const std::filesystem::path& path) {
        const QWidget& plots = window->view().plots();
        drop(path, plots.mapTo(window.get(), plots.rect().center()));
    }
    const ui::Chart& chart() const { return window->view().plots().frontChart()->chart(); }
    double misfit() const { return misfitOf(comparisonsOf(results())); }
    void tick(const QString& key) {
        find<QCheckBox>("unknown " + key).click();
        settle();
    }
    void finish() {
        waitUntil([this] { return !window->calibrator().isRunning(); });
        settle();
    }

    const std::string young = "material.0.tensor.young";
};

TEST_F(Calibrate, ADroppedTableIsFittedByOneButtonAndOneUndoTakesItBack) {
    ASSERT_EQ(window->view().plots().frontPlot(), Plot::Measured);
    ASSERT_EQ(chart().series.size(), 4);
    EXPECT_GT(misfit(), 0.5);
    tick("material.0.tensor.young");
    tick("material.0.relaxation.alpha");
    const std::string before = file().text();
    click("Calibrate");
    finish();
    EXPECT_NEAR(file().number(young).value_or(0), 12000, 5);
    EXPECT_THAT(find<QLabel>("found material.0.tensor.young").text().toStdString(), testing::HasSubstr("95%"));
    EXPECT_NEAR(chart().series[2].y[30] / chart().series[0].y[30], 1, 1e-2);

    window->view().plots().showPlot(Plot::Forces);
    EXPECT_EQ(chart().series.at(0).spread.size(), chart().series.at(0).x.size());
    const std::filesystem::path report = folder.path() / "report.html";
    answer(ui::pathText(report));
    trigger("Save a report");
    EXPECT_THAT(readBytes(report), testing::HasSubstr("95% interval"));

    trigger("Undo");
    EXPECT_EQ(file().text(), before);
    EXPECT_FALSE(window->calibrator().result());
}

TEST_F(Calibrate, StopKeepsTheBestSoFar) {
    tick("material.0.tensor.young");
    const double first = misfit();
    QObject::connect(&window->document(), &ui::Document::changed, &window->calibrator(), &ui::Calibrator::stop,
                     Qt::QueuedConnection);
    click("Calibrate");
    finish();
    EXPECT_NE(file().number(young), 2400);
    EXPECT_LT(misfit(), first);
}

TEST_F(Calibrate, TheWavesOfTheMeasuredTracesGoToTheLab) {
    window->view().plots().showPlot(Plot::Spectrum);
    EXPECT_EQ(chart().series.size(), 2);
    window->view().plots().showPlot(Plot::Waves);
    EXPECT_EQ(chart().series.size(), 3);
    click("Fit a law");
    EXPECT_FALSE(window->view().isVisible());
}

} // namespace
} // namespace fracvisco::test
