#pragma once

#include "core/material/PronySeries.h"
#include "core/model/Case.h"

#include <string>

namespace fracvisco {

/// "7 terms from 0.001 to 100 s, within 0.52% in relaxation and 0.8% in oscillation."
std::string describeSeries(const PronySeries& series);

/// One row for each term, with the columns time, weight, modulus and ratio, and last the spring, whose time is inf.
/// The band and the errors fill the first row of four more columns.
std::string pronyCsv(const PronySeries& series, const Material& material);

/// *MATERIAL with its density, its instantaneous *ELASTIC if that is isotropic, and *VISCOELASTIC, TIME=PRONY.
std::string pronyAbaqus(const PronySeries& series, const Material& material);

} // namespace fracvisco
