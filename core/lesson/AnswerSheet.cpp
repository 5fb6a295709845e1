#include "core/lesson/AnswerSheet.h"

#include "core/base/Text.h"
#include "core/figures/Labels.h"
#include "core/lesson/Glossary.h"

#include <fmt/ranges.h>

namespace fracvisco {
namespace {

std::string onOneLine(const std::string& prose) {
    std::string text = withoutLinks(prose);
    replaceEvery(text, "**", "");
    std::ranges::replace(text, '\n', ' ');
    return text;
}

} // namespace

std::string solutionText(const LessonStep& step, const Setting& setting, const Reading& reading) {
    std::vector<std::string> parts;
    for (const Control& control : step.controls) {
        const std::string key = caseKeyOf(control.key);
        parts.push_back(fmt::format("{} = {}", onOneLine(control.label),
                                    control.choices.empty() ? shortNumber(setting.file.number(key).value_or(0), 4)
                                                            : setting.file.plainValue(key).value_or("")));
    }
    parts.push_back(fmt::format("{}: {}", onOneLine(step.task.value_or(Task()).label), shortNumber(reading.value)));
    return fmt::to_string(fmt::join(parts, "; "));
}

std::string sheetLines(const LessonStep& step, std::size_t place, std::optional<int> choice) {
    std::string lines = fmt::format("\n{}. {}\n", place + 1, onOneLine(step.title));
    if (const std::optional<Prediction>& asked = step.prediction)
        lines += fmt::format("   Predict: {}\n   {}\n", onOneLine(asked->question),
                             !choice ? "Not answered"
                                     : fmt::format("Chose: {} ({})", onOneLine(asked->choices.at(*choice)),
                                                   *choice == asked->answer ? "right" : "wrong"));
    return step.task ? lines + fmt::format("   Try: {}\n", onOneLine(step.task->ask)) : lines;
}

std::string solutionLine(const LessonStep& step, const std::string& solution) {
    return !step.task ? "" : solution.empty() ? "   Not solved\n" : fmt::format("   Solved: {}\n", solution);
}

std::string answerSheet(const Lesson& lesson, const std::string& name, const std::string& date,
                        const std::vector<StepAnswer>& answers) {
    std::string sheet = fmt::format("{}\nName: {}\nDate: {}\n", lesson.title, name, date);
    for (std::size_t i = 0; i < lesson.steps.size(); ++i)
        sheet +=
            sheetLines(lesson.steps[i], i, answers.at(i).choice) + solutionLine(lesson.steps[i], answers[i].solution);
    return sheet;
}

} // namespace fracvisco
