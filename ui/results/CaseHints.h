#pragma once

#include "ui/document/CaseText.h"
#include "ui/results/ResultsView.h"

namespace fracvisco::ui {

inline ViewHints hintsOf(const CaseFile& file) {
    return {wordAt(file, "view.field"), wordAt(file, "view.component"), file.number("view.deformation").value_or(1),
            wordAt(file, "view.revolved") == "true", wordAt(file, "view.plot")};
}

} // namespace fracvisco::ui
