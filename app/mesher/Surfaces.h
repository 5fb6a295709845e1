#pragma once

#include "app/mesher/GmshBody.h"

namespace fracvisco {

/// The solids within a closed surface of triangles, with its smooth patches as named faces.
GmshBody loadSurface(const MeshJob& job);

/// Adds a notice if the cells, as the case will have them, fill clearly more or less than the surface encloses.
void compareVolumes(const GmshBody& body, const MeshJob& job, Mesh& mesh);

} // namespace fracvisco
