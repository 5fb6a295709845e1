#pragma once

#include "core/mesh/Mesh.h"

#include <string>

namespace fracvisco::test {

double volumeOf(const Mesh& mesh);

/// These throw std::out_of_range for a name that the mesh lacks.
const Region& regionNamed(const Mesh& mesh, const std::string& name);
const NamedBoundary& boundaryNamed(const Mesh& mesh, const std::string& name);
const NamedEdges& markNamed(const Mesh& mesh, const std::string& name);
double lengthOf(const Mesh& mesh, const std::string& mark);
double volumeOf(const Mesh& mesh, const std::string& region);
double areaOf(const Mesh& mesh, const std::string& boundary);

/// The area of all exterior facets, which a crack between cells would add to.
double surfaceOf(const Mesh& mesh);

std::string noticesOf(const Mesh& mesh);

/// Expects all that Mesh promises, and that the divergence theorem holds over its exterior, which a gap between
/// curved cells would break.
void expectSound(const Mesh& mesh);

} // namespace fracvisco::test
