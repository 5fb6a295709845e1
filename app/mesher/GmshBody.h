#pragma once

#include "core/meshing/MeshJob.h"

namespace fracvisco {

/// Gmsh's entities, each a dimension and a tag.
using Entities = std::vector<std::pair<int, int>>;

struct NamedEntities {
    std::string name;
    Entities entities;
};

/// A body in Gmsh's current model.
struct GmshBody {
    /// Only OpenCASCADE can measure and cut its entities. A script brings its own sizes of cell.
    enum class Source { Cad, Script, Facets };

    int dimension = 0;
    double unit = 1; ///< The case's length of one of Gmsh's, whose tolerances are absolute.
    Source source = Source::Cad;
    Entities parts; ///< Of the body's dimension.
    std::vector<NamedEntities> groups;
    std::vector<std::string> notices;
    double enclosedVolume = 0;         ///< By facets, in Gmsh's lengths.
    std::vector<Entities> smoothParts; ///< Of facets: the surfaces that make up each patch, and each crease.

    void name(const std::string& name, std::pair<int, int> entity);
    /// In Gmsh's lengths.
    BoundingBox box() const;
};

/// Builds a shape or loads a file, and cuts it along the edges of its regions.
GmshBody buildBody(const MeshJob& job);

/// Tells Gmsh how large the cells are to be, after checking that there will not be too many. They are to have
/// those sizes once Gmsh has halved them `refinements` times.
void chooseSizes(const GmshBody& body, const MeshJob& job, int refinements);

/// Meshes, curves and subdivides the body, and returns the result in the case's lengths.
Mesh meshBody(GmshBody body, const MeshJob& job);

/// The entities of one dimension less that bound these.
Entities boundaryOf(const Entities& entities);

double gmshOption(const std::string& name);

/// Gmsh logs its errors and carries on. This throws the first as an InputError.
void throwIfGmshFailed(const Geometry& geometry);

} // namespace fracvisco
