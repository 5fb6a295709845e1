#pragma once

#include "core/meshing/MeshJob.h"

namespace fracvisco {

/// Meshes and subdivides in fracvisco-mesher, since Gmsh can neither be cancelled nor be trusted not to crash. Throws
/// InputError with a bare key for a fault that the mesher reports, RunError if it cannot start or dies, and Cancelled.
Mesh runMesher(const MeshJob& job, const Progress& progress);

/// False if the other end has gone.
bool sendAll(int socket, std::string_view bytes);

/// Waits for some bytes and appends them. False if the other end has gone.
bool receiveSome(int socket, std::string& bytes);

} // namespace fracvisco
