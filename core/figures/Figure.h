#pragma once

#include "core/formats/TextGrid.h"

#include <optional>
#include <string>
#include <vector>

namespace fracvisco {

enum class LineStyle { None, Solid, Dashed, Dotted };
enum class MarkerStyle { None, Circle, Ring, Square, Diamond, Cross };

/// The colour of the text, in place of one of the palette.
constexpr int inkColourIndex = -2;

/// Points that are not finite, or not positive on a logarithmic axis, leave a gap.
struct FigureCurve {
    std::string name; ///< Without one it stays out of the legend.
    std::vector<double> x;
    std::vector<double> y;
    LineStyle line = LineStyle::Solid;
    MarkerStyle marker = MarkerStyle::None;
    int colourIndex = -1; ///< -1 takes the position of the curve.
    double width = 2;
    bool guide = false; ///< A slope or a zero line: thin, grey unless coloured, and left out of the axis limits.
    std::vector<double> spread; ///< If given, a band reaches this far above and below each y.
};

struct AxisLimits {
    double low = 0;
    double high = 1;
    bool operator==(const AxisLimits&) const = default;
};

struct FigureAxis {
    std::string title;
    bool logarithmic = false;
    std::optional<AxisLimits> limits; ///< Without them the axis fits the data.
    bool clock = false;               ///< Its seconds are labelled in minutes, days and years.
};

/// A plot, which the window, the report and the interactive page each draw in their own way. All text is plain.
struct Figure {
    std::string title;
    FigureAxis x;
    FigureAxis y;
    std::vector<FigureCurve> curves;
    std::string placeholder; ///< Shown while there is nothing to draw.
};

/// In the order of the words of a case's view.plot.
enum class Plot {
    Probes,
    Energy,
    StressStrain,
    Line,
    SpaceTime,
    Forces,
    Loop,
    Response,
    Modes,
    Measured,
    Spectrum,
    Waves,
    Shock
};

} // namespace fracvisco
