#include "ui/lab/MasterPanel.h"

#include "ui/charts/ChartView.h"
#include "ui/lab/LabWidgets.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/Text.h"

#include <QLabel>
#include <QListWidget>
#include <QRegularExpression>
#include <QToolButton>

namespace fracvisco::ui {
namespace {

std::vector<double> typedTemperatures(const QString& text) {
    std::vector<double> temperatures;
    // A comma parts two numbers only before a space, since it may be a decimal comma.
    for (const QString& item : text.split(QRegularExpression(R"(,?\s+|;\s*)"), Qt::SkipEmptyParts)) {
        const std::optional<double> number = parseTyped(item);
        if (!number)
            throw InputError({.key = "temperatures"},
                             "“" + item.toStdString() + "” is not a number. Write them as 20, 40, 60.");
        temperatures.push_back(*number);
    }
    return temperatures;
}

} // namespace

MasterPanel::MasterPanel(QWidget* parent)
    : QWidget(parent), temperatures_(new TypedField), reference_(makeNumberField(tr("Reference temperature"))),
      law_(new ChoiceBox), list_(new QListWidget), message_(new MessageLine), sweepsView_(new ChartView),
      factorsView_(new ChartView), phaseView_(new ChartView) {
    temperatures_->setAccessibleName(tr("Temperatures of the files"));
    temperatures_->setPlaceholderText(tr("Temperatures in °C, as in 20, 40, 60"));
    reference_->setFixedWidth(fontMetrics().horizontalAdvance("-000.00") + 12);
    law_->setAccessibleName(tr("Shift to keep"));
    law_->setToolTip(plainTooltip(tr("The shift that goes with the material")));
    list_->setAccessibleName(tr("Sweeps"));
    list_->setToolTip(plainTooltip(tr("Untick a sweep to leave it out")));
    list_->setFrameShape(QFrame::NoFrame);
    list_->setSelectionMode(QAbstractItemView::NoSelection);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setIconSize({8, 8});
    list_->setFixedWidth(fontMetrics().horizontalAdvance("-000.0 °C") + 58);
    message_->setAccessibleName(tr("Superposition"));
    sweepsView_->setAccessibleName(tr("Shifted sweeps"));
    sweepsView_->setCursor(Qt::SizeHorCursor);
    factorsView_->setAccessibleName(tr("Shift factors"));
    phaseView_->setAccessibleName(tr("Test of superposition"));
    phaseView_->setToolTip(plainTooltip(tr("No shift changes this plot. Where the sweeps do not lie on one line here, "
                                           "heat does more than speed the material up.")));
    layOut();
    connectChoices();

    slide_.setStartValue(0.0);
    slide_.setEndValue(1.0);
    slide_.setEasingCurve(QEasingCurve::InOutCubic);
    connect(&slide_, &QVariantAnimation::valueChanged, this, [this](const QVariant& share) {
        shown_.clear();
        for (std::size_t k = 0; master_ && k < master_->used.size(); ++k)
            shown_[master_->used[k]] =
                std::lerp(resting_[master_->used[k]], master_->factors.log10Factors[k], share.toDouble());
        showSweeps();
    });
    connect(sweepsView_, &ChartView::pressed, this, &MasterPanel::takeHold);
    connect(sweepsView_, &ChartView::dragged, this, [this](QPointF place) {
        if (held_) {
            shown_[*held_] = resting_[*held_] + decadesDragged(place);
            showSweeps();
        }
    });
    connect(sweepsView_, &ChartView::released, this, [this](QPointF place) {
        if (const std::optional<std::size_t> sweep = std::exchange(held_, {}); sweep && decadesDragged(place) != 0) {
            choices_.nudges[*sweep] += decadesDragged(place);
            shift();
        }
    });
    connect(&job_, &Job::failed, this, [this](const Failure& failure) { showProblem(toQt(failure.message)); });
}

void MasterPanel::layOut() {
    QToolButton* again = makeToolButton("undo", tr("Undo every drag, and slide the sweeps into place again"));
    again->setAccessibleName(tr("Shift again"));
    connect(again, &QToolButton::clicked, this, [this] {
        choices_.nudges.clear();
        shown_.clear();
        shift();
    });
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 4, 0, 0);
    column->setSpacing(4);
    column->addWidget(temperatures_);
    column->addLayout(makeRow({new QLabel(tr("Reference (°C)")), reference_, law_, again}, 2));
    column->addWidget(message_);
    column->addLayout(makeRow({sweepsView_, list_}, 0), 3);
    column->addLayout(makeRow({factorsView_, phaseView_}), 2);
    for (QWidget* view : std::initializer_list<QWidget*>{list_, sweepsView_, factorsView_, phaseView_})
        view->setSizePolicy(view->sizePolicy().horizontalPolicy(), QSizePolicy::Ignored);
    temperatures_->hide();
}

void MasterPanel::connectChoices() {
    connect(temperatures_, &TypedField::committed, this, &MasterPanel::gather);
    connect(reference_, &TypedField::committed, this, [this] {
        try {
            choices_.reference = numberIn(*reference_, "°C");
            shift();
        } catch (const InputError& error) {
            message_->setMessage(toQt(error.message()));
        }
    });
    connect(law_, &QComboBox::activated, this, [this](int chosen) {
        choices_.shiftName = shiftKinds().at(chosen).name;
        shift();
    });
    connect(list_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        if (item->checkState() == Qt::Checked)
            choices_.leftOut.erase(list_->row(item));
        else
            choices_.leftOut.insert(list_->row(item));
        shift();
    });
}

void MasterPanel::forget() {
    setSource({});
    sweeps_.clear();
    choices_ = {};
    reference_->display({});
    temperatures_->display({});
    temperatures_->hide();
}

void MasterPanel::setSource(std::function<std::vector<SweepFile>()> read) {
    read_ = std::move(read);
    job_.cancel();
    slide_.stop();
    master_.reset();
    curve_.reset();
    shown_.clear();
    if (read_)
        gather();
}

void MasterPanel::gather() {
    job_.cancel();
    const std::vector<Sweep> before = std::exchange(sweeps_, {});
    list_->clear();
    try {
        sweeps_ = gatherSweeps(read_(), typedTemperatures(temperatures_->text()));
    } catch (const InputError& error) {
        if (error.origin().key == "temperatures")
            temperatures_->show();
        showProblem(toQt(Origin{error.origin().file, error.origin().line}.describe(error.message())));
        return;
    }
    if (!std::ranges::equal(before, sweeps_, {}, &Sweep::temperature, &Sweep::temperature)) {
        choices_.leftOut.clear();
        choices_.nudges.clear();
    }
    for (std::size_t k = 0; k < sweeps_.size(); ++k) {
        QPixmap dot(8, 8);
        dot.fill(sweepColour(k, sweeps_.size()));
        auto* item = new QListWidgetItem(dot, tr("%1 °C").arg(sweeps_[k].temperature.value_or(0), 0, 'f', 1));
        item->setCheckState(choices_.leftOut.contains(k) ? Qt::Unchecked : Qt::Checked);
        list_->addItem(item);
    }
    shown_.clear();
    shift();
}

void MasterPanel::shift() {
    if (sweeps_.size() == 1) {
        showProblem({});
        message_->setMessage(tr("The files are at one temperature, so they are fitted as repeats."), Severity::Note);
        curve_ = sweeps_[0].measurement;
        emit changed();
    } else if (!sweeps_.empty()) {
        job_.start([sweeps = sweeps_,
                    choices = choices_](const Progress& progress) { return masterCurve(sweeps, choices, progress); },
                   [this](MasterCurve master) { showMaster(std::move(master)); });
    }
}

void MasterPanel::showMaster(MasterCurve master) {
    QStringList warnings;
    for (const std::string& warning : master.warnings)
        warnings << toQt(warning);
    message_->setMessage(warnings.isEmpty()
                             ? tr("The sweeps superpose. Drag one to move it, or untick it to leave it out.")
                             : warnings.join(u' '),
                         warnings.isEmpty() ? Severity::Note : Severity::Warning);
    reference_->setPlaceholderText(formatNumber(master.factors.reference));
    law_->clear();
    for (const FittedShift& each : master.shifts)
        law_->addItem(toQt(describeShift(each)));
    law_->setCurrentIndex(static_cast<int>(master.chosen));
    factorsView_->setChart(shiftChart(master, sweeps_.size()));
    const bool moved = !curve_ || curve_->abscissa != master.curve.abscissa;
    curve_ = master.curve;
    master_ = std::move(master);

    slide_.stop();
    resting_ = shown_;
    slide_.setDuration(shown_.empty() ? 1200 : 250);
    slide_.start();
    if (moved)
        emit changed();
}

void MasterPanel::showProblem(const QString& text) {
    slide_.stop();
    master_.reset();
    curve_.reset();
    message_->setMessage(capitalised(text), Severity::Warning);
    factorsView_->setChart({});
    shown_.clear();
    for (std::size_t k = 0; k < sweeps_.size(); ++k)
        if (!choices_.leftOut.contains(k))
            shown_[k] = 0;
    showSweeps();
    emit changed();
}

void MasterPanel::showSweeps() {
    Chart chart = shown_.empty() ? Chart() : sweepsChart(sweeps_, shown_);
    if (master_) { // The axis must stand still while they move.
        const double unit = shownUnit(sweeps_.front().measurement).factor;
        chart.x.limits = {master_->curve.abscissa.front() / unit / 3, master_->curve.abscissa.back() / unit * 3};
        chart.x.title = tr("%1 at %2 °C").arg(chart.x.title, formatNumber(master_->factors.reference));
    }
    sweepsView_->setChart(std::move(chart));
    phaseView_->setChart(shown_.empty() ? Chart() : unshiftableChart(sweeps_, shown_));
}

void MasterPanel::takeHold(QPointF place) {
    held_.reset();
    if (!master_ || isBusy())
        return;
    const std::vector<Series>& series = sweepsView_->chart().series;
    double nearest = 2 * fontMetrics().height();
    for (std::size_t k = 0; k < series.size(); ++k)
        for (std::size_t i = 0; i < series[k].x.size(); ++i)
            if (const double distance =
                    QLineF(sweepsView_->toWidget(place), sweepsView_->toWidget({series[k].x[i], series[k].y[i]}))
                        .length();
                distance < nearest) {
                nearest = distance;
                held_ = master_->used[k % master_->used.size()];
            }
    heldAt_ = place.x();
    resting_ = shown_;
}

double MasterPanel::decadesDragged(QPointF place) const {
    return (sweeps_.front().measurement.kind == TestKind::Oscillation ? 1 : -1) * std::log10(place.x() / heldAt_);
}

} // namespace fracvisco::ui
