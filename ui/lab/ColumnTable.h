#pragma once

#include "core/measurement/MeasurementColumns.h"

#include <QTableWidget>

namespace fracvisco::ui {

class ChoiceBox;

/// The first rows of a table as they were read, with a choice of quantity and unit above each column.
class ColumnTable : public QTableWidget {
    Q_OBJECT
public:
    explicit ColumnTable(QWidget* parent = nullptr);

    void showTable(const Table& table, const std::vector<MeasuredColumn>& columns);
    /// For the same table. Where a unit is missing, `assumed` says whether the usual one is being taken.
    void showChoices(const std::vector<MeasuredColumn>& columns, bool assumed);

signals:
    void quantityChosen(std::size_t column, fracvisco::Measurand quantity);
    void unitChosen(std::size_t column, const std::string& unit);

private:
    ChoiceBox* boxAt(int row, int column) const;
};

/// What the user last chose for the columns of a file with these very headings and units.
std::optional<std::vector<MeasuredColumn>> rememberedColumns(const std::vector<MeasuredColumn>& guessed);
/// Nothing is kept for a file without headings, or if the choice is the guess.
void rememberColumns(const std::vector<MeasuredColumn>& guessed, const std::vector<MeasuredColumn>& chosen);

} // namespace fracvisco::ui
