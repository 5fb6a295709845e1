#pragma once

#include "core/fractional/RelaxationLaw.h"

namespace fracvisco {

// Each law has a file of its own, and a place in the list of lawKinds().
LawKind powerLawKind();
LawKind fractionalZenerKind();
LawKind fractionalKelvinVoigtKind();
LawKind fractionalMaxwellKind();
LawKind pronyKind();
LawKind elasticKind();
LawKind formulaKind();

// What several laws share.
ParameterSpec alphaSpec(bool mayBeZero, std::string help);
ParameterSpec betaSpec(std::string help);
ParameterSpec phi0Spec();
ParameterSpec tauSpec(std::string help);

/// Throws InputError unless beta is below alpha.
void requireOrderedPair(const ParameterValues& values);

/// The branches, after the spring phi0 if there is one.
RheologicalNetwork withRestingSpring(const ParameterValues& values, RheologicalNetwork branches);

} // namespace fracvisco
