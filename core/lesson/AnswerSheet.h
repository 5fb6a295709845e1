#pragma once

#include "core/lesson/Measure.h"

namespace fracvisco {

/// What a student has done in one step.
struct StepAnswer {
    std::optional<int> choice;
    std::string solution; ///< From solutionText(). Empty until the task is solved.
};

/// The setting of the controls, and what it measures.
std::string solutionText(const LessonStep& step, const Setting& setting, const Reading& reading);

/// A step's lines on the sheet. The solution, or the word that there is none, is to follow them.
std::string sheetLines(const LessonStep& step, std::size_t place, std::optional<int> choice);
std::string solutionLine(const LessonStep& step, const std::string& solution);

/// Plain text to hand in, with an answer for each step. `date` is as it should be shown.
std::string answerSheet(const Lesson& lesson, const std::string& name, const std::string& date,
                        const std::vector<StepAnswer>& answers);

} // namespace fracvisco
