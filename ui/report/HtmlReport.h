#pragma once

#include "core/casefile/CaseFile.h"
#include "core/study/Accuracy.h"
#include "core/study/Convergence.h"

#include <QImage>

namespace fracvisco::ui {

struct ReportContents {
    const CaseFile& file;
    const Results& results; ///< Complete, and of `file`.
    QImage body;
    std::vector<Warning> advice;
    const ConvergenceStudy* study = nullptr;
    const Accuracy* accuracy = nullptr;
};

/// One page that needs no other file and holds no script: parameters, pictures, plots, errors and the case's text.
std::string htmlReport(const ReportContents& contents);

} // namespace fracvisco::ui
