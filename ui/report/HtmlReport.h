#pragma once

#include "core/calibration/Calibration.h"
#include "core/casefile/CaseFile.h"
#include "core/study/Accuracy.h"
#include "core/study/Convergence.h"
#include "ui/report/ReportPictures.h"

namespace fracvisco::ui {

struct ReportContents {
    const CaseFile& file;
    const Results& results; ///< Complete, and of `file`.
    ReportPictures pictures;
    std::vector<Warning> advice;
    const ConvergenceStudy* study = nullptr;
    const Accuracy* accuracy = nullptr;
    const Results* pinned = nullptr; ///< Its curves are drawn dashed.
    const Calibration* calibration = nullptr;
};

/// One page that needs no other file and holds no script: the model, its results, their accuracy and the case's text.
std::string htmlReport(const ReportContents& contents);

} // namespace fracvisco::ui
