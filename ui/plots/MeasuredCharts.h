#pragma once

#include "core/calibration/Calibration.h"
#include "core/model/View.h"
#include "ui/plots/ResponseCharts.h"

namespace fracvisco::ui {

/// One way to look at one measurement: its curves of one unit, or one component of a field.
struct MeasuredChoice {
    enum class Shown { Curves, Measured, Modelled, Difference };

    std::size_t comparison = 0;
    std::vector<std::size_t> curves;
    Shown shown = Shown::Curves;
    QString label;
};

/// In the order of comparisonsOf().
std::vector<MeasuredChoice> measuredChoices(const Case& model);

/// The measurement with the model, and its residuals. A field of many times is shown at the one nearest to `time`.
Chart measuredChart(const Comparison& comparison, const MeasuredChoice& choice, double time);
Chart measuredResidualChart(const Comparison& comparison, const MeasuredChoice& choice);

/// Adds to a chart of probes or forces, whose curves go by their names, what was measured of that kind of `column`, as
/// the model would have to give it, and the band of a calibration. The chart holds the column's values times `factor`.
void addMeasured(Chart& chart, const Results& results, const ColumnName& column, const Calibration* calibration,
                 double factor = 1);

/// The same for the two charts of a response.
void addMeasured(Chart& amplitude, Chart& phase, const FrequencyResponse& results, const ResponseChoice& choice,
                 const Calibration* calibration);

/// The kind of column that holds a probe's quantity. It has no owner.
ColumnName columnOf(Quantity quantity);

} // namespace fracvisco::ui
