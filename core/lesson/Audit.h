#pragma once

#include "core/base/Progress.h"
#include "core/lesson/Lesson.h"

namespace fracvisco {

/// One claim, or one setting of a task, held against the solver.
struct Finding {
    Origin origin;
    std::string subject;
    std::vector<double> values; ///< One for each run.
    bool holds = false;

    std::string describe() const;
};

/// Checks every claim; and that the task is not met once the prediction is revealed, or by its wrong setting, but is by
/// its right one, which also takes each curve through its rings.
/// Throws InputError, RunError or Cancelled.
std::vector<Finding> auditStep(const LessonStep& step, const Progress& progress = {});

} // namespace fracvisco
