#pragma once

#include "core/lesson/Lesson.h"

#include <span>

namespace fracvisco {

/// The page's markup, styles and scripts round its data. Throws RunError if a library is not installed.
std::string pageHtml(const std::string& title, const std::string& json, bool hasFormulas);

/// The name of a lesson's page within the course.
std::string pageNameOf(const Lesson& lesson);
std::string courseHtml(std::span<const Lesson> lessons);

} // namespace fracvisco
