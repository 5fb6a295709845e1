#include "ui/lab/ColumnTable.h"

#include "ui/widgets/Inputs.h"
#include "ui/widgets/Text.h"

#include <QCryptographicHash>
#include <QHeaderView>
#include <QSettings>

namespace fracvisco::ui {
namespace {

constexpr std::size_t mostTableRows = 100;
constexpr std::size_t mostTableColumns = 300;
constexpr int choiceRows = 2;

QString settingFor(const std::vector<MeasuredColumn>& guessed) {
    QCryptographicHash hash(QCryptographicHash::Sha1);
    for (const MeasuredColumn& column : guessed)
        hash.addData(QByteArray::fromStdString(column.heading + '\n' + column.unit + '\n'));
    return "columns/" + hash.result().toHex();
}

QStringList choicesIn(const std::vector<MeasuredColumn>& columns) {
    QStringList words;
    for (const MeasuredColumn& column : columns)
        words << toQt(measurandSpec(column.quantity).name) << toQt(column.unit);
    return words;
}

} // namespace

ColumnTable::ColumnTable(QWidget* parent) : QTableWidget(parent) {
    setAccessibleName(tr("Table"));
    setEditTriggers(NoEditTriggers);
    setSelectionMode(NoSelection);
    setHorizontalScrollMode(ScrollPerPixel);
    setFrameShape(NoFrame);
    horizontalHeader()->setDefaultSectionSize(fontMetrics().horizontalAdvance(tr("Relaxation modulus")) + 44);
    horizontalHeader()->setTextElideMode(Qt::ElideMiddle);
}

ChoiceBox* ColumnTable::boxAt(int row, int column) const {
    return static_cast<ChoiceBox*>(cellWidget(row, column));
}

void ColumnTable::showTable(const Table& table, const std::vector<MeasuredColumn>& columns) {
    clear();
    setColumnCount(static_cast<int>(std::min(columns.size(), mostTableColumns)));
    setRowCount(choiceRows + static_cast<int>(std::min(table.rows.size(), mostTableRows)));
    QStringList lines{tr("Holds"), tr("Unit")};
    for (int row = choiceRows; row < rowCount(); ++row)
        lines << QString::number(table.rows[row - choiceRows].line);
    setVerticalHeaderLabels(lines);
    for (int k = 0; k < columnCount(); ++k) {
        const QString heading =
            columns[k].heading.empty() ? tr("Column %1").arg(k + 1) : toQt(columns[k].heading).simplified();
        setHorizontalHeaderItem(k, new QTableWidgetItem(heading));
        horizontalHeaderItem(k)->setToolTip(plainTooltip(heading));
        auto* quantity = new ChoiceBox;
        auto* unit = new ChoiceBox;
        quantity->setAccessibleName(tr("Column %1").arg(k + 1));
        unit->setAccessibleName(tr("Unit of column %1").arg(k + 1));
        for (const MeasurandSpec& spec : measurandSpecs())
            quantity->addItem(toQt(spec.label));
        connect(quantity, &QComboBox::activated, this,
                [this, k](int chosen) { emit quantityChosen(k, static_cast<Measurand>(chosen)); });
        connect(unit, &QComboBox::activated, this,
                [this, k, unit](int chosen) { emit unitChosen(k, unit->itemText(chosen).toStdString()); });
        setCellWidget(0, k, quantity);
        setCellWidget(1, k, unit);
        for (int row = choiceRows; row < rowCount(); ++row) {
            const NumberRow& cells = table.rows[row - choiceRows];
            setItem(row, k,
                    new QTableWidgetItem(std::isnan(cells.values[k]) ? toQt(cells.wordAt(k))
                                                                     : formatNumber(cells.values[k])));
            item(row, k)->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
        }
    }
}

void ColumnTable::showChoices(const std::vector<MeasuredColumn>& columns, bool assumed) {
    for (int k = 0; k < columnCount(); ++k) {
        const auto& [heading, quantity, written] = columns[k];
        boxAt(0, k)->setCurrentIndex(static_cast<int>(quantity));
        QStringList names;
        for (const MeasuredUnit& usual : measurandSpec(quantity).units.usual)
            names << toQt(usual.name);
        const std::optional<MeasuredUnit> known = findUnit(quantity, written);
        if (known && !names.contains(toQt(known->name)))
            names << toQt(known->name);
        ChoiceBox* unit = boxAt(1, k);
        unit->clear();
        unit->setPlaceholderText(names.isEmpty() ? QString() : (assumed ? tr("Not stated") : tr("Unit?")));
        unit->addItems(names);
        unit->setCurrentIndex(known ? static_cast<int>(names.indexOf(toQt(known->name))) : -1);
        unit->setEnabled(!names.isEmpty());
    }
}

std::optional<std::vector<MeasuredColumn>> rememberedColumns(const std::vector<MeasuredColumn>& guessed) {
    const QStringList words = QSettings().value(settingFor(guessed)).toStringList();
    if (words.size() != 2 * std::ssize(guessed))
        return std::nullopt;
    std::vector<MeasuredColumn> columns = guessed;
    for (qsizetype k = 0; k < std::ssize(columns); ++k) {
        const auto spec = std::ranges::find(measurandSpecs(), words[2 * k].toStdString(), &MeasurandSpec::name);
        if (spec == measurandSpecs().end())
            return std::nullopt;
        columns[k].quantity = spec->quantity;
        columns[k].unit = words[2 * k + 1].toStdString();
    }
    return columns;
}

void rememberColumns(const std::vector<MeasuredColumn>& guessed, const std::vector<MeasuredColumn>& chosen) {
    if (choicesIn(chosen) == choicesIn(guessed))
        QSettings().remove(settingFor(guessed));
    else if (std::ranges::count(guessed, false, [](const MeasuredColumn& column) { return column.heading.empty(); }) >
             1)
        QSettings().setValue(settingFor(guessed), choicesIn(chosen));
}

} // namespace fracvisco::ui
