#include "ui/studies/SweepPanel.h"

#include "core/casefile/CaseFamily.h"
#include "core/casefile/Variation.h"
#include "core/figures/ForceFigures.h"
#include "core/figures/HistoryFigures.h"
#include "core/figures/ResponseFigures.h"
#include "core/figures/RunFigures.h"
#include "core/results/Playback.h"
#include "core/study/Sweep.h"
#include "ui/charts/ChartView.h"
#include "ui/charts/ColourMap.h"
#include "ui/charts/Colours.h"
#include "ui/studies/StudyRunner.h"
#include "ui/studies/SweepCharts.h"
#include "ui/widgets/Text.h"
#include "ui/widgets/ViewActions.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QEvent>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>
#include <QVBoxLayout>

namespace fracvisco::ui {
namespace {

constexpr std::size_t mostSweptRuns = 400;

/// A list of the case's numbers by their labels, in which any key may be typed, and a field for its values.
struct SweepRow {
    QComboBox* key = new QComboBox;
    QLabel* equals = new QLabel("=");
    QLineEdit* values = new QLineEdit;

    SweepRow(const char* keyName, const char* valuesName) {
        nameControl(key, keyName, QObject::tr("What to vary. Any key of the case may be typed."));
        nameControl(values, valuesName,
                    QObject::tr("Its values: a list, or a range such as 0:0.1:0.5, or 1e3:*10:1e6 for equal ratios"));
        key->setEditable(true);
        key->setInsertPolicy(QComboBox::NoInsert);
        key->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        key->setMinimumWidth(18 * key->fontMetrics().averageCharWidth());
        values->setMinimumWidth(values->fontMetrics().horizontalAdvance("62500:*2:1.6e7") + 24);
    }

    SweepKey chosen(const std::vector<SweepKey>& keys) const {
        const QString text = key->currentText().trimmed();
        const auto known = std::ranges::find_if(
            keys, [&](const SweepKey& each) { return each.label == text || toQt(each.key) == text; });
        return known != keys.end() ? *known : SweepKey{text.toStdString(), text};
    }

    void setVisible(bool visible) const {
        for (QWidget* part : std::initializer_list<QWidget*>{key, equals, values})
            part->setVisible(visible);
    }
};

/// The curves that the lists of place and quantity choose, of one run.
std::pair<Figure, int> curveOf(const std::shared_ptr<const Results>& run, const ViewSettings& view, int place,
                               int quantity) {
    const int probes = static_cast<int>(run->model.probes.size());
    if (const auto* response = run->as<FrequencyResponse>()) {
        const std::vector<ResponseChoice> choices = responseChoices(*response, {});
        const ResponseChoice& choice = choices.at(quantity % choices.size());
        return {amplitudeFigure(*response, nullptr, choice),
                choice.kind >= ResponseChoice::Kind::Power
                    ? 0
                    : place - (choice.kind == ResponseChoice::Kind::Forces ? probes : 0)};
    }
    const std::shared_ptr<const TimeHistory> shown = playbackOf(run, view);
    const TimeHistory& results = *shown;
    if (place == probes + std::ssize(results.forces))
        return {energyFigure(results, nullptr), quantity};
    if (place >= probes)
        return {forceFigure(results, nullptr, forceAxes(results).at(quantity % forceAxes(results).size())),
                place - probes};
    const std::vector<Quantity> offered = probeQuantities(*results.body);
    return {probeFigure(results, nullptr, offered.at(quantity % offered.size())), place};
}

} // namespace

struct SweepPanel::Parts {
    struct Run {
        QString name;
        double share = 0; ///< Of the way through the values.
        std::shared_ptr<const Results> results;
    };

    std::vector<SweepKey> keys;
    std::vector<SweepAxis> axes;
    SweepOutcomes outcomes;
    std::vector<RunOutcome> offered;
    std::vector<Run> runs; ///< Only where they can be drawn as a family of curves.
    bool keysStale = true;
    std::array<SweepRow, 2> rows{SweepRow("sweepKey", "sweepValues"), SweepRow("secondKey", "secondValues")};
    QToolButton* second = new QToolButton;
    QComboBox* outcome = new QComboBox;
    QComboBox* place = new QComboBox;
    QComboBox* quantity = new QComboBox;
    ChartView* chart = new ChartView;
    StudyRunner* runner = nullptr;

    void offerKeys();
    void take(std::size_t index, Run run);
    void offerQuantities();
    void display() const;
    /// Negative for the curves, which come first in the list where there are any.
    int shownOutcome() const { return outcome->currentIndex() - (runs.empty() ? 0 : 1); }
    bool showsEnergy() const { return place->currentIndex() == place->count() - 1; }
    /// Forces follow the probes in the list of places. Negative for a probe.
    int shownForce() const { return place->currentIndex() - static_cast<int>(runs[0].results->model.probes.size()); }
};

void SweepPanel::Parts::offerKeys() {
    if (!std::exchange(keysStale, false))
        return;
    const std::array before{rows[0].chosen(keys).key, rows[1].chosen(keys).key};
    keys = sweepKeysOf(runner->file());
    for (std::size_t row = 0; row < rows.size(); ++row) {
        std::string key = before.at(row);
        if (key.empty() || !runner->file().has(key)) {
            // The first row prefers an order, and the second anything else.
            const auto first = std::ranges::find_if(
                keys, [&](const SweepKey& each) { return each.key.ends_with("alpha") == (row == 0); });
            key = first != keys.end() ? first->key : keys.empty() ? "" : keys[0].key;
            rows.at(row).values->setText(key.empty() ? QString() : suggestedValues(runner->file(), key));
        }
        QComboBox& box = *rows.at(row).key;
        box.clear();
        for (const SweepKey& each : keys)
            box.addItem(each.label);
        const auto known = std::ranges::find(keys, key, &SweepKey::key);
        box.setCurrentIndex(known != keys.end() ? static_cast<int>(known - keys.begin()) : -1);
        box.setCurrentText(known != keys.end() ? known->label : toQt(key));
        box.lineEdit()->setCursorPosition(0);
        box.view()->setMinimumWidth(box.view()->sizeHintForColumn(0) + 24);
    }
}

void SweepPanel::Parts::take(std::size_t index, Run run) {
    const std::shared_ptr<const Results> results = run.results;
    outcomes.at(index) = outcomesOf(*results);
    // A doubtful run still gives a smooth curve.
    if (!results->warnings.empty())
        runner->setNote(run.name + ": " + toQt(results->warnings.front().message));
    if (axes.size() == 1 && results->as<DampedModes>() == nullptr)
        runs.push_back(std::move(run));
    if (offered.empty()) {
        offered = outcomes[index];
        if (axes.size() == 1 && results->as<DampedModes>() != nullptr)
            offered.insert(offered.end(), {{".frequency", "All modes: frequency", "Hz"},
                                           {".damping_ratio", "All modes: damping ratio"}});
        QStringList labels = runs.empty() ? QStringList() : QStringList{tr("Curves")};
        for (const RunOutcome& each : offered)
            labels << toQt(each.label);
        if (offerTexts(*outcome, labels))
            outcome->view()->setMinimumWidth(outcome->view()->sizeHintForColumn(0) + 24);
    }
    if (runs.size() == 1) {
        QStringList places;
        for (const Probe& probe : results->model.probes)
            places << toQt(probe.name);
        visitKind(*results, [&](const auto& kind) {
            for (const NamedForce& force : kind.forces)
                places << toQt(force.name);
        });
        offerTexts(*place, results->as<TimeHistory>() != nullptr ? places << tr("Whole body") : places);
        offerQuantities();
    }
    display();
}

void SweepPanel::Parts::offerQuantities() {
    QStringList texts;
    if (const auto* response = runs[0].results->as<FrequencyResponse>()) {
        for (const ResponseChoice& choice : responseChoices(*response, {}))
            texts << (choice.label == "Follow the view" ? tr("Largest motion") : toQt(choice.label));
        offerTexts(*quantity, texts);
        return;
    }
    const auto& results = dynamic_cast<const TimeHistory&>(*runs[0].results);
    if (showsEnergy())
        for (const FigureCurve& curve : energyFigure(results, nullptr).curves)
            texts << toQt(curve.name);
    else if (shownForce() >= 0)
        for (const int axis : forceAxes(results))
            texts << toQt(forceLabel(axis));
    else
        for (const Quantity option : probeQuantities(*results.body))
            texts << toQt(labelOf(option, results));
    if (offerTexts(*quantity, texts) && !showsEnergy())
        quantity->setCurrentText(shownForce() >= 0 ? toQt(forceLabel(strongestAxis(results)))
                                                   : toQt(labelOf(probeQuantityFor({}, results), results)));
}

void SweepPanel::Parts::display() const {
    outcome->setVisible(!offered.empty());
    for (QWidget* box : {place, quantity})
        box->setVisible(!runs.empty() && shownOutcome() < 0);
    if (!offered.empty() && shownOutcome() >= 0)
        return chart->setChart(outcomeChart(axes, outcomes, offered.at(shownOutcome())));
    Chart family{.placeholder =
                     tr("Curves or outcomes for each value appear here. Click an outcome to set the model to it.")};
    const ViewSettings view = runner->file().view().value_or(ViewSettings());
    for (const Run& run : runs) {
        auto [figure, curve] =
            curveOf(run.results, view, std::max(place->currentIndex(), 0), std::max(quantity->currentIndex(), 0));
        Chart one = chartOf(inChosenUnits(std::move(figure), view));
        if (curve < 0 || curve >= std::ssize(one.series))
            continue;
        family.x = one.x;
        family.x.limits.reset();
        family.y = one.y;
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
    nameControl(parts.outcome, "sweepOutcome", tr("The curves, or one number of each run"));
    nameControl(parts.place, "sweepPlace", tr("A probe, a named force, or the energy of the whole body"));
    nameControl(parts.quantity, "sweepQuantity", tr("What is plotted"));
    nameControl(parts.second, "sweepSecond", tr("Vary a second number too, for a map"));
    parts.second->setText(tr("and"));
    parts.second->setCheckable(true);
    for (const auto& [box, letters] : {std::pair{parts.outcome, 16}, {parts.place, 6}, {parts.quantity, 11}}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(letters);
    }
    const auto& [first, other] = parts.rows;
    parts.runner =
        new StudyRunner(tr("Solves the case once for each value. The open case stays as it is."),
                        {first.key, first.equals, first.values, parts.second, other.key, other.equals, other.values},
                        {parts.outcome, parts.place, parts.quantity});
    other.setVisible(false);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(parts.runner);
    column->addWidget(parts.chart, 1);

    connect(parts.runner, &StudyRunner::startRequested, this, &SweepPanel::start);
    connect(parts.runner, &StudyRunner::finished, this, &SweepPanel::finished);
    for (const SweepRow& row : parts.rows) {
        connect(row.values, &QLineEdit::returnPressed, this, &SweepPanel::start);
        connect(row.key, &QComboBox::textActivated, this, [this, &row] {
            row.values->setText(suggestedValues(parts_->runner->file(), row.chosen(parts_->keys).key));
            row.key->lineEdit()->setCursorPosition(0);
        });
    }
    connect(parts.second, &QToolButton::toggled, this, [this](bool on) { parts_->rows[1].setVisible(on); });
    connect(parts.outcome, &QComboBox::activated, this, [this] { parts_->display(); });
    connect(parts.chart, &ChartView::released, this, [this](QPointF point) {
        std::map<std::string, std::string> values;
        for (const SweepAxis& axis : parts_->axes)
            values[axis.key.key] = axis.values[axis.nearest(&axis == parts_->axes.data() ? point.x() : point.y())];
        if (!parts_->offered.empty() && parts_->shownOutcome() >= 0 && !parts_->runner->isOutOfDate())
            emit chosen(values);
    });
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
    parts->offered.clear();
    parts->axes.clear();
    parts->display();
    std::vector<std::pair<SweepKey, QString>> typed;
    std::vector<std::string> varied;
    for (std::size_t row = 0; row < (parts->second->isChecked() ? 2U : 1U); ++row)
        varied.push_back(
            typed.emplace_back(parts->rows.at(row).chosen(parts->keys), parts->rows.at(row).values->text()).first.key);
    runner->setVaried(varied);
    const auto work = [parts, job = &runner->job(),
                       family = CaseFamily{runner->file(), varied, runner->scriptsAllowed()},
                       typed](const Progress& progress) {
        std::vector<Variation> variations;
        std::size_t count = 1;
        for (const auto& [key, text] : typed)
            count *= variations.emplace_back(Variation{key.key, typedValues(text)}).values.size();
        if (count > mostSweptRuns)
            throw InputError({}, "The window sweeps up to 400 runs. For more, use fracvisco-cli sweep.");
        const auto combinations = combinationsOf(variations);
        std::vector<Case> cases(count);
        std::ranges::transform(combinations, cases.begin(), [&](const auto& values) { return family.at(values); });
        std::vector<SweepAxis> axes;
        for (std::size_t i = 0; i < typed.size(); ++i)
            axes.emplace_back(typed[i].first, variations[i].values, family.file);
        job->post([parts, axes, count] {
            parts->axes = axes;
            parts->outcomes.assign(count, {});
        });
        const auto onResult = [&](std::size_t index, const std::shared_ptr<const Results>& results) {
            QStringList names;
            for (std::size_t i = 0; i < axes.size(); ++i)
                names << toQt(axes[i].key.key).section(u'.', -1).replace("alpha", "α") + " = " +
                             toQt(combinations[index][i]);
            const Parts::Run run{names.join(", "), index / std::max(1.0, count - 1.0), results};
            job->post([parts, index, run] { parts->take(index, run); });
        };
        runSweep(cases,
                 {.optionsFor = [](std::size_t) { return RunOptions{.energy = true}; },
                  .onResult = onResult,
                  .keepResults = false,
                  .values = axes.size() == 1 ? numbersOf(variations[0]) : std::vector<double>()},
                 progress);
        return count;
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
