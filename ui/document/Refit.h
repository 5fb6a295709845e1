#pragma once

#include "ui/document/CaseText.h"
#include "ui/document/Inspection.h"

namespace fracvisco::ui {

/// Carries the materials, boundaries, loads and probes of a case over to a new body, so that it runs as it stands.
/// `former` may be null. Returns a phrase for each change that the user should look at.
Words refitToBody(CaseFile& file, const Inspection* former, const Mesh& mesh);

/// Gives a 2D Voigt matrix its row and column zz, as an isotropic material would have them, or takes them away.
void resizePlaneMatrix(CaseFile& file, const std::string& key, int size);

/// Changes geometry.plane, and with it the size of Voigt matrices.
void setPlane(CaseFile& file, const std::string& plane);

} // namespace fracvisco::ui
