#include "ui/lab/FitPage.h"

#include "core/base/Files.h"
#include "core/fitting/FitTable.h"
#include "core/measurement/MeasurementFile.h"
#include "core/measurement/MeasurementReader.h"
#include "ui/charts/ChartView.h"
#include "ui/charts/Saving.h"
#include "ui/lab/FitCharts.h"
#include "ui/lab/FitPanel.h"
#include "ui/lab/MasterPanel.h"
#include "ui/lab/ReadingPanel.h"
#include "ui/widgets/Text.h"

#include <QFileDialog>
#include <QTabBar>
#include <QTabWidget>

namespace fracvisco::ui {
namespace {

struct OpenedFiles {
    std::vector<std::shared_ptr<const Table>> tables; ///< None while the block is to be chosen.
    std::vector<BlockChoice> blocks;                  ///< Of the first file.
    std::string block;
};

OpenedFiles openFiles(const std::vector<std::filesystem::path>& paths, DecimalMark mark, const std::string& block,
                      const Progress& progress) {
    OpenedFiles opened;
    for (const std::filesystem::path& path : paths) {
        progress.throwIfCancelled();
        const MeasurementFile file = MeasurementFile::read(path, mark);
        if (opened.tables.empty()) {
            opened.blocks = file.choices();
            opened.block = block.empty() ? file.evidentChoice() : block;
            if (opened.block.empty())
                break;
        }
        opened.tables.push_back(std::make_shared<const Table>(file.table(block)));
    }
    return opened;
}

} // namespace

FitPage::FitPage(QWidget* parent)
    : QWidget(parent), reading_(new ReadingPanel), panel_(new FitPanel), curves_(new ChartView),
      residuals_(new ChartView), master_(new MasterPanel), tabs_(new QTabWidget),
      sample_(makeButton("sweep", tr("Try a synthetic sample"),
                         tr("Sweeps of a made-up rubber at nine temperatures. They are computed, not measured."))) {
    setLayout(makeRow({reading_, makeCharts(), panel_}, 1));
    layout()->setContentsMargins({});
    layout()->setSpacing(0);
    connectReading();
    connectFitting();
    followReading();
}

QWidget* FitPage::makeCharts() {
    curves_->setAccessibleName(tr("Data and fit"));
    residuals_->setAccessibleName(tr("Residuals"));
    auto* fitted = new QWidget;
    auto* column = new QVBoxLayout(fitted);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(curves_, 2);
    column->addWidget(sample_, 0, Qt::AlignHCenter);
    column->addWidget(residuals_, 1);
    tabs_->setDocumentMode(true);
    tabs_->tabBar()->setAccessibleName(tr("Stage"));
    tabs_->addTab(master_, tr("Master curve"));
    tabs_->addTab(fitted, tr("Fit"));
    tabs_->addTab(reading_->tableView(), tr("Table"));
    auto* charts = new QWidget;
    fillWithBase(*charts);
    charts->setLayout(makeRow({tabs_}));
    charts->layout()->setContentsMargins(4, 6, 8, 2);
    return charts;
}

void FitPage::connectReading() {
    connect(sample_, &QPushButton::clicked, this, [this] { open({resourcePath("samples/synthetic-rubber.csv")}); });
    connect(reading_, &ReadingPanel::openRequested, this, &FitPage::askAndOpen);
    connect(reading_, &ReadingPanel::decimalChosen, this, [this](DecimalMark mark) { open(paths_, mark); });
    connect(reading_, &ReadingPanel::blockChosen, this,
            [this](const std::string& block) { open(paths_, mark_, block); });
    connect(reading_, &ReadingPanel::measurementChanged, this, &FitPage::followReading);
    connect(master_, &MasterPanel::changed, this, &FitPage::followCurve);
    connect(&reader_, &Job::failed, this, [this](const Failure& failure) {
        const std::filesystem::path name =
            (failure.origin.file.empty() ? paths_.front() : std::filesystem::path(failure.origin.file)).filename();
        reading_->showUnreadable(pathText(name), toQt(Origin{name, failure.origin.line}.describe(failure.message)),
                                 failure.origin.key == "decimal");
    });
}

void FitPage::followReading() {
    const std::vector<Sweep> sweeps =
        reading_->measurement() && tables_.size() < 2 ? std::vector<Sweep>() : reading_->sweeps();
    shifts_ = sweeps.size() > 1 || (!sweeps.empty() && tables_.size() > 1);
    const auto read = [sweeps, paths = paths_, tables = tables_, corrected = reading_->understood()] {
        std::vector<SweepFile> files{{paths[0].filename(), sweeps}};
        for (std::size_t k = 1; k < tables.size(); ++k) {
            // What the user corrects in the first file holds for all that have its headings.
            const MeasurementLayout own = guessLayout(*tables[k]);
            const bool alike = std::ranges::equal(own.columns, corrected.columns, {}, &MeasuredColumn::heading,
                                                  &MeasuredColumn::heading) &&
                               std::ranges::equal(own.columns, guessLayout(*tables[0]).columns, {},
                                                  &MeasuredColumn::unit, &MeasuredColumn::unit);
            files.push_back({paths[k].filename(), readSweeps(*tables[k], alike ? corrected : own)});
        }
        return files;
    };
    // The table comes forward with a question, and goes back with its answer. Opened by the user, it stays.
    const bool showsTable =
        reading_->asksAboutColumns() || (correcting_ && tabs_->currentWidget() == reading_->tableView());
    correcting_ = reading_->hasTable() && !reading_->asksAboutColumns();
    tabs_->setTabVisible(0, shifts_);
    tabs_->tabBar()->setVisible(reading_->hasTable());
    tabs_->setCurrentIndex(showsTable && reading_->hasTable() ? 2 : (shifts_ ? 0 : 1));
    master_->setSource(shifts_ ? std::function(read) : nullptr);
    followCurve();
}

void FitPage::followCurve() {
    ranking_.clear();
    panel_->showRanking(ranking_);
    startFit();
}

void FitPage::connectFitting() {
    connect(panel_, &FitPanel::settingsChanged, this, &FitPage::startFit);
    connect(panel_, &FitPanel::rankingRequested, this, &FitPage::startRanking);
    connect(panel_, &FitPanel::cancelRequested, &fitter_, &Job::cancel);
    connect(panel_, &FitPanel::useRequested, this, &FitPage::useRequested);
    connect(panel_, &FitPanel::rankChosen, this, [this](int rank) {
        fitter_.cancel();
        panel_->chooseLaw(ranking_.at(rank).lawName);
        setFit(ranking_[rank]);
    });
    connect(panel_, &FitPanel::exportRequested, this, [this] {
        if (const std::optional<Measurement>& measured = measurement(); measured && fit_)
            askAndWrite(
                this, pathText(paths_.front().stem()) + "-fit", "csv",
                [text = fitCsv(*fit_, *measured)](const std::filesystem::path& path) { writeAtomically(path, text); });
    });
    connect(&fitter_, &Job::progressed, panel_, &FitPanel::showProgress);
    connect(&fitter_, &Job::runningChanged, panel_,
            [this](bool running) { panel_->showProgress(running ? tr("Fitting") : QString()); });
    connect(&fitter_, &Job::failed, panel_, [this](const Failure& failure) { panel_->showProblem(failure.text()); });
}

const std::optional<Measurement>& FitPage::measurement() const {
    return shifts_ ? master_->curve() : reading_->measurement();
}

const std::optional<MasterCurve>& FitPage::master() const {
    return master_->master();
}

bool FitPage::isBusy() const {
    return reader_.isRunning() || master_->isBusy() || fitter_.isRunning();
}

void FitPage::askAndOpen() {
    const QStringList chosen =
        QFileDialog::getOpenFileNames(this, tr("Open a measurement, or one for each temperature"),
                                      paths_.empty() ? QString() : pathText(paths_.front().parent_path()));
    std::vector<std::filesystem::path> paths;
    for (const QString& path : chosen)
        paths.push_back(toPath(path));
    if (!paths.empty())
        open(paths);
}

void FitPage::open(const std::vector<std::filesystem::path>& paths, DecimalMark mark, const std::string& block) {
    if (block.empty())
        reading_->setBlocks({}, {});
    paths_ = paths;
    mark_ = mark;
    correcting_ = false;
    tables_.clear();
    master_->forget();
    fitter_.cancel();
    setFit({});
    panel_->chooseLaw(panel_->law().name);
    reader_.start([paths, mark, block](const Progress& progress) { return openFiles(paths, mark, block, progress); },
                  [this](OpenedFiles opened) {
                      tables_ = std::move(opened.tables);
                      reading_->setBlocks(std::move(opened.blocks), std::move(opened.block));
                      if (tables_.empty())
                          reading_->askForBlock(toQt(describeFiles(paths_)));
                      else
                          reading_->setTable(tables_.front(), toQt(describeFiles(paths_)));
                  });
}

void FitPage::startFit() {
    fitter_.cancel();
    setFit({});
    const std::optional<Measurement>& measured = measurement();
    panel_->setEnabled(measured.has_value());
    if (!measured)
        return;
    try {
        fitter_.start([measured = *measured, law = panel_->law().name, settings = panel_->settings()](
                          const Progress& progress) { return fitLaw(measured, law, settings, progress); },
                      [this](Fit fit) { setFit(std::move(fit)); });
    } catch (const InputError& error) {
        panel_->showProblem(toQt(error.message()));
    }
}

void FitPage::startRanking() {
    if (const std::optional<Measurement>& measured = measurement())
        fitter_.start([measured = *measured](const Progress& progress) { return fitAllLaws(measured, {}, progress); },
                      [this](std::vector<Fit> fits) {
                          ranking_ = std::move(fits);
                          panel_->showRanking(ranking_);
                      });
}

void FitPage::setFit(std::optional<Fit> fit) {
    fit_ = std::move(fit);
    panel_->showFit(fit_ ? &*fit_ : nullptr);
    showCharts();
}

void FitPage::showCharts() {
    const std::optional<Measurement>& measured = measurement();
    const QString hint =
        paths_.empty() ? tr("Drop a measurement on the window, or open one.") : tr("See the question on the left.");
    sample_->setVisible(paths_.empty());
    curves_->setChart(measured ? dataChart(*measured, fit_) : Chart{.placeholder = hint});
    residuals_->setChart(measured && fit_ ? residualChart(*measured, *fit_) : Chart{});
}

} // namespace fracvisco::ui
