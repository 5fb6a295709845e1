#pragma once

#include "core/base/Progress.h"
#include "core/material/TemperatureShift.h"
#include "core/measurement/Sweeps.h"

#include <set>

namespace fracvisco {

/// The sweeps of one file.
struct SweepFile {
    std::string name;
    std::vector<Sweep> sweeps;
};

/// One sweep for each temperature, coldest first, with repeats joined. `temperatures` has one for each file that states
/// none. Throws InputError, with the key "temperatures" if those are at fault.
std::vector<Sweep> gatherSweeps(const std::vector<SweepFile>& files, const std::vector<double>& temperatures);

/// What the user may decide. Sweeps go by their position.
struct MasterChoices {
    std::optional<double> reference; ///< Otherwise the temperature measured that is nearest to a room's.
    std::set<std::size_t> leftOut;
    std::map<std::size_t, double> nudges; ///< Decades to add to a sweep's factor.
    std::string shiftName;                ///< Otherwise the simplest kind that follows the factors.
};

struct FittedShift {
    std::string name;
    ParameterValues values;
    double rmsDecades = 0;
    bool isUsable = true; ///< Not if a constant is out of its range, as where heat seems to slow the material.
};

struct MasterCurve {
    Measurement curve; ///< At the reference temperature.
    ShiftFactors factors;
    std::vector<std::size_t> used;   ///< The sweep that each factor belongs to.
    std::vector<FittedShift> shifts; ///< In the order of shiftKinds().
    std::size_t chosen = 0;
    std::vector<std::string> warnings;

    const FittedShift& shift() const { return shifts.at(chosen); }
};

/// Slides the sweeps of gatherSweeps along the axis of time until each meets its neighbours. Throws InputError, with
/// the key "reference" or "shift" if that choice is at fault.
MasterCurve masterCurve(const std::vector<Sweep>& sweeps, const MasterChoices& choices = {},
                        const Progress& progress = {});

/// Where a time or frequency that was measured with this factor lies on the master curve.
double reducedAbscissa(TestKind kind, double abscissa, double log10Factor);

/// "WLF: c1 = 8.86, c2 = 102 K, within 0.02 decades".
std::string describeShift(const FittedShift& shift);

} // namespace fracvisco
