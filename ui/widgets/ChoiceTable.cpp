#include "ui/widgets/ChoiceTable.h"

#include "ui/widgets/Inputs.h"
#include "ui/widgets/Text.h"

#include <QHeaderView>

namespace fracvisco::ui {
namespace {

constexpr std::size_t mostTableRows = 100;
constexpr std::size_t mostTableColumns = 300;
constexpr int choiceRows = 2;

} // namespace

ChoiceTable::ChoiceTable(QWidget* parent) : QTableWidget(parent) {
    setAccessibleName(tr("Table"));
    setEditTriggers(NoEditTriggers);
    setSelectionMode(NoSelection);
    setHorizontalScrollMode(ScrollPerPixel);
    setFrameShape(NoFrame);
    horizontalHeader()->setDefaultSectionSize(fontMetrics().horizontalAdvance(tr("Relaxation modulus")) + 44);
    horizontalHeader()->setTextElideMode(Qt::ElideMiddle);
}

void ChoiceTable::showTable(const Table& table, const std::vector<std::string>& headings, const QStringList& choices) {
    clear();
    setColumnCount(static_cast<int>(std::min(headings.size(), mostTableColumns)));
    setRowCount(choiceRows + static_cast<int>(std::min(table.rows.size(), mostTableRows)));
    QStringList lines{tr("Holds"), tr("Unit")};
    for (int row = choiceRows; row < rowCount(); ++row)
        lines << QString::number(table.rows[row - choiceRows].line);
    setVerticalHeaderLabels(lines);
    for (int k = 0; k < columnCount(); ++k) {
        const QString heading = headings[k].empty() ? tr("Column %1").arg(k + 1) : toQt(headings[k]).simplified();
        setHorizontalHeaderItem(k, new QTableWidgetItem(heading));
        horizontalHeaderItem(k)->setToolTip(plainTooltip(heading));
        auto* choice = new ChoiceBox;
        auto* unit = new ChoiceBox;
        choice->setAccessibleName(tr("Column %1").arg(k + 1));
        unit->setAccessibleName(tr("Unit of column %1").arg(k + 1));
        choice->addItems(choices);
        choice->view()->setMinimumWidth(choice->view()->sizeHintForColumn(0) + 24);
        connect(choice, &QComboBox::activated, this, [this, k](int index) { emit chosen(k, index); });
        connect(unit, &QComboBox::activated, this,
                [this, k, unit](int index) { emit unitChosen(k, unit->itemText(index).toStdString()); });
        setCellWidget(0, k, choice);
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

void ChoiceTable::showChoice(int column, int choice, const QStringList& units, const QString& unit,
                             const QString& placeholder) {
    static_cast<ChoiceBox*>(cellWidget(0, column))->setCurrentIndex(choice);
    auto* box = static_cast<ChoiceBox*>(cellWidget(1, column));
    box->clear();
    box->setPlaceholderText(units.isEmpty() ? QString() : placeholder);
    box->addItems(units);
    box->setCurrentIndex(static_cast<int>(units.indexOf(unit)));
    box->setEnabled(!units.isEmpty());
}

} // namespace fracvisco::ui
