#pragma once

#include "core/base/Error.h"
#include "core/base/Point.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace fracvisco {

struct Case;

enum class Analysis { Time, Frequency, Modes };

/// A heading of the program's own files, taken apart: "tip.uy", "wall.fx.abs", or in a field "vz.re".
struct ColumnName {
    enum class Part { Whole, Re, Im, Abs, Phase };

    std::string owner;     ///< A probe or a support. Empty in a field.
    char field = 'u';      ///< u, v or a for the motion, s for stress, e for strain and f for force.
    std::string component; ///< "x", or "xy" of a tensor.
    Part part = Part::Whole;

    /// In any letter case. Empty if it is no such heading.
    static std::optional<ColumnName> parse(std::string_view heading);
    std::string text() const;
    /// SI, but for the degrees of a phase.
    std::string unit() const;
    int axis() const { return component.front() - 'x'; }
};

/// The histories that a run of the case gives, with each probe's acceleration after its velocity.
std::vector<ColumnName> columnsOf(const Case& model, int dimension);

struct MeasuredCurve {
    std::string name; ///< A ColumnName; or of modes, "frequency", "damping_ratio" or "loss_factor".
    std::string unit;
    std::vector<double> values; ///< One for each row. NaN where there is none.
};

/// What was measured on a body, under the program's own headings and in SI units.
struct MeasuredTable {
    Analysis analysis = Analysis::Time;
    std::vector<double> at;    ///< Of each row: the time, the frequency in Hz, or the number of the mode.
    std::vector<Point> points; ///< Of each row of a field; otherwise none.
    std::vector<int> lines;
    std::vector<MeasuredCurve> curves;

    bool isField() const { return !points.empty(); }
};

/// The measurement at t is `scale` times the model at t - `delay`.
struct Measured {
    std::string file;
    std::shared_ptr<const MeasuredTable> table; ///< Null if there is a fault, which does not stop a plain run.
    std::optional<InputError> fault;
    double scale = 1;
    double delay = 0;
    std::optional<double> noise;
};

} // namespace fracvisco
