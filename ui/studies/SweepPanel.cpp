#include "ui/studies/SweepPanel.h"

#include "core/casefile/Variation.h"
#include "core/study/Sweep.h"
#include "ui/charts/ChartView.h"
#include "ui/charts/ColourMap.h"
#include "ui/charts/Colours.h"
#include "ui/plots/ForceCharts.h"
#include "ui/plots/ResultCharts.h"
#include "ui/studies/StudyRunner.h"
#include "ui/widgets/Text.h"
#include "ui/widgets/ViewActions.h"

#include <QComboBox>
#include <QEvent>
#include <QLabel>
#include <QLineEdit>
#include <QRegularExpression>
#include <QVBoxLayout>

namespace fracvisco::ui {
namespace {

constexpr std::size_t mostSweepValues = 100;

QStringList numericKeys(const CaseFile& file) {
    std::vector<std::string> tables{"parameters"};
    for (int material = 0; material < file.count("material"); ++material)
        for (const char* part : {".relaxation", ".bulk_relaxation", ".tensor", ""})
            tables.push_back("material." + std::to_string(material) + part);
    tables.insert(tables.end(), {"geometry", "mesh", "time"});
    QStringList keys;
    if (file.has("temperature"))
        keys << "temperature";
    for (const std::string& table : tables)
        for (const std::string& name : file.keys(table))
            if (const QString key = toQt(table) + u'.' + toQt(name); file.number(key.toStdString()))
                keys << key;
    return keys;
}

QString suggestedValues(const CaseFile& file, const QString& key) {
    const QString name = key.section(u'.', -1);
    if (name.contains("alpha"))
        return "0.1, 0.3, 0.5, 0.7, 0.9";
    if (name == "degree")
        return "1, 2, 3";
    if (name == "poisson")
        return "0, 0.15, 0.3, 0.45";
    const double value = file.number(key.toStdString()).value_or(0);
    if (name == "temperature")
        return QStringLiteral("%1, %2, %3").arg(value - 10).arg(value).arg(value + 10);
    if (value == 0)
        return "0, 0.1, 1";
    QStringList values;
    for (const double factor : {0.5, 1.0, 2.0})
        values << (name == "steps" ? QString::number(qCeil(factor * value)) : formatNumber(factor * value));
    return values.join(", ");
}

/// Commas are decimal marks where semicolons part the values, and in a list such as "0,2, 0,7".
std::vector<std::string> typedValues(QString text) {
    if (text.contains(u';'))
        text.replace(u',', u'.').replace(u';', u',');
    else if (QRegularExpression(R"(^\s*-?\d+(,\d+)?(,?\s+-?\d+(,\d+)?)+\s*$)").match(text).hasMatch())
        text.replace(QRegularExpression(R"(,(?=\d))"), ".").replace(QRegularExpression(R"((?<=\d)\s+(?=\S))"), ", ");
    std::vector<std::string> values = splitValues(text.toStdString());
    if (values.size() > mostSweepValues)
        throw InputError({}, "The window sweeps up to 100 values. For more, use fracvisco-cli sweep.");
    return values;
}

std::vector<Case> sweptCases(const CaseFile& file, const Variation& variation, bool scriptsAllowed) {
    std::vector<Case> cases;
    for (const std::string& value : variation.values) {
        CaseFile changed = file;
        changed.set(variation.key, value);
        cases.push_back(changed.read());
        cases.back().scriptsAllowed = scriptsAllowed;
    }
    return cases;
}

} // namespace

struct SweepPanel::Parts {
    struct Run {
        QString name;
        double share = 0; ///< Of the way through the values.
        std::shared_ptr<const Results> results;
    };

    std::vector<Run> runs;
    bool keysStale = true;
    QComboBox* key = new QComboBox;
    QLineEdit* values = new QLineEdit;
    QComboBox* place = new QComboBox;
    QComboBox* quantity = new QComboBox;
    ChartView* chart = new ChartView;
    StudyRunner* runner = nullptr;

    void offerKeys();
    void take(Run run);
    void offerQuantities();
    void display() const;
    bool showsEnergy() const { return place->currentIndex() == place->count() - 1; }
    /// Forces follow the probes in the list of places. Negative for a probe.
    int shownForce() const { return place->currentIndex() - static_cast<int>(runs[0].results->probes.size()); }
};

void SweepPanel::Parts::offerKeys() {
    if (!std::exchange(keysStale, false))
        return;
    const QStringList keys = numericKeys(runner->file());
    QString chosen = key->currentText();
    if (!runner->file().has(chosen.toStdString()) || chosen.isEmpty()) {
        chosen = keys.filter("alpha").value(0, keys.value(0));
        values->setText(suggestedValues(runner->file(), chosen));
    }
    key->clear();
    key->addItems(keys);
    key->setCurrentIndex(key->findText(chosen));
    key->setCurrentText(chosen);
}

void SweepPanel::Parts::take(Run run) {
    runs.push_back(std::move(run));
    // A doubtful run still gives a smooth curve.
    const auto warned = std::ranges::find_if(runs, [](const Run& each) { return !each.results->warnings.empty(); });
    if (warned != runs.end())
        runner->setNote(warned->name + ": " + toQt(warned->results->warnings.front().message));
    if (runs.size() == 1) {
        QStringList places;
        for (const ProbeHistory& probe : runs[0].results->probes)
            places << toQt(probe.name);
        for (const ForceHistory& force : runs[0].results->forces)
            places << toQt(force.name);
        offerTexts(*place, places << tr("Whole body"));
        offerQuantities();
    }
    display();
}

void SweepPanel::Parts::offerQuantities() {
    const Results& results = *runs[0].results;
    const auto offered = probeQuantities(*results.body);
    QStringList texts;
    if (showsEnergy())
        for (const Series& series : energyChart(results, nullptr).series)
            texts << series.name;
    else if (shownForce() >= 0)
        for (int axis = 0; axis < results.body->mesh().dimension; ++axis)
            texts << forceLabel(axis);
    else
        for (const Quantity option : offered)
            texts << toQt(labelOf(option, results));
    if (offerTexts(*quantity, texts) && !showsEnergy())
        quantity->setCurrentText(shownForce() >= 0 ? forceLabel(strongestAxis(results))
                                                   : toQt(labelOf(probeQuantityFor({}, results), results)));
}

void SweepPanel::Parts::display() const {
    place->setVisible(!runs.empty());
    quantity->setVisible(!runs.empty());
    Chart family{.placeholder = tr("One curve for each value appears here.")};
    for (const Run& run : runs) {
        const Results& results = *run.results;
        const auto offered = probeQuantities(*results.body);
        const int curve = showsEnergy()       ? quantity->currentIndex()
                          : shownForce() >= 0 ? shownForce()
                                              : place->currentIndex();
        Chart one = showsEnergy() ? energyChart(results, nullptr)
                    : shownForce() >= 0
                        ? forceChart(results, nullptr, quantity->currentIndex())
                        : probeChart(results, nullptr, offered.at(quantity->currentIndex() % offered.size()));
        if (curve >= std::ssize(one.series))
            continue;
        family.x.title = one.x.title;
        family.y.title = one.y.title;
        family.title = one.series[curve].name;
        // Colours in order show the trend; the end of the map that is like the background is left out.
        const ColourScale ramp = isDark(chart->palette()) ? ColourScale{ColourMap::Viridis, -0.45, 1}
                                                          : ColourScale{ColourMap::Viridis, -0.05, 1.17};
        family.series.push_back({.name = run.name,
                                 .x = std::move(one.series[curve].x),
                                 .y = std::move(one.series[curve].y),
                                 .colour = ramp.colourOf(run.share)});
    }
    chart->setChart(std::move(family));
}

SweepPanel::SweepPanel(QWidget* parent) : QWidget(parent), parts_(std::make_unique<Parts>()) {
    Parts& parts = *parts_;
    nameControl(parts.key, "sweepKey", tr("The key to vary. Any key of the case may be typed."));
    nameControl(parts.values, "sweepValues",
                tr("Its values, parted by commas, or by semicolons if you use decimal commas"));
    nameControl(parts.place, "sweepPlace", tr("A probe, a named force, or the energy of the whole body"));
    nameControl(parts.quantity, "sweepQuantity", tr("What is plotted"));
    parts.key->setEditable(true);
    parts.key->setInsertPolicy(QComboBox::NoInsert);
    for (const auto& [box, letters] : {std::pair{parts.key, 19}, {parts.place, 8}, {parts.quantity, 14}}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(letters);
    }
    parts.values->setMinimumWidth(fontMetrics().horizontalAdvance("0.1, 0.3, 0.5, 0.7, 0.9") + 24);
    parts.runner = new StudyRunner(tr("Solves the case once for each value. The open case stays as it is."),
                                   {parts.key, new QLabel("="), parts.values}, {parts.place, parts.quantity});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(parts.runner);
    column->addWidget(parts.chart, 1);

    connect(parts.runner, &StudyRunner::startRequested, this, &SweepPanel::start);
    connect(parts.runner, &StudyRunner::finished, this, &SweepPanel::finished);
    connect(parts.values, &QLineEdit::returnPressed, this, &SweepPanel::start);
    connect(parts.key, &QComboBox::textActivated, this,
            [this](const QString& key) { parts_->values->setText(suggestedValues(parts_->runner->file(), key)); });
    connect(parts.place, &QComboBox::activated, this, [this] {
        parts_->offerQuantities();
        parts_->display();
    });
    connect(parts.quantity, &QComboBox::activated, this, [this] { parts_->display(); });
    parts.display();
}

SweepPanel::~SweepPanel() = default;

void SweepPanel::setCase(const CaseFile& file, bool scriptsAllowed) {
    parts_->runner->setCase(file, scriptsAllowed);
    parts_->keysStale = true;
    if (isVisible())
        parts_->offerKeys();
}

bool SweepPanel::event(QEvent* event) {
    if (event->type() == QEvent::Show)
        parts_->offerKeys();
    if (event->type() == QEvent::PaletteChange && parts_)
        QMetaObject::invokeMethod(
            this, [this] { parts_->display(); }, Qt::QueuedConnection);
    return QWidget::event(event);
}

void SweepPanel::start() {
    Parts* parts = parts_.get();
    StudyRunner* runner = parts->runner;
    parts->offerKeys();
    parts->runs.clear();
    parts->display();
    const auto work = [parts, job = &runner->job(), file = runner->file(), scripts = runner->scriptsAllowed(),
                       key = parts->key->currentText().trimmed(),
                       typed = parts->values->text()](const Progress& progress) {
        const Variation variation{key.toStdString(), typedValues(typed)};
        const auto onResult = [&](std::size_t index, const std::shared_ptr<const Results>& results) {
            const Parts::Run run{key.section(u'.', -1).replace("alpha", "α") + " = " + toQt(variation.values[index]),
                                 index / std::max(1.0, variation.values.size() - 1.0), results};
            job->post([parts, run] { parts->take(run); });
        };
        const auto optionsFor = [](std::size_t) { return RunOptions{.energy = true}; };
        return runSweep(sweptCases(file, variation, scripts),
                        {.optionsFor = optionsFor, .onResult = onResult, .values = numbersOf(variation)}, progress)
            .size();
    };
    runner->start(work, [](std::size_t) {});
}

void SweepPanel::cancel() {
    parts_->runner->cancel();
}

bool SweepPanel::isRunning() const {
    return parts_->runner->job().isRunning();
}

} // namespace fracvisco::ui
