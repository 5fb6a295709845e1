#pragma once

#include "ui/charts/Chart.h"

#include <QString>

#include <vector>

namespace fracvisco::ui {

struct Tick {
    double value = 0;
    QString label;
};

/// Maps values to fractions of an axis or a colour bar, and chooses round ticks.
struct AxisScale {
    AxisLimits limits;
    bool logarithmic = false;

    /// 0 and 1 at the limits; NaN for a value that the axis cannot show.
    double fraction(double value) const;
    double value(double fraction) const;
    /// No more than `most`, unless that is under 3.
    std::vector<Tick> ticks(int most) const;
    /// A value in the fewest digits, with the exponent that the whole of a linear axis shares.
    QString label(double value) const;
};

/// "0.25", "1500" or "2.5×10⁻⁶".
QString numberText(double value, int digits = 3);

} // namespace fracvisco::ui
