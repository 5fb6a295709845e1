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
    int dimension = 0;
    double unit = 1;       ///< The case's length of one of Gmsh's, whose tolerances are absolute.
    bool scripted = false; ///< A script's entities need not be OpenCASCADE's, and bring their own sizes of cell.
    Entities parts;        ///< Of the body's dimension.
    std::vector<NamedEntities> groups;
    std::vector<std::string> notices;

    void name(const std::string& name, std::pair<int, int> entity);
    /// In Gmsh's lengths.
    BoundingBox box() const;
};

/// Builds a shape or loads a file, and cuts it along the edges of its regions.
GmshBody buildBody(const Geometry& geometry);

/// Tells Gmsh how large the cells are to be, after checking that there will not be too many.
void chooseSizes(const GmshBody& body, const MeshJob& job);

/// Meshes the body and returns the result in the case's lengths.
Mesh meshBody(const GmshBody& body, const MeshJob& job);

/// The entities of one dimension less that bound these.
Entities boundaryOf(const Entities& entities);

/// Gmsh logs its errors and carries on. This throws the first as an InputError.
void throwIfGmshFailed(const Geometry& geometry);

} // namespace fracvisco
