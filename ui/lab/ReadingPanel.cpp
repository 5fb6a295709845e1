#include "ui/lab/ReadingPanel.h"

#include "core/base/Units.h"
#include "core/measurement/MeasurementCurves.h"
#include "core/measurement/MeasurementReader.h"
#include "core/measurement/Specimens.h"
#include "ui/lab/ColumnTable.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/Text.h"

#include <QApplication>
#include <QFormLayout>
#include <span>

namespace fracvisco::ui {
namespace {

constexpr std::size_t mostBlocksShown = 60;

QString columnsInUse(const MeasurementLayout& layout) {
    QStringList used;
    for (const auto& [heading, quantity, unit] : layout.columns)
        if (quantity != Measurand::Ignored)
            used << toQt(measurandSpec(quantity).label).toLower() +
                        (unit.empty() || unit == "1" ? "" : toQt(" (" + unit + ')'));
    return QObject::tr("Columns: %1.").arg(used.join(", "));
}

} // namespace

ReadingPanel::ReadingPanel(QWidget* parent)
    : SideColumn(38, parent), fileName_(makeHeading({})), controls_(new RebuiltPart), columns_(new ChoiceTable(this)),
      asking_(new MessageLine),
      account_(new MessageLine(tr("Relaxation, creep and oscillation are understood, and any record of time, stress "
                                  "and strain: a table of text or a workbook, as the instrument wrote it."))) {
    QPushButton* open = makeButton("open", tr("Open a measurement…"), tr("Or drop the file on the window"));
    account_->setAccessibleName(tr("What was understood"));
    asking_->setAccessibleName(tr("Question"));
    fileName_->hide();
    body()->addWidget(open);
    body()->addWidget(fileName_);
    body()->addWidget(asking_);
    body()->addWidget(account_);
    body()->addWidget(controls_);
    connect(open, &QPushButton::clicked, this, &ReadingPanel::openRequested);
    connectColumns();
}

QWidget* ReadingPanel::tableView() const {
    return columns_;
}

void ReadingPanel::connectColumns() {
    const auto follow = [this] {
        remembered_ = false;
        read();
        if (!asksAboutColumns() && specimen_ < 0)
            rememberColumns(guessed_, layout_.columns);
    };
    connect(columns_, &ChoiceTable::chosen, this, [this, follow](std::size_t index, int choice) {
        const auto quantity = static_cast<Measurand>(choice);
        MeasuredColumn& changed = layout_.columns[index];
        changed.quantity = quantity;
        changed.unit = findUnit(quantity, guessed_[index].unit) ? guessed_[index].unit : changed.unit;
        if (!findUnit(quantity, changed.unit))
            changed.unit.clear();
        layout_.temperature.reset();
        layout_.sweep.reset();
        follow();
    });
    connect(columns_, &ChoiceTable::unitChosen, this, [this, follow](std::size_t index, const std::string& unit) {
        layout_.columns[index].unit = unit;
        follow();
    });
}

void ReadingPanel::setTable(std::shared_ptr<const Table> table, const QString& fileName) {
    fileName_->setText(fontMetrics().elidedText(fileName, Qt::ElideMiddle, width() * 3 / 4));
    fileName_->show();
    table_ = std::move(table);
    layout_ = table_ ? guessLayout(*table_) : MeasurementLayout{};
    guessed_ = layout_.columns;
    specimen_ = -1;
    question_.clear();
    if (!table_)
        return;
    const std::optional<std::vector<MeasuredColumn>> before = rememberedColumns(guessed_);
    remembered_ = before.has_value();
    layout_.columns = before.value_or(guessed_);
    showColumns(*columns_, *table_, guessed_);
    read();
}

void ReadingPanel::setBlocks(std::vector<BlockChoice> blocks, std::string chosen) {
    blocks_ = std::move(blocks);
    block_ = std::move(chosen);
}

QVBoxLayout* ReadingPanel::showNoTable(const QString& fileName, const QString& reason, Severity severity) {
    setTable(nullptr, fileName);
    measurement_.reset();
    asking_->setMessage(reason, severity);
    account_->setMessage({});
    return controls_->restart();
}

void ReadingPanel::askForBlock(const QString& fileName) {
    QVBoxLayout* column = showNoTable(fileName, tr("The file holds several blocks that are not one curve. Choose one."),
                                      Severity::Warning);
    addBlockChoice(*column);
    for (const BlockChoice& block : std::span(blocks_).first(std::min(blocks_.size(), mostBlocksShown)))
        column->addWidget(new MessageLine(toQt(block.label + (block.problem.empty() ? "" : ": " + block.problem))));
    emit measurementChanged();
}

void ReadingPanel::addBlockChoice(QVBoxLayout& column) {
    if (blocks_.size() < 2)
        return;
    auto* box = new ChoiceBox;
    box->setAccessibleName(tr("Block"));
    box->setPlaceholderText(tr("Choose a block…"));
    for (const BlockChoice& block : blocks_) {
        box->addItem(toQt(block.label), toQt(block.key));
        box->setItemData(box->count() - 1, plainTooltip(toQt(block.problem)), Qt::ToolTipRole);
    }
    box->setCurrentIndex(box->findData(toQt(block_)));
    connect(box, &QComboBox::activated, this,
            [this, box](int chosen) { emit blockChosen(box->itemData(chosen).toString().toStdString()); });
    column.addWidget(box);
}

void ReadingPanel::showUnreadable(const QString& fileName, const QString& reason, bool decimalInDoubt) {
    QVBoxLayout* column = showNoTable(fileName, reason, Severity::Error);
    addBlockChoice(*column);
    if (decimalInDoubt)
        column->addWidget(makeChoice(
            tr("Decimal mark"), {tr("Points mark the decimals"), tr("Commas mark the decimals")}, -1,
            [this](int chosen) { emit decimalChosen(chosen == 0 ? DecimalMark::Dot : DecimalMark::Comma); }));
    emit measurementChanged();
}

std::vector<Sweep> ReadingPanel::sweeps() const {
    try {
        return table_ ? readSweeps(*table_, layout_) : std::vector<Sweep>();
    } catch (const InputError&) {
        return {}; // The panel shows the question.
    }
}

void ReadingPanel::read() {
    if (!table_)
        return;
    question_.clear();
    QStringList account;
    try {
        const std::vector<Sweep> all = readSweeps(*table_, layout_);
        const Measurement& first = all.front().measurement;
        measurement_ = all.size() == 1 ? std::optional(first) : std::nullopt;
        account << (measurement_ ? QString() : tr("%1 temperatures. The coldest: ").arg(all.size())) +
                       toQt(describeMeasurement(first));
        account << columnsInUse(layout_);
        for (const std::string& line : describeLeftOut(first))
            account << toQt(line);
        for (const std::string& line : first.notes)
            account << toQt(line);
        asking_->setMessage({});
    } catch (const InputError& error) {
        measurement_.reset();
        question_ = error.origin().key;
        asking_->setMessage(question_ == "specimen"
                                ? tr("Several specimens stand side by side. Choose one.")
                                : capitalised(toQt(Origin{.line = error.origin().line}.describe(error.message()))),
                            Severity::Warning);
    }
    if (remembered_)
        account << tr("The columns are read as you last chose for these headings. The Table tab changes that.");
    account_->setMessage(account.join(u'\n'), Severity::Note);
    showColumnChoices(*columns_, layout_.columns, question_.empty());
    rebuild();
    emit measurementChanged();
}

void ReadingPanel::rebuild() {
    const QWidget* focused = QApplication::focusWidget();
    const QString focusedName = focused != nullptr && isAncestorOf(focused) ? focused->accessibleName() : QString();
    QVBoxLayout* column = controls_->restart();
    addBlockChoice(*column);
    auto* form = new QFormLayout;
    form->setSpacing(6);
    column->addLayout(form);
    addSpecimenChoice(*form);
    addCurveChoices(*form);
    addRange(*form);
    for (QWidget* control : column->parentWidget()->findChildren<QWidget*>())
        if (!focusedName.isEmpty() && control->accessibleName() == focusedName)
            control->setFocus();
}

ChoiceBox* ReadingPanel::makeChoice(const QString& name, const QStringList& labels, int current,
                                    const std::function<void(int)>& choose) {
    auto* box = new ChoiceBox;
    box->setAccessibleName(name);
    box->setPlaceholderText(tr("Choose…"));
    box->addItems(labels);
    box->setCurrentIndex(current);
    connect(box, &QComboBox::activated, this, [this, choose](int chosen) {
        choose(chosen);
        read();
    });
    return box;
}

TypedField* ReadingPanel::makeNumber(const QString& name, const QString& placeholder, std::optional<double>& target,
                                     const std::string& unit) {
    TypedField* field = makeNumberField(name, placeholder);
    field->display(target ? (unit.empty() ? formatNumber(*target) : toQt(formatMeasure(*target, unit))) : QString());
    connect(field, &TypedField::committed, this, [this, field, &target, unit] {
        try {
            target = numberIn(*field, unit);
            // Later, so that the focus has moved on to where the user sent it.
            QMetaObject::invokeMethod(this, &ReadingPanel::read, Qt::QueuedConnection);
        } catch (const InputError& error) {
            asking_->setMessage(toQt(error.message()));
        }
    });
    return field;
}

void ReadingPanel::addSpecimenChoice(QFormLayout& form) {
    if (question_ != "specimen" && specimen_ < 0)
        return;
    const std::vector<SpecimenColumns> specimens = specimensOf(*table_);
    QStringList names;
    for (const SpecimenColumns& specimen : specimens)
        names << toQt(specimen.name);
    form.addRow(makeChoice(tr("Specimen"), names, specimen_, [this, specimens](int chosen) {
        specimen_ = chosen;
        layout_ = guessLayout(*table_, specimens[chosen].columns);
    }));
}

void ReadingPanel::addCurveChoices(QFormLayout& form) {
    const std::vector<RowGroup> groups = temperatureGroups(*table_, layout_);
    if (groups.size() > 1) {
        QStringList labels{tr("All, shifted")};
        std::vector<std::optional<double>> temperatures{std::nullopt};
        for (const RowGroup& group : groups) {
            labels << tr("%1 (%2 rows)").arg(group.temperature, 0, 'f', 1).arg(group.rows.size());
            temperatures.emplace_back(group.temperature);
        }
        const auto current = std::ranges::find(temperatures, layout_.temperature) - temperatures.begin();
        form.addRow(tr("Temperature"),
                    makeChoice(tr("Temperature"), labels, static_cast<int>(current), [this, temperatures](int chosen) {
                        layout_.temperature = temperatures[chosen];
                        layout_.sweep.reset();
                    }));
    }
    const bool oneTemperature = groups.size() <= 1 || layout_.temperature;
    const std::size_t sweeps =
        oneTemperature ? repeatedSweeps(*table_, layout_, rowsAtTemperature(*table_, layout_)).size() : 1;
    if (sweeps > 1) {
        QStringList labels{tr("All, as repeats")};
        for (std::size_t k = 1; k <= sweeps; ++k)
            labels << tr("Sweep %1").arg(k);
        form.addRow(tr("Sweep"), makeChoice(tr("Sweep"), labels, layout_.sweep.value_or(-1),
                                            [this](int chosen) { layout_.sweep = chosen; }));
    }
    form.addRow(tr("Test"), makeChoice(tr("Test"),
                                       {tr("As the columns suggest"), tr("Relaxation"), tr("Creep"), tr("Oscillation"),
                                        tr("History of strain"), tr("History of stress")},
                                       layout_.test ? static_cast<int>(*layout_.test) + 1 : 0, [this](int chosen) {
                                           layout_.test = chosen == 0
                                                              ? std::nullopt
                                                              : std::optional(static_cast<TestKind>(chosen - 1));
                                       }));
    form.addRow(tr("Deformation"), makeChoice(tr("Deformation"), {tr("Not stated"), tr("Shear"), tr("Tensile")},
                                              static_cast<int>(layout_.deformation), [this](int chosen) {
                                                  layout_.deformation = static_cast<Deformation>(chosen);
                                              }));
}

void ReadingPanel::addRange(QFormLayout& form) {
    if (layout_.find(Measurand::Displacement))
        form.addRow(tr("Length"), makeNumber(tr("The specimen's length"), tr("as in 20 mm"), layout_.length, "m"));
    if (layout_.find(Measurand::Force))
        form.addRow(tr("Section"), makeNumber(tr("The area of its section"), tr("as in 10 mm^2"), layout_.area, "m²"));
    if (question_ == "density" || layout_.density)
        form.addRow(tr("Density"),
                    makeNumber(tr("The density that the wave ran in"), tr("kg/m³"), layout_.density, "kg/m³"));
    if (question_ == "held" || layout_.held)
        form.addRow(tr("Held at"), makeNumber(tr("The strain that was held, or the stress in Pa"), {}, layout_.held));
    if (layout_.start || (measurement_ && measurement_->clockStart))
        form.addRow(tr("Loaded at"),
                    makeNumber(tr("When the load was applied, on the file's clock"), tr("as noted"), layout_.start));
    form.addRow(
        tr("Range"),
        makeRow({makeNumber(tr("Fit from this time or frequency, in the file's unit"), tr("first"), layout_.from),
                 makeNumber(tr("Fit up to this time or frequency, in the file's unit"), tr("last"), layout_.to)}));
}

} // namespace fracvisco::ui
