#pragma once

#include "ui/document/CaseText.h"

namespace fracvisco::ui {

/// A place in the words of a case, which keep their meaning on any mesh of the same body.
struct Selection {
    Words on;
    std::string where;
    std::string at; ///< TOML text of a point, in place of the others.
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

/// The names of points and lines: the mesh's own groups, then "left&bottom" and the like. With a cell, only those
/// meetings that touch it.
Words edgeNames(const Mesh& mesh, std::optional<int> cell = {});

/// The lines and lone points of a boundary entry, as pairs of vertices. Empty for an entry at fault.
std::vector<std::array<int, 2>> edgesOf(const Case& model, int boundary, const Mesh& mesh);

/// Those that such a name stands for. Empty for any other name.
std::vector<std::array<int, 2>> edgesNamed(const Mesh& mesh, const std::string& name);

/// The name of a point within reach, or else of a line; empty if there is none.
std::string edgeNameNear(const Mesh& mesh, const CellPoint& place, double reach);

Selection selectionAt(const CaseFile& file, const std::string& entry);
void setSelection(CaseFile& file, const std::string& entry, const Selection& selection);

} // namespace fracvisco::ui
