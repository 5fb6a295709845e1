#pragma once

#include "core/calibration/Calibration.h"
#include "core/figures/ResponseFigures.h"
#include "core/model/View.h"

namespace fracvisco {

/// One way to look at one measurement: its curves of one unit, or one component of a field.
struct MeasuredChoice {
    enum class Shown { Curves, Measured, Modelled, Difference };

    std::size_t comparison = 0;
    std::vector<std::size_t> curves;
    Shown shown = Shown::Curves;
    std::string label;
};

/// In the order of comparisonsOf().
std::vector<MeasuredChoice> measuredChoices(const Case& model);

/// The axes 0 to 2 are those of space, and 3 is the time, frequency or mode.
double coordinateOf(const MeasuredTable& table, std::size_t row, int axis);
FigureAxis axisOf(const MeasuredTable& table, int axis);
/// Those along which the rows lie, with space first.
std::vector<int> axesOf(const MeasuredTable& table);

/// The measurement with the model, where it is shown as curves; and its residuals.
Figure measuredFigure(const Comparison& comparison, const MeasuredChoice& choice);
Figure measuredResidualFigure(const Comparison& comparison, const MeasuredChoice& choice);

/// Adds to a figure of probes or forces, whose curves go by their names, what was measured of that kind of `column`, as
/// the model would have to give it, and the band of a calibration. The figure holds the column's values times `factor`.
void addMeasured(Figure& figure, const Results& results, const ColumnName& column, const Calibration* calibration,
                 double factor = 1);

/// The same for the two figures of a response.
void addMeasured(Figure& amplitude, Figure& phase, const FrequencyResponse& results, const ResponseChoice& choice,
                 const Calibration* calibration);

/// The kind of column that holds a probe's quantity. It has no owner.
ColumnName columnOf(Quantity quantity);

} // namespace fracvisco
