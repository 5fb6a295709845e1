#include "ui/studies/ConvergencePanel.h"

#include "core/base/Files.h"
#include "core/study/ConvergenceTables.h"
#include "ui/charts/ChartView.h"
#include "ui/charts/Saving.h"
#include "ui/studies/ConvergenceDisplay.h"
#include "ui/studies/StudyRunner.h"
#include "ui/widgets/Text.h"
#include "ui/widgets/ViewActions.h"

#include <QAbstractItemView>
#include <QAction>
#include <QComboBox>
#include <QFrame>
#include <QHBoxLayout>
#include <QHeaderView>
#include <QMenu>
#include <QSpinBox>
#include <QTableWidget>
#include <QToolButton>
#include <QVBoxLayout>

namespace fracvisco::ui {
namespace {

constexpr std::array allNorms{Norm::L2, Norm::H1, Norm::Energy, Norm::History};

QSpinBox* levelBox(const char* name, const QString& suffix, const QString& description) {
    auto* box = new QSpinBox;
    nameControl(box, name, description);
    box->setRange(1, 9);
    box->setValue(4);
    box->setSuffix(suffix);
    return box;
}

QComboBox* listBox(const char* name, const QString& description, const QStringList& items) {
    auto* box = new QComboBox;
    nameControl(box, name, description);
    box->addItems(items);
    return box;
}

} // namespace

struct ConvergencePanel::Parts {
    ConvergenceStudy study;
    std::string title;
    std::shared_ptr<const Results> sample;
    QString forecast; ///< Of the study under way.
    QSpinBox* meshLevels =
        levelBox("meshLevels", tr(" meshes"), tr("How many meshes, each with half the h of the last"));
    QSpinBox* timeLevels = levelBox("timeLevels", tr(" time steps"), tr("How many values of Δt, each half the last"));
    QComboBox* reach =
        listBox("reach", tr("Which meshes and time steps are paired"), {tr("Every pair"), tr("Diagonal only")});
    QComboBox* motion = listBox("motion", tr("The field that is measured"), {tr("Displacement"), tr("Velocity")});
    QComboBox* norm = listBox(
        "norm", tr("The norm"),
        {toQt(labelOf(Norm::L2)), toQt(labelOf(Norm::H1)), toQt(labelOf(Norm::Energy)), toQt(labelOf(Norm::History))});
    QComboBox* refining =
        listBox("refining", tr("What the plot refines"), {tr("Plot in h"), tr("Plot in Δt"), tr("Plot in both")});
    QTableWidget* table = new QTableWidget;
    ChartView* chart = new ChartView;
    QBoxLayout* row = new QHBoxLayout;
    QAction* exporting = nullptr;
    StudyRunner* runner = nullptr;

    Motion chosenMotion() const { return static_cast<Motion>(motion->currentIndex()); }
    void addExports(ConvergencePanel& panel);
    void take(ConvergenceStudy newStudy);
    void display() const;
    void showForecast() const;
};

void ConvergencePanel::Parts::addExports(ConvergencePanel& panel) {
    auto* menu = new QMenu(&panel);
    const auto add = [&](const QString& text, const QString& suffix, const std::function<std::string()>& contents) {
        QAction* action = menu->addAction(text, &panel, [&panel, suffix, contents] {
            const std::string bytes = contents();
            askAndWrite(&panel, "convergence", suffix,
                        [&](const std::filesystem::path& path) { writeAtomically(path, bytes); });
        });
        action->setObjectName(suffix);
    };
    add(tr("Table as CSV…"), "csv", [this] { return convergenceCsv(study); });
    add(tr("Table as LaTeX…"), "tex", [this] { return convergenceLatex(study, chosenMotion(), study.norms(), title); });
    exporting = makeAction(&panel, "export", tr("Save the table"));
    exporting->setMenu(menu);
}

void ConvergencePanel::Parts::take(ConvergenceStudy newStudy) {
    study = std::move(newStudy);
    if (const auto known = study.motions(); !known.empty() && std::ranges::count(known, chosenMotion()) == 0)
        motion->setCurrentIndex(static_cast<int>(known.front()));
    display();
}

void ConvergencePanel::Parts::showForecast() const {
    if (!sample || !study.runs.empty() || runner->job().isRunning() || sample->model.analysis != Analysis::Time)
        return;
    ConvergencePlan plan = planConvergence(sample->model, meshLevels->value(), timeLevels->value());
    plan.diagonalOnly = reach->currentIndex() == 1;
    chart->setChart({.placeholder = tr("The table of errors and its log-log plots appear here.\nThe study takes %1, or "
                                       "more if it needs finer levels to show the orders.")
                                        .arg(toQt(describeForecast(forecastOf(plan, *sample))))});
}

void ConvergencePanel::Parts::display() const {
    const bool any = !study.runs.empty();
    motion->setEnabled(study.motions().size() > 1);
    for (QWidget* control : {norm, refining})
        control->setEnabled(any);
    exporting->setEnabled(any);
    table->setVisible(any);
    if (!any) {
        chart->setChart({.placeholder = tr("The table of errors and its log-log plots appear here.")});
        return;
    }
    const Norm chosenNorm = allNorms.at(norm->currentIndex());
    QString note = forecast.isEmpty() ? toQt(study.conclusion(chosenMotion(), chosenNorm)) : forecast;
    note += u' ' + toQt(study.reference);
    if (study.hasPublished())
        note += tr(" In brackets: the values of Jang and Shaw (2021).");
    for (const Warning& warning : study.warnings)
        note += u' ' + toQt(warning.message);
    runner->setNote(note.trimmed());
    fillErrorTable(*table, study, chosenMotion(), chosenNorm);
    int width = table->verticalHeader()->sizeHint().width() + 16;
    for (int column = 0; column < table->columnCount(); ++column)
        width += table->horizontalHeader()->sectionSizeHint(column);
    table->setMaximumWidth(width);
    chart->setChart(
        chartOf(convergenceFigure(study, static_cast<Refining>(refining->currentIndex()), chosenMotion(), chosenNorm)));
}

ConvergencePanel::ConvergencePanel(QWidget* parent) : QWidget(parent), parts_(std::make_unique<Parts>()) {
    Parts& parts = *parts_;
    parts.addExports(*this);
    parts.motion->setCurrentIndex(static_cast<int>(Motion::Velocity));
    parts.runner =
        new StudyRunner(tr("Solves the case again while halving h and Δt, and shows how fast the error falls."),
                        {parts.meshLevels, parts.timeLevels, parts.reach},
                        {parts.motion, parts.norm, parts.refining, buttonFor(parts.exporting)});
    parts.table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    parts.table->setFrameShape(QFrame::NoFrame);
    parts.table->setWordWrap(false);
    parts.table->setCornerButtonEnabled(false);
    parts.table->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    parts.table->horizontalHeader()->setStretchLastSection(true);
    parts.table->setAccessibleName(tr("Errors for each mesh and time step"));
    parts.row->setSpacing(1);
    parts.row->addWidget(parts.table, 3);
    parts.row->addWidget(parts.chart, 2);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(parts.runner);
    column->addLayout(parts.row, 1);

    connect(parts.runner, &StudyRunner::startRequested, this, &ConvergencePanel::start);
    connect(parts.runner, &StudyRunner::finished, this, &ConvergencePanel::finished);
    for (const QComboBox* box : {parts.motion, parts.norm, parts.refining})
        connect(box, &QComboBox::currentIndexChanged, this, [this] { parts_->display(); });
    for (const QSpinBox* box : {parts.meshLevels, parts.timeLevels})
        connect(box, &QSpinBox::valueChanged, this, [this] { parts_->showForecast(); });
    connect(parts.reach, &QComboBox::currentIndexChanged, this, [this] { parts_->showForecast(); });
    connect(parts.runner, &StudyRunner::finished, this, [this] { parts_->forecast.clear(); });
    parts.display();
}

ConvergencePanel::~ConvergencePanel() = default;

void ConvergencePanel::resizeEvent(QResizeEvent* /*event*/) {
    parts_->row->setDirection(height() > width() ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
}

void ConvergencePanel::setCase(const CaseFile& file, bool scriptsAllowed) {
    parts_->runner->setCase(file, scriptsAllowed);
}

void ConvergencePanel::setSample(std::shared_ptr<const Results> sample) {
    parts_->sample = std::move(sample);
    parts_->showForecast();
}

void ConvergencePanel::start() {
    Parts* parts = parts_.get();
    StudyRunner* runner = parts->runner;
    const bool diagonal = parts->reach->currentIndex() == 1;

    parts->title = runner->file().plainValue("title").value_or("");
    parts->take({});
    // At the end such a body may be at rest, and its velocity jumps with every sudden load.
    if (!runner->file().has("exact") && !runner->file().has("manufactured")) {
        parts->norm->setCurrentIndex(static_cast<int>(Norm::History));
        parts->motion->setCurrentIndex(static_cast<int>(Motion::Displacement));
    }
    if (diagonal)
        parts->refining->setCurrentIndex(static_cast<int>(Refining::Both));
    const auto work = [parts, job = &runner->job(), file = runner->file(), scripts = runner->scriptsAllowed(), diagonal,
                       meshes = parts->meshLevels->value(),
                       steps = parts->timeLevels->value()](const Progress& progress) {
        Case model = file.read(Analysis::Time);
        model.scriptsAllowed = scripts;
        ConvergencePlan asked = planConvergence(model, meshes, steps);
        asked.diagonalOnly = diagonal;
        asked.history = true;
        const TunedPlan tuned = tunePlan(model, asked, true, progress);
        job->post([parts, cost = toQt(describeForecast(tuned.forecast))] {
            parts->runner->setNote(parts->forecast = tr("The study takes %1.").arg(cost));
        });
        return runConvergence(model, tuned.plan, progress, [&](const ConvergenceStudy& soFar) {
            job->post([parts, soFar] { parts->take(soFar); });
        });
    };
    runner->start(work, [parts](ConvergenceStudy study) {
        parts->forecast.clear();
        parts->take(std::move(study));
    });
}

void ConvergencePanel::cancel() {
    parts_->runner->cancel();
}

const ConvergenceStudy* ConvergencePanel::study() const {
    return parts_->study.runs.empty() || parts_->runner->isOutOfDate() ? nullptr : &parts_->study;
}

bool ConvergencePanel::isRunning() const {
    return parts_->runner->job().isRunning();
}

} // namespace fracvisco::ui
