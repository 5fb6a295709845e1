#include "core/lesson/Lesson.h"
#include "tests/fuzz/Fuzz.h"

namespace fracvisco::fuzz {

void tryLesson(std::string_view bytes) {
    const Lesson lesson = parseLesson(bytes, "lesson.toml");
    require(!lesson.steps.empty(), "a lesson has steps");
    for (const LessonStep& step : lesson.steps)
        if (const std::optional<Prediction>& asked = step.prediction)
            require(asked->answer >= 0 && asked->answer < std::ssize(asked->choices), "an answer is among the choices");
}

FRACVISCO_FUZZ(tryLesson)

} // namespace fracvisco::fuzz
