#include "ui/lab/FitPage.h"

#include "core/base/Files.h"
#include "core/fitting/FitTable.h"
#include "core/measurement/MeasurementReader.h"
#include "ui/charts/ChartView.h"
#include "ui/charts/Saving.h"
#include "ui/lab/FitPanel.h"
#include "ui/lab/ReadingPanel.h"
#include "ui/widgets/Text.h"

#include <QFileDialog>

namespace fracvisco::ui {
namespace {

/// One curve's share of a list that holds storage moduli and then loss moduli, as at most a few thousand points.
Series curveOf(const Measurement& measured, const std::vector<double>& values, int curve, Series series) {
    const std::size_t count = measured.abscissa.size();
    for (std::size_t i = 0; i < count; i += 1 + count / 3000) {
        series.x.push_back(measured.abscissa[i]);
        series.y.push_back(values[curve * count + i]);
    }
    return series;
}

Series markersOf(int curve, const QString& name = {}) {
    return {.name = name, .line = LineStyle::None, .marker = MarkerStyle::Ring, .colourIndex = curve};
}

ChartAxis abscissaOf(const Measurement& measured) {
    return {measured.kind == TestKind::Oscillation ? QObject::tr("Angular frequency (rad/s)") : QObject::tr("Time (s)"),
            !measured.isHistory()};
}

int curveCount(const Measurement& measured) {
    return measured.kind == TestKind::Oscillation ? 2 : 1;
}

Chart dataChart(const Measurement& measured, const std::optional<Fit>& fit) {
    const std::array<QString, 5> titles{QObject::tr("Relaxation modulus (Pa)"), QObject::tr("Creep compliance (1/Pa)"),
                                        QObject::tr("Modulus (Pa)"), QObject::tr("Stress (Pa)"), QObject::tr("Strain")};
    Chart chart{.x = abscissaOf(measured), .y = {titles[static_cast<int>(measured.kind)], !measured.isHistory()}};
    const bool paired = curveCount(measured) == 2;
    for (int curve = 0; curve < curveCount(measured); ++curve)
        chart.series.push_back(
            curveOf(measured, measured.values, curve,
                    markersOf(curve, !paired ? QObject::tr("Measured")
                                             : (curve == 0 ? QObject::tr("Storage") : QObject::tr("Loss")))));
    for (int curve = 0; curve < curveCount(measured) && fit; ++curve)
        chart.series.push_back(curveOf(
            measured, fit->predicted, curve,
            {.name = curve == 0 ? toQt(lawKind(fit->lawName).label) : QString(), .colourIndex = curveCount(measured)}));
    return chart;
}

Chart residualChart(const Measurement& measured, const Fit& fit) {
    Chart chart{.x = abscissaOf(measured), .y = {QObject::tr("log₁₀ (fit / data)")}};
    chart.series.push_back({.x = {measured.abscissa.front(), measured.abscissa.back()}, .y = {0, 0}, .guide = true});
    for (int curve = 0; curve < curveCount(measured); ++curve)
        chart.series.push_back(curveOf(measured, fit.residuals, curve, markersOf(curve)));
    return chart;
}

} // namespace

FitPage::FitPage(QWidget* parent)
    : QWidget(parent), reading_(new ReadingPanel), panel_(new FitPanel), curves_(new ChartView),
      residuals_(new ChartView) {
    curves_->setAccessibleName(tr("Data and fit"));
    residuals_->setAccessibleName(tr("Residuals"));
    auto* charts = new QWidget;
    fillWithBase(*charts);
    auto* column = new QVBoxLayout(charts);
    column->setContentsMargins(4, 6, 8, 2);
    column->setSpacing(0);
    column->addWidget(curves_, 2);
    column->addWidget(residuals_, 1);
    setLayout(makeRow({reading_, charts, panel_}, 1));
    layout()->setContentsMargins({});
    layout()->setSpacing(0);
    connectReading();
    connectFitting();
    startFit();
}

void FitPage::connectReading() {
    connect(reading_, &ReadingPanel::openRequested, this, &FitPage::askAndOpen);
    connect(reading_, &ReadingPanel::decimalChosen, this, [this](DecimalMark mark) { open(path_, mark); });
    connect(reading_, &ReadingPanel::measurementChanged, this, [this] {
        ranking_.clear();
        panel_->showRanking(ranking_);
        startFit();
    });
    connect(&reader_, &Job::failed, this, [this](const Failure& failure) {
        reading_->showUnreadable(pathText(path_.filename()),
                                 toQt(Origin{path_.filename(), failure.origin.line}.describe(failure.message)),
                                 failure.origin.key == "decimal");
    });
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
                this, pathText(path_.stem()) + "-fit", "csv",
                [text = fitCsv(*fit_, *measured)](const std::filesystem::path& path) { writeAtomically(path, text); });
    });
    connect(&fitter_, &Job::progressed, panel_, &FitPanel::showProgress);
    connect(&fitter_, &Job::runningChanged, panel_,
            [this](bool running) { panel_->showProgress(running ? tr("Fitting") : QString()); });
    connect(&fitter_, &Job::failed, panel_, [this](const Failure& failure) { panel_->showProblem(failure.text()); });
}

const std::optional<Measurement>& FitPage::measurement() const {
    return reading_->measurement();
}

void FitPage::askAndOpen() {
    const QString chosen = QFileDialog::getOpenFileName(this, tr("Open a measurement"), pathText(path_.parent_path()));
    if (!chosen.isEmpty())
        open(toPath(chosen));
}

void FitPage::open(const std::filesystem::path& path, DecimalMark mark) {
    path_ = path;
    fitter_.cancel();
    setFit({});
    panel_->chooseLaw(panel_->law().name);
    reader_.start(
        [path, mark](const Progress&) { return std::make_shared<const Table>(readMeasurementTable(path, mark)); },
        [this](std::shared_ptr<const Table> table) {
            reading_->setTable(std::move(table), pathText(path_.filename()));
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
        path_.empty() ? tr("Drop a measurement on the window, or open one.") : tr("See the question on the left.");
    curves_->setChart(measured ? dataChart(*measured, fit_) : Chart{.placeholder = hint});
    residuals_->setChart(measured && fit_ ? residualChart(*measured, *fit_) : Chart{});
}

} // namespace fracvisco::ui
