#pragma once

#include "core/fitting/Fit.h"
#include "ui/lab/LabWidgets.h"

class QCheckBox;
class QSpinBox;
class QTreeWidget;

namespace fracvisco::ui {

class ChoiceBox;
class MessageLine;

/// The law to fit, its parameters with their bounds and uncertainties, and the ranking of all laws.
class FitPanel : public SideColumn {
    Q_OBJECT
public:
    explicit FitPanel(QWidget* parent = nullptr);

    LawKind law() const;
    /// The typed law that the choice Formula fits, with the values to start from.
    void offerFormula(ParameterValues typed);
    /// Throws InputError for a bound that is not a number.
    FitSettings settings() const;

    /// Frees every parameter, and chooses this law.
    void chooseLaw(const std::string& name);
    /// Null for none.
    void showFit(const Fit* fit);
    void showRanking(const std::vector<Fit>& fits);
    void showProblem(const QString& text);
    /// An empty stage ends it.
    void showProgress(const QString& stage);

signals:
    void settingsChanged();
    void rankingRequested();
    void rankChosen(int rank);
    void cancelRequested();
    void useRequested();
    void exportRequested();

private:
    struct Row {
        ParameterSpec spec;
        QLabel* result;
        QCheckBox* fixed;
        TypedField* low;
        TypedField* high;
        double fitted = std::numeric_limits<double>::quiet_NaN();
    };

    void addFoot();
    void buildRows();
    void addRow(QVBoxLayout& column, const ParameterSpec& spec);
    void setFixed(const Row& row, bool fixed);

    ChoiceBox* law_;
    TypedField* formula_;
    ParameterValues typed_;
    QSpinBox* terms_;
    QLabel* quality_;
    QLabel* moduli_;
    MessageLine* message_;
    RebuiltPart* parameters_;
    std::vector<Row> rows_;
    QTreeWidget* ranking_;
    QWidget* busy_;
    QLabel* stage_;
    QPushButton* use_;
    QPushButton* export_;
};

} // namespace fracvisco::ui
