#pragma once

#include "core/formats/Table.h"

#include <QTableWidget>

namespace fracvisco::ui {

class ChoiceBox;

/// The first rows of a table as they were read, with a choice of what each column holds, and its unit, above it.
class ChoiceTable : public QTableWidget {
    Q_OBJECT
public:
    explicit ChoiceTable(QWidget* parent = nullptr);

    void showTable(const Table& table, const std::vector<std::string>& headings, const QStringList& choices);
    /// `choice` is a position. A unit that is not among `units` shows as the placeholder.
    void showChoice(int column, int choice, const QStringList& units, const QString& unit, const QString& placeholder);

signals:
    void chosen(std::size_t column, int choice);
    void unitChosen(std::size_t column, const std::string& unit);
};

} // namespace fracvisco::ui
