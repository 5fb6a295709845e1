#pragma once

#include "ui/document/CaseText.h"
#include "ui/document/Inspection.h"

namespace fracvisco::ui {

/// Carries the materials, boundaries, loads and probes of a case over to a new body, so that it runs as it stands.
/// `former` may be null. Returns a phrase for each change that the user should look at.
Words refitToBody(CaseFile& file, const Inspection* former, const Mesh& mesh);

} // namespace fracvisco::ui
