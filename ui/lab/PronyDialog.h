#pragma once

#include "core/model/Case.h"
#include "ui/charts/Chart.h"
#include "ui/jobs/Job.h"

#include <QDialog>

class QPlainTextEdit;

namespace fracvisco {
struct PronyExport;
}

namespace fracvisco::ui {

class ChartView;
class ChoiceBox;
class MessageLine;
class TypedField;

/// Turns a material into a Prony series over a band of times, to copy or save. It deletes itself when closed.
class PronyDialog : public QDialog {
    Q_OBJECT
public:
    PronyDialog(Material material, const AxisLimits& times, QWidget* parent);

private:
    QLayout* makeButtons();
    void recompute();
    void present(const PronyExport& exported);

    Material material_;
    TypedField* from_;
    TypedField* to_;
    TypedField* percent_;
    ChoiceBox* format_;
    MessageLine* summary_;
    ChartView* chart_;
    QPlainTextEdit* text_;
    Job job_;
};

} // namespace fracvisco::ui
