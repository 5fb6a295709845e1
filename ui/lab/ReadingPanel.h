#pragma once

#include "core/measurement/MeasurementFile.h"
#include "core/measurement/Sweeps.h"
#include "ui/lab/LabWidgets.h"
#include "ui/widgets/MessageLine.h"

#include <functional>

class QFormLayout;

namespace fracvisco::ui {

class ChoiceBox;
class ChoiceTable;

/// What was understood of a measurement file, with a control to correct each part of it.
class ReadingPanel : public SideColumn {
    Q_OBJECT
public:
    explicit ReadingPanel(QWidget* parent = nullptr);

    /// The blocks or sheets of the file, to be offered from the next table or question on.
    void setBlocks(std::vector<BlockChoice> blocks, std::string chosen);
    /// Starts again from what the header says.
    void setTable(std::shared_ptr<const Table> table, const QString& fileName);
    void showUnreadable(const QString& fileName, const QString& reason, bool decimalInDoubt);
    void askForBlock(const QString& fileName);

    /// Empty while a question is open, and for several temperatures.
    const std::optional<Measurement>& measurement() const { return measurement_; }
    /// All the curves of the table, as readSweeps gives them. Empty while a question other than the temperature is
    /// open.
    std::vector<Sweep> sweeps() const;
    const MeasurementLayout& understood() const { return layout_; }
    /// Where the columns are chosen, for the page to place.
    QWidget* tableView() const;
    bool hasTable() const { return table_ != nullptr; }
    bool asksAboutColumns() const { return question_ == "columns" || question_.ends_with("-unit"); }

signals:
    void openRequested();
    void decimalChosen(fracvisco::DecimalMark mark);
    void blockChosen(const std::string& key);
    void measurementChanged();

private:
    void read();
    void rebuild();
    void connectColumns();
    void addSpecimenChoice(QFormLayout& form);
    void addBlockChoice(QVBoxLayout& column);
    void addCurveChoices(QFormLayout& form);
    void addRange(QFormLayout& form);
    QVBoxLayout* showNoTable(const QString& fileName, const QString& reason, Severity severity);
    ChoiceBox* makeChoice(const QString& name, const QStringList& labels, int current,
                          const std::function<void(int)>& choose);
    TypedField* makeNumber(const QString& name, const QString& placeholder, std::optional<double>& target,
                           const std::string& unit = {});

    QLabel* fileName_;
    RebuiltPart* controls_;
    ChoiceTable* columns_;
    MessageLine* asking_;
    MessageLine* account_;
    std::vector<BlockChoice> blocks_;
    std::string block_;
    std::shared_ptr<const Table> table_;
    MeasurementLayout layout_;
    std::vector<MeasuredColumn> guessed_;
    int specimen_ = -1;
    bool remembered_ = false; ///< Whether the columns are as the user chose them for another file.
    std::string question_;    ///< The key of what is in doubt.
    std::optional<Measurement> measurement_;
};

} // namespace fracvisco::ui
