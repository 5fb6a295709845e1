#pragma once

#include "core/lesson/Lesson.h"

#include <QString>

class QWidget;

namespace fracvisco::ui {

/// Asks which sliders to show, and gives a lesson of one step that shows the case with them; or nothing.
std::optional<Lesson> askForSliders(QWidget* parent, const CaseFile& file, const Case& model, const QString& action,
                                    const QString& advice);

} // namespace fracvisco::ui
