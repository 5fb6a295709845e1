#pragma once

#include "core/lesson/Lesson.h"

namespace fracvisco {

/// A control of a page, which stops only at values that were solved.
struct StoppedControl {
    std::string key;
    std::string label;
    bool isList = false;
    std::vector<std::string> values; ///< As they are assigned. An empty one leaves the setting as it is.
    std::vector<std::string> labels;
    std::size_t start = 0; ///< Where it stands once the prediction is made.
};

/// The stops hold the step's own values and that which meets its task. A strain that would be drawn becomes a list of
/// those that the step names. Throws InputError if there are too many combinations to solve.
std::vector<StoppedControl> stopsOf(const LessonStep& step);

std::size_t combinationsOf(const std::vector<StoppedControl>& controls);

/// One of those, in which the last control changes fastest.
Setting settingAt(const LessonStep& step, const std::vector<StoppedControl>& controls, std::size_t combination);

} // namespace fracvisco
