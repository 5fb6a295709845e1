#pragma once

#include "ui/document/CaseText.h"

namespace fracvisco::ui {

/// Facets in the words of a case, which keep their meaning on any mesh of the same body.
struct Selection {
    Words on;
    std::string where;
};

/// The smallest named boundary with this facet, or null.
const NamedBoundary* namedBoundaryAt(const Mesh& mesh, Facet facet);

/// What a click on a facet means: its named boundary, or else the outside as far as the nearest sharp corners. Sorted.
std::vector<Facet> faceAt(const Mesh& mesh, Facet facet);

/// In 2D, the shorter run of outer or named facets from one to the other. Sorted; empty if nothing joins them.
std::vector<Facet> runBetween(const Mesh& mesh, Facet from, Facet to);

/// By names as far as they go, and by a formula beyond that. `facets` is sorted and not empty.
Selection describeFacets(const Mesh& mesh, const std::vector<Facet>& facets);

/// One description of two sorted sets, which may lie far apart.
Selection describeBoth(const Mesh& mesh, const Selection& first, const std::vector<Facet>& firstFacets,
                       const std::vector<Facet>& second);

/// The mean of the outward normals, by area. It is short for a curved set, and zero for a closed one.
Point meanNormal(const Mesh& mesh, const std::vector<Facet>& facets);

Selection selectionAt(const CaseFile& file, const std::string& entry);
void setSelection(CaseFile& file, const std::string& entry, const Selection& selection);

} // namespace fracvisco::ui
