#pragma once

#include "core/lesson/Lesson.h"

namespace fracvisco {

/// A slider for each number of the materials' laws, and for each parameter. The fractional order comes first. `model`
/// is what `file` reads as.
std::vector<Control> slidersOf(const CaseFile& file, const Case& model);

/// For any number of the case. Throws InputError if it has no such number.
Control sliderFor(const CaseFile& file, const std::string& key);

/// A lesson of one step, which shows the case with these sliders.
Lesson lessonOfCase(const CaseFile& file, const Case& model, std::vector<Control> sliders);

} // namespace fracvisco
