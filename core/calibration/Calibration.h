#pragma once

#include "core/calibration/Unknowns.h"
#include "core/comparison/Comparison.h"

namespace fracvisco {

struct CalibratedValue {
    Unknown unknown;
    double value = 0;
    double error = 0;  ///< Standard. NaN unless it is determined.
    Interval interval; ///< Holds the truth 95% of the time, if the model is right.
    bool isDetermined = true;
    bool isOnBound = false;
    /// How far it would move with a finer mesh or step. NaN where that was not tried.
    double meshShift = std::nan("");
    double stepShift = std::nan("");
};

/// Half the width of the 95% band that the unknowns' errors put on the columns of one analysis.
struct CalibrationBands {
    Vector at;                            ///< Times or frequencies.
    std::map<std::string, Vector> widths; ///< By heading. Of a response they are those of .abs.
};

struct Calibration {
    std::vector<CalibratedValue> values;
    std::vector<Vector> correlation; ///< NaN beside a value that is not determined.
    std::vector<Comparison> comparisons;
    std::map<Analysis, CalibrationBands> bands;
    double misfit = 0;
    int runs = 0;
    std::vector<Warning> warnings;
};

/// Hears of the values of the unknowns whenever they fit better than any before, on the working thread.
using Improvement = std::function<void(const std::vector<Unknown>&, const Vector& values)>;

/// Finds the case's unknowns from its measurements. Throws InputError, RunError or Cancelled.
Calibration calibrate(const CaseFile& file, bool scriptsAllowed, const Progress& progress = {},
                      const Improvement& onBetter = {});

Vector valuesOf(const Calibration& calibration);

/// The case with these values in place, in as many digits as could matter.
CaseFile calibrated(CaseFile file, const std::vector<Unknown>& unknowns, const Vector& values);

/// "4.01 kPa ± 16 Pa".
std::string describeValue(const CalibratedValue& found);
std::string describeInterval(const CalibratedValue& found);

/// Each measured row with the model and the residual beside it.
std::string comparisonCsv(const Comparison& comparison);

} // namespace fracvisco
