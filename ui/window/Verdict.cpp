#include "ui/window/Verdict.h"

#include "core/model/Capacity.h"
#include "core/study/Forecast.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/Text.h"
#include "ui/widgets/ViewActions.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QFrame>
#include <QPushButton>
#include <QStyle>

namespace fracvisco::ui {
namespace {

QString describePlan(const Case& model, const RefinementPlan& plan) {
    QStringList changes;
    if (plan.mesh != model.mesh)
        changes << Verdict::tr("smaller cells");
    if (model.analysis == Analysis::Time && plan.steps != model.time.stepsOfAStretch())
        changes << Verdict::tr("%1 steps").arg(formatCount(plan.steps));
    const QString text =
        Verdict::tr("With %1, a run takes %2.")
            .arg(changes.join(Verdict::tr(" and ")), toQt(describeForecast({plan.seconds, plan.bytes})));
    return text + (plan.bytes < machineMemory() ? Verdict::tr(" It is then checked, and refined again if need be.")
                                                : Verdict::tr(" That is more memory than this machine has."));
}

// The warnings that no finer mesh would end, each under a few words.
std::vector<std::pair<QString, Warning>> limitsOf(const Results* run) {
    std::vector<std::pair<QString, Warning>> limits;
    for (const Warning& warning : run != nullptr ? run->warnings : std::vector<Warning>())
        if (warning.origin.key == "strain")
            limits.emplace_back(Verdict::tr("Beyond small strain"), warning);
        else if (warning.origin.key.ends_with(".measured_times"))
            limits.emplace_back(Verdict::tr("Beyond the measurements"), warning);
    return limits;
}

} // namespace

Verdict::Verdict(AccuracyKeeper& keeper, QWidget* parent)
    : QToolButton(parent), keeper_(keeper), limits_(new MessageLine),
      large_(new QPushButton(tr("Solve at large strain"))), accept_(new QPushButton(tr("Accept the linear theory"))),
      details_(new MessageLine), cost_(new MessageLine), targets_(new QComboBox),
      refine_(new QPushButton(tr("Refine"))) {
    setAutoRaise(true);
    setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    nameControl(this, "verdict", tr("How far this run is from the true solution. Click to refine."));
    auto* frame = new QFrame(this, Qt::Popup);
    frame->setFrameShape(QFrame::StyledPanel);
    frame->setFixedWidth(62 * fontMetrics().horizontalAdvance(u'0'));
    sheet_ = frame;
    details_->setObjectName("accuracy details");
    limits_->setObjectName("limits of the theory");
    large_->setObjectName("Solve at large strain");
    accept_->setObjectName("Accept the linear theory");
    cost_->setObjectName("refinement cost");
    refine_->setObjectName("Refine");
    nameControl(targets_, "accuracy target", tr("The error to reach, from the mesh and from the step"));
    for (const double percent : {5.0, 1.0, 0.3, 0.1})
        targets_->addItem(tr("Within %1%").arg(percent), percent / 100);
    targets_->setCurrentIndex(1);
    auto* row = new QHBoxLayout;
    row->addWidget(targets_);
    row->addWidget(refine_);
    row->addStretch();
    auto* column = new QVBoxLayout(sheet_);
    column->addWidget(limits_);
    auto* theories = new QHBoxLayout;
    theories->addWidget(large_);
    theories->addWidget(accept_);
    theories->addStretch();
    column->addLayout(theories);
    column->addWidget(details_);
    column->addLayout(row);
    column->addWidget(cost_);

    connect(&keeper_, &AccuracyKeeper::changed, this, &Verdict::refresh);
    connect(targets_, &QComboBox::currentIndexChanged, this, &Verdict::unfold);
    connect(this, &QToolButton::clicked, this,
            [this] { keeper_.accuracy() || !keeper_.problem().isEmpty() ? unfold() : keeper_.check(); });
    connect(refine_, &QPushButton::clicked, this, [this] { keeper_.refineTo(target()); });
    connect(large_, &QPushButton::clicked, &keeper_, &AccuracyKeeper::solveAtLargeStrain);
    connect(accept_, &QPushButton::clicked, &keeper_, &AccuracyKeeper::acceptLinearTheory);
    refresh();
}

double Verdict::target() const {
    return targets_->currentData().toDouble();
}

void Verdict::refresh() {
    sheet_->hide();
    setVisible(keeper_.subject() != nullptr);
    setEnabled(!keeper_.isChecking());
    QStringList parts;
    for (const auto& [words, warning] : limitsOf(keeper_.subject().get()))
        parts << words;
    parts.removeDuplicates();
    setIcon(parts.isEmpty() ? QIcon() : style()->standardIcon(QStyle::SP_MessageBoxWarning));
    if (const std::shared_ptr<const Accuracy>& accuracy = keeper_.accuracy())
        parts << tr("Error: %1%2")
                     .arg(toQt(describeShares(accuracy->curable, keeper_.subject()->model.analysis)),
                          accuracy->singularities.empty() ? QString() : tr("; a stress is singular"));
    else
        parts << (keeper_.isChecking()          ? tr("Checking the accuracy…")
                  : keeper_.problem().isEmpty() ? tr("Check the accuracy")
                                                : tr("The accuracy is not known"));
    setText(parts.join("  ·  "));
}

void Verdict::unfold() {
    const std::shared_ptr<const Accuracy>& accuracy = keeper_.accuracy();
    std::optional<RefinementPlan> plan;
    details_->setMessage(keeper_.problem(), Severity::Warning);
    cost_->setMessage({});
    QStringList limits;
    accept_->hide();
    large_->hide();
    for (const auto& [words, warning] : limitsOf(keeper_.subject().get())) {
        limits << capitalised(toQt(warning.message));
        if (const Case& model = keeper_.subject()->model;
            warning.origin.key == "strain" && model.strain == StrainTheory::Unsaid) {
            accept_->show();
            large_->setVisible(model.analysis == Analysis::Time);
        }
    }
    limits_->setMessage(limits.join("\n\n"), Severity::Warning);
    if (accuracy) {
        const Results& run = *keeper_.subject();
        plan = planRefinement(run, *accuracy, target());
        details_->setMessage(joined(describeAccuracy(*accuracy, run), "\n\n"), Severity::Note);
        cost_->setMessage(plan ? describePlan(run.model, *plan) : tr("The run is already that accurate."),
                          Severity::Note);
    }
    refine_->setEnabled(plan && plan->bytes < machineMemory());
    sheet_->resize(sheet_->width(), sheet_->layout()->totalHeightForWidth(sheet_->width()));
    sheet_->move(mapToGlobal(QPoint(width() - sheet_->width(), -sheet_->height())));
    sheet_->show();
}

} // namespace fracvisco::ui
