#pragma once

#include "app/mesher/GmshBody.h"

namespace fracvisco {

/// Runs a .geo file. Throws InputError if Gmsh dropped cells of a mesh that it merges.
void runScript(const std::filesystem::path& path, GmshBody& body);

/// Clears the mesh that a script made, and returns how many times it called RefineMesh on it.
int undoScriptsMesh();

/// The longest segment of the curves, once meshed, tells how fine a script's own sizes are.
double sizeOfScript();

/// The number of the field that a script made the background, if any.
std::optional<int> backgroundField();

} // namespace fracvisco
