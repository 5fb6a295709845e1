#pragma once

#include "core/material/MaterialPoint.h"
#include "core/material/PronySeries.h"
#include "core/model/Case.h"

#include <string>

namespace fracvisco {

enum class PronyFormat {
    /// Young's modulus: one row for each term, with the columns time, weight, modulus and ratio, and last the spring,
    /// whose time is inf. The band and the errors fill the first row of four more columns.
    Csv,
    /// *MATERIAL with its density, its instantaneous *ELASTIC if that is isotropic, *VISCOELASTIC, TIME=PRONY, and *TRS
    /// for a shift.
    Abaqus,
};

/// One modulus of a material, and the series that stands in for it.
struct PronyPart {
    std::string name; ///< Empty where the material has one law for all its moduli.
    MaterialPoint point;
    PronySeries series;
};

struct PronyExport {
    std::vector<PronyPart> parts;
    std::string text;
    std::string summary; ///< "7 terms for 0.001 to 100 s, within 0.52% in relaxation and 0.8% in oscillation."
    bool metTolerance = true;
};

/// Throws as pronySeries does.
PronyExport exportProny(const Material& material, PronyFormat format, double from, double to, double tolerance);

} // namespace fracvisco
