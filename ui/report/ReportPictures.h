#pragma once

#include "ui/document/Inspection.h"

#include <QImage>

namespace fracvisco::ui {

class ResultsView;

/// On white, whatever the window's theme, and whichever page or tool is in use.
struct ReportPictures {
    QImage mesh;  ///< With materials, supports and loads.
    QImage field; ///< As the view shows it, beside the pinned run if there is one.
};

ReportPictures reportPictures(ResultsView& view, const Inspection& body, const CaseFile& file);

} // namespace fracvisco::ui
