#pragma once

#include "core/measurement/Sweeps.h"
#include "ui/lab/LabWidgets.h"

#include <functional>

class QFormLayout;

namespace fracvisco::ui {

class ChoiceBox;
class MessageLine;

/// What was understood of a measurement file, with a control to correct each part of it.
class ReadingPanel : public SideColumn {
    Q_OBJECT
public:
    explicit ReadingPanel(QWidget* parent = nullptr);

    /// Starts again from what the header says.
    void setTable(std::shared_ptr<const Table> table, const QString& fileName);
    void showUnreadable(const QString& fileName, const QString& reason, bool decimalInDoubt);

    /// Empty while a question is open, and for several temperatures.
    const std::optional<Measurement>& measurement() const { return measurement_; }
    /// All the curves of the table, as readSweeps gives them. Empty while a question other than the temperature is
    /// open.
    std::vector<Sweep> sweeps() const;
    const MeasurementLayout& understood() const { return layout_; }

signals:
    void openRequested();
    void decimalChosen(fracvisco::DecimalMark mark);
    void measurementChanged();

private:
    void read();
    void rebuild(const std::string& question);
    void addColumn(QVBoxLayout& column, std::size_t index);
    void addCurveChoices(QFormLayout& form);
    void addRange(QFormLayout& form, bool needsHeld);
    ChoiceBox* makeChoice(const QString& name, const QStringList& labels, int current,
                          const std::function<void(int)>& choose);
    TypedField* makeNumber(const QString& name, const QString& placeholder, std::optional<double>& target);

    QLabel* fileName_;
    RebuiltPart* controls_;
    MessageLine* question_;
    MessageLine* account_;
    std::shared_ptr<const Table> table_;
    MeasurementLayout layout_;
    std::optional<Measurement> measurement_;
};

} // namespace fracvisco::ui
