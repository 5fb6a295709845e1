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

} // namespace

Verdict::Verdict(AccuracyKeeper& keeper, QWidget* parent)
    : QToolButton(parent), keeper_(keeper), details_(new MessageLine), cost_(new MessageLine), targets_(new QComboBox),
      refine_(new QPushButton(tr("Refine"))) {
    setAutoRaise(true);
    nameControl(this, "verdict", tr("How far this run is from the true solution. Click to refine."));
    auto* frame = new QFrame(this, Qt::Popup);
    frame->setFrameShape(QFrame::StyledPanel);
    frame->setFixedWidth(62 * fontMetrics().horizontalAdvance(u'0'));
    sheet_ = frame;
    details_->setObjectName("accuracy details");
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
    column->addWidget(details_);
    column->addLayout(row);
    column->addWidget(cost_);

    connect(&keeper_, &AccuracyKeeper::changed, this, &Verdict::refresh);
    connect(targets_, &QComboBox::currentIndexChanged, this, &Verdict::unfold);
    connect(this, &QToolButton::clicked, this,
            [this] { keeper_.accuracy() || !keeper_.problem().isEmpty() ? unfold() : keeper_.check(); });
    connect(refine_, &QPushButton::clicked, this, [this] { keeper_.refineTo(target()); });
    refresh();
}

double Verdict::target() const {
    return targets_->currentData().toDouble();
}

void Verdict::refresh() {
    sheet_->hide();
    setVisible(keeper_.subject() != nullptr);
    setEnabled(!keeper_.isChecking());
    if (const std::shared_ptr<const Accuracy>& accuracy = keeper_.accuracy())
        setText(tr("Error: %1%2")
                    .arg(toQt(describeShares(accuracy->curable, keeper_.subject()->model.analysis)),
                         accuracy->singularities.empty() ? QString() : tr("; a stress is singular")));
    else
        setText(keeper_.isChecking()          ? tr("Checking the accuracy…")
                : keeper_.problem().isEmpty() ? tr("Check the accuracy")
                                              : tr("The accuracy is not known"));
}

void Verdict::unfold() {
    const std::shared_ptr<const Accuracy>& accuracy = keeper_.accuracy();
    std::optional<RefinementPlan> plan;
    details_->setMessage(keeper_.problem(), Severity::Warning);
    cost_->setMessage({});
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
