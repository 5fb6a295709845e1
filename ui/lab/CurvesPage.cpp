#include "ui/lab/CurvesPage.h"

#include "core/model/LoadHistory.h"
#include "ui/charts/ChartView.h"
#include "ui/document/MaterialEdits.h"
#include "ui/lab/LabPlots.h"
#include "ui/lab/LawDiagram.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/Text.h"

#include <QGridLayout>
#include <QGuiApplication>

#include <numbers>

namespace fracvisco::ui {
namespace {

constexpr int curveSamples = 161;
constexpr double radiansPerCycle = 2 * std::numbers::pi;

/// Turns a time into the frequency in hertz that probes it, and back.
double reciprocal(double value) {
    return 1 / (radiansPerCycle * value);
}

/// Free vibration and a body at rest excite none.
std::optional<FrequencyBand> bandToShade(const Case* model) {
    if (model == nullptr || model->analysis == Analysis::Modes || model->isStatic)
        return std::nullopt;
    return excitedBand(*model);
}

Chart emptyChart(const LabPlot& plot, const AxisLimits& times, const std::optional<FrequencyBand>& band) {
    const auto alongAxis = [&](double shortest, double longest) {
        return plot.againstTime ? AxisLimits{shortest, longest} : AxisLimits{reciprocal(longest), reciprocal(shortest)};
    };
    Chart chart{.title = plot.title,
                .x = {plot.againstTime ? QObject::tr("Time (s)") : QObject::tr("Frequency (Hz)"), true,
                      alongAxis(times.low, times.high)},
                .y = {plot.unit, plot.logarithmic},
                .placeholder = QObject::tr("%1: zero or infinite").arg(plot.title)};
    if (band) {
        const auto [from, to] = alongAxis(reciprocal(band->high), reciprocal(band->low));
        chart.bands.push_back({from, to, QObject::tr("open case")});
    }
    return chart;
}

Series sampledSeries(Series series, const Chart& chart, bool againstTime, const Specimen& specimen,
                     MaterialFunction function) {
    const AxisLimits limits = chart.x.limits.value_or(AxisLimits{});
    series.x = logSpaced(limits.low, limits.high, curveSamples);
    for (const double x : series.x)
        series.y.push_back(function(specimen, againstTime ? x : radiansPerCycle * x));
    return series;
}

/// From 0 to 1/2, where nearly all Poisson's ratios lie, and further where they do not.
AxisLimits poissonLimits(const Chart& chart) {
    AxisLimits limits{-0.02, 0.52};
    for (const Series& series : chart.series)
        for (const double y : series.y)
            if (y < limits.low)
                limits.low = std::floor(10 * y) / 10 - 0.02;
    return limits;
}

/// The least span of whole decades that holds the curves, and `limits` too.
std::optional<AxisLimits> wholeDecades(const Chart& chart, std::optional<AxisLimits> limits) {
    for (const Series& series : chart.series)
        for (const double y : series.y) {
            if (!(y > 1e-290 && y < 1e290) || (limits && y > limits->low && y < limits->high))
                continue;
            const double decade = std::log10(y);
            const AxisLimits own{std::pow(10, std::floor(decade - 0.01)), std::pow(10, std::ceil(decade + 0.01))};
            limits = limits ? AxisLimits{std::min(limits->low, own.low), std::max(limits->high, own.high)} : own;
        }
    return limits;
}

} // namespace

CurvesPage::CurvesPage(MaterialShelf& shelf, QWidget* parent)
    : ShelfPage(shelf, parent), diagram_(new LawDiagram), name_(makeHeading({})), formula_(new QLabel),
      about_(new MessageLine), view_(new ChoiceBox), from_(makeNumberField(tr("Shortest time"))),
      to_(makeNumberField(tr("Longest time"))), rangeNote_(new MessageLine) {
    auto* grid = new QGridLayout;
    grid->setSpacing(0);
    for (int k = 0; k < std::ssize(charts_); ++k) {
        charts_[k] = new ChartView;
        grid->addWidget(charts_[k], k / 3, k % 3);
    }
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 6, 8, 2);
    column->addLayout(makeHead());
    column->addLayout(grid, 1);

    connect(view_, &QComboBox::activated, this, &CurvesPage::refresh);
    for (const TypedField* field : {from_, to_})
        connect(field, &TypedField::committed, this, &CurvesPage::refresh);
    connect(&shelf, &MaterialShelf::listChanged, this, [this] {
        if (this->shelf().current() == nullptr || !this->shelf().current()->isEdited())
            automatic_.reset();
    });
    connect(&shelf.document(), &Document::opened, this, [this] { automatic_.reset(); });
}

QLayout* CurvesPage::makeHead() {
    formula_->setTextFormat(Qt::RichText);
    formula_->setAccessibleName(tr("Formula"));
    QFont larger = font();
    larger.setPointSizeF(larger.pointSizeF() * 1.25);
    formula_->setFont(larger);
    auto* words = new QVBoxLayout;
    words->setSpacing(3);
    words->addWidget(name_);
    words->addWidget(formula_);
    words->addWidget(about_);
    words->addStretch(1);

    view_->setAccessibleName(tr("Show"));
    for (const LabView& view : labViews())
        view_->addItem(view.name);
    auto* range = new QVBoxLayout;
    range->addLayout(makeRow({new QLabel(tr("Show")), view_}, 1));
    range->addLayout(makeRow({new QLabel(tr("Times")), from_, new QLabel(tr("to")), to_, new QLabel(tr("s"))}));
    range->addWidget(rangeNote_);
    range->addStretch(1);
    auto* head = new QHBoxLayout;
    head->setSpacing(14);
    head->addWidget(diagram_);
    head->addLayout(words, 1);
    head->addLayout(range);
    return head;
}

AxisLimits CurvesPage::automaticTimes() const {
    const double typical = typicalTime(shelf());
    AxisLimits limits{typical / 1e4, typical * 1e4};
    const auto include = [&](double time) {
        limits = {std::min(limits.low, std::pow(10, std::floor(std::log10(time)) - 1)),
                  std::max(limits.high, std::pow(10, std::ceil(std::log10(time)) + 1))};
    };
    const Material& material = shelf().current()->material;
    for (const ParameterValues& values : {material.lawValues, material.bulkLawValues})
        if (values.has("times"))
            std::ranges::for_each(values.list("times"), include);
    if (material.bulkLawValues.has("tau"))
        include(material.bulkLawValues.number("tau"));
    if (const std::optional<FrequencyBand> band = bandToShade(shelf().document().model().get())) {
        include(reciprocal(band->low));
        include(reciprocal(band->high));
    }
    return {std::max(limits.low, 1e-30), std::min(limits.high, 1e30)};
}

AxisLimits CurvesPage::times() const {
    const AxisLimits automatic = automatic_ ? *automatic_ : automaticTimes();
    const AxisLimits typed{parseTyped(from_->text()).value_or(automatic.low),
                           parseTyped(to_->text()).value_or(automatic.high)};
    return typed.low >= 1e-30 && typed.low < typed.high && typed.high <= 1e30 ? typed : automatic;
}

void CurvesPage::describeLaw() {
    const ShelvedMaterial& entry = *shelf().current();
    const Material& material = entry.material;
    const bool ofBulk = material.bulkLaw && labViews()[view_->currentIndex()].loading == Loading::Bulk;
    const LawKind& kind = lawKind(ofBulk ? material.bulkLawName : material.lawName);
    diagram_->setNetwork(kind.network(ofBulk ? material.bulkLawValues : material.lawValues));
    const QString scope = !material.bulkLaw ? QString() : (ofBulk ? tr(" in bulk") : tr(" in shear"));
    name_->setText(entry.name() + " · " + toQt(kind.label) + scope);
    const std::string table = keyOf(shelf().table(), ofBulk ? "bulk_relaxation" : "relaxation");
    const std::string& typed = (ofBulk ? material.bulkLawValues : material.lawValues).formula;
    diagram_->setVisible(typed.empty());
    formula_->setText(formulaMarkup(typed.empty() ? kind.formulas.at(alternativeInUse(shelf().file(), table, kind))
                                                  : "G(s) = " + typed));
    formula_->setToolTip(
        plainTooltip(toQt(kind.help) + tr(" The relaxation modulus%1 is the tensor's modulus times φ(t), "
                                          "and G(s) is s times the Laplace transform of φ.")
                                           .arg(scope)));
    about_->setMessage((entry.isEdited() ? tr("Changed from: %1").arg(entry.source) : entry.source).left(330),
                       Severity::Note);
}

void CurvesPage::present() {
    describeLaw();
    if (!automatic_)
        automatic_ = automaticTimes();
    from_->setPlaceholderText(formatNumber(automatic_->low));
    to_->setPlaceholderText(formatNumber(automatic_->high));
    const AxisLimits span = times();
    const LabView& view = labViews()[view_->currentIndex()];
    const auto isTaken = [](const TypedField* field, double used) {
        return field->text().isEmpty() || parseTyped(field->text()) == used;
    };
    const std::optional<FrequencyBand> band = bandToShade(shelf().document().model().get());
    const bool shaded = band && Band{reciprocal(band->high), reciprocal(band->low)}.isInSight(span);
    if (isTaken(from_, span.low) && isTaken(to_, span.high))
        rangeNote_->setMessage(view.note + (shaded ? tr(" The open case excites the shaded band.") : QString()),
                               Severity::Note);
    else
        rangeNote_->setMessage(tr("Give two positive times, the shorter first."));

    const std::vector<int> shown = shelf().shown();
    for (std::size_t k = 0; k < charts_.size(); ++k) {
        const LabPlot& plot = view.plots[k];
        charts_[k]->setVisible(plot.solid != nullptr);
        if (plot.solid == nullptr)
            continue;
        charts_[k]->setAccessibleName(plot.title);
        Chart chart = emptyChart(plot, span, band);
        for (const int entry : shown) {
            const std::optional<Specimen> specimen = specimenOf(shelf().entries()[entry].material, view.loading);
            if (!specimen) {
                chart.placeholder = tr("Only for an isotropic material");
                continue;
            }
            chart.series.push_back(sampledSeries(seriesOf(entry), chart, plot.againstTime, *specimen, plot.solid));
            if (plot.dashed != nullptr)
                chart.series.push_back(sampledSeries({.line = LineStyle::Dashed,
                                                      .colourIndex = shelf().colourOf(entry),
                                                      .width = chart.series.back().width},
                                                     chart, plot.againstTime, *specimen, plot.dashed));
        }
        // While a slider is dragged the axis may only grow, so that it is the curve that moves.
        const bool dragging =
            QGuiApplication::mouseButtons() != Qt::NoButton && shown == shown_ && view_->currentIndex() == viewShown_;
        const auto held = dragging ? charts_[k]->chart().y.limits : std::nullopt;
        chart.y.limits = plot.logarithmic ? wholeDecades(chart, held) : poissonLimits(chart);
        charts_[k]->setChart(std::move(chart));
    }
    shown_ = shown;
    viewShown_ = view_->currentIndex();
}

} // namespace fracvisco::ui
