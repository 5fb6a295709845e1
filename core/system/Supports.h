#pragma once

#include "core/fem/Space.h"
#include "core/model/Binding.h"
#include "core/system/Excitation.h"

namespace fracvisco {

/// The facets of each boundary entry, less those that a later `free` entry releases.
std::vector<std::vector<Facet>> activeFacets(const Case& model, const Binding& binding);

/// Fills the held unknowns and their motion. Returns those that are fixed.
std::vector<int> applySupports(const Case& model, const Space& space, const std::vector<std::vector<Facet>>& facets,
                               Excitation& excitation);

/// Tractions and pressures that do nothing, since their facets are held.
std::vector<Warning> findIdleLoads(const Case& model, const Space& space, const std::vector<std::vector<Facet>>& facets,
                                   const std::vector<int>& held);

} // namespace fracvisco
