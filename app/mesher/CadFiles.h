#pragma once

#include "app/mesher/GmshBody.h"

namespace fracvisco {

/// Loads the "step" or "brep" file into Gmsh's model. Faces that enclose a volume become a solid, and the body gets a
/// notice of what was done or left out.
void importCad(const std::string& path, const std::string& format, GmshBody& body);

} // namespace fracvisco
