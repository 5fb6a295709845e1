#pragma once

#include "core/lesson/Lesson.h"

class QWidget;

namespace fracvisco::ui {

/// A slider for each number of the materials' laws, and for each parameter. `model` is what `file` reads as.
std::vector<Control> slidersOf(const CaseFile& file, const Case& model);

/// Asks which sliders to show, and gives a lesson of one step that shows the case with them; or nothing.
std::optional<Lesson> askForPresentation(QWidget* parent, const CaseFile& file, const Case& model);

} // namespace fracvisco::ui
