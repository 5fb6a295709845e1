#include "app/cli/Command.h"
#include "core/lesson/Audit.h"
#include "core/lesson/Glossary.h"

#include <fmt/format.h>

namespace fracvisco::cli {
namespace {

void auditLesson(const std::string& name, Console& console) {
    const Lesson lesson = readLesson(lessonFile(name));
    int checks = 0;
    int failures = 0;
    for (const LessonStep& step : lesson.steps) {
        console.print(step.title + "\n");
        for (const std::string& text : step.prose())
            for (const std::string& term : unknownTerms(text))
                console.print(fmt::format("  note: {} is not in the glossary, and is shown as plain words\n", term));
        for (Finding finding : auditStep(step, console.progress())) {
            finding.origin = {lesson.path.filename().string(), finding.origin.line, {}};
            console.print(fmt::format("  {}\n", finding.describe()));
            ++checks;
            failures += finding.holds ? 0 : 1;
        }
    }
    if (failures > 0)
        throw RunError(fmt::format("{} of {} checks fail. Mend the lesson's text or its numbers.", failures, checks));
    console.print(checks == 0 ? "The lesson reads, and has nothing to check.\n"
                              : fmt::format("All {} checks hold.\n", checks));
}

} // namespace

Command lessonCommand() {
    const auto name = std::make_shared<std::string>();
    return {"lesson",
            "Check a lesson's claims and tasks against the solver",
            {"lesson my-lesson.toml", "lesson 4"},
            {{"LESSON", "", "A lesson file, or the number of one in the course", name.get()}},
            [name](Console& console) { auditLesson(*name, console); }};
}

} // namespace fracvisco::cli
