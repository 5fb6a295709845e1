#pragma once

#include "core/casefile/CaseFile.h"
#include "ui/document/Inspection.h"
#include "ui/scene/Overlay.h"

#include <QPalette>

namespace fracvisco::ui {

/// For seriesColour(): materials start where the colours of a few boundaries end.
constexpr int firstMaterialColour = 4;

/// The boundaries, point forces, materials and probes of a case. The entry with the key `selected` stands out;
/// "boundary" marks all of those. `file` gives the labels.
Overlay overlayOf(const Inspection& body, const CaseFile& file, const std::string& selected, const QPalette& palette);

} // namespace fracvisco::ui
