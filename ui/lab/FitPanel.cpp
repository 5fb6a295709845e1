#include "ui/lab/FitPanel.h"

#include "core/fitting/FitSpace.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/Text.h"

#include <QCheckBox>
#include <QHeaderView>
#include <QSpinBox>
#include <QToolButton>
#include <QTreeWidget>

namespace fracvisco::ui {
namespace {

QString resultText(const FittedParameter& parameter, const ParameterSpec& spec) {
    const QString value = spec.unit == "Pa" ? formatPressure(parameter.value, 4)
                                            : (formatNumber(parameter.value, 4) + u' ' + toQt(spec.unit)).trimmed();
    if (parameter.status != FitStatus::Fitted)
        return value + ", " + toQt(describeStatus(parameter.status));
    return value + " ± " +
           (spec.unit.empty() ? formatNumber(parameter.error, 2)
                              : formatNumber(100 * parameter.error / parameter.value, 2) + u'%');
}

QString moduliText(const Fit& fit) {
    const auto [instantaneous, longTerm] = limitingModuli(fit);
    const auto withError = [](double value, double error) {
        return QStringLiteral("%1 ± %2%").arg(formatPressure(value), formatNumber(100 * error / value, 2));
    };
    return QObject::tr("Instantaneous modulus: %1\nLong-term modulus: %2")
        .arg(std::isinf(instantaneous) ? QObject::tr("unbounded")
                                       : withError(instantaneous, fit.limitErrors.instantaneous),
             longTerm > 0 ? withError(longTerm, fit.limitErrors.longTerm) : QObject::tr("0, endless creep"));
}

} // namespace

FitPanel::FitPanel(QWidget* parent)
    : SideColumn(41, parent), law_(new ChoiceBox), formula_(new TypedField), terms_(new QSpinBox),
      quality_(makeHeading({})), moduli_(new QLabel), message_(new MessageLine), parameters_(new RebuiltPart),
      ranking_(new QTreeWidget), busy_(new QWidget), stage_(new QLabel),
      use_(
          makeButton("model", tr("Use this material…"), tr("Put it into the open case, a new cantilever, or the lab"))),
      export_(makeButton("export", tr("CSV…"), tr("Save the data, the fit and the residuals"))) {
    law_->setAccessibleName(tr("Law to fit"));
    for (const LawKind& kind : fittableLaws()) {
        law_->addItem(toQt(kind.label), toQt(kind.name));
        law_->setItemData(law_->count() - 1, plainTooltip(toQt(kind.help)), Qt::ToolTipRole);
    }
    law_->addItem(tr("Formula"), "formula");
    formula_->setAccessibleName(tr("Formula to fit"));
    formula_->setToolTip(plainTooltip(tr("G(s), in parameters of your own. Call a time tau.")));
    offerFormula({.formula = "1 + (s*tau)^a"});
    connect(formula_, &TypedField::committed, this, [this](const QString& text) {
        offerFormula({typed_.entries, text.toStdString()});
        emit settingsChanged();
    });
    terms_->setAccessibleName(tr("Terms"));
    terms_->setRange(0, mostPronyTerms);
    terms_->setPrefix(tr("Terms: "));
    terms_->setSpecialValueText(tr("As many terms as rank best"));
    terms_->setKeyboardTracking(false);
    QPushButton* all = makeButton("sweep", tr("Try all laws"),
                                  tr("Fit every law, and take the simplest that fits about as well as the best"));
    ranking_->setAccessibleName(tr("Ranking"));
    ranking_->setHeaderLabels({tr("Law"), tr("rms"), tr("ΔBIC")});
    ranking_->setToolTip(
        plainTooltip(tr("ΔBIC is the Bayesian information criterion above the best law's. It adds a penalty for each "
                        "parameter to the misfit; above 10, a law is clearly worse. The star marks the simplest law "
                        "that fits about as well as the best.")));
    ranking_->setRootIsDecorated(false);
    ranking_->header()->setStretchLastSection(false);
    ranking_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    ranking_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    ranking_->hide();
    moduli_->setAccessibleName(tr("Limiting moduli"));
    moduli_->setWordWrap(true);
    moduli_->setToolTip(plainTooltip(tr("Where the fitted law starts and where it ends, beyond the times measured")));
    message_->setAccessibleName(tr("Warnings"));

    body()->addLayout(makeRow({law_, all}, 0));
    for (QWidget* widget :
         std::initializer_list<QWidget*>{ranking_, formula_, terms_, quality_, moduli_, message_, parameters_})
        body()->addWidget(widget);
    addFoot();

    connect(law_, &QComboBox::activated, this, [this] {
        buildRows();
        emit settingsChanged();
    });
    connect(terms_, &QSpinBox::valueChanged, this, &FitPanel::settingsChanged);
    connect(all, &QPushButton::clicked, this, &FitPanel::rankingRequested);
    connect(ranking_, &QTreeWidget::itemSelectionChanged, this, [this] {
        if (!ranking_->selectedItems().isEmpty())
            emit rankChosen(ranking_->indexOfTopLevelItem(ranking_->selectedItems().front()));
    });
    chooseLaw("fractional-zener");
    showFit(nullptr);
}

void FitPanel::addFoot() {
    QToolButton* cancel = makeToolButton("stop", tr("Stop fitting"), tr("Cancel"));
    busy_->setLayout(makeRow({stage_, cancel}, 0));
    busy_->layout()->setContentsMargins({});
    busy_->hide();
    foot()->addWidget(busy_);
    foot()->addLayout(makeRow({use_, export_}, 0));
    connect(cancel, &QToolButton::clicked, this, &FitPanel::cancelRequested);
    connect(use_, &QPushButton::clicked, this, &FitPanel::useRequested);
    connect(export_, &QPushButton::clicked, this, &FitPanel::exportRequested);
}

LawKind FitPanel::law() const {
    return law_->currentData() == "formula" ? typedLaw(typed_.formula) : fittableLaws()[law_->currentIndex()];
}

void FitPanel::offerFormula(ParameterValues typed) {
    const bool isNew = typed.formula != typed_.formula;
    typed_ = std::move(typed);
    formula_->display(toQt(typed_.formula));
    if (isNew && law_->currentData() == "formula")
        buildRows();
}

void FitPanel::chooseLaw(const std::string& name) {
    law_->setCurrentIndex(law_->findData(toQt(name)));
    buildRows();
}

void FitPanel::buildRows() {
    rows_.clear();
    formula_->setVisible(law_->currentData() == "formula");
    QVBoxLayout& column = *parameters_->restart();
    for (const ParameterSpec& spec : fitParameterSpecs(law()))
        addRow(column, spec);
    const QSignalBlocker quiet(terms_);
    terms_->setValue(0);
    terms_->setVisible(std::ranges::any_of(rows_, [](const Row& row) { return row.spec.kind == ValueKind::Reals; }));
}

void FitPanel::addRow(QVBoxLayout& column, const ParameterSpec& spec) {
    const QString key = toQt(spec.key);
    const Row row{spec, new QLabel, new QCheckBox(tr("Fix")), makeNumberField(tr("Lowest %1").arg(key), tr("lowest")),
                  makeNumberField(tr("Highest %1").arg(key), tr("highest"))};
    auto* caption = new QLabel(spec.symbol.empty() ? toQt(spec.label) : toQt(spec.symbol));
    caption->setToolTip(tooltipOf(spec));
    caption->setMinimumWidth(fontMetrics().horizontalAdvance(tr("Modulus")) + 4);
    caption->setAlignment(Qt::AlignTop);
    row.result->setAccessibleName(key);
    row.result->setMinimumWidth(40);
    row.result->setTextInteractionFlags(Qt::TextSelectableByMouse);
    row.fixed->setAccessibleName(tr("Fix %1").arg(key));
    row.fixed->setEnabled(spec.kind == ValueKind::Real);
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(2);
    grid->setContentsMargins(0, 4, 0, 0);
    grid->addWidget(caption, 0, 0);
    grid->addWidget(row.result, 0, 1);
    QHBoxLayout* bounds = makeRow({row.fixed, row.low, row.high});
    bounds->addStretch(1);
    grid->addLayout(bounds, 1, 1);
    grid->setColumnStretch(1, 1);
    column.addLayout(grid);

    connect(row.fixed, &QCheckBox::toggled, this,
            [this, index = rows_.size()](bool fixed) { setFixed(rows_[index], fixed); });
    for (const TypedField* field : {row.low, row.high})
        connect(field, &TypedField::committed, this, &FitPanel::settingsChanged);
    rows_.push_back(row);
}

void FitPanel::setFixed(const Row& row, bool fixed) {
    row.low->display(fixed && !std::isnan(row.fitted) ? formatNumber(row.fitted, 4) : QString());
    row.low->setPlaceholderText(fixed ? tr("value") : tr("lowest"));
    row.high->display({});
    row.high->setVisible(!fixed);
    if (fixed) {
        row.low->setFocus();
        row.low->selectAll();
    }
    emit settingsChanged();
}

FitSettings FitPanel::settings() const {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    FitSettings settings{.pronyTerms = terms_->value(), .typed = typed_};
    for (const Row& row : rows_) {
        const std::optional<double> low = numberIn(*row.low);
        const std::optional<double> high = row.fixed->isChecked() ? low : numberIn(*row.high);
        if (low || high)
            settings.bounds[row.spec.key] = {low.value_or(-infinity), high.value_or(infinity)};
    }
    return settings;
}

void FitPanel::showFit(const Fit* fit) {
    use_->setEnabled(fit != nullptr);
    export_->setEnabled(fit != nullptr);
    quality_->setText(fit == nullptr ? tr("No fit yet") : tr("rms log₁₀ error %1").arg(formatNumber(fit->rmsLog10, 3)));
    moduli_->setText(fit == nullptr ? QString() : moduliText(*fit));
    QStringList warnings;
    for (const std::string& warning : fit != nullptr ? fit->warnings : std::vector<std::string>{})
        warnings << toQt(warning);
    message_->setMessage(warnings.join("\n\n"), Severity::Warning);
    for (Row& row : rows_) {
        QStringList lines;
        for (const FittedParameter& parameter : fit != nullptr ? fit->parameters : std::vector<FittedParameter>{})
            if (parameter.name.substr(0, parameter.name.find('.')) == row.spec.key) {
                lines << resultText(parameter, row.spec);
                row.fitted = parameter.value;
            }
        row.result->setText(lines.isEmpty() ? QStringLiteral("–") : lines.join(u'\n'));
    }
    const QSignalBlocker quiet(ranking_);
    if (fit == nullptr)
        ranking_->clearSelection();
}

void FitPanel::showRanking(const std::vector<Fit>& fits) {
    {
        const QSignalBlocker quiet(ranking_);
        ranking_->clear();
    }
    for (const Fit& fit : fits) {
        auto* item = new QTreeWidgetItem(
            ranking_, {(&fit == fits.data() ? "★ " : "") + toQt(lawKind(fit.lawName).label),
                       formatNumber(fit.rmsLog10, 3), QString::number(fit.score - bestScore(fits), 'f', 0)});
        item->setToolTip(0, tr("%1 free parameters").arg(fit.freeParameters));
    }
    ranking_->setVisible(!fits.empty());
    if (fits.empty())
        return;
    ranking_->setFixedHeight(ranking_->header()->sizeHint().height() +
                             ranking_->topLevelItemCount() * ranking_->sizeHintForRow(0) + 6);
    ranking_->setCurrentItem(ranking_->topLevelItem(0));
}

void FitPanel::showProblem(const QString& text) {
    message_->setMessage(text);
}

void FitPanel::showProgress(const QString& stage) {
    stage_->setText(stage + u'…');
    busy_->setVisible(!stage.isEmpty());
}

} // namespace fracvisco::ui
