#include "ui/lab/HistoryPage.h"

#include "core/material/Response.h"
#include "ui/charts/ChartView.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/ParameterSlider.h"
#include "ui/widgets/Text.h"

#include <QGridLayout>

#include <numbers>

namespace fracvisco::ui {
namespace {

constexpr int historySteps = 400;
constexpr double strainLimit = 1.25; ///< In per cent, of the chart that is drawn on.

ParameterSlider* makeScaleSlider(const char* label, const char* unit, const char* help) {
    return new ParameterSlider(
        {.label = label, .unit = unit, .help = help, .range = {1e-30, 1e30}, .slider = SliderSpan{1e-2, 1e2, true}});
}

} // namespace

HistoryPage::HistoryPage(MaterialShelf& shelf, QWidget* parent)
    : ShelfPage(shelf, parent), preset_(new ChoiceBox),
      durationSlider_(makeScaleSlider("Duration", "s", "How long the whole history takes.")),
      frequencySlider_(
          makeScaleSlider("Frequency of the loops", "Hz", "Of a sine wave of 1% strain that has long been going.")),
      strainChart_(new ChartView), stressChart_(new ChartView), pathChart_(new ChartView), loopChart_(new ChartView) {
    preset_->setAccessibleName(tr("Strain history"));
    for (const StrainPreset& preset : strainPresets())
        preset_->addItem(toQt(preset.name));
    preset_->setPlaceholderText(tr("Drawn by hand"));
    strainChart_->setCursor(Qt::CrossCursor);
    strainChart_->setAccessibleName(tr("Strain"));
    stressChart_->setAccessibleName(tr("Stress"));
    loopChart_->setAccessibleName(tr("Hysteresis loops"));

    auto* choice = new QVBoxLayout;
    choice->setSpacing(2);
    choice->addWidget(new QLabel(tr("Strain history")));
    choice->addWidget(preset_);
    auto* controls = new QHBoxLayout;
    controls->setContentsMargins(10, 4, 10, 6);
    controls->setSpacing(28);
    controls->addLayout(choice, 2);
    controls->addWidget(durationSlider_, 3);
    controls->addWidget(frequencySlider_, 3);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(4, 6, 8, 2);
    grid->setSpacing(0);
    grid->addLayout(controls, 0, 0, 1, 2);
    grid->addWidget(strainChart_, 1, 0);
    grid->addWidget(stressChart_, 2, 0);
    grid->addWidget(loopChart_, 1, 1);
    grid->addWidget(pathChart_, 2, 1);
    for (const int k : {0, 1}) {
        grid->setColumnStretch(k, 5 - 2 * k);
        grid->setRowStretch(k + 1, 1);
    }

    connect(preset_, &QComboBox::activated, this, &HistoryPage::takePreset);
    for (const auto& [slider, scale] : {std::pair{durationSlider_, &duration_}, {frequencySlider_, &frequency_}})
        connect(slider, &ParameterSlider::valueEdited, this, [this, target = scale](double value) {
            *target = value;
            scalesChosen_ = true;
            refresh();
        });
    connect(strainChart_, &ChartView::pressed, this, &HistoryPage::drawTo);
    connect(strainChart_, &ChartView::dragged, this, &HistoryPage::drawTo);
    connect(strainChart_, &ChartView::released, this, [this] { pen_.reset(); });
    connect(&shelf.document(), &Document::opened, this, [this] { scaledFor_ = -1; });
    takePreset(1);
}

void HistoryPage::takePreset(int preset) {
    preset_->setCurrentIndex(preset);
    percentStrain_.resize(historySteps + 1);
    for (int n = 0; n <= historySteps; ++n)
        percentStrain_[n] = strainPresets()[preset].shape(static_cast<double>(n) / historySteps);
    refresh();
}

void HistoryPage::drawTo(QPointF point) {
    const QPointF to(std::clamp(std::round(point.x() / duration_ * historySteps), 1.0, 1.0 * historySteps), point.y());
    const QPointF from = pen_.value_or(to);
    const int count = static_cast<int>(std::abs(to.x() - from.x()));
    for (int k = 0; k <= count; ++k) {
        const QPointF at = QLineF(to, from).pointAt(count == 0 ? 0 : static_cast<double>(k) / count);
        percentStrain_[qRound(at.x())] = at.y();
    }
    pen_ = to;
    preset_->setCurrentIndex(-1);
    refresh();
}

void HistoryPage::suitScales() {
    if (scalesChosen_ || std::exchange(scaledFor_, shelf().currentIndex()) == shelf().currentIndex())
        return;
    duration_ = 10 * typicalTime(shelf());
    frequency_ = 1 / duration_;
    durationSlider_->setValue(duration_);
    frequencySlider_->setValue(frequency_);
}

void HistoryPage::presentHistory() {
    SampledHistory strain;
    for (int n = 0; n <= historySteps; ++n) {
        strain.times.push_back(duration_ * n / historySteps);
        strain.values.push_back(percentStrain_[n] / 100);
    }
    const ChartAxis time{tr("Time (s)"), false, AxisLimits{0, duration_}};
    strainChart_->setChart(
        {.title = tr("Strain: drag here to draw your own"),
         .x = time,
         .y = {tr("Strain (%)"), false, AxisLimits{-strainLimit, strainLimit}},
         .series = {
             {.x = strain.times, .y = percentStrain_, .colourIndex = shelf().colourOf(shelf().currentIndex())}}});
    Chart stress{tr("The stress that it takes in a bar"), time, {tr("Stress (Pa)")}};
    Chart path{tr("Stress against strain for this history"), {tr("Strain (%)")}, stress.y};
    for (const int entry : shelf().shown()) {
        Series series = seriesOf(entry);
        series.x = strain.times;
        series.y = stressHistory(materialPoint(shelf().entries()[entry].material), strain);
        stress.series.push_back(series);
        series.x = percentStrain_;
        path.series.push_back(std::move(series));
    }
    stressChart_->setChart(std::move(stress));
    pathChart_->setChart(std::move(path));
}

void HistoryPage::presentLoops() {
    Chart chart{.x = {tr("Strain (%)")}, .y = {tr("Stress (Pa)")}};
    for (const int entry : shelf().shown()) {
        const HysteresisLoop loop =
            hysteresisLoop(materialPoint(shelf().entries()[entry].material), 2 * std::numbers::pi * frequency_, 0.01);
        Series series = seriesOf(entry);
        series.y = loop.stress;
        for (const double strain : loop.strain)
            series.x.push_back(100 * strain);
        chart.series.push_back(std::move(series));
        if (entry == shelf().currentIndex())
            chart.title = tr("Hysteresis: %1 J/m³ lost in a cycle").arg(formatNumber(loop.dissipated, 3));
    }
    loopChart_->setChart(std::move(chart));
}

void HistoryPage::present() {
    suitScales();
    presentHistory();
    presentLoops();
}

} // namespace fracvisco::ui
